"""Three later projectors, described apart from the integration's table.

Each is a sample of its maker's table, by item number. Where the facts do not say which
models share an item, or give no range, that is made up.
"""

from collections.abc import Mapping
from dataclasses import dataclass

# The lowest, the starting and the highest value.
type Span = tuple[int, int, int]


@dataclass(frozen=True, kw_only=True)
class LaterTable:
    """What one model answers. Any other item gets a NAK."""

    # The values that a Set may carry; it starts at the first.
    choices: Mapping[int, tuple[int, ...]]
    levels: Mapping[int, Span]
    executes: tuple[int, ...]
    # Items that step a motor, and cannot be read.
    motors: tuple[int, ...] = ()
    levels_take_a_set: bool = False
    power_while_warming: int = 1


_OFF_ON = (0, 1)
_SIGNED: Span = (-32, 0, 32)
_MOTORS = (0x2400, 0x2401, 0x2402, 0x2403)
_CORNERS = dict.fromkeys(range(0x2121, 0x2129), (-200, 0, 200))
_WHITE_BALANCE = (0x30B1, 0x30B2, 0x30B3, 0x30B5, 0x30B6, 0x30B7)
_EVERY_MODELS = {
    **dict.fromkeys((0x2016, 0x2600, 0x3120), _OFF_ON),
    0x3001: (0, 1, 2, 3),
    0x3005: tuple(range(0x11)),
}
_LCD_CHOICES = {
    **_EVERY_MODELS,
    **dict.fromkeys((0x3002, 0x3020, 0x3023, 0x2405, 0x2601), _OFF_ON),
    0x2407: (0, 1, 2),
    0x3022: (0, 1, 2, 3, 4),
    0x3500: (0, 1, 2, 3, 4),
}
_LCD_LEVELS = {
    **dict.fromkeys((0x2003, 0x2004, 0x2202, 0x2203, 0x2201, *_WHITE_BALANCE), _SIGNED),
    **dict.fromkeys((0x2007, 0x200B), (-40, 0, 40)),
    **_CORNERS,
}
_LCD_EXECUTES = (0x200A, 0x2129, 0x2404, 0x2408, 0x2409, 0x240A, 0x700C, 0x7020, 0x7040)

# A laser, whose light has no mode 00.
LWU900_DS = LaterTable(
    choices={
        **_LCD_CHOICES,
        **dict.fromkeys((0x2002, 0x20A0, 0x2280, 0x1B50), _OFF_ON),
        **dict.fromkeys((0x2022, 0x2023), (0, 1, 2)),
        0x2000: (0x03, 0x00, 0x01, 0x0B, 0x0D, 0x11, 0x12, 0x13),
        0x2008: (0x10, 0x00, 0x01, 0x08, 0x09, 0x0A, 0x30),
        0x3017: (1, 0, 2),
        0x30A1: (*range(0x20, 0x28), *range(0x10, 0x18)),
        0x30BA: (0x06, 0x00, 0x01, 0x04, 0x10, 0x11, 0x12, 0x22, 0x41, 0x60, 0x61),
        0x3300: (0x30, 0x01, 0x05, 0x06),
        0x6001: (0x00, 0x01, 0x02, 0x10),
    },
    levels={
        **_LCD_LEVELS,
        **dict.fromkeys((0x2050, 0x2060, 0x2061, 0x2063, 0x206D, 0x20D5, 0x20F5), (0, 24, 48)),
        0x3305: (20, 100, 100),
    },
    executes=(*_LCD_EXECUTES, 0x7000, 0x7001),
    motors=_MOTORS,
)

# It has no sound, and answers the CP-A100's and the CP-X260's own items too.
LW650 = LaterTable(
    choices={
        **_LCD_CHOICES,
        **dict.fromkeys((0x200F, 0x2630, 0x3300), _OFF_ON),
        0x2000: (0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x07, 0x09, 0x0A),
        0x2008: (0x10, 0x00, 0x01, 0x02, 0x08, 0x09, 0x0A, 0x20),
        0x3017: (1, 0),
        0x30BA: (0x00, 0x01, 0x04, 0x20, 0x21, 0x22, 0x40),
    },
    levels=_LCD_LEVELS,
    executes=(*_LCD_EXECUTES, 0x200D, 0x7030),
    motors=_MOTORS,
)

# A DLP laser with unsigned levels and one volume, which reports its warm-up.
LP_WU6600 = LaterTable(
    choices={
        **_EVERY_MODELS,
        **dict.fromkeys((0x2002, 0x2411, 0x6001), _OFF_ON),
        0x2000: (0x03, 0x00, 0x01, 0x04, 0x09, 0x0D, 0x11),
        0x2008: (0x01, 0x00, 0x06, 0x08, 0x0A, 0x0D),
        0x30A0: (0xDC, 0xB4, 0xC8, 0xF0),
        0x30BA: (0x51, 0x00, 0x01, 0x03, 0x10, 0x41, 0x50, 0x52),
        0x3300: (0x00, 0x01, 0x02, 0x03, 0x04, 0x30),
    },
    levels={
        **dict.fromkeys((0x2003, 0x2004, 0x2202, *_WHITE_BALANCE), (0, 50, 100)),
        **dict.fromkeys((0x2007, 0x200B), (0, 30, 60)),
        0x2001: (0, 10, 20),
        0x3307: (25, 100, 100),
    },
    executes=(0x200A, 0x7040),
    levels_take_a_set=True,
    power_while_warming=4,
)

LATER_TABLES = {"lwu900-ds": LWU900_DS, "lw650": LW650, "lp-wu6600": LP_WU6600}
