"""Rows that the Hitachi-protocol models share, and shorthand for writing more."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...table.settings import (
    ERROR_STATUS,
    MUTE,
    PICTURE_MUTE,
    SOURCE,
    Action,
    Choice,
    Group,
    Level,
    Reading,
    Setting,
    Tier,
    Toggle,
    Unit,
    numbered,
)
from .frames import Operation
from .register import INPUT, Register

BAUD_RATES = (19200,)
WATCHED = (SOURCE, MUTE, PICTURE_MUTE)

# No manual gives a range. These are starting points, wide enough for what is likely.
PICTURE_RANGE = (-64, 64)
VOLUME_RANGE = (0, 48)
_GEOMETRY_RANGE = (-512, 4095)
WIDE_RANGE = (-256, 256)

PER_SOURCE = (SOURCE,)
PER_MODE = (SOURCE, "picture_mode")
_PER_GAMMA = (*PER_MODE, "gamma")
PER_COLOR_TEMPERATURE = (*PER_MODE, "color_temperature")

ERRORS = numbered(
    "ok", "cover", "fan", "lamp", "temperature", "air_flow", "lamp_time", "cold", "filter"
)
PICTURE_MODES = {
    "normal": 0x00,
    "cinema": 0x01,
    "dynamic": 0x04,
    "blackboard": 0x20,
    "greenboard": 0x21,
    "whiteboard": 0x22,
}
LANGUAGES = numbered(
    *("english", "french", "german", "spanish", "italian", "norwegian", "dutch", "portuguese"),
    *("japanese", "chinese", "korean", "swedish", "russian", "finnish", "polish"),
)
VIDEO_FORMATS = {
    "auto": 0x0A,
    "ntsc": 0x04,
    "pal": 0x05,
    "secam": 0x09,
    "ntsc_4_43": 0x02,
    "pal_m": 0x08,
    "pal_n": 0x07,
}
BLANK_COLORS = {"blue": 0x03, "white": 0x05, "black": 0x06}
# The number of an input is also the last digit of its volume and audio items.
INPUTS = {"computer_1": 0, "computer_2": 4, "component": 5, "s_video": 2, "video": 1}
BUTTON_FUNCTIONS = INPUTS | {
    "information": 0x10,
    "my_memory": 0x12,
    "picture_mode": 0x13,
    "filter_reset": 0x14,
}


def source(inputs: Mapping[str, int]) -> Choice:
    """Give the input selector."""
    return Choice(SOURCE, Register(INPUT), inputs, tier=Tier.EVERYDAY)


def error_status(errors: Mapping[str, int]) -> Reading:
    """Give the error register."""
    return Reading(
        ERROR_STATUS, Register(0x6020), options=errors, tier=Tier.EVERYDAY, in_standby=True
    )


def aspect(options: Mapping[str, int]) -> Choice:
    """Give the aspect ratio."""
    return Choice(
        "aspect",
        Register(0x2008),
        options,
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=PER_SOURCE,
    )


def picture_mode(options: Mapping[str, int]) -> Choice:
    """Give the picture mode, which reads as custom once gamma or color is changed."""
    return Choice(
        "picture_mode",
        Register(0x30BA),
        {**options, "custom": 0x10},
        read_only=frozenset({"custom"}),
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=PER_SOURCE,
    )


def gamma(curves: int) -> Choice:
    """Give the gamma curves, each as it left the factory and as customized."""
    options = {}
    for index in range(curves):
        options[f"default_{index + 1}"] = 0x20 + index
        options[f"custom_{index + 1}"] = 0x10 + index
    return _part_of_picture_mode("gamma", 0x30A1, options)


def color_temperature(bright_settings: int) -> Choice:
    """Give the color temperatures, each as it left the factory and as customized."""
    fixed = {"high": 3, "middle": 2, "low": 1}
    fixed |= {f"high_bright_{index + 1}": 8 + index for index in range(bright_settings)}
    custom = {f"custom_{name}": 0x10 + number for name, number in fixed.items()}
    return _part_of_picture_mode("color_temperature", 0x30B0, fixed | custom)


def _part_of_picture_mode(key: str, item: int, options: Mapping[str, int]) -> Choice:
    return Choice(
        key,
        Register(item),
        options,
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=PER_MODE,
        affects=("picture_mode",),
    )


def resettable(
    key: str,
    item: int,
    reset_item: int,
    limits: tuple[int, int] = WIDE_RANGE,
    *,
    tier: Tier = Tier.SETUP,
    group: Group = Group.OTHER,
    follows: tuple[str, ...] = PER_SOURCE,
) -> tuple[Setting, ...]:
    """Give a level, and the action that resets it."""
    return (
        Level(key, Register(item), *limits, tier=tier, group=group, follows=follows),
        Action(f"reset_{key}", Register(reset_item, Operation.EXECUTE), affects=(key,)),
    )


def hours(key: str, item: int, reset_item: int) -> tuple[Setting, ...]:
    """Give an hour counter, and the action that erases it."""
    return (
        Reading(key, Register(item), unit=Unit.HOURS, tier=Tier.EVERYDAY, in_standby=True),
        Action(
            f"reset_{key}",
            Register(reset_item, Operation.EXECUTE),
            tier=Tier.SERVICE,
            affects=(key, ERROR_STATUS),
        ),
    )


def my_buttons(functions: Mapping[str, int]) -> tuple[Setting, ...]:
    """Give the two programmable keys of the remote control."""
    return (
        Choice("my_button_1", Register(0x3600), functions),
        Choice("my_button_2", Register(0x3601), functions),
    )


def with_options(choice: Choice, **more: int) -> Choice:
    """Give a choice with further options."""
    return replace(choice, options={**choice.options, **more})


def with_switch(
    choice: Choice, key: str, *, on: str, likely_off: tuple[str, ...]
) -> tuple[Setting, ...]:
    """Give a choice, and a toggle that is on at one of its options and off at any other."""
    numbers = tuple(int(choice.options[name]) for name in likely_off)
    toggle = Toggle(
        key,
        replace(Register.of(choice), likely_off=numbers),
        on=choice.options[on],
        off=numbers[0],
        tier=choice.tier,
        group=choice.group,
        follows=(choice.key,),
        relocks=choice.relocks,
    )
    return (choice, toggle)


def inferred(reason: str, settings: Iterable[Setting]) -> tuple[Setting, ...]:
    """Mark rows as guessed."""
    return tuple(replace(setting, inferred=reason) for setting in settings)


def _picture_level(key: str, item: int, reset_item: int) -> tuple[Setting, ...]:
    return resettable(
        key,
        item,
        reset_item,
        PICTURE_RANGE,
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=PER_MODE,
    )


# In all three manuals.
COMMON: tuple[Setting, ...] = (
    *_picture_level("brightness", 0x2003, 0x7000),
    *_picture_level("contrast", 0x2004, 0x7001),
    *_picture_level("color", 0x2202, 0x700A),
    *_picture_level("tint", 0x2203, 0x700B),
    *_picture_level("sharpness", 0x2201, 0x7009),
    Toggle(PICTURE_MUTE, Register(0x3020), tier=Tier.EVERYDAY, follows=PER_SOURCE),
    Toggle("eco_mode", Register(0x3300), tier=Tier.EVERYDAY, group=Group.PICTURE),
    *(
        Action(f"load_memory_{slot + 1}", Register(0x2014, Operation.SET), slot)
        for slot in range(4)
    ),
    *(
        Action(f"save_memory_{slot + 1}", Register(0x2015, Operation.SET), slot, tier=Tier.SERVICE)
        for slot in range(4)
    ),
    Action("auto_adjust", Register(0x200A, Operation.EXECUTE)),
    Choice("progressive", Register(0x2207), numbered("off", "tv", "film"), follows=PER_SOURCE),
    Choice(
        "noise_reduction",
        Register(0x2206),
        numbered("low", "middle", "high", first=1),
        follows=PER_SOURCE,
    ),
    Choice(
        "color_space",
        Register(0x2204),
        numbered("auto", "rgb", "smpte_240", "rec_709", "rec_601"),
        follows=PER_SOURCE,
    ),
    Choice("component_signal", Register(0x2017), numbered("component", "scart_rgb"), relocks=True),
    *resettable("overscan", 0x2209, 0x7027),
    *resettable("vertical_position", 0x2100, 0x7002, _GEOMETRY_RANGE),
    *resettable("horizontal_position", 0x2101, 0x7003, _GEOMETRY_RANGE),
    *resettable("horizontal_size", 0x2102, 0x7004, _GEOMETRY_RANGE),
    Level("dot_phase", Register(0x2103), *WIDE_RANGE, follows=PER_SOURCE),
    *resettable("keystone", 0x2007, 0x700C, follows=()),
    Choice("mirror", Register(0x3001), numbered("normal", "horizontal", "vertical", "both")),
    *resettable("menu_horizontal_position", 0x3015, 0x7043, follows=()),
    *resettable("menu_vertical_position", 0x3016, 0x7044, follows=()),
    Toggle("on_screen_messages", Register(0x3017)),
    Toggle("auto_search", Register(0x2016)),
    Level("auto_off", Register(0x3110), 0, 99, unit=Unit.MINUTES),
)

# Missing from the S10's manual only because it is cut short.
BASICS: tuple[Setting, ...] = (
    Toggle(MUTE, Register(0x2002), tier=Tier.EVERYDAY),
    Toggle("freeze", Register(0x3002), tier=Tier.EVERYDAY, follows=PER_SOURCE),
    Level("magnify", Register(0x3007), *WIDE_RANGE, follows=PER_SOURCE),
    *hours("lamp_time", 0x1090, 0x7030),
    *hours("filter_time", 0x10A0, 0x7040),
)

LANGUAGE = Choice(
    "language", Register(0x3005), LANGUAGES | {"turkish": 0x0F, "traditional_chinese": 0x10}
)
FRAME_LOCK = Toggle("frame_lock", Register(0x3014))

# In the CP-A100's and the CP-X260's manuals.
CP_SERIES: tuple[Setting, ...] = (
    Choice(
        "gamma_pattern",
        Register(0x3080),
        numbered("off", "gray_9_steps", "gray_15_steps", "ramp"),
        group=Group.PATTERN,
    ),
    *(
        Level(f"gamma_point_{index + 1}", Register(0x3090 + index), *WIDE_RANGE, follows=_PER_GAMMA)
        for index in range(8)
    ),
    *(
        Level(
            f"{kind}_{color}", Register(first + index), *WIDE_RANGE, follows=PER_COLOR_TEMPERATURE
        )
        for kind, first in (("gain", 0x30B1), ("bias", 0x30B5))
        for index, color in enumerate(("red", "green", "blue"))
    ),
    Choice("video_format", Register(0x2211), VIDEO_FORMATS, relocks=True),
    Choice("s_video_format", Register(0x2212), VIDEO_FORMATS, relocks=True),
    Toggle("sync_on_green_computer_1", Register(0x2010), on=3, off=2, relocks=True),
    Toggle("sync_on_green_computer_2", Register(0x2011), on=3, off=2, relocks=True),
    *(
        Level(f"volume_{name}", Register(0x2060 + number), *VOLUME_RANGE)
        for name, number in INPUTS.items()
    ),
    *(
        Choice(
            f"audio_for_{name}",
            Register(0x2030 + number),
            numbered("off", "audio_1", "audio_2", "audio_3"),
        )
        for name, number in INPUTS.items()
    ),
    Toggle("remote_frequency_normal", Register(0x2630)),
    Toggle("remote_frequency_high", Register(0x2631)),
    Choice("blank_screen", Register(0x3000), {"my_screen": 0x20, "original": 0x40} | BLANK_COLORS),
    Choice("startup_screen", Register(0x3004), {"my_screen": 0x20, "original": 0, "off": 1}),
    Toggle("my_screen_lock", Register(0x30C0)),
    Toggle("direct_power_on", Register(0x3120)),
)


def volume_by_source(inputs: Mapping[str, int]) -> dict[str, str]:
    """Pair the panel's names for the five analog inputs with their volume levels."""
    keys = {number: f"volume_{name}" for name, number in INPUTS.items()}
    return {name: keys[number] for name, number in inputs.items()}
