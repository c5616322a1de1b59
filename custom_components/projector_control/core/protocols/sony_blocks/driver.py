"""What Sony's CRT and LCD projectors have in common."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping
from math import ceil
from typing import ClassVar, override

from ... import errors
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ...table.settings import Action, Level, Raw, Setting
from ..driver import TRIES, Driver, RawReply
from . import frames
from .command import Command, Expectation, Timing
from .field import Field
from .frames import Block, Station
from .lengths import RowLengths

__all__ = ["KEY_REPEAT_PERIOD", "NAME_LENGTH", "OTHER_LAYOUT", "SonyDriver", "Timing", "text_of"]

# A held key repeats at the pace of the infrared protocol.
KEY_REPEAT_PERIOD = 0.045
NAME_LENGTH = 32
_ACKNOWLEDGEMENT = Expectation(frames.ACK)
# What a projector answers to a whole row if the inferred layout is not its own.
OTHER_LAYOUT = (errors.UnsupportedError, errors.DataSizeError)
_REFUSALS_TO_BELIEVE = 2

_NAKS: Mapping[int, type[errors.ProjectorError]] = {
    0x01: errors.UnsupportedError,
    0x02: errors.StandbyError,
    0x03: errors.ProtectionError,
    0x04: errors.DataSizeError,
    0x05: errors.SelectionError,
    0x06: errors.RangeError,
    0x07: errors.KeyBusyError,
    0x08: errors.UnstableSignalError,
    0x0A: errors.NotNowError,
    0x10: errors.ChecksumError,
    0x20: errors.FramingError,
    0x30: errors.ParityError,
    0x40: errors.OverrunError,
    0x50: errors.DamagedRequestError,
}


class SonyDriver(Driver):
    """Senses and selects, with resending, for one unit of a line."""

    category: ClassVar[int]
    timings: ClassVar[Mapping[int, Timing]]
    # For a CMD1 that the manual does not list.
    unknown_timing: ClassVar[Timing]

    def __init__(self, line: Line, model: Model, station: Station | None = None) -> None:
        """Address the unit at `station`, or the first projector."""
        super().__init__(line, model)
        self._station = station or frames.projector()
        self._sense_padding = b""
        self._lengths = RowLengths(model, self.category)
        self._row_refusals: Counter[str] = Counter()

    async def sense(
        self, command: bytes, priority: Priority, *, to_write_back: bool = False
    ) -> bytes:
        """Give a row's data. A row `to_write_back` is read until two replies agree."""
        expected = Expectation(frames.ACK_WITH_DATA, self._lengths.usual(command), to_write_back)
        data = await self._sense_either_way(command, expected, priority)
        if len(data) != expected.length and not self._lengths.accepts(command, len(data)):
            self.findings[command.hex(" ").upper()] = f"answers {len(data)} bytes"
            raise errors.DataSizeError
        return data

    def fields_of(self, template: str, data: bytes) -> dict[str, int]:
        """Take a row's data apart."""
        settings = self.model.rows[template]
        if any(setting.inferred for setting in settings):
            self.findings[template] = f"answers {len(data)} bytes"
        numbers = {each.key: Field.of(each).extract(data) for each in settings}
        return {key: number for key, number in numbers.items() if number is not None}

    async def select(self, command: bytes, priority: Priority = Priority.COMMAND) -> None:
        """Send a command that is only acknowledged."""
        await self._ask(command, _ACKNOWLEDGEMENT, priority)

    def takes_row(self, template: str) -> bool:
        """Tell whether a command for a whole row is still worth trying."""
        return self._row_refusals[template] < _REFUSALS_TO_BELIEVE

    async def select_row(self, template: str, command: bytes, priority: Priority) -> None:
        """Send a whole row, and note whether this projector knows that form."""
        try:
            await self.select(command, priority)
        except OTHER_LAYOUT:
            self._row_refusals[template] += 1
            self.findings[template] = "refused as a whole row"
            raise
        del self._row_refusals[template]

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        template = Field.of(setting).read
        data = await self.sense(await self.expand(template, priority), priority)
        numbers = self.fields_of(template, data)
        if setting.key not in numbers:
            raise errors.UnsupportedError
        return numbers

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        field, number = Field.of(setting), _fitting(setting, raw)
        if field.writes_whole_row:
            command = await self._whole_row({setting: raw})
        else:
            command = await self.expand(field.write, Priority.COMMAND) + number.to_bytes(field.size)
        await self.select(
            command, Priority.STEP if isinstance(setting, Level) else Priority.COMMAND
        )

    @override
    def writes_together(self, settings: Collection[Setting]) -> bool:
        field = Field.of(next(iter(settings)))
        return (
            len(settings) > 1
            and bool(field.row_command)
            and self.takes_row(field.row_command)
            and self._lengths.are_as_tabled(field.read)
        )

    @override
    async def write_row(self, targets: Mapping[Setting, Raw]) -> None:
        template = Field.of(next(iter(targets))).row_command
        await self.select_row(template, await self._whole_row(targets), Priority.STEP)

    @override
    async def run(self, action: Action) -> None:
        command = bytes.fromhex(Field.of(action).write)
        await self.select(command + bytes([action.argument]))

    @override
    async def press(self, code: int, hold: float = 0) -> None:
        await self.select(self.key_command(code, ceil(hold / KEY_REPEAT_PERIOD)))

    @override
    def check_raw(self, command: bytes) -> None:
        if not 2 <= len(command) <= 2 + 127 or command[0] in (frames.START, frames.RETURN_DATA):
            raise errors.InvalidSonyCommandError

    @override
    async def send_raw(self, command: bytes) -> RawReply:
        reply = await self._exchange(command, Expectation(None), Priority.COMMAND)
        if reply.cmd1 != frames.RETURN_DATA:
            return RawReply("sent")
        if reply.cmd2 == frames.NAK:
            return RawReply("refused", reply.data, _refusal(reply))
        if reply.cmd2 == frames.ACK:
            return RawReply("acknowledged")
        return RawReply("data", reply.data)

    @abstractmethod
    def key_command(self, code: int, repeats: int) -> bytes:
        """Give the command for a key, pressed once or held for `repeats` periods."""

    async def expand(self, template: str, priority: Priority) -> bytes:
        """Turn a table's command into bytes."""
        return bytes.fromhex(template)

    async def _whole_row(self, targets: Mapping[Setting, Raw]) -> bytes:
        """Give the command for a row. The fields that are not given keep what they read as."""
        numbers = {Field.of(each): _fitting(each, raw) for each, raw in targets.items()}
        first = next(iter(numbers))
        command = await self.expand(first.row_command, Priority.COMMAND)
        sense = await self.expand(first.read, Priority.COMMAND)
        row = bytes(sum(field.size for field in numbers))
        if len(row) != self._lengths.usual(sense):
            row = await self.sense(sense, Priority.COMMAND, to_write_back=True)
        if first.write_row and not self._lengths.are_as_tabled(first.read):
            raise errors.DataSizeError
        for field, number in numbers.items():
            if (changed := field.replace_in(row, number)) is None:
                raise errors.UnsupportedError
            row = changed
        return command + row

    async def _sense_either_way(
        self, command: bytes, expected: Expectation, priority: Priority
    ) -> bytes:
        if len(command) > 2:
            return await self._ask(command, expected, priority)
        # The manuals print the data of a sense as XX, which may or may not be a byte.
        try:
            return await self._ask(command + self._sense_padding, expected, priority)
        except errors.DataSizeError:
            other = b"" if self._sense_padding else b"\0"
        data = await self._ask(command + other, expected, priority)
        self._sense_padding = other
        self.findings["sense_data"] = "one 00" if other else "none"
        return data

    async def _ask(self, command: bytes, expected: Expectation, priority: Priority) -> bytes:
        reply = await self._exchange(command, expected, priority)
        if reply.cmd1 == frames.RETURN_DATA and reply.cmd2 == frames.NAK:
            raise _refusal(reply)
        return reply.data

    async def _exchange(self, command: bytes, expected: Expectation, priority: Priority) -> Block:
        """Send again what arrived damaged, and a read whose reply did."""
        cmd1, cmd2, data = command[0], command[1], command[2:]
        block = Block(self._station, frames.CONTROLLER, cmd1, cmd2, self.category, data)
        request = Command(block, self.timings.get(cmd1, self.unknown_timing), expected)
        for _ in range(TRIES):
            try:
                reply = await self.line.exchange(request, priority)
            except errors.GarbledError as error:
                if request.is_write or not request.repeatable:
                    raise
                failure: errors.ProjectorError = error
                continue
            if reply is block:
                return reply
            self._note_header(reply)
            if reply.cmd2 != frames.NAK:
                return reply
            if not isinstance(failure := _refusal(reply), errors.DamagedRequestError):
                return reply
        raise failure

    def _note_header(self, reply: Block) -> None:
        order = "swapped" if reply.sender == self._station else "as sent"
        self.findings["reply_header"] = f"indexes {order}, CMD3 {reply.cmd3:02X}"


def text_of(data: bytes) -> str:
    """Give the printable part of a name or a version."""
    return "".join(chr(byte) for byte in data if 0x20 <= byte < 0x7F).strip()


def _fitting(setting: Setting, raw: Raw) -> int:
    if not 0 <= int(raw) < 256 ** Field.of(setting).size:
        raise errors.RangeError
    return int(raw)


def _refusal(reply: Block) -> errors.ProjectorError:
    return _NAKS.get(int.from_bytes(reply.data[:1]), errors.RefusedError)()
