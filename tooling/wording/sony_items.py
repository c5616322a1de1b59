"""Names, icons and reference pages for the Sonys with A9 serial and SDCP."""

from custom_components.projector_control.core.protocols.sony_items import generations
from custom_components.projector_control.core.protocols.sony_items.models import MODELS

NAMES = {
    "hdr": "HDR",
    "xv_color": "x.v.Color",
    "mpeg_noise_reduction": "MPEG noise reduction",
    "reality_creation": "Reality Creation",
    "reality_creation_database": "Reality Creation database",
    "reality_creation_resolution": "Reality Creation resolution",
    "reality_creation_noise_filter": "Reality Creation noise filter",
}
OPTIONS = {
    **{key: key.replace("_", ".") for key in ("1_8", "2_0", "2_1", "2_2", "2_4", "2_6")},
    **{key: key.upper() for key in ("2d", "dci", "hdr10", "hlg")},
    "1_85_1": "1.85:1",
    "2_35_1": "2.35:1",
    "1_85_1_zoom": "1.85:1 zoom",
    "2_35_1_zoom": "2.35:1 zoom",
    "adobe_rgb": "Adobe RGB",
    "hdr_reference": "HDR reference",
    "mastered_in_4k": "Mastered in 4K",
    "over_under": "Over-under",
    "power_5_v": "5 V supply",
}
ICONS = (
    ("^hdr$", "hdr"),
    ("3d", "video-3d"),
    ("lamp_control", "lightbulb-on-outline"),
    ("iris", "camera-iris"),
    ("motion", "motion-play-outline"),
    ("film", "filmstrip"),
    ("input_lag", "gamepad-variant-outline"),
    ("reality_creation", "creation"),
    ("black_level|clear_white|dynamic_range", "contrast-box"),
    ("gradation", "gradient-vertical"),
    ("screen_area", "fit-to-screen-outline"),
    ("settings_lock", "lock-outline"),
)

NOTES = {
    "sony_items": "The command is the item's number in hex, the same on A9 serial and SDCP; `&` "
    "picks a bit. No source says which model's remote control has which key, and a key that a "
    "model lacks does nothing.",
}


def _page(title: str, names: generations.Names) -> tuple[str, list[str]]:
    return f"Sony VPL-{title}", [model.key for name, model in MODELS.items() if name in names]


PAGES = {
    "sony_vpl_hw10_to_vw200": _page(
        "HW10 to HW30, and VW40 to VW200", generations.FIRST | generations.SECOND
    ),
    "sony_vpl_hw35_to_hw68": _page(
        "HW35 to HW68", generations.HW35_TO_58 | generations.HW45 | generations.HW60S
    ),
    "sony_vpl_vw260_to_vw1100": _page(
        "VW260 to VW1100", generations.LATER_4K | generations.VW1000S
    ),
}
