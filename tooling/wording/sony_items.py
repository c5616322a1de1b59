"""Names, icons and reference pages for the Sonys with A9 serial and SDCP."""

from custom_components.projector_control.core.protocols.sony_items import generations
from custom_components.projector_control.core.protocols.sony_items.models import MODELS

# What these models share with the ADCP ones is named there.
NAMES: dict[str, str] = {}
OPTIONS = {"adobe_rgb": "Adobe RGB", "power_5_v": "5 V supply"}
ICONS = (
    ("motion_enhancer", "motion-play-outline"),
    ("film_projection", "filmstrip"),
    ("black_level", "contrast-box"),
    ("screen_area", "fit-to-screen-outline"),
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
