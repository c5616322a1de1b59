"""The rows that are inactive until the input has a signal."""

from ...table.settings import Group, Setting, Tier
from .rows import PER_MODE, PER_SIGNAL, Traits, choice, erasing, level, toggle, unseen

_PRIMARIES = {"red": "r", "green": "g", "blue": "b"}
_COLORS = _PRIMARIES | {"cyan": "c", "yellow": "y", "magenta": "m"}
_STRENGTHS = "off low mid high"
_DYNAMIC = "full limited off"

_IN_MODE: Traits = {"follows": PER_MODE}
_IN_PRESETS: Traits = {"follows": PER_MODE, "group": Group.PICTURE}
_EVERYDAY: Traits = {**_IN_PRESETS, "tier": Tier.EVERYDAY}
_BEFORE_THE_MODE: Traits = {**_EVERYDAY, "follows": PER_SIGNAL}
_GUESSED: Traits = {**_IN_PRESETS, "inferred": "No source gives its range."}

_MAIN = (
    choice(
        "picture_mode",
        "picture_mode",
        "cinema_film1 cinema_film2 reference tv photo game brt_cinema brt_tv user user1 user2 "
        "user3 cinema_digital dynamic standard brt_priority multi_screen presentation blackboard "
        "whiteboard cinema vivid srgb",
        **_BEFORE_THE_MODE,
    ),
    choice(
        "aspect",
        "aspect",
        "1.85_1_zoom 2.35_1_zoom stretch v_stretch h_stretch normal squeeze full1 full2 "
        "aspect_ratio_scaling",
        **_BEFORE_THE_MODE,
    ),
    level("contrast", "contrast", 0, 100, **_EVERYDAY),
    level("brightness", "brightness", 0, 100, **_EVERYDAY),
    level("color", "color", 0, 100, **_EVERYDAY),
    level("tint", "hue", 0, 100, **_EVERYDAY),
    level("sharpness", "sharpness", 0, 100, **_EVERYDAY),
    choice(
        "color_temperature",
        "color_temp",
        "d93 d75 d65 d55 dci custom1 custom2 custom3 custom4 custom5",
        **_EVERYDAY,
    ),
    choice(
        "gamma",
        "gamma_correction",
        "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10",
        **_EVERYDAY,
    ),
    choice("hdr", "hdr", "auto hdr10 hlg hdr_reference on off", **_EVERYDAY),
    choice(
        "motionflow",
        "motionflow",
        "off smooth_high smooth_low impulse combination true_cinema",
        **_EVERYDAY,
    ),
    choice(
        "color_space",
        "color_space",
        "bt709 bt2020 dci adobe_rgb color_space1 color_space2 color_space3 custom custom1 custom2",
        **_IN_PRESETS,
    ),
    erasing("reset_picture_mode", "picture_mode_reset", follows=PER_MODE),
)

_LIGHT = (
    choice("lamp_control", "lamp_control", "high low", **_EVERYDAY),
    *unseen(
        level("light_output", "light_output_val", 0, 1000, **_EVERYDAY),
        choice(
            "light_output_mode",
            "light_output_mode",
            "high mid low auto custom extended",
            **_EVERYDAY,
        ),
        choice("dynamic_light_output", "light_output_dyn", _DYNAMIC, **_IN_PRESETS),
        choice("dynamic_iris", "iris_dyn_cont", _DYNAMIC, **_IN_PRESETS),
        level("iris_brightness", "iris_brightness", 0, 100, **_GUESSED),
        choice("dynamic_laser_iris", "light_output_iris_dyn", _DYNAMIC, **_GUESSED),
        level("laser_iris", "light_output_iris_val", 0, 1000, **_GUESSED),
    ),
)

_IN_REALITY_CREATION: Traits = {"follows": (*PER_MODE, "reality_creation")}
_PROCESSING = (
    toggle("reality_creation", "real_cre", **_IN_PRESETS),
    choice("reality_creation_database", "real_cre_db", "mi4k normal", **_IN_REALITY_CREATION),
    level("reality_creation_resolution", "real_cre_reso", 1, 100, **_IN_REALITY_CREATION),
    level("reality_creation_noise_filter", "real_cre_noise", 1, 100, **_IN_REALITY_CREATION),
    choice("contrast_enhancer", "contrast_enh", _STRENGTHS, **_IN_PRESETS),
    toggle("input_lag_reduction", "input_lag_red", **_IN_PRESETS),
    choice("film_mode", "film_mode", "off auto", **_IN_MODE),
    choice("noise_reduction", "nr", f"{_STRENGTHS} auto", **_IN_MODE),
    choice("mpeg_noise_reduction", "mnr", f"{_STRENGTHS} auto", **_IN_MODE),
    choice("smooth_gradation", "smooth_grd", _STRENGTHS, **_IN_MODE),
    choice("clear_white", "clear_white", "off low high", **_IN_MODE),
    toggle("xv_color", "xvcolor", **_IN_MODE),
    *unseen(
        toggle("digital_focus_optimizer", "real_cre_dfopt", **_IN_REALITY_CREATION),
        choice("live_color_enhancer", "live_color_enh", _STRENGTHS, **_IN_MODE),
        choice("hdr_auto_mode", "hdr_auto", "hdr10_hlg hdr_reference_hlg", **_IN_MODE),
        choice("hdr_tone_mapping", "hdr_tone_mapping", "mode1 mode2 mode3 off", **_IN_PRESETS),
    ),
)

# Left out of named presets, so that an old one cannot undo a newer calibration.
_CALIBRATION = (
    *(
        level(
            f"{part}_{color}",
            f"coltemp_{part}_{letter}",
            -30,
            30,
            follows=(*PER_MODE, "color_temperature"),
        )
        for part in ("gain", "bias")
        for color, letter in _PRIMARIES.items()
    ),
    *(
        level(
            f"color_space_{color}_{axis}",
            f"col_space_{axis} --{letter}",
            -50,
            50,
            follows=(*PER_MODE, "color_space"),
        )
        for color, letter in _PRIMARIES.items()
        for axis in "xy"
    ),
    toggle("color_correction", "col_correction", **_IN_MODE),
    *(
        level(
            f"color_correction_{color}_{part}",
            f"col_corr_{word} --{letter}",
            -reach,
            reach,
            follows=(*PER_MODE, "color_correction"),
        )
        for color, letter in _COLORS.items()
        for part, word, reach in (
            ("hue", "hue", 50),
            ("saturation", "color", 50),
            ("brightness", "brt", 30),
        )
    ),
)

_IN_3D: Traits = {"follows": (*PER_SIGNAL, "3d_display")}
_3D = (
    choice("3d_display", "2d3d_sel", "auto 3d 2d", follows=PER_SIGNAL),
    choice("3d_format", "3d_format", "sidebyside overunder sim3d", **_IN_3D),
    level("3d_depth", "3d_depth", -2, 2, **_IN_3D),
    choice("simulated_3d_effect", "sim3d_effect", "high mid low", **_IN_3D),
)

PICTURE: tuple[Setting, ...] = (*_MAIN, *_LIGHT, *_PROCESSING, *_CALIBRATION, *_3D)
