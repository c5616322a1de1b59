"""Keys of the remote control, as items. No source says which model's remote has which."""

from ...table.settings import numbered
from .generations import EARLIER, FIRST, LATER, VW270S, named
from .item import POWER_OFF_KEY, POWER_ON_KEY

# Each moves something by one step, so holding it can be played by repeating it.
_STEPS = {
    **numbered("right", "left", "up", "down", first=0x1733),
    **numbered("contrast_up", "contrast_down", "color_up", "color_down", first=0x1718),
    **numbered("brightness_up", "brightness_down", "tint_up", "tint_down", first=0x171E),
    **numbered("sharpness_up", "sharpness_down", first=0x1722),
    **numbered("lens_shift_up", "lens_shift_down", first=0x1772),
    **numbered("lens_shift_left", "lens_shift_right", first=0x1902),
    **numbered("lens_focus_far", "lens_focus_near", first=0x1774),
    **numbered("lens_zoom_up", "lens_zoom_down", first=0x1777),
    **numbered("keystone_up", "keystone_down", first=0x1900),
}
STEPPING_KEYS = frozenset(_STEPS.values())

_COMMON = {
    "power_on": POWER_ON_KEY,
    "power_off": POWER_OFF_KEY,
    "power_toggle": 0x1715,
    "menu": 0x1729,
    "enter": 0x175A,
    "reset": 0x177B,
    "input": 0x1757,
    **numbered("picture_mute", "status_on", "status_off", first=0x1724),
    **_STEPS,
    "motionflow": 0x1705,
    **numbered("black_level", "film_projection", first=0x1707),
    **numbered("pitch", "shift", first=0x1747),
    "memory": 0x175E,
    **numbered("real_color_processing", "adjust_picture", first=0x1908),
    **numbered("keystone", "3d", first=0x193A),
    **numbered("color_space", "reality_creation", first=0x194B),
    **numbered("picture_mode", "color_temperature", first=0x195B),
    **numbered("gamma", "iris_mode", "apa", "dot_phase", first=0x195E),
    **numbered("lens_zoom", "lens_shift", "lens_focus", first=0x1962),
    "lens_control": 0x1978,
    "lens_memory": 0x1B18,
    **numbered(*(f"lens_memory_{number}" for number in range(1, 6)), first=0x1B20),
    "color_correction": 0x1B1C,
    "aspect": 0x196E,
    "aspect_normal": 0x1B41,
    **numbered("aspect_vertical_stretch", "aspect_1_85_1_zoom", "aspect_2_35_1_zoom", first=0x1B44),
    **numbered("aspect_stretch", "aspect_squeeze", first=0x1B47),
}
_PICTURE_MODES = numbered(
    *("bright_tv", "tv", "cinema_film_1", "user", "reference", "game", "photo"),
    *("cinema_film_2", "bright_cinema"),
    first=0x1951,
)
_BY_MODEL = (
    ({"hdmi_1": 0x176F, "hdmi_2": 0x1770, "input_a": 0x172B, "component": 0x172C}, EARLIER),
    ({"hdmi_1": 0x172B, "hdmi_2": 0x172C}, LATER),
    ({"video": 0x172A}, FIRST | named("VW85 VW90")),
    ({"s_video": 0x175F}, FIRST | named("VW85")),
    ({f"picture_mode_{mode}": code for mode, code in _PICTURE_MODES.items()}, VW270S),
)


def keys_of(model: str) -> dict[str, int]:
    """Give a model's keys. The same number selects another input on a later model."""
    own = (keys for keys, models in _BY_MODEL if model in models)
    return _COMMON | {name: code for keys in own for name, code in keys.items()}
