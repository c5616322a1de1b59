"""The VPL-VW295ES, as its owner logged it.

The logs do not show what each value is kept for, nor most of what makes a setting inactive.
Those are guesses on the harsh side, as are the languages but English and most starting values.
"""

from .firmware import Firmware, Needs, numbers, words

PER_INPUT = ("input",)
PER_MODE = ("input", "picture_mode")
_STRENGTHS = "off low mid high"
_IN_3D = ("2d3d_sel", "3d")
_CREATING = ("real_cre", "on")

_KEYS = (
    "motionflow black_level power picture+ picture- color+ color- bright+ bright- hue+ hue- "
    "sharpness+ sharpness- blank status_on status_off menu input_a input_b power_on power_off dec "
    "right left up down adj_r adj_g adj_b cutoff_r wb_gain wb_bias input enter memory "
    "lens_shift_up lens_shift_down lens_focus_far lens_focus_near lens_zoom_up lens_zoom_down "
    "reset lens_shift_left lens_shift_right 3d color_mode reality_creation picmode1 picmode2 "
    "picmode3 picmode4 picmode5 picmode6 picmode7 picmode8 picmode9 picmode color_temp "
    "gamma_correction lens_zoom lens_shift lens_focus aspect lens_control 2d_3d_display_select "
    "3d_format 3d_depth+ 3d_depth- simulated_3d_effect color_correction 2d_3d_display_select_auto "
    "2d_3d_display_select_3d 3d_format_over_under 3d_format_side_by_side 3d_format_simulated_3d "
    "simulated_3d_effect_high simulated_3d_effect_middle simulated_3d_effect_low aspect_normal "
    "aspect_v_stretch aspect_1.85_1_zoom aspect_2.35_1_zoom aspect_stretch aspect_squeeze"
)
_LANGUAGES = (
    "english dutch french italian german spanish portuguese russian swedish norwegian japanese "
    "chinese_s chinese_t korean thai arabic turkish polish"
)

_PICTURE = {
    "picture_mode": words(
        "cinema_film1 cinema_film2 reference tv photo game brt_cinema brt_tv user",
        start="cinema_film2",
        kept_per=PER_INPUT,
    ),
    "aspect": words(
        "1.85_1_zoom 2.35_1_zoom stretch v_stretch normal squeeze",
        start="normal",
        kept_per=PER_INPUT,
    ),
    **{
        name: numbers(0, 100, start=start, kept_per=PER_MODE)
        for name, start in {
            "contrast": 100,
            "brightness": 41,
            "color": 50,
            "hue": 50,
            "sharpness": 50,
        }.items()
    },
    **{
        name: words(listed, start=start, kept_per=PER_MODE)
        for name, listed, start in (
            ("color_temp", "d93 d75 d65 d55 custom1 custom2 custom3 custom4 custom5", "d65"),
            ("color_space", "bt709 color_space1 color_space2 color_space3 custom bt2020", None),
            ("gamma_correction", "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10", None),
            ("film_mode", "off auto", None),
            ("real_cre", "off on", "on"),
            ("motionflow", "off smooth_high smooth_low true_cinema", "true_cinema"),
            ("nr", f"{_STRENGTHS} auto", None),
            ("mnr", f"{_STRENGTHS} auto", None),
            ("smooth_grd", _STRENGTHS, None),
            ("contrast_enh", _STRENGTHS, None),
            ("col_correction", "off on", "on"),
            ("clear_white", "off low high", None),
            ("xvcolor", "off on", None),
            ("input_lag_red", "off on", None),
            ("hdr", "auto hdr10 off hlg hdr_reference", None),
            ("lamp_control", "high low", None),
        )
    },
    "real_cre_db": words("mi4k normal", kept_per=PER_MODE, only_with=_CREATING),
    "real_cre_reso": numbers(1, 100, start=20, kept_per=PER_MODE, only_with=_CREATING),
    "real_cre_noise": numbers(1, 100, start=10, kept_per=PER_MODE, only_with=_CREATING),
    **{
        f"coltemp_{part}_{color}": numbers(-30, 30, kept_per=("color_temp",))
        for part in ("gain", "bias")
        for color in "rgb"
    },
    **{
        f"col_space_{axis} --{color}": numbers(-50, 50, kept_per=("color_space",))
        for axis in "xy"
        for color in "rgb"
    },
    **{
        f"col_corr_{part} --{color}": numbers(
            -reach, reach, kept_per=PER_MODE, only_with=("col_correction", "on")
        )
        for part, reach in (("hue", 50), ("color", 50), ("brt", 30))
        for color in "rgbcym"
    },
    "2d3d_sel": words("auto 3d", kept_per=PER_INPUT),
    "3d_format": words("sidebyside sim3d overunder", kept_per=PER_INPUT, only_with=_IN_3D),
    "3d_depth": numbers(-2, 2, kept_per=PER_INPUT, only_with=_IN_3D),
    "sim3d_effect": words("high mid low", kept_per=PER_INPUT, only_with=_IN_3D),
}

_SETUP = {
    "input": words("hdmi1 hdmi2", Needs.MAINS),
    "blank": words("off on", Needs.MAINS),
    "menu_pos": words("bottom_left center", Needs.MAINS),
    "test_pattern": words("off on", Needs.MAINS, start="on"),
    "dynamic_range --hdmi1": words("auto limited full", Needs.MAINS, start="full"),
    "dynamic_range --hdmi2": words("auto limited full", Needs.MAINS),
    "hdmi_signal_format --hdmi1": words("standard enhanced", Needs.MAINS),
    "hdmi_signal_format --hdmi2": words("standard enhanced", Needs.MAINS, start="enhanced"),
    "network_mgmt": words("off on", Needs.POWER, start="on"),
    "remote_start": words("off on", Needs.POWER, only_with=("network_mgmt", "off")),
    "blanking_enable": words("off on", Needs.POWER, start="on"),
    **{
        name: words(listed, Needs.POWER)
        for name, listed in {
            "pic_pos_sel": "1.85_1 2.35_1 custom1 custom2 custom3",
            "setting_lock": "off level_a level_b",
            "language": _LANGUAGES,
            "status_disp": "off on",
            "ir_receiver": "front_rear front rear",
            "lens_lock": "off on",
            "powsave_nosig": "off standby",
            "high_alt_mode": "off on",
            "image_flip": "off hv h v",
            "anamorphic_lens": "1.32x 1.24x",
            "trigger --port1": "off power v_stretch 2.35_1_zoom",
            "panel_alignment": "off on",
            "panel_align_pattern": "rgb rg bg",
        }.items()
    },
    **{
        f"blanking --{edge}": numbers(0, most, Needs.POWER, only_with=("blanking_enable", "on"))
        for edge, most in (("top", 120), ("bottom", 120), ("left", 50), ("right", 50))
    },
    **{
        f"panel_align_shift_adj_{color} --{axis}": numbers(-40, 40, Needs.POWER)
        for color in "rb"
        for axis in "hv"
    },
}

VW295ES = Firmware(
    name="VPL-VW295ES",
    serial_number="1000001",
    mac="00-00-5e-00-53-01",
    versions={"main": "2.000"},
    menus=_PICTURE | _SETUP,
    keys=tuple(_KEYS.split()),
    resets=("picture_mode_reset", "panel_align_reset", "color_matching_reset", "blend_reset"),
    parts=("lamp",),
)
