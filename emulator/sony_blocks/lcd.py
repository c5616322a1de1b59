"""A VPL-FE100, with a PC-3000 switcher behind it."""

from typing import ClassVar, override

from custom_components.projector_control.core.table.model import Model

from .unit import ANY_BYTE, SIZE, NakError, SonyUnit, starts

_SWITCH = (0, 1)
_WIDE_SIGNALS = (0x20, 0x30, 0x40, 0x41)
_SELECTS = {
    0x03: _SWITCH,
    0x10: range(6),
    **dict.fromkeys((0x11, 0x12, 0x14, 0x20, 0x21, 0x22, 0x30, 0x31), _SWITCH),
    0x32: range(7),
    0x33: range(4),
    0x34: _SWITCH,
    0x35: range(4),
    0x38: _SWITCH,
    0x39: _SWITCH,
    0x40: _WIDE_SIGNALS,
    0x41: (0x10, 0x11, *_WIDE_SIGNALS),
    0x42: (0x10, 0x11, *_WIDE_SIGNALS),
    0x60: _SWITCH,
    0x62: _SWITCH,
}
# The bytes in each memory row that is not a percentage.
_MEMORY_ROWS = {0x20: 1, 0x21: 2, 0x22: 4, 0x23: 2, 0x24: 2, 0x25: 2, 0x26: 2, 0x30: 3, 0x31: 3}
_SWITCHER = 5


class LcdUnit(SonyUnit):
    """Follows the manual's command list row by row."""

    category = 0x80
    reply_times: ClassVar = {0x11: 0.015, 0x13: 0.035, 0x15: 0.020, 0x30: 0.015, 0x32: 0.030}
    key_cmd1 = 0x17
    power_request = b"\x13\x02"
    standby_senses = (b"\x11\x00", b"\x11\x01", b"\x11\x52", b"\x11\x53")
    per_input = starts(
        "1110, 1111, 1112, 1114, 1120, 3010, 3011, 3012, 3013, 3014, 3018, 3030, 3031"
    )
    per_signal = starts("1121, 1122, 3020, 3021, 3022, 3023, 3024, 3025, 3026")
    signal_row = b"\x11\x23"

    def __init__(self, model: Model, group: int = 1, device: int = 1) -> None:
        """Start in standby."""
        super().__init__(model, group, device)
        self.power_sense = b"\x11\x02"
        self.lamp_minutes = [600 * 60, 610 * 60, 620 * 60, 630 * 60]
        for cmd2, allowed in _SELECTS.items():
            self.add_select(cmd2, allowed)
        for cmd2 in (0x10, 0x11, 0x12, 0x13, 0x14, 0x18):
            self.add_row(f"30 {cmd2:02x}", [50])
            self.add_write(f"32 {cmd2:02x}", f"30 {cmd2:02x}", 0, range(101))
        for cmd2, length in _MEMORY_ROWS.items():
            self.add_row(f"30 {cmd2:02x}", range(1, length + 1))
            self.add_write(f"32 {cmd2:02x}", f"30 {cmd2:02x}", 0, *[ANY_BYTE] * length)
        self.add_row("11 01", [0, 0])
        self.add_row("11 04", [0, 0])
        self.add_write("13 04", "11 04", 0, range(5), ANY_BYTE)
        self.add_row("11 23", [23, 255])
        self.add_row("11 28", [0])
        self.add_write("13 28", "", 0, [1])
        self.add_row("11 54", [0])
        self.add_row("11 55", [10])
        self.add_row("15 11", [0])
        self.add_write("15 20", "15 11", 0, range(4))
        self.add_write("32 FE", "", 0, [0])
        self.keep_memories()

    def lack_lost_senses(self) -> None:
        """Play a projector that has none of the senses that are lost from the manual."""
        self.naks.update({bytes([0x11, cmd2]): 0x01 for cmd2 in range(0x33, 0x43)})

    @override
    def peek(self, key: str) -> int:
        if key != "source":
            return super().peek(key)
        channel, slot = self.rows[b"\x11\x04"]
        return channel * 256 + (slot if channel == _SWITCHER else 0)

    @override
    def select_input(self, channel: int, detail: int) -> None:
        self.rows[b"\x11\x04"][:] = (channel, detail)

    @override
    def input_setup(self) -> bytes:
        # Inputs A to C are channels 2 to 4, and have their signal types in 40 to 42.
        channel = self.rows[b"\x11\x04"][0]
        return bytes(self.rows[bytes([0x11, 0x3E + channel])]) if 2 <= channel <= 4 else b""

    @override
    def power_code(self) -> int:
        return {"standby": 0, "cooling_down": 2}.get(self.phase, 1)

    @override
    def press(self, command: bytes, data: bytes) -> None:
        if len(data) != 6:
            raise NakError(SIZE)
        code = int.from_bytes(data[:3])
        self.obey_key(code, int.from_bytes(data[4:]) if data[3] else 0)
        for first, count, first_unit in ((0x40540A, 8, 1), (0x405437, 8, 2), (0x855A0A, 48, 3)):
            if first <= code < first + count and self.phase == "on":
                unit, slot = divmod(code - first, 8)
                self.poke("source", _SWITCHER * 256 + (first_unit + unit) * 16 + slot + 1)

    @override
    def update_rows(self) -> None:
        minutes = int(self.run_time // 60)
        self.add_row("11 00", self.name.encode())
        self.add_row("11 52", (2500 + minutes // 60).to_bytes(4))
        self.add_row("11 53", b"".join((lamp + minutes).to_bytes(4) for lamp in self.lamp_minutes))
