"""Gets, sets and keys, whichever transport carries them."""

from abc import abstractmethod
import asyncio
from collections.abc import Mapping
from typing import ClassVar, override

from ... import errors
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ...table.settings import ERROR_STATUS, Action, Level, Raw, Setting
from ..driver import TRIES, Driver, Phase, RawReply
from .generations import LATER, short_name
from .item import POWER_OFF_KEY, POWER_ON_KEY, POWER_STATUS, SOFTWARE_VERSION, Item, Message, Reply
from .keys import STEPPING_KEYS
from .raw import message_of
from .requests import UNANSWERED, ItemRequest, Misses
from .rows import ERRORS

_PHASES = {
    **dict.fromkeys((0, 8), Phase.STANDBY),
    **dict.fromkeys((1, 2), Phase.WARMING_UP),
    3: Phase.ON,
    **dict.fromkeys((4, 5, 6, 7), Phase.COOLING_DOWN),
}
_POWER_SAVING = (6, 7, 8)
# Over ADCP, a VW295ES still read standby 10 s after a power-on, and start-up after 15 s.
_LATER_POWER_LAG = 15.0
_EARLIER_POWER_LAG = 5.0


class ItemDriver(Driver):
    """What A9 serial and SDCP have in common."""

    reports_warm_up = True
    refusals: ClassVar[Mapping[int, type[errors.ProjectorError]]]

    def __init__(self, line: Line, model: Model) -> None:
        """Send nothing yet."""
        super().__init__(line, model)
        self._is_later = short_name(model) in LATER
        self.power_lag = _LATER_POWER_LAG if self._is_later else _EARLIER_POWER_LAG
        self._misses = Misses()
        # Power reads in a row that got no answer.
        self._silences = 0
        # A power-on key was sent, and power has read nothing but standby since.
        self._start_is_unheeded = False

    @property
    def _is_silent(self) -> bool:
        """One silence may be a lost reply."""
        return self._silences > 1

    @property
    def _seems_asleep(self) -> bool:
        """Low-power standby leaves the power read unanswered, or refuses it."""
        return self._is_silent or self.is_standby_inferred

    async def get(self, item: int, priority: Priority) -> bytes:
        """Give an item's data."""
        return (await self._ask(Message(item), priority)).data

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        try:
            status = await self._number(POWER_STATUS, priority)
        except errors.NoReplyError:
            self._silences += 1
            raise
        except errors.BusyError:
            raise
        except errors.NotNowError:
            self._silences, self.is_standby_inferred = 0, True
            return Phase.STANDBY
        phase = _PHASES.get(status)
        self.is_dozing = status in _POWER_SAVING
        self._silences, self.is_standby_inferred = 0, False
        self._start_is_unheeded &= phase is Phase.STANDBY
        return phase

    @override
    async def write_power(self, *, on: bool) -> None:
        reply = await self._press(POWER_ON_KEY if on else POWER_OFF_KEY)
        if reply is UNANSWERED and self._is_silent:
            # Nothing shows that anyone is listening.
            raise errors.NoReplyError

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        item = Item.of(setting).number
        number = await self._number(item, priority)
        return {each.key: self._field_of(each, number) for each in self.model.rows[item]}

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        is_level = isinstance(setting, Level)
        message = Message(Item.of(setting).number, int(raw))
        try:
            await self._ask(message, Priority.STEP if is_level else Priority.COMMAND)
        except errors.SelectionError:
            # SDCP has one code for any value that it does not like.
            if is_level:
                raise errors.RangeError from None
            raise

    @override
    async def run(self, action: Action) -> None:
        raise errors.UnsupportedError

    @override
    async def press(self, code: int, hold: float = 0) -> None:
        now = asyncio.get_running_loop().time
        # No key can be held, so it is repeated; but never one that toggles.
        release_at = now() + (hold if code in STEPPING_KEYS else 0)
        await self._press(code)
        while now() < release_at:
            await self._press(code)

    @override
    def check_raw(self, command: bytes) -> None:
        message_of(command)

    @override
    async def send_raw(self, command: bytes) -> RawReply:
        reply = await self._exchange(message_of(command), Priority.COMMAND, once=True)
        if reply is UNANSWERED:
            return RawReply("sent")
        if reply.code is not None:
            return RawReply("refused", reply.code.to_bytes(2), self._refusal(reply.code))
        return RawReply("data" if reply.data else "acknowledged", reply.data)

    @abstractmethod
    def _request(self, message: Message, *, awaited: bool) -> ItemRequest:
        """Put a message in this transport's framing."""

    async def _send(self, message: Message, priority: Priority, *, once: bool) -> Reply:
        """Make one exchange. Keys are not answered."""
        request = self._request(message, awaited=not message.is_key)
        request.repeatable &= not once
        return await self.line.exchange(request, priority)

    def _may_sleep_through_a_key(self) -> bool:
        return self._seems_asleep or self._start_is_unheeded

    async def _press(self, code: int) -> Reply:
        key = Message(code, 0)
        if code == POWER_ON_KEY:
            # In low-power standby the first one only wakes it. This key never toggles.
            if self._may_sleep_through_a_key():
                await self.line.exchange(self._request(key, awaited=False), Priority.COMMAND)
            self._start_is_unheeded = True
        return await self._ask(key, Priority.COMMAND)

    async def _firmware(self) -> str | None:
        try:
            major, minor = divmod(await self._number(SOFTWARE_VERSION, Priority.POLL), 256)
        except errors.RefusedError:
            return None
        return f"{major}.{minor:02}"

    async def _number(self, item: int, priority: Priority) -> int:
        if len(data := await self.get(item, priority)) != 2:
            raise errors.GarbledError
        return int.from_bytes(data)

    def _field_of(self, setting: Setting, number: int) -> int:
        item = Item.of(setting)
        if item.bit:
            return int(bool(number & item.bit))
        if isinstance(setting, Level):
            return int.from_bytes(number.to_bytes(2), signed=True)
        if setting.key == ERROR_STATUS and number.bit_count() > 1:
            self.findings["several_errors"] = f"{number:04X}"
            return next((bit for bit in ERRORS.values() if number & bit), number)
        return item.aliases.get(number, number)

    async def _ask(self, message: Message, priority: Priority) -> Reply:
        reply = await self._exchange(message, priority, once=not message.is_get)
        if reply.code is not None:
            raise self._refusal(reply.code)
        return reply

    async def _exchange(self, message: Message, priority: Priority, *, once: bool) -> Reply:
        """Send again what arrived damaged, and unless `once`, what was answered with noise."""
        for _ in range(TRIES):
            try:
                reply = await self._send(message, priority, once=once)
            except errors.GarbledError as error:
                if once:
                    raise
                failure: errors.ProjectorError = error
                continue
            if reply.code is None:
                return reply
            if not isinstance(failure := self._refusal(reply.code), errors.DamagedRequestError):
                return reply
        raise failure

    def _refusal(self, code: int) -> errors.ProjectorError:
        return self.refusals.get(code, errors.RefusedError)()
