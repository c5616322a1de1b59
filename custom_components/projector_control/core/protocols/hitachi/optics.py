"""The lens and the geometry of later models."""

from ...table.settings import Action, Choice, Group, Level, Reading, Setting, Tier, Toggle, numbered
from . import rows
from .frames import Operation
from .register import Register

_MOTORS = ("focus", "zoom", "vertical_shift", "horizontal_shift")
_SLOT = ("lens_memory",)
_CORNERS = numbered(
    *(
        f"corner_{corner}_{axis}"
        for corner in ("top_left", "top_right", "bottom_left", "bottom_right")
        for axis in ("horizontal", "vertical")
    ),
    first=0x2121,
)
_SIDES = {"bow_left": 0x2141, "bow_right": 0x2142, "bow_top": 0x2144, "bow_bottom": 0x2145}
_CORNER_RANGE = (-1024, 1024)


def _execute(item: int) -> Register:
    return Register(item, Operation.EXECUTE)


_STORED: tuple[Setting, ...] = (
    Reading("stored_lens_vertical_shift", Register(0x240D), follows=_SLOT),
    Reading("stored_lens_horizontal_shift", Register(0x240E), follows=_SLOT),
    Reading("stored_lens_type", Register(0x240F), follows=_SLOT),
)
_STORED_KEYS = (*_SLOT, *(row.key for row in _STORED))

LENS: tuple[Setting, ...] = (
    Toggle("shade", Register(0x2405), tier=Tier.EVERYDAY),
    Choice("shade_timer", Register(0x2406), {"1_hour": 1, "3_hours": 3, "6_hours": 6}),
    *(
        Action(f"lens_{motor}_{way}", Register(item, operation), safe_twice=False)
        for motor, item in numbered(*_MOTORS, first=0x2400).items()
        for way, operation in (("plus", Operation.INCREMENT), ("minus", Operation.DECREMENT))
    ),
    Action("center_lens", _execute(0x2404), affects=_SLOT),
    Choice(
        "lens_memory",
        Register(0x2407),
        numbered("1", "2", "3"),
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
    ),
    Action(
        "load_lens_memory", _execute(0x2408), tier=Tier.EVERYDAY, group=Group.PICTURE, follows=_SLOT
    ),
    *(
        Action(key, _execute(item), tier=Tier.SERVICE, follows=_SLOT, affects=_STORED_KEYS)
        for key, item in (("save_lens_memory", 0x2409), ("delete_lens_memory", 0x240A))
    ),
    *_STORED,
)

GEOMETRY: tuple[Setting, ...] = (
    *rows.resettable("horizontal_keystone", 0x200B, 0x7020, follows=()),
    *(Level(key, Register(item), *_CORNER_RANGE) for key, item in _CORNERS.items()),
    *(Level(key, Register(item), *rows.WIDE_RANGE) for key, item in _SIDES.items()),
    Action("reset_corners", _execute(0x2129), tier=Tier.SERVICE, affects=tuple(_CORNERS)),
    Action("reset_bows", _execute(0x2147), tier=Tier.SERVICE, affects=tuple(_SIDES)),
    *(
        Action(
            f"save_corner_memory_{slot + 1}",
            _execute(0x2148 + slot),
            tier=Tier.SERVICE,
            follows=(*_SIDES, *_CORNERS),
        )
        for slot in range(3)
    ),
    *(
        Action(
            f"load_corner_memory_{slot + 1}", _execute(0x214B + slot), affects=(*_SIDES, *_CORNERS)
        )
        for slot in range(3)
    ),
    Choice("horizontal_picture_position", Register(0x201E), numbered("middle", "right", "left")),
    Choice("vertical_picture_position", Register(0x2009), numbered("middle", "bottom", "top")),
    # The LP-WU6600 shifts its image with these two.
    *(
        Level(key, Register(item), *rows.WIDE_RANGE, follows=("magnify",))
        for key, item in (("horizontal_pan", 0x3010), ("vertical_pan", 0x3011))
    ),
)
