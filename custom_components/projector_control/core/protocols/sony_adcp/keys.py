"""Keys of the remote control.

A projector also lists keys for its service menu, so only those named here are ever offered.
"""

_SPELLED_ALIKE = (
    "power_on power_off menu up down left right enter reset input input_a input_b status_on "
    "status_off memory motionflow black_level reality_creation color_mode color_correction "
    "lens_control lens_zoom lens_zoom_up lens_zoom_down lens_focus lens_focus_far lens_focus_near "
    "lens_shift lens_shift_up lens_shift_down lens_shift_left lens_shift_right iris_mode aspect "
    "aspect_normal aspect_stretch aspect_squeeze 3d 3d_format 3d_format_over_under "
    "3d_format_side_by_side 3d_format_simulated_3d simulated_3d_effect simulated_3d_effect_high "
    "simulated_3d_effect_middle simulated_3d_effect_low 2d_3d_display_select "
    "2d_3d_display_select_auto 2d_3d_display_select_3d"
)
_LEVELS = {
    "contrast": "picture",
    "brightness": "bright",
    "color": "color",
    "tint": "hue",
    "sharpness": "sharpness",
    "3d_depth": "3d_depth",
    "light_output": "laser_brightness",
}

_WORDS = {
    **{word: word for word in _SPELLED_ALIKE.split()},
    "power_toggle": "power",
    "picture_mute": "blank",
    "color_temperature": "color_temp",
    "gamma": "gamma_correction",
    "picture_mode": "picmode",
    **{f"picture_mode_{number}": f"picmode{number}" for number in range(1, 10)},
    **{f"{name}_up": f"{word}+" for name, word in _LEVELS.items()},
    **{f"{name}_down": f"{word}-" for name, word in _LEVELS.items()},
    "lens_memory": "lens_position",
    **{f"lens_memory_{number}": f"lens_position{number}" for number in range(1, 8)},
    "aspect_vertical_stretch": "aspect_v_stretch",
    "aspect_1_85_1_zoom": "aspect_1.85_1_zoom",
    "aspect_2_35_1_zoom": "aspect_2.35_1_zoom",
    "aspect_full_1": "aspect_full1",
    "aspect_full_2": "aspect_full2",
}

# ADCP has no key codes, so a key's code is its place in this tuple.
KEY_WORDS = tuple(_WORDS.values())
REMOTE_KEYS = {name: code for code, name in enumerate(_WORDS)}
