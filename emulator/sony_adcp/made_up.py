"""Two projectors that do not exist, with what the VW295ES lacks and words that no table has."""

from dataclasses import replace

from .firmware import Firmware, Needs, numbers, words
from .vw295es import PER_INPUT, PER_MODE, VW295ES

_NOT_ON_LASER = ("lamp_control", "film_mode", "real_cre_db", "mnr", "clear_white", "xvcolor")
_DYNAMIC = words("full limited off", kept_per=PER_MODE)

LASER = replace(
    VW295ES,
    name="VPL-LASER",
    serial_number="2000002",
    mac="00-00-5e-00-53-02",
    versions={"main": "1.012", "laser": "21/00/00/00/00"},
    menus={name: menu for name, menu in VW295ES.menus.items() if name not in _NOT_ON_LASER}
    | {
        "input": words("hdmi1 hdmi2 hdmi3 hdmi4 dp1", Needs.MAINS),
        "picture_mode": words(
            "cinema_film1 reference game user1 user3 imax_enhanced Studio.2+", kept_per=PER_INPUT
        ),
        "aspect": words("normal full1 full2 v_stretch aspect_ratio_scaling", kept_per=PER_INPUT),
        "sharpness": numbers(-10, 10, kept_per=PER_MODE),
        "light_output_val": numbers(100, 900, start=800, step=10, kept_per=PER_MODE),
        "light_output_dyn": _DYNAMIC,
        "light_output_iris_dyn": _DYNAMIC,
        "light_output_iris_val": numbers(0, 100, start=100, kept_per=PER_MODE),
        "real_cre_dfopt": words("off on", kept_per=PER_MODE),
        "live_color_enh": words("off low mid high", kept_per=PER_MODE),
        "hdr_auto": words("hdr10_hlg hdr_reference_hlg", kept_per=PER_MODE),
        "hdr_tone_mapping": words("mode1 mode2 mode3 off", kept_per=PER_MODE),
        "pic_pos_sel": words("1.85_1 2.35_1 custom1 custom2 custom3 custom4 custom5", Needs.POWER),
        "high_alt_mode": words("off level1 level2", Needs.POWER),
        "trigger --port2": words("off power 3d", Needs.POWER),
        **{
            f"{name} --hdmi{number}": VW295ES.menus[f"{name} --hdmi1"]
            for name in ("dynamic_range", "hdmi_signal_format")
            for number in (3, 4)
        },
    },
    keys=(
        *VW295ES.keys,
        *("laser_brightness+", "laser_brightness-", "iris_mode", "aspect_full1", "aspect_full2"),
        *(f"lens_position{number}" for number in ("", *range(1, 8))),
        "factory_menu",
    ),
    parts=(),
    has_lens_memory=True,
    # As is reported of an XW5100.
    read_as={"user1": "user"},
    status={
        "temperature": [{"intake_air": 27.5}],
        "3d_status": "2d",
        "hdr_info": "hdr10",
        "color_format_info": "ycbcr420",
    },
)

DATA = Firmware(
    name="VPL-DATA",
    serial_number="012345678",
    mac="00-00-5e-00-53-03",
    versions={"main": "1.10"},
    menus={
        "input": words("rgb1 video1 dvi1 hdmi1 hdbaset1 network", Needs.MAINS),
        "blank": words("off on", Needs.MAINS),
        "muting": words("off on", Needs.POWER),
        "volume": numbers(0, 60, Needs.POWER, start=20),
        "standby_mode": words("standard low", Needs.POWER),
        "freeze": words("off on"),
        "picture_mode": words("dynamic standard brt_priority presentation", kept_per=PER_INPUT),
        "aspect": words("4_3 16_9 full1 normal", kept_per=PER_INPUT),
        "contrast": numbers(0, 100, start=80, kept_per=PER_MODE),
        "brightness": numbers(0, 100, start=50, kept_per=PER_MODE),
        "light_output_mode": words("high mid low auto"),
        "iris_dyn_cont": _DYNAMIC,
        "iris_brightness": numbers(0, 50, start=50, kept_per=PER_MODE),
    },
    keys=("power_on", "power_off", "menu", "up", "down", "left", "right", "enter"),
    parts=("lamp", "filter"),
    status={"filter_status": "normal"},
)
