"""The picture and the light of later models."""

from dataclasses import replace

from ...table.settings import Action, Choice, Group, Level, Setting, Tier, Toggle, numbered
from . import cp_a100, rows
from .frames import Operation
from .register import Register

# Most count from -32 to 32, but the LP-WU6600 from 0 to 100.
_LEVEL_RANGE = (rows.PICTURE_RANGE[0], 100)
_MODES = {
    "sports": 0x03,
    "photo": 0x05,
    "standard": 0x06,
    "dicom": 0x41,
    # 10, which the older models read as custom, is the first user mode here.
    **numbered("user_1", "user_2", "user_3", first=0x10),
    **numbered("high_bright", "presentation", "video", first=0x50),
    **numbered("hdr_cinema", "hdr_broadcast", first=0x60),
}
_ASPECTS = {
    "small": 0x02,
    "letterbox": 0x06,
    "native": 0x08,
    "16_10": 0x0A,
    "scope": 0x0D,
    "full": 0x20,
    "zoom": 0x30,
}
_LIGHT_MODES = {
    **numbered("normal", "eco", "eco_2", "dimming", "extreme_dimming", "light_75", "light_50"),
    "intelligent_eco": 0x10,
    "saver": 0x20,
    "laser_normal": 0x30,
}
_TEMPLATES = {
    **numbered("test_pattern", *(f"dot_line_{number}" for number in range(1, 5))),
    **numbered("circle_1", "circle_2", first=0x05),
    **numbered("map_1", "map_2", first=0x10),
    "stack": 0x20,
}
_COLORS = ("red", "yellow", "green", "cyan", "blue", "magenta")
# The first item of each kind, and the first of its resets.
_COLOR_MANAGEMENT = {
    "hue": (0x2700, 0x70D0),
    "saturation": (0x2710, 0x70D8),
    "luminance": (0x2720, 0x70E0),
}
_CALIBRATION_RESETS = {
    **numbered("gain_red", "gain_green", "gain_blue", first=0x7046),
    **numbered("bias_red", "bias_green", "bias_blue", first=0x704A),
    **numbered(*(f"gamma_point_{number}" for number in range(1, 9)), first=0x7050),
}

PICTURE: tuple[Setting, ...] = (
    Choice(
        "picture_mode",
        Register(0x30BA),
        cp_a100.PICTURE_MODES | _MODES,
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=rows.PER_SOURCE,
    ),
    rows.gamma(curves=8),
    rows.with_options(rows.color_temperature(bright_settings=4), middle_2=4, custom_middle_2=0x14),
    rows.aspect(cp_a100.ASPECTS | _ASPECTS),
    *(
        replace(row, minimum=_LEVEL_RANGE[0], maximum=_LEVEL_RANGE[1])
        for row in rows.COMMON
        if isinstance(row, Level) and row.group is Group.PICTURE
    ),
    Choice(
        "active_iris",
        Register(0x3304),
        {"off": 0x00, "theater": 0x10, "presentation": 0x11, "manual": 0x20},
        group=Group.PICTURE,
        follows=rows.PER_MODE,
    ),
    Toggle("dynamic_black", Register(0x2280), group=Group.PICTURE, follows=rows.PER_MODE),
    *rows.resettable("accentualizer", 0x220C, 0x702C, follows=rows.PER_MODE),
    *rows.resettable("hdcr", 0x220D, 0x702D, follows=rows.PER_MODE),
    *(
        row
        for kind, (item, reset_item) in _COLOR_MANAGEMENT.items()
        for index, color in enumerate(_COLORS)
        for row in rows.resettable(
            f"{kind}_{color}", item + index, reset_item + index, follows=rows.PER_MODE
        )
    ),
    *(
        Action(f"reset_{key}", Register(item, Operation.EXECUTE), affects=(key,))
        for key, item in _CALIBRATION_RESETS.items()
    ),
    Choice("template_pattern", Register(0x3022), _TEMPLATES, group=Group.PATTERN),
    Toggle("show_template_pattern", Register(0x3023), group=Group.PATTERN),
)

LIGHT: tuple[Setting, ...] = (
    *rows.with_switch(
        Choice(
            "light_mode", Register(0x3300), _LIGHT_MODES, tier=Tier.EVERYDAY, group=Group.PICTURE
        ),
        "eco_mode",
        on="eco",
        likely_off=("normal", "laser_normal"),
    ),
    *(
        Level(
            key,
            Register(item),
            0,
            100,
            tier=Tier.EVERYDAY,
            group=Group.PICTURE,
            follows=("light_mode",),
        )
        for key, item in (("light_level", 0x3307), ("normal_light_level", 0x3305))
    ),
    Toggle("auto_eco_mode", Register(0x3310)),
    Choice(
        "lamps_in_use",
        Register(0x330B),
        numbered("both", "lamp_1", "lamp_2") | {"alternate": 0x10},
    ),
)
