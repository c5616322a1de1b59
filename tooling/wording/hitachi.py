"""Names and icons for the later Hitachi models."""

NAMES = {
    "volume_all_inputs": "Volume of all inputs",
    "normal_light_level": "Light level in normal mode",
    "hdcr": "HDCR",
    "reset_hdcr": "Reset HDCR",
    "remote_id": "Remote ID",
    "horizontal_pan": "Magnified picture, horizontal position",
    "vertical_pan": "Magnified picture, vertical position",
    "reset_bows": "Reset side bows",
    **{f"bow_{side}": f"Bow of the {side} side" for side in ("left", "right", "top", "bottom")},
}
OPTIONS = {
    "light_75": "75% light",
    "light_50": "50% light",
    "laser_normal": "Normal (DS lasers), custom (LP-WU)",
    "scope": "2.35:1",
    "hdr_cinema": "HDR cinema",
    "hdr_broadcast": "HDR broadcast",
    "hdcr": "HDCR",
    "brazilian_portuguese": "Brazilian Portuguese",
    "canadian_french": "Canadian French",
    "inset": "Picture in picture",
}
ICONS = (
    ("light_(mode|level)|lamps_in_use", "lightbulb-on-outline"),
    ("^corner_|^bow_", "vector-square-edit"),
    ("_pan$", "arrow-all"),
    ("^(hue|saturation|luminance)_", "palette-outline"),
    ("accentualizer|hdcr|dynamic_black", "contrast-circle"),
    ("active_iris", "camera-iris"),
    (
        "_pictures$|^(left|right)_source|main_side",
        "picture-in-picture-bottom-right",
    ),
    ("^skip_", "debug-step-over"),
    ("lan_sound", "volume-high"),
    ("monitor_out", "monitor"),
    ("_range$", "video-input-hdmi"),
    ("standby_mode", "power-sleep"),
)
NOTES = {
    "hitachi": "The command is the type, in hex. The ranges of levels are inferred: they are "
    "starting points, which follow what the projector reports and where it stops."
}
PAGES = {"hitachi_generic": ("Later Hitachi and compatible models", ("hitachi_generic",))}
