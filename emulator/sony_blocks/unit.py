"""Sony's command blocks, and the rows of bytes behind them."""

from abc import abstractmethod
import asyncio
from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self, override

from custom_components.projector_control.core.protocols.sony_blocks.field import Field
from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import Raw

from ..session import Answer, Incoming, PortSettings, Session
from ..unit import Refusal, Standby, Unit
from .memories import Memories, Place

UNDEFINED, NOT_ON, SIZE, SELECT, RANGE = 0x01, 0x02, 0x04, 0x05, 0x06
KEY_BUSY, UNSTABLE, NOT_APPLICABLE = 0x07, 0x08, 0x0A
ANY_BYTE = range(256)
_REFUSALS = {Refusal.ERROR: NOT_APPLICABLE, Refusal.BUSY: UNSTABLE, Refusal.NAK: NOT_ON}
_HEAD_LENGTH = 17


class NakError(Exception):
    """Answer with this error code."""


@dataclass(frozen=True)
class Target:
    """The bytes of a row that a write command replaces."""

    row: bytes
    offset: int
    # What each byte may be.
    allowed: Sequence[Container[int]]


class SonyUnit(Unit):
    """Rows are keyed by their read command, writes by theirs without the value."""

    category: ClassVar[int]
    reply_times: ClassVar[dict[int, float]]
    key_cmd1: ClassVar[int]
    power_request: ClassVar[bytes]
    standby_senses: ClassVar[tuple[bytes, ...]]
    # The starts of the reads whose rows are kept for each input, and for each signal on it.
    per_input: ClassVar[tuple[bytes, ...]]
    per_signal: ClassVar[tuple[bytes, ...]]
    # The row that holds the number of the present signal's memory.
    signal_row: ClassVar[bytes]

    def __init__(self, model: Model, group: int = 1, device: int = 1) -> None:
        """Start in standby, playing the likelier reading of each doubtful row."""
        super().__init__(model)
        self.index = bytes([1, 0, group, 0, device])
        self.name = model.name
        self.sense_takes_a_byte = False
        self.swaps_indexes = True
        self.reply_category = self.category
        # Commands to answer with a NAK, by their first two bytes.
        self.naks: dict[bytes, int] = {}
        # Each key's category and code, and for how many periods it was held.
        self.keys_pressed: list[tuple[int, int]] = []
        self.rows: dict[bytes, bytearray] = {}
        self.targets: dict[bytes, Target] = {}
        self.power_sense = b""
        # For how long after a change of input or signal the former one's values stay in use.
        self.memory_loads_after = 0.0
        self._memories: Memories | None = None
        self._heading_for: Place | None = None
        self._loading: asyncio.TimerHandle | None = None

    @property
    def is_locking(self) -> bool:
        """Whether the values of a new input or signal have yet to load."""
        return self._loading is not None

    def keep_memories(self) -> None:
        """Take the rows as they are now for the factory's, and keep them apart from here on."""
        self._heading_for = self._place()
        self._memories = Memories(self.rows, self.per_input, self.per_signal, self._heading_for)

    def add_row(self, read: str, content: Sequence[int]) -> None:
        """Add something to read."""
        self.rows[bytes.fromhex(read)] = bytearray(content)

    def add_write(self, write: str, read: str, offset: int, *allowed: Container[int]) -> None:
        """Add a command that writes one byte for each of `allowed`."""
        self.targets[bytes.fromhex(write)] = Target(bytes.fromhex(read), offset, allowed)

    def add_select(self, cmd2: int, allowed: Sequence[int]) -> None:
        """Add a one-byte setting whose sense and select share their CMD2."""
        self.add_row(f"11 {cmd2:02x}", allowed[:1])
        self.add_write(f"13 {cmd2:02x}", f"11 {cmd2:02x}", 0, allowed)

    @override
    def peek(self, key: str) -> int:
        row, span = self._locate(key)
        return int.from_bytes(row[span])

    @override
    def poke(self, key: str, raw: Raw) -> None:
        if key == "source":
            self.select_input(*divmod(int(raw), 256))
        else:
            row, span = self._locate(key)
            row[span] = int(raw).to_bytes(span.stop - span.start)
        self.follow_signal()

    @override
    def drop_changes(self) -> None:
        super().drop_changes()
        if self._loading is not None:
            self._load()

    def follow_signal(self) -> None:
        """Load the values of the present input and signal, now or when that is due."""
        if (place := self._place()) == self._heading_for:
            return
        self._heading_for = place
        if self._loading is not None:
            self._loading.cancel()
        if self.memory_loads_after:
            loop = asyncio.get_running_loop()
            self._loading = loop.call_later(self.memory_loads_after, self._load)
        else:
            self._load()

    @override
    def is_write(self, frame: bytes) -> bool:
        return not _is_read(frame[11:13])

    @override
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        return SonySession(chain)

    def serve(self, command: bytes, data: bytes) -> tuple[int, bytes] | None:
        """Give the reply's CMD2 and data; None for silence."""
        refusal = self.warm_up_refusal(is_power_read=command == self.power_sense)
        if not self.hears() or refusal is Refusal.SILENCE:
            return None
        is_mute = self.phase == "standby" and self.standby is Standby.SILENT
        try:
            if refusal in _REFUSALS:
                raise NakError(_REFUSALS[refusal])
            content = self._dispatch(command, data, has_effect=refusal is None)
            reply = (0x10, b"\0") if content is None else (0x20, content)
        except NakError as nak:
            reply = (0xF0, bytes(nak.args))
        return None if is_mute and self.phase == "standby" else reply

    @abstractmethod
    def select_input(self, channel: int, detail: int) -> None:
        """Show in the rows that this input is chosen."""

    @abstractmethod
    def input_setup(self) -> bytes:
        """Give the settings that tell the present input what kind of signal to look for."""

    @abstractmethod
    def power_code(self) -> int:
        """Give the answer to the power sense."""

    @abstractmethod
    def press(self, command: bytes, data: bytes) -> None:
        """Obey a key command."""

    @abstractmethod
    def update_rows(self) -> None:
        """Bring the rows that change by themselves up to date."""

    def obey_key(self, code: int, periods: int) -> None:
        """Do what the keys that both families share do."""
        self.keys_pressed.append((code, periods))
        if code in (0x40542E, 0x40542F):
            self.press_power(on=code == 0x40542E)
        elif code == 0x405415:
            self.press_power(on=self.phase == "standby")
        elif code == 0x405424 and self.phase == "on":
            self.poke("picture_mute", 1 - self.peek("picture_mute"))

    def out_of_range(self, target: Target, value: bytes) -> None:
        """React to a memory write beyond its range, before the NAK."""

    def _place(self) -> Place:
        return Place(self.peek("source"), (self.rows[self.signal_row][0], self.input_setup()))

    def _load(self) -> None:
        if self._loading is not None:
            self._loading.cancel()
            self._loading = None
        if self._memories is not None and self._heading_for is not None:
            self._memories.load(self._heading_for)

    def _dispatch(self, command: bytes, data: bytes, *, has_effect: bool) -> bytes | None:
        if command in self.naks:
            raise NakError(self.naks[command])
        if _is_read(command):
            return self._read(command, data)
        if not has_effect:
            return None
        if command[0] == self.key_cmd1:
            self.press(command, data)
        elif command == self.power_request:
            self._request_power(data)
        elif self.phase != "on":
            raise NakError(NOT_ON)
        else:
            self._write(command + data)
        return None

    def _read(self, command: bytes, data: bytes) -> bytes:
        self.update_rows()
        if command == self.power_sense or command in self.rows:
            if len(data) != self.sense_takes_a_byte:
                raise NakError(SIZE)
            data = b""
        if command == self.power_sense:
            if self.phase == "standby" and self.standby is Standby.NOTHING:
                raise NakError(NOT_APPLICABLE)
            return bytes([self.power_code()])
        if command + data not in self.rows:
            raise NakError(SELECT if any(row[:2] == command for row in self.rows) else UNDEFINED)
        is_status = command in self.standby_senses and self.standby is Standby.STATUS
        if self.phase in ("standby", "cooling_down") and not is_status:
            raise NakError(NOT_ON)
        return bytes(self.rows[command + data])

    def _request_power(self, data: bytes) -> None:
        if data not in (b"\0", b"\1"):
            raise NakError(SELECT if len(data) == 1 else SIZE)
        if data[0] and (self.phase == "cooling_down" or self.refuses_power_on):
            raise NakError(NOT_APPLICABLE)
        self.command_power(on=bool(data[0]))

    def _write(self, whole: bytes) -> None:
        length = next((n for n in range(2, len(whole)) if whole[:n] in self.targets), None)
        if length is None:
            raise NakError(SELECT if any(c[:2] == whole[:2] for c in self.targets) else UNDEFINED)
        target, value = self.targets[whole[:length]], whole[length:]
        if len(value) != len(target.allowed):
            raise NakError(SIZE)
        if any(byte not in allowed for byte, allowed in zip(value, target.allowed, strict=True)):
            if whole[0] != 0x32:
                raise NakError(SELECT)
            self.out_of_range(target, value)
            raise NakError(RANGE)
        if (row := self.rows.get(target.row)) is not None:
            self.change(whole[:length], lambda: self._store(row, target.offset, value))

    def _store(self, row: bytearray, offset: int, value: bytes) -> None:
        place, before = self._place(), bytes(row)
        stuck = {key: self.peek(key) for key in self.without_effect}
        row[offset : offset + len(value)] = value
        for key, raw in stuck.items():
            self.poke(key, raw)
        if row != before:
            self.changed_at = self.now()
        if self._place() != place:
            self.follow_signal()
            self.source_changed()

    def _locate(self, key: str) -> tuple[bytearray, slice]:
        self.update_rows()
        field = Field.of(self.model.settings[key])
        read = field.read.partition(",")[0]
        if "m" in read:
            read = read.replace("m", f"{self.peek('video_memory'):X}")
        row = self.rows[bytes.fromhex(read)]
        start = field.offset % len(row) + (
            field.optional_lead if len(row) > field.optional_lead else 0
        )
        return row, slice(start, start + field.size)


class SonySession(Session):
    """Hands each block to the unit of the chain that it is addressed to."""

    bits_per_byte = 11

    def __init__(self, units: Sequence[SonyUnit]) -> None:
        """Serve these units, which are of one family."""
        super().__init__()
        self._units = units
        self._is_crt = units[0].category == 0x10

    @override
    def take_request(self) -> Incoming | None:
        del self.buffer[: start if (start := self.buffer.find(0xA5)) >= 0 else None]
        if len(self.buffer) < _HEAD_LENGTH:
            return None
        end = _HEAD_LENGTH + self.buffer[15] * 128 + self.buffer[16] + 2
        if len(self.buffer) < end:
            return None
        frame = bytes(self.buffer[:end])
        del self.buffer[:end]
        is_key = frame[11] == self._units[0].key_cmd1
        return Incoming(
            frame,
            lambda: self._serve(frame),
            gap=0.045 if is_key and not self._is_crt else 0.0,
            key_gap=0.180 if is_key and self._is_crt else 0.0,
            longest_pause_within=0.004 if self._is_crt else None,
        )

    def _serve(self, frame: bytes) -> Answer:
        unit = next((unit for unit in self._units if unit.index == frame[1:6]), None)
        if unit is None or frame[13] not in (0, unit.category):
            return Answer()
        if _xor(frame[1:-2]) == frame[-2] and frame[-1] == 0x5A and frame[14] == frame[16] + 2:
            reply = unit.serve(frame[11:13], frame[_HEAD_LENGTH:-2])
        else:
            reply = (0xF0, b"\x10") if self._is_crt and unit.hears() else None
        if reply is None or (frame[11] == unit.key_cmd1 and not self._is_crt):
            return Answer()
        indexes = frame[6:11] + frame[1:6] if unit.swaps_indexes else frame[1:11]
        return Answer(
            block(indexes + bytes([0x10, reply[0], unit.reply_category]), reply[1]),
            unit.reply_times.get(frame[11], 0.015),
        )


def starts(text: str) -> tuple[bytes, ...]:
    """Give commands, or their starts, from hex with commas between them."""
    return tuple(map(bytes.fromhex, text.split(",")))


def block(head: bytes, data: bytes) -> bytes:
    """Frame ten index bytes, three command bytes and data."""
    inner = head + bytes([len(data) % 128 + 2, len(data) // 128, len(data) % 128]) + data
    return b"\xa5" + inner + bytes([_xor(inner), 0x5A])


def _is_read(command: bytes) -> bool:
    return command[0] in (0x11, 0x30) or (command[0] == 0x15 and command[1] < 0x20)


def _xor(data: bytes) -> int:
    total = 0
    for byte in data:
        total ^= byte
    return total
