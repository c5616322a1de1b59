"""Later Hitachi, Maxell and rebadged models: everything that one of them may have."""

from dataclasses import replace

from ...table.model import Model
from ...table.settings import VOLUME, Action, Choice, Group, Level, Setting, Tier, Toggle, numbered
from ..families import Family
from . import cp_a100, rows
from .frames import Operation
from .register import Register

# The panel's name, the input's number and the item of its volume.
_LATER_INPUTS = (
    ("HDMI 1", 0x03, 0x2063),
    ("HDMI 2", 0x0D, 0x206D),
    ("USB A", 0x06, 0x2066),
    ("USB B", 0x0C, 0x206C),
    ("BNC", 0x07, 0x2067),
    ("DVI-D", 0x09, 0x2069),
    ("Video 2", 0x0A, 0x206A),
    ("LAN", 0x0B, 0x206B),
    ("HDBaseT", 0x11, 0x20D5),
    ("SDI", 0x12, 0x20E5),
    ("DisplayPort", 0x13, 0x20F5),
)
_LATER_VOLUMES = {
    name: "volume_" + name.lower().replace(" ", "_").replace("-", "_")
    for name, _, _ in _LATER_INPUTS
}
_LATER_ERRORS = {
    "filter_missing": 0x09,
    "shade": 0x0F,
    "lamp_warning": 0x13,
    "lamp_2_warning": 0x23,
    "humidity": 0x41,
    "color_wheel": 0x52,
    "iris": 0x53,
    "mains_loss": 0x60,
}
# 10, which the older models read as custom, is the first user mode here.
_LATER_PICTURE_MODES = {"standard": 0x06, "dicom": 0x41} | numbered(
    "user_1", "user_2", "user_3", first=0x10
)
_LATER_ASPECTS = {"native": 0x08, "16_10": 0x0A, "full": 0x20, "zoom": 0x30}
_SPLIT_COUNTERS = {
    "lamp_time": Register(0x1090, high_item=0x109E),
    "filter_time": Register(0x10A0, high_item=0x109F),
}
_LENS_MOTORS = (
    ("focus_plus", "focus_minus", 0x2400),
    ("zoom_plus", "zoom_minus", 0x2401),
    ("vertical_shift_plus", "vertical_shift_minus", 0x2402),
    ("horizontal_shift_plus", "horizontal_shift_minus", 0x2403),
)


def _with_split_counters(setting: Setting) -> Setting:
    return replace(setting, address=_SPLIT_COUNTERS.get(setting.key, setting.address))


_TABLE = (
    rows.source(cp_a100.SOURCES | {name: number for name, number, _ in _LATER_INPUTS}),
    rows.error_status(cp_a100.ERRORS | _LATER_ERRORS),
    Choice(
        "picture_mode",
        Register(0x30BA),
        cp_a100.PICTURE_MODES | _LATER_PICTURE_MODES,
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=rows.PER_SOURCE,
    ),
    rows.gamma(curves=6),
    rows.color_temperature(bright_settings=3),
    rows.aspect(cp_a100.ASPECTS | _LATER_ASPECTS),
    *map(_with_split_counters, rows.BASICS),
    *rows.COMMON,
    *rows.CP_SERIES,
    rows.LANGUAGE,
    Level(VOLUME, Register(0x2001), *rows.VOLUME_RANGE, tier=Tier.EVERYDAY),
    *(
        Level(_LATER_VOLUMES[name], Register(item), *rows.VOLUME_RANGE)
        for name, _, item in _LATER_INPUTS
    ),
    Toggle("av_mute", Register(0x20A0), tier=Tier.EVERYDAY, follows=rows.PER_SOURCE),
    Toggle("shade", Register(0x2405), tier=Tier.EVERYDAY),
    Toggle("auto_eco_mode", Register(0x3310)),
    Toggle("standby_power_saving", Register(0x6001)),
    *(
        Action(f"lens_{name}", Register(item, operation), safe_twice=False)
        for plus, minus, item in _LENS_MOTORS
        for name, operation in ((plus, Operation.INCREMENT), (minus, Operation.DECREMENT))
    ),
    Choice(
        "lens_memory",
        Register(0x2407),
        numbered("1", "2", "3"),
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
    ),
    Action(
        "load_lens_memory",
        Register(0x2408, Operation.EXECUTE),
        tier=Tier.EVERYDAY,
        group=Group.PICTURE,
        follows=("lens_memory",),
    ),
)

GENERIC = Model(
    key="hitachi_generic",
    maker="Hitachi",
    name="Later or rebadged model",
    family=Family.HITACHI,
    baud_rates=rows.BAUD_RATES,
    watched=(*rows.WATCHED, "av_mute", "shade"),
    optional_sources=frozenset(_LATER_VOLUMES.keys() - {"HDMI 1", "HDMI 2"}),
    volume_by_source=rows.volume_by_source(cp_a100.SOURCES) | _LATER_VOLUMES,
    volume_top_unknown=True,
    mute_may_be_inverted=True,
    probed=True,
    table=rows.inferred("Reported for other models.", _TABLE),
)
