"""Talks to a projector that speaks ADCP, on its network port or its serial one."""

import asyncio
from contextlib import suppress
import json
from math import inf
import re
from typing import override

from ...errors import (
    GarbledError,
    LinkError,
    NoSignalError,
    NotNowError,
    ProjectorError,
    RangeError,
    RefusedError,
    SelectionError,
    StandbyError,
    UnsupportedError,
)
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Description, Model
from ...table.settings import Action, Level, Raw, Reading, Setting
from ..contract import Addressing
from ..driver import Driver, Identity, Phase, RawReply
from . import frames
from .command import Command
from .conversation import Conversation
from .description import model_from
from .errors import InternalFaultError, InvalidTextCommandError, NetworkCommandError
from .frames import INACTIVE, UNKNOWN, Kind, Reply
from .keys import KEY_WORDS
from .readings import identity_from, raw_of
from .rows import NO_SIGNAL, SIGNAL
from .survey import Survey

_PHASES = {
    "standby": Phase.STANDBY,
    "saving_standby": Phase.STANDBY,
    "startup": Phase.WARMING_UP,
    "on": Phase.ON,
    "cooling1": Phase.COOLING_DOWN,
    "cooling2": Phase.COOLING_DOWN,
    "saving_cooling1": Phase.COOLING_DOWN,
    "saving_cooling2": Phase.COOLING_DOWN,
}
_OFF = (Phase.STANDBY, Phase.COOLING_DOWN)
_REFUSALS: dict[str, type[ProjectorError]] = {
    UNKNOWN: UnsupportedError,
    "err_option": SelectionError,
    # A known word that does not apply at present. Of a number, it means out of range.
    "err_val": NotNowError,
    INACTIVE: NotNowError,
    "err_internal1": InternalFaultError,
    "err_internal2": InternalFaultError,
}
_INVALID_SIGNAL = "Invalid"
# The one setting that is known to be inactive whatever the signal.
_NEVER_WAITS_FOR_SIGNAL = "remote_start"
# For this long, one look at the power and the signal explains every inactive setting.
_CAUSE_HOLDS_FOR = 0.5
_NETWORK_SETTING = re.compile(rb"ipv[46]_", re.IGNORECASE)


class AdcpDriver(Driver):
    """Reads and sets by name, and finds out why a setting is inactive."""

    reports_warm_up = True
    # A real unit still read standby 10 s after it had accepted a power-on, and startup at 15 s.
    power_lag = 18.0
    raw_is_text = True
    replies_have_checksums = False

    def __init__(self, line: Line, model: Model, password: str = "") -> None:
        """Use the password only if the port asks for one."""
        super().__init__(line, model)
        self._conversation = Conversation(line, password)
        self._now = asyncio.get_running_loop().time
        self._survey: Survey | None = None
        self._phase: Phase | None = None
        self._cause: type[ProjectorError] = NotNowError
        self._cause_found_at = -inf

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        reply = await self._say_waking("power_status ?", Kind.DATA, priority)
        if not isinstance(word := reply.value, str):
            raise GarbledError
        self.is_dozing = word.startswith("saving_")
        if _PHASES.get(word) is not self._phase:
            self._phase, self._cause_found_at = _PHASES.get(word), -inf
        return self._phase

    @override
    async def write_power(self, *, on: bool) -> None:
        await self._say_waking(f'power "{"on" if on else "off"}"', Kind.DONE, Priority.COMMAND)

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, Raw]:
        command = Command.of(setting)
        reply = await self._say(f"{command.name} ?", Kind.DATA, priority)
        if reply.kind is Kind.ERROR:
            raise await self._explain(reply, setting, priority)
        if setting.key == SIGNAL:
            self._cause_found_at = -inf
            # While cooling, the projector goes on reporting the last signal.
            if reply.value == _INVALID_SIGNAL or self._phase in _OFF:
                return {SIGNAL: NO_SIGNAL}
        rows = self.model.rows.get(command.row, ()) if isinstance(setting, Reading) else ()
        values = {row.key: raw_of(row, reply.value) for row in (*rows, setting)}
        if command.member is not None:
            # A sensor with a unit cannot show text.
            values = {key: raw for key, raw in values.items() if isinstance(raw, int)}
            if setting.key not in values:
                raise UnsupportedError
        if isinstance(setting, Level) and not isinstance(values[setting.key], int):
            raise NotNowError
        return values

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        await self._change(setting, f"{Command.of(setting).name} {json.dumps(raw)}")

    @override
    async def run(self, action: Action) -> None:
        await self._change(action, str(Command.of(action)))

    @override
    async def press(self, code: int, hold: float = 0) -> None:
        """Press a key once: ADCP cannot hold one."""
        reply = await self._say(f'key "{KEY_WORDS[code]}"', Kind.DONE, Priority.COMMAND)
        if reply.kind is Kind.ERROR:
            raise _refusal(reply)

    @override
    async def identify(self) -> Identity:
        if (name := await self._ask("modelname ?")).text == INACTIVE:
            raise NotNowError
        others = [await self._ask(f"{each} ?") for each in ("serialnum", "version", "mac_address")]
        return identity_from(name.value, *(reply.value for reply in others))

    @override
    async def describe(self) -> Description:
        survey = self._survey = self._survey or Survey(self._ask, self.model.description)
        description = await survey.run()
        self._survey = None
        self.findings["description"] = "from --info" if survey.answers_info else "from plain reads"
        return description

    @override
    def described(self, description: Description) -> Model:
        return model_from(description)

    @override
    def check_raw(self, command: bytes) -> None:
        is_one_line = len(command) <= frames.LONGEST_REQUEST and frames.is_printable(command)
        if not is_one_line or not command.strip():
            raise InvalidTextCommandError(maximum=frames.LONGEST_REQUEST)
        if _NETWORK_SETTING.search(command):
            raise NetworkCommandError

    @override
    async def send_raw(self, command: bytes) -> RawReply:
        self.check_raw(command)
        reply = await self._conversation.say(command, None, Priority.COMMAND)
        if reply.kind is Kind.ERROR:
            return RawReply("refused", reply.text.encode(), _refusal(reply))
        if reply.kind is Kind.DONE:
            return RawReply("acknowledged")
        return RawReply("data", reply.text.encode())

    async def _say(self, line: str, expected: Kind, priority: Priority) -> Reply:
        if expected is Kind.DONE:
            self._cause_found_at = -inf
        reply = await self._conversation.say(line.encode(), expected, priority)
        # TCP has checksums of its own, but a serial line has only its parity.
        self.replies_have_checksums = self._conversation.is_direct
        if reply.kind is Kind.ERROR and isinstance(fault := _refusal(reply), LinkError):
            raise fault
        return reply

    async def _ask(self, line: str) -> Reply:
        return await self._say(line, Kind.DATA, Priority.POLL)

    async def _say_waking(self, line: str, expected: Kind, priority: Priority) -> Reply:
        """Low standby, or junk before it on a serial line, makes a first line unknown."""
        reply = await self._say(line, expected, priority)
        if reply.text == UNKNOWN:
            reply = await self._say(line, expected, priority)
        if reply.kind is Kind.ERROR:
            raise _refusal(reply)
        return reply

    async def _change(self, setting: Setting, line: str) -> None:
        reply = await self._say(line, Kind.DONE, Priority.COMMAND)
        if reply.kind is Kind.ERROR:
            raise await self._explain(reply, setting, Priority.COMMAND)

    async def _explain(self, reply: Reply, setting: Setting, priority: Priority) -> ProjectorError:
        if reply.text == "err_val" and isinstance(setting, Level):
            return RangeError()
        if reply.text != INACTIVE:
            return _refusal(reply)
        if self._now() - self._cause_found_at > _CAUSE_HOLDS_FOR:
            self._cause = await self._why_inactive(priority)
            self._cause_found_at = self._now()
        if self._cause is NoSignalError and setting.key == _NEVER_WAITS_FOR_SIGNAL:
            return NotNowError()
        return self._cause()

    async def _why_inactive(self, priority: Priority) -> type[ProjectorError]:
        """Tell standby, no signal and the wrong mode apart, which all get the same reply."""
        with suppress(RefusedError):
            phase = await self.read_power(priority)
            if phase in _OFF:
                return StandbyError
            if phase is Phase.ON:
                signal = await self._say(f"{SIGNAL} ?", Kind.DATA, priority)
                if signal.value == _INVALID_SIGNAL:
                    return NoSignalError
        return NotNowError


def _refusal(reply: Reply) -> ProjectorError:
    return _REFUSALS.get(reply.text, RefusedError)()


def create_driver(line: Line, model: Model, addressing: Addressing) -> AdcpDriver:
    """Give a driver that logs in with this password."""
    return AdcpDriver(line, model, addressing.password)
