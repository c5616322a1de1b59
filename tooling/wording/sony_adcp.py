"""Names and icons for the projectors that speak ADCP."""

from custom_components.projector_control.core.protocols.sony_adcp.installation import POSITIONS

_POSITION_NAMES = {"1_85_1": "1.85:1", "2_35_1": "2.35:1"}

NAMES = {
    "hdr": "HDR",
    "hdr_auto_mode": "HDR auto mode",
    "hdr_format": "HDR format",
    "hdr_tone_mapping": "HDR tone mapping",
    "mpeg_noise_reduction": "MPEG noise reduction",
    "xv_color": "x.v.Color",
    "reality_creation": "Reality Creation",
    "reality_creation_database": "Reality Creation database",
    "reality_creation_resolution": "Reality Creation resolution",
    "reality_creation_noise_filter": "Reality Creation noise filter",
    "power_saving_mode": "Power saving without signal",
    **{
        f"{verb}_lens_memory_{key}": f"{verb.title()} lens memory "
        + _POSITION_NAMES.get(key, key.replace("_", " "))
        for verb in ("save", "delete")
        for key in POSITIONS
    },
}
OPTIONS = {
    **_POSITION_NAMES,
    **{gamma.replace(".", "_"): gamma for gamma in ("1.8", "2.0", "2.1", "2.2", "2.4", "2.6")},
    "1_85_1_zoom": "1.85:1 zoom",
    "2_35_1_zoom": "2.35:1 zoom",
    "1_24x": "1.24x",
    "1_32x": "1.32x",
    "2d": "2D",
    "dci": "DCI",
    "srgb": "sRGB",
    "hdr10": "HDR10",
    "hlg": "HLG",
    "hdr_reference": "HDR reference",
    "hdr10_hlg": "HDR10 or HLG",
    "hdr_reference_hlg": "HDR reference or HLG",
    "mastered_in_4k": "Mastered in 4K",
    "multi_screen": "Multi-screen",
    "over_under": "Over-under",
    "front_rear": "Front and rear",
    "red_green": "Red and green",
    "blue_green": "Blue and green",
}
ICONS = (
    ("warning", "alert-outline"),
    ("^hdr", "hdr"),
    ("3d", "video-3d"),
    ("motionflow|film_mode|input_lag", "motion-play-outline"),
    ("reality_creation|smooth_gradation|clear_white", "auto-fix"),
    ("lamp_control|light_output", "lightbulb-on-outline"),
    ("iris", "camera-iris"),
    ("dynamic_range", "contrast-box"),
    ("trigger", "flash-outline"),
    ("network|standby_mode", "lan"),
    ("altitude", "image-filter-hdr"),
    ("lock", "lock-outline"),
    ("status_display", "information-outline"),
    ("panel", "crosshairs"),
)
NOTES = {
    "sony_adcp": "The command is its ADCP name and selector. This page lists all that any model "
    "may have: a projector gets only the rows, options, ranges and keys that it describes."
}
PAGES = {"sony_adcp": ("Sony projectors with ADCP", ("sony_adcp",))}
