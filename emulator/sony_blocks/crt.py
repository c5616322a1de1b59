"""A VPH-G70 or VPH-D50."""

from math import inf
from typing import ClassVar, override

from custom_components.projector_control.core.table.model import Model

from .unit import ANY_BYTE, KEY_BUSY, SELECT, SIZE, NakError, SonyUnit, Target, starts

_SWITCH = (0, 1)
_SYSTEMS = (0x00, 0x07, 0x19, 0x1D, 0x05, 0x2B)
_SIGNALS = (0x10, 0x11, 0x20, 0x30, 0x40, 0x41)
_SELECTS = {
    **dict.fromkeys((0x0D, 0x11, 0x50, 0x51, 0x52, 0x55, 0x56, 0xF5), _SWITCH),
    0x0E: range(4),
    0x57: range(3),
    0x60: range(7),
    0x61: range(3),
    0x88: range(3),
    0x89: range(5),
    0x8A: range(5),
    0xF1: range(11),
    0xF2: range(5),
    0xF3: range(4),
}
# Made up: the manual says only that the range depends on the signal.
_ADJUSTABLE = range(201)
_CENTERING_TYPES = (0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x12, 0x13, 0x14)
# By the length of a reply: the manual has three lists of its fields.
_CENTERING_REPLIES = {
    7: (0x00, 0x01, 0x02, 0x03, 0x05, 0x12, 0x13),
    8: (0x00, 0x01, 0x02, 0x03, 0x05, 0x12, 0x13, 0x14),
    9: _CENTERING_TYPES,
}
_WHOLE_ROWS = starts("1370, 1374, 1378, 137C, 1380, 320A, 3252, 3254, 3256, 3258")
_SIGNAL = (0, 0, 0x10, 0, 0x10, 0x07, 0, 1, 1, 1)
_TICKS_PER_HOUR = 360_000


class CrtUnit(SonyUnit):
    """Follows the manual's command list row by row."""

    category = 0x10
    # Only the time for writes is in the manual.
    reply_times: ClassVar = {0x11: 0.03, 0x13: 0.8, 0x15: 0.03, 0x16: 0.03, 0x30: 0.03, 0x32: 0.8}
    key_cmd1 = 0x16
    power_request = b"\x13\x0a"
    standby_senses = tuple(bytes([0x11, cmd2]) for cmd2 in (0x00, 0x03, 0x08, 0x17, 0x30, 0x31))
    per_input = (
        *starts("11F1, 3052"),
        *(bytes([0x11, base + memory]) for base in (0x90, 0xA0, 0xD0) for memory in range(11)),
    )
    per_signal = (
        *starts("11F2, 11F3, 11F5, 3054, 3056, 3058, 3060"),
        *(bytes([0x11, 0xB0 + memory]) for memory in range(11)),
    )
    signal_row = b"\x11\x1b"

    def __init__(self, model: Model, group: int = 1, device: int = 1) -> None:
        """Start in standby. A CRT has no lamp to cool."""
        super().__init__(model, group, device)
        self.cool_down = 0.0
        self.power_sense = b"\x11\x0b"
        self.tube_ticks = [hours * _TICKS_PER_HOUR for hours in (3100, 3101, 3102)]
        # Whether the stability sense gives away that a memory has yet to load.
        self.reports_locking = True
        self._key_busy_until = -inf
        self._add_status()
        self._add_installation()
        self._add_calibration()
        for memory in range(11):
            self._add_memory(memory)
        self.keep_memories()

    def lack_whole_rows(self, nak: int) -> None:
        """Play a projector whose commands for whole rows are not as inferred."""
        self.naks.update(dict.fromkeys(_WHOLE_ROWS, nak))

    def hide_third_uniformity(self) -> None:
        """Answer with the two values that the manual prints. The third can still be written."""
        for tube in range(3):
            self.add_row(f"30 08 01 0{tube}", [50, 50])
            self.add_write(f"32 09 01 0{tube} 02", "", 0, _ADJUSTABLE)

    def shorten_centering(self, length: int) -> None:
        """Answer with the manual's list of seven or eight fields. All nine can be written."""
        kinds = _CENTERING_REPLIES[length]
        for tube in range(3):
            for kind in _CENTERING_TYPES:
                self.add_write(f"32 61 0{tube} {kind:02x}", "", 0, _ADJUSTABLE)
            self._add_levels(f"30 60 0{tube}", f"32 61 0{tube}", kinds)

    @override
    def peek(self, key: str) -> int:
        if key != "source":
            return super().peek(key)
        channel, slot, _ = self.rows[b"\x11\x70"]
        return channel * 256 + {0: self.rows[b"\x11\x74"][0], 3: slot}.get(channel, 0)

    @override
    def select_input(self, channel: int, detail: int) -> None:
        self.rows[b"\x11\x70"][0] = channel
        if channel == 0:
            self.rows[b"\x11\x74"][0] = detail
        elif channel == 3:
            self.rows[b"\x11\x70"][1] = detail

    @override
    def input_setup(self) -> bytes:
        channel = self.rows[b"\x11\x70"][0]
        return bytes(self.rows[bytes([0x11, 0x74 + 4 * channel])]) if channel < 3 else b""

    @override
    def serve(self, command: bytes, data: bytes) -> tuple[int, bytes] | None:
        reply = super().serve(command, data)
        is_unstable = self.is_locking and self.reports_locking
        if is_unstable and command == b"\x11\x1d" and reply == (0x20, b"\1"):
            return 0x20, b"\0"
        return reply

    @override
    def report_lamp_error(self) -> None:
        self.add_row("11 17", [1])

    @override
    def power_code(self) -> int:
        return self.phase in ("warming_up", "on")

    @override
    def press(self, command: bytes, data: bytes) -> None:
        if len(data) != 2 or data[0] > 1:
            raise NakError(SIZE if len(data) != 2 else SELECT)
        if self.now() < self._key_busy_until:
            raise NakError(KEY_BUSY)
        periods = data[0] * data[1]
        self._key_busy_until = self.now() + periods * 0.045
        self.obey_key(0x405400 + command[1], periods)

    @override
    def update_rows(self) -> None:
        def counter(start: int) -> bytes:
            return ((start + int(self.run_time * 100)) % 2**32).to_bytes(4)

        self.add_row("11 00", self.name.encode() + (2001234).to_bytes(4))
        self.add_row("11 30", counter(4200 * _TICKS_PER_HOUR))
        self.add_row("11 31", b"".join(map(counter, self.tube_ticks)))

    @override
    def out_of_range(self, target: Target, value: bytes) -> None:
        clamped = bytes(min(byte, _ADJUSTABLE[-1]) for byte in value)
        self.rows[target.row][target.offset : target.offset + len(value)] = clamped

    def _add_status(self) -> None:
        self.add_row("11 03", b"1.101.021.001.01")
        self.add_row("11 08", bytes(4))
        for cmd2 in (0x0F, 0x10, 0x17, 0x18, 0x19, 0x1B, 0x1C):
            self.add_row(f"11 {cmd2:02x}", [0])
        self.add_row("11 1A", [0, 1])
        self.add_row("11 1D", [1])
        self.add_row("11 2B", _SIGNAL)
        self.add_row("11 2C", (157).to_bytes(2) + (599).to_bytes(2))

    def _add_installation(self) -> None:
        for cmd2, allowed in _SELECTS.items():
            self.add_select(cmd2, allowed)
        slots = (*range(8), *range(0x10, 0x18), 0x20)
        # Each of these rows has a write for all its fields, then one for each.
        for cmd2, fields in (
            *((cmd2, (_SWITCH, ANY_BYTE)) for cmd2 in (0x40, 0x43, 0x49)),
            (0x70, (range(4), slots)),
            (0x74, (_SIGNALS[:2], _SYSTEMS, _SWITCH)),
            *((cmd2, (_SIGNALS, _SYSTEMS, _SWITCH)) for cmd2 in (0x78, 0x7C)),
        ):
            self.add_row(f"11 {cmd2:02x}", [allowed[0] for allowed in fields])
            self.add_write(f"13 {cmd2:02x}", f"11 {cmd2:02x}", 0, *fields)
            for offset, choices in enumerate(fields):
                self.add_write(f"13 {cmd2 + 1 + offset:02x}", f"11 {cmd2:02x}", offset, choices)
        self.rows[b"\x11\x70"].append(0)
        self.add_write("13 70", "11 70", 0, range(4), slots, [0])
        self.add_row("11 80", bytes(48))
        self.add_write("13 80", "11 80", 0, *[_SYSTEMS] * 24, *[_SWITCH] * 24)
        for channel, first in ((0, 0), (1, 8), (3, 16)):
            for slot in range(8):
                self.add_write(f"13 82 0{channel} 0{slot}", "11 80", first + slot, _SYSTEMS)
                self.add_write(f"13 83 0{channel} 0{slot}", "11 80", 24 + first + slot, _SWITCH)
        for sense, select, allowed in (("15 01", "15 21", _SWITCH), ("15 10", "15 30", range(8))):
            self.add_row(sense, [0])
            self.add_write(select, sense, 0, allowed)

    def _add_calibration(self) -> None:
        for preset in range(5):
            self._add_levels(f"30 0A 0{preset}", f"32 0B 0{preset}", (0, 1))
            self.add_write(f"32 0A 0{preset}", f"30 0A 0{preset}", 0, _ADJUSTABLE, _ADJUSTABLE)
            for tube in range(3):
                self._add_levels(f"30 08 0{preset} 0{tube}", f"32 09 0{preset} 0{tube}", (0, 1, 2))
        for index in range(3):
            self._add_levels(f"30 60 0{index}", f"32 61 0{index}", _CENTERING_TYPES)
        for read, write, formats, length, offset in (
            ("30 10", "32 10", 3, 1, 0),
            ("30 20", "32 21", 2, 2, 0),
            ("30 27", "32 29", 3, 2, 1),
        ):
            for index in range(formats):
                self.add_row(f"{read} 0{index}", [7] * length)
                self.add_write(f"{write} 0{index}", f"{read} 0{index}", offset, _ADJUSTABLE)

    def _add_memory(self, memory: int) -> None:
        for base, allowed in ((0x90, range(5)), (0xA0, _SWITCH), (0xB0, _SWITCH)):
            self.add_select(base + memory, allowed)
        self.add_row(f"11 D{memory:X}", [0, 0])
        self.add_write(f"13 D{memory:X}", f"11 D{memory:X}", 0, _SWITCH, _SWITCH)
        for cmd2, count in ((0x52, 5), (0x54, 4), (0x56, 3), (0x58, 4)):
            read, write = f"30 {cmd2:02x} 0{memory:X}", f"32 {cmd2 + 1:02x} 0{memory:X}"
            self._add_levels(read, write, tuple(range(count)))
            self.add_write(f"32 {cmd2:02x} 0{memory:X}", read, 0, *[_ADJUSTABLE] * count)

    def _add_levels(self, read: str, write: str, types: tuple[int, ...]) -> None:
        self.add_row(read, [50] * len(types))
        for offset, kind in enumerate(types):
            self.add_write(f"{write} {kind:02x}", read, offset, _ADJUSTABLE)
