"""English names and icons for the keys in the model tables.

A module in this folder adds a protocol's own `NAMES`, `OPTIONS` and `ICONS`.
"""

from importlib import import_module
from pkgutil import iter_modules
import re

_PROTOCOLS = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]

# Keys that do not read well word by word.
_NAMES = {
    "remote": "Power and remote keys",
    "auto_off": "Auto power-off",
    "eco_mode": "Eco mode (whisper)",
    "abl_link": "Brightness limiter link",
    "switcher_on_5_bnc": "Switcher on 5-BNC input",
    "failed_lamp": "Failed lamp number",
    "lens_control": "Lens control by remote",
}
_OPTIONS = {
    "hc": "H/C",
    "hp": "HP",
    "0_percent": "0%",
    "7_5_percent": "7.5%",
    "ntsc_4_43": "NTSC 4.43",
    "internal_double_horizontal": "Internal, doubled horizontally",
    "internal_double_both": "Internal, doubled both ways",
    "external_double_horizontal": "External, doubled horizontally",
    "external_double_both": "External, doubled both ways",
    "video_60": "Video, 60 Hz",
    "video_50": "Video, 50 Hz",
    "15_khz_60": "15 kHz, 60 Hz",
    "15_khz_50": "15 kHz, 50 Hz",
}
_SPELLINGS = {
    "s video": "S-Video",
    "dvi d": "DVI-D",
    "pal m": "PAL-M",
    "pal n": "PAL-N",
    "pal plus": "PALplus",
    "edtv 2": "EDTV-II",
    "e shot": "e-SHOT",
    "my screen": "MyScreen",
    "on screen": "on-screen",
    "power on": "power-on",
    "tri level": "tri-level",
    "ypbpr": "YPbPr",
    "hdbaset": "HDBaseT",
    "displayport": "DisplayPort",
    "khz": "kHz",
    "rec": "Rec.",
    "chinese": "Chinese",
}
_CAPITALS = (
    "a|b|c|k|s[123]|3d|av|bnc|dicom|dtv|gbr|hdmi|hdtv|idtv|lan|ntsc|ok|pal|rgb|scart|sdi|secam|"
    "smpte|tv|usb"
)
# The first pattern that is found in a key gives its icon.
_ICONS = (
    ("^reset_", "restore"),
    ("^delete_", "delete"),
    ("^save_", "content-save"),
    ("power_state|power_on|auto_off", "power"),
    ("error|failed", "alert-circle-outline"),
    ("lamp.*time|tube_time", "lightbulb-on-outline"),
    ("filter_time", "air-filter"),
    ("_time$", "timer-outline"),
    ("memory", "memory"),
    ("eco_mode|power_saving", "leaf"),
    ("picture_mute|av_mute|shade|blank_screen", "projector-screen-off-outline"),
    ("volume|audio|speaker", "volume-high"),
    ("remote|my_button", "remote"),
    ("language", "translate"),
    ("caption", "closed-caption-outline"),
    ("service|decoder", "wrench"),
    ("centering|orbiting", "crosshairs"),
    ("uniformity|all_white", "gradient-horizontal"),
    ("brightness|abl_link", "brightness-6"),
    ("contrast|dynamic_picture", "contrast-circle"),
    ("sharpness|focus", "image-filter-center-focus"),
    ("temperature", "thermometer"),
    ("test_|pattern", "checkerboard"),
    ("gamma", "chart-bell-curve-cumulative"),
    ("picture_mode|^preset$", "movie-open-cog-outline"),
    ("sync|clamp|phase|frame_lock|frequency", "sine-wave"),
    ("color|tint|gain|bias|percentage", "palette-outline"),
    ("aspect|resolution|overscan|_size", "aspect-ratio"),
    ("menu|on_screen|startup|my_screen|background", "menu"),
    ("position|shift", "arrow-all"),
    ("blanking", "crop"),
    ("keystone", "perspective-less"),
    ("zoom|magnify", "magnify"),
    ("lens", "camera-iris"),
    ("mirror|polarity|installation", "flip-horizontal"),
    ("freeze", "pause"),
    ("e_shot", "image-outline"),
    ("auto_", "auto-fix"),
    ("filter|noise|progressive|interlaced|scan|idtv", "blur-linear"),
    ("format|signal|switcher|ntsc|component", "video-input-component"),
    ("screen_type", "projector-screen-outline"),
    ("index", "identifier"),
)


def entity_name(key: str) -> str:
    """Give the name of an entity."""
    return _look_up("NAMES", _NAMES, key) or _spell_out(key, between_numbers="-")


def option_name(key: str, option: str) -> str:
    """Give the name of one of an entity's options."""
    if key.endswith("_percentage"):
        return f"{option}%"
    return _look_up("OPTIONS", _OPTIONS, option) or _spell_out(option, between_numbers=":")


def icon(key: str) -> str:
    """Give the icon of an entity."""
    for pattern, name in (*_ICONS, *(pair for each in _PROTOCOLS for pair in each.ICONS)):
        if re.search(pattern, key):
            return f"mdi:{name}"
    raise LookupError(f"No icon fits {key}: add a pattern to {__name__}.")


def _look_up(table: str, shared: dict[str, str], key: str) -> str | None:
    tables = (shared, *(getattr(each, table) for each in _PROTOCOLS))
    return next((words[key] for words in tables if key in words), None)


def _spell_out(key: str, between_numbers: str) -> str:
    text = re.sub(r"(?<=\d)_(?=\d)", between_numbers, key).replace("_", " ")
    text = re.sub(rf"\b({_CAPITALS})\b", lambda word: word[0].upper(), text)
    for words, spelling in _SPELLINGS.items():
        text = re.sub(rf"\b{words}\b", spelling, text, flags=re.IGNORECASE)
    return text if text.startswith("e-") else text[0].upper() + text[1:]
