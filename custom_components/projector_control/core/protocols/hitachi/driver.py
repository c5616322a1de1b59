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
from ...table.settings import Action, Level, Raw, Setting
from ..contract import Addressing
from ..driver import TRIES, Driver, Phase, RawReply
from . import frames
from .frames import Code, Operation, Reply
from .register import POWER, Register

# The manuals' 40 ms, and a little for clocks that round.
_GAP = 0.0402
# A Set or an Execute may do real work before it is acknowledged.
_WRITE_GRACE = 1.0
_QUICK = (Operation.GET, Operation.INCREMENT, Operation.DECREMENT)
# 3 is printed for the CP-X260 alone; it is probably standby after a lamp error.
_PHASES = {0: Phase.STANDBY, 1: Phase.ON, 2: Phase.COOLING_DOWN, 3: Phase.STANDBY}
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
        self.repeatable = body[0] in (Operation.GET, Operation.SET)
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
        self._always_sign = False
        self._rejected = False
        self._split_counters: dict[int, bool] = {}

    async def get(self, item: int, priority: Priority) -> int:
        """Read one item as an unsigned number."""
        reply = await self._ask(frames.body(Operation.GET, item), Code.DATA, priority)
        return int.from_bytes(reply.data, "little")

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        return _PHASES.get(await self.get(POWER, priority))

    @override
    async def write_power(self, *, on: bool) -> None:
        await self._do(Operation.SET, POWER, int(on))

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        register = Register.of(setting)
        raw = await self.get(register.item, priority)
        if register.high_item is not None:
            raw = await self._join_counter(setting.key, raw, register.high_item, priority)
        elif isinstance(setting, Level):
            raw = int.from_bytes(raw.to_bytes(2), signed=True)
        return {setting.key: raw}

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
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
        reply = await self._ask(command[-frames.BODY_LENGTH :], None, Priority.COMMAND)
        if reply.code in _REFUSALS:
            return RawReply("refused", bytes([reply.code]) + reply.data, _REFUSALS[reply.code]())
        return RawReply("data" if reply.code is Code.DATA else "acknowledged", reply.data)

    async def _join_counter(self, key: str, low: int, high_item: int, priority: Priority) -> int:
        is_split = self._split_counters.get(high_item)
        if is_split is False:
            return low
        try:
            high = await self.get(high_item, priority)
        except NotUnderstoodError, NotNowError:
            # Standby may refuse the upper half only, which would make hours jump back.
            if is_split or await self.read_power(priority) is not Phase.ON:
                raise
            self._split_counters[high_item] = False
            self.findings[key] = "one 16-bit register"
            return low
        self._split_counters[high_item] = True
        self.findings[key] = "split over two registers"
        return 256 * (high & 0xFF) + (low & 0xFF)

    async def _do(self, operation: Operation, item: int, value: int) -> None:
        await self._ask(frames.body(operation, item, value), Code.ACK, Priority.COMMAND)

    async def _ask(self, body: bytes, expected: Code | None, priority: Priority) -> Reply:
        """Send until the reply is neither a NAK nor noise; with `expected`, raise refusals."""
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
            if reply.denies_access and self.line.port.is_network:
                self._prepare_to_sign(command, last_try=not tries_left)
            elif reply.code is not Code.NAK or not tries_left:
                break
        if expected is not None and reply.code in _REFUSALS:
            raise _REFUSALS[reply.code]
        return reply

    def _command(self, body: bytes) -> _Command:
        if self._rejected:
            raise AuthenticationError
        connection_id = next(self._connection_ids)
        return _Command(body, connection_id, self._password, always_sign=self._always_sign)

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
            self._always_sign = True
            self.findings["authentication"] = "digest on every command"
        self.line.expect_slow_greeting()
        if last_try:
            raise GarbledError


def create_driver(line: Line, model: Model, addressing: Addressing) -> HitachiDriver:
    """Give a driver for the framing and the password of this port."""
    return HitachiDriver(line, model, wrapped=addressing.wrapped, password=addressing.password)
