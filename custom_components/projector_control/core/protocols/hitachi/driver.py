"""Talks to a Hitachi-protocol projector, over any of its three ports."""

from itertools import cycle
from typing import override

from ...errors import (
    AuthenticationError,
    BusyError,
    GarbledError,
    InvalidHitachiCommandError,
    NotNowError,
    NotUnderstoodError,
    ProjectorError,
)
from ...link.connection import Connection
from ...link.line import Line
from ...link.request import Priority, Request
from ...table.model import Model
from ...table.settings import Action, Level, Raw, Setting, Toggle
from ..contract import Addressing
from ..driver import TRIES, Driver, Phase, RawReply
from . import frames
from .frames import Code, Operation, Reply
from .line_memory import memory_of
from .register import INPUT, POWER, Register
from .wide_toggles import WideToggles, is_wide

# The manuals' 40 ms, and a little for clocks that round.
_GAP = 0.0402
# A Set or an Execute may do real work before it is acknowledged.
_WRITE_GRACE = 1.0
_QUICK = (Operation.GET, Operation.INCREMENT, Operation.DECREMENT)
# 3 is printed for the CP-X260 alone; it is probably standby after a lamp error.
# 4 is the LP-WU6600's.
_PHASES = {
    0: Phase.STANDBY,
    1: Phase.ON,
    2: Phase.COOLING_DOWN,
    3: Phase.STANDBY,
    4: Phase.WARMING_UP,
}
_DATA_REPLY = 3
# With its connection ID.
_LONGEST_REPLY = _DATA_REPLY + 1
_NAKS_TO_BELIEVE = 2
_SPLIT = "split over two registers"
_WHOLE = "one 16-bit register"
_REFUSALS: dict[Code, type[ProjectorError]] = {
    Code.NAK: NotUnderstoodError,
    Code.ERROR: NotNowError,
    Code.BUSY: BusyError,
}


class _Command(Request[Reply]):
    gap = _GAP

    def __init__(
        self, body: bytes, connection_id: int | None, password: str, *, always_sign: bool
    ) -> None:
        bare = frames.frame(body)
        self.frame = bare if connection_id is None else frames.wrap(bare, connection_id)
        self.is_write = body[0] != Operation.GET
        self.repeatable = not self.is_write
        if body[0] not in _QUICK:
            self.grace = _WRITE_GRACE
        self.signed = self.challenged = False
        self._connection_id = connection_id
        self._password = password
        self._always_sign = always_sign

    @override
    def begin(self, connection: Connection) -> bytes:
        self._connection = connection
        self.challenged = connection.is_network and (
            len(connection.greeting) == frames.CHALLENGE_LENGTH
        )
        self.signed = self.challenged and (self._always_sign or not connection.authenticated)
        data = self.frame
        if self.signed:
            data = frames.digest(connection.greeting, self._password) + data
        self._parser = frames.ReplyParser(data, self._connection_id)
        self.heard_junk = False
        return data

    @override
    def feed(self, data: bytes) -> Reply | None:
        reply = self._parser.feed(data)
        self.heard_junk = bool(self._parser.pending)
        if reply is not None and not reply.denies_access and reply.code is not Code.NAK:
            self._connection.authenticated = True
        return reply

    @override
    def is_surely_its_own(self, reply: Reply) -> bool:
        return self._connection_id is not None or (self.signed and reply.denies_access)

    @override
    def public_reply(self, received: bytes, reply: Reply | None) -> bytes | None:
        # Anything longer holds an echo or a challenge too.
        return received if reply is not None and len(received) <= _LONGEST_REPLY else None

    @override
    def looks_like_reply(self, unasked: bytes) -> bool:
        return len(unasked) == _DATA_REPLY and unasked[0] == Code.DATA


class HitachiDriver(Driver):
    """The five operations, with resending and authentication."""

    replies_have_checksums = False
    steps_levels = True

    def __init__(
        self, line: Line, model: Model, *, wrapped: bool = False, password: str = ""
    ) -> None:
        """Set `wrapped` for the framing of TCP port 9715."""
        super().__init__(line, model)
        self._connection_ids = cycle(range(256)) if wrapped else cycle([None])
        self._password = password
        self._rejected = False
        self._memory = memory_of(line)
        self._known_items = {POWER, INPUT}
        self._whole_counters: set[str] = set()
        self._wide_toggles = WideToggles(self.notes)

    async def get(self, item: int, priority: Priority, *, naks: int = TRIES) -> int:
        """Read one item as an unsigned number. Give up at so many NAKs."""
        try:
            reply = await self._ask(frames.body(Operation.GET, item), Code.DATA, priority, naks)
        except ProjectorError as error:
            if item in (POWER, INPUT):
                self._memory.naks.clear()
            elif isinstance(error, NotUnderstoodError):
                self._memory.naks[item] += 1
            raise
        self._known_items.add(item)
        del self._memory.naks[item]
        return int.from_bytes(reply.data, "little")

    def lacks(self, item: int) -> bool:
        """Tell whether an item was refused as undefined twice, while others were answered."""
        return self._memory.naks[item] >= _NAKS_TO_BELIEVE

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        phase = _PHASES.get(await self.get(POWER, priority))
        if phase is not Phase.ON:
            self._memory.naks.clear()
        return phase

    @override
    async def write_power(self, *, on: bool) -> None:
        await self._do(Operation.SET, POWER, int(on))

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, Raw]:
        register = Register.of(setting)
        raw = await self.get(register.item, priority, naks=self._naks_for(register.item, priority))
        if register.high_item is not None:
            raw = await self._join_counter(setting.key, raw, register.high_item, priority)
        row = self.model.rows.get(register.row, [setting])
        return {each.key: self._as_value(each, raw) for each in row}

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        if isinstance(setting, Toggle) and is_wide(setting):
            await self._write_wide_toggle(setting, raw)
        else:
            await self._do(Operation.SET, Register.of(setting).item, int(raw))

    @override
    async def step(self, setting: Setting, *, up: bool) -> None:
        operation = Operation.INCREMENT if up else Operation.DECREMENT
        body = frames.body(operation, Register.of(setting).item)
        await self._ask(body, Code.ACK, Priority.STEP)

    @override
    async def run(self, action: Action) -> None:
        register = Register.of(action)
        await self._do(register.operation or Operation.EXECUTE, register.item, action.argument)

    @override
    def check_raw(self, command: bytes) -> None:
        body = command[-frames.BODY_LENGTH :]
        if len(body) != frames.BODY_LENGTH or command not in (body, frames.frame(body)):
            raise InvalidHitachiCommandError(length=len(command))

    @override
    async def send_raw(self, command: bytes) -> RawReply:
        reply = await self._ask(command[-frames.BODY_LENGTH :], None, Priority.COMMAND, TRIES)
        if reply.code in _REFUSALS:
            return RawReply("refused", bytes([reply.code]) + reply.data, _REFUSALS[reply.code]())
        return RawReply("data" if reply.code is Code.DATA else "acknowledged", reply.data)

    def _naks_for(self, item: int, priority: Priority) -> int:
        # An item that never answered is probably missing, and a poll asks again by itself.
        if not self.model.probed or item in self._known_items:
            return TRIES
        return 1 if priority is Priority.POLL else _NAKS_TO_BELIEVE

    def _as_value(self, setting: Setting, raw: int) -> Raw:
        if isinstance(setting, Level):
            return int.from_bytes(raw.to_bytes(2), signed=True)
        if isinstance(setting, Toggle) and is_wide(setting):
            return self._wide_toggles.take(setting, raw)
        return raw

    async def _write_wide_toggle(self, toggle: Toggle, raw: Raw) -> None:
        item = Register.of(toggle).item
        # The remote control may have changed it since the last poll.
        for _ in range(TRIES):
            self._wide_toggles.take(toggle, found := await self.get(item, Priority.COMMAND))
            if not self._wide_toggles.is_news(toggle, found):
                break
        else:
            raise GarbledError
        *guesses, last = (int(raw),) if raw == toggle.on else self._wide_toggles.ways_off(toggle)
        for guess in guesses:
            reply = await self._ask(frames.body(Operation.SET, item, guess), None, Priority.COMMAND)
            if reply.code is Code.BUSY:
                raise BusyError
            if reply.code not in _REFUSALS:
                return
        await self._do(Operation.SET, item, last)

    async def _join_counter(self, key: str, low: int, high_item: int, priority: Priority) -> int:
        if low > 0xFF or key in self._whole_counters:
            self.findings[key] = _WHOLE
            return low
        high = await self._upper_byte(key, high_item, priority)
        if high is None:
            return low
        self.findings[key] = _SPLIT
        return 256 * (high & 0xFF) + low

    async def _upper_byte(self, key: str, item: int, priority: Priority) -> int | None:
        """Give None only if it surely has none, since hours must never jump back."""
        if self.findings.get(key) == _SPLIT:
            return await self.get(item, priority)
        refusals: list[type[ProjectorError]] = []
        for _ in range(_NAKS_TO_BELIEVE):
            try:
                return await self.get(item, priority, naks=1)
            except (NotUnderstoodError, NotNowError) as error:
                # Standby and warm-up may refuse the upper half only.
                if isinstance(error, BusyError) or await self.read_power(priority) is not Phase.ON:
                    raise
                await self.get(INPUT, priority)
                refusals.append(type(error))
        if NotNowError not in refusals:
            self._whole_counters.add(key)
        return None

    async def _do(self, operation: Operation, item: int, value: int) -> None:
        await self._ask(frames.body(operation, item, value), Code.ACK, Priority.COMMAND)

    async def _ask(
        self, body: bytes, expected: Code | None, priority: Priority, naks: int = 1
    ) -> Reply:
        """Send until the reply is neither noise nor one of `naks`; with `expected`, raise refusals.

        A write takes its first NAK, which may be noise before the acknowledgement.
        """
        tries_left = TRIES
        while True:
            tries_left -= 1
            command = self._command(body)
            try:
                reply = await self._exchange(command, expected, priority)
            except GarbledError:
                if command.repeatable and tries_left:
                    continue
                raise
            naks -= reply.code is Code.NAK
            if reply.denies_access and self.line.port.is_network:
                self._prepare_to_sign(command, last_try=not tries_left)
            elif reply.code is not Code.NAK or not naks or not tries_left:
                break
        if expected is not None and reply.code in _REFUSALS:
            raise _REFUSALS[reply.code]
        return reply

    def _command(self, body: bytes) -> _Command:
        if self._rejected:
            raise AuthenticationError
        connection_id = next(self._connection_ids)
        return _Command(body, connection_id, self._password, always_sign=self._memory.always_sign)

    async def _exchange(
        self, command: _Command, expected: Code | None, priority: Priority
    ) -> Reply:
        reply = await self.line.exchange(command, priority)
        if expected not in (None, reply.code) and reply.code not in _REFUSALS:
            raise GarbledError
        return reply

    def _prepare_to_sign(self, denied: _Command, *, last_try: bool) -> None:
        """Find out why access was denied. Only a rejected digest means a wrong password."""
        if denied.signed:
            self._rejected = True
            raise AuthenticationError
        if denied.challenged:
            self._memory.always_sign = True
            self.findings["authentication"] = "digest on every command"
        self.line.expect_slow_greeting()
        if last_try:
            raise GarbledError


def create_driver(line: Line, model: Model, addressing: Addressing) -> HitachiDriver:
    """Give a driver for the framing and the password of this port."""
    return HitachiDriver(line, model, wrapped=addressing.wrapped, password=addressing.password)
