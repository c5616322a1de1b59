"""The inputs of later models, and the rows that they keep for each."""

from collections.abc import Mapping

from ...table.settings import Choice, Level, Setting, Tier, Toggle, numbered
from . import rows
from .register import Register

SOURCES = {
    "HDMI 1": 0x03,
    "HDMI 2": 0x0D,
    "HDMI 3": 0x0E,
    "USB A": 0x06,
    "USB B": 0x0C,
    "BNC": 0x07,
    "DVI-D": 0x09,
    "Video 2": 0x0A,
    "LAN": 0x0B,
    "HDBaseT": 0x11,
    "SDI": 0x12,
    "DisplayPort": 0x13,
}
_KEYS = {name: name.lower().replace(" ", "_").replace("-", "_") for name in SOURCES}
NUMBERS = rows.INPUTS | {key: SOURCES[name] for name, key in _KEYS.items()}
VOLUMES = {name: f"volume_{key}" for name, key in _KEYS.items()}

# The first of a kind's sixteen items, and its place among those of an input from 11 up.
_VOLUME, _AUDIO, _SKIP, _FRAME_LOCK = (0x2060, 5), (0x2030, 4), (0x2220, 6), (0x3050, 1)
_OWN_ITEMS = {"hdbaset": 0x20D0, "sdi": 0x20E0, "displayport": 0x20F0}
_DIGITAL = ("hdmi_1", "hdmi_2", "hdbaset", "sdi", "displayport")
_AUDIO_JACKS = numbered("off", "audio_1", "audio_2")
_OWN_AUDIO = {"lan": 0x11, "hdmi_1": 0x20, "hdmi_2": 0x21, "hdbaset": 0x24, "displayport": 0x26}
_RANGES = {"hdmi_1": 0x2022, "hdmi_2": 0x2023, "hdbaset": 0x20D2, "displayport": 0x20F2}
_FORMATS = {"hdmi_1": 0x2213, "hdmi_2": 0x221D, "hdbaset": 0x20D3, "displayport": 0x20F3}


def _register(kind: tuple[int, int], key: str) -> Register:
    first, place = kind
    return Register(_OWN_ITEMS[key] + place if key in _OWN_ITEMS else first + NUMBERS[key])


def _picked(options: Mapping[str, int], *keys: str) -> dict[str, int]:
    return {key: options[key] for key in keys if key in options}


_SIDE_SOURCES = {key: number for key, number in NUMBERS.items() if key[:3] not in ("usb", "lan")}

ROWS: tuple[Setting, ...] = (
    *(
        Level(f"volume_{key}", _register(_VOLUME, key), *rows.VOLUME_RANGE)
        for key in _KEYS.values()
    ),
    Level("volume_in_standby", Register(0x206F), *rows.VOLUME_RANGE),
    # It overwrites every input's own level, so a backup must not restore it.
    Level(
        "volume_all_inputs",
        Register(0x2050),
        *rows.VOLUME_RANGE,
        tier=Tier.SERVICE,
        affects=tuple(f"volume_{key}" for key in NUMBERS),
    ),
    *(
        Choice(f"audio_for_{key}", _register(_AUDIO, key), _AUDIO_JACKS | _picked(_OWN_AUDIO, key))
        for key in (*_DIGITAL, "lan")
    ),
    Choice("audio_in_standby", Register(0x203F), _AUDIO_JACKS | _picked(_OWN_AUDIO, *_DIGITAL)),
    Toggle("lan_sound", Register(0x20A3)),
    Choice(
        "monitor_out_in_standby",
        Register(0x20BF),
        _picked(NUMBERS, "computer_1", "computer_2", "bnc") | {"off": 0xFF},
    ),
    *(
        Choice(f"{key}_range", Register(item), numbered("auto", "normal", "enhanced"))
        for key, item in _RANGES.items()
    ),
    *(
        Choice(f"{key}_format", Register(item), numbered("auto", "video", "computer"), relocks=True)
        for key, item in _FORMATS.items()
    ),
    *(
        Toggle(f"skip_{key}", _register(_SKIP, key))
        for key in ("computer_1", "computer_2", "video", "dvi_d", "lan", *_DIGITAL)
    ),
    *(
        Toggle(f"frame_lock_{key}", _register(_FRAME_LOCK, key))
        for key in ("computer_1", "computer_2", *_DIGITAL)
    ),
    Choice(
        "two_pictures", Register(0x2310), numbered("off", "side_by_side", "inset"), relocks=True
    ),
    Choice("left_source", Register(0x2315), _SIDE_SOURCES, follows=("two_pictures",)),
    Choice("right_source", Register(0x2312), _SIDE_SOURCES, follows=("two_pictures",)),
    Choice("main_side", Register(0x2313), numbered("left", "right"), follows=("two_pictures",)),
)
