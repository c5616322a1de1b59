"""Keys of Sony's remote controls, as category and code in one number.

The CRT manual's table is shifted, so both families use the VPL-FE100's.
"""

from ...table.settings import numbered

_15_BIT = 0x4054 << 8
_20_BIT = 0x855A << 8


def _switchers(numbers: range, first: int) -> dict[str, int]:
    names = (f"switcher_{number}_{slot}" for number in numbers for slot in range(1, 9))
    return numbered(*names, first=first)


_SHORT_CODES = {
    **numbered("power_on", "power_off", first=0x2E),
    **numbered("volume_up", "volume_down", "mute", "power_toggle", first=0x12),
    **numbered("picture_mute", "status_on", "status_off", first=0x24),
    **numbered("menu", "video", "input_a", "input_b", "centering", first=0x29),
    **numbered("right", "left", "up", "down", first=0x33),
    "enter": 0x5A,
    "reset": 0x7B,
    **numbered("contrast_up", "contrast_down", "color_up", "color_down", first=0x18),
    **numbered("light_on", "light_off", "brightness_up", "brightness_down", first=0x1C),
    **numbered("tint_up", "tint_down", "sharpness_up", "sharpness_down", first=0x20),
    **numbered("system_setup", "position_up", "position_down", first=0x30),
    **numbered("adjust_red", "adjust_green", "adjust_blue", first=0x41),
    **numbered("cut_off_red", "cut_off_green", "cut_off_blue", first=0x44),
    **numbered("rgb_size", "rgb_shift", "center_red", "center_green", "center_blue", first=0x47),
    **numbered("size", "linearity", "skew", "bow", "keystone", "pincushion", first=0x4C),
    **numbered("gain", "bias", "magnetic_focus", "focus", "zone", first=0x52),
    "blanking": 0x58,
    **numbered("memory", "video_s_video", first=0x5E),
    **numbered(*(f"index_{index}" for index in range(10)), first=0x60),
    **numbered("screen_up", "screen_down", "screen_stop", first=0x6A),
    **numbered("input_c", "input_d", first=0x6F),
    "input_other": 0x7A,
    **numbered("normal", "pattern", first=0x7D),
    **_switchers(range(1, 2), first=0x0A),
    **_switchers(range(2, 3), first=0x37),
}
_LONG_CODES = {
    **_switchers(range(3, 9), first=0x0A),
    **numbered(*(f"group_index_{index}" for index in range(10)), first=0x40),
    **numbered("apa", "dot_phase", "lens_zoom", "lens_shift", "lens_focus", first=0x60),
}

CRT_KEYS = {name: _15_BIT | code for name, code in _SHORT_CODES.items()}
LCD_KEYS = CRT_KEYS | {name: _20_BIT | code for name, code in _LONG_CODES.items()}
