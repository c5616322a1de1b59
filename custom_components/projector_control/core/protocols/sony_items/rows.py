"""The one item table: inputs, status and installation here, and the picture in its own files.

Items whose values no source gives are left out.
"""

from ...table.settings import (
    ERROR_STATUS,
    PICTURE_MUTE,
    SOURCE,
    Flag,
    Group,
    Reading,
    Tier,
    Unit,
    numbered,
)
from .generations import (
    ALL,
    FIRST,
    HW35_TO_58,
    HW45,
    LATER,
    LATER_4K,
    SECOND,
    UPPER_4K,
    VW40S,
    VW1000S,
    named,
)
from .item import Item
from .picture import PICTURE
from .processing import PROCESSING_ROWS
from .shorthand import INSTALLATION, SIGNAL_HANDLING, Kind, Row, Variant, choice, row, toggle

# Several bits may be set. The first of these is shown, so the mere warning comes last.
ERRORS = {
    "ok": 0x00,
    "lamp": 0x01,
    "fan": 0x02,
    "cover": 0x04,
    "temperature": 0x08,
    "power_5_v": 0x10,
    "power": 0x20,
    "memory": 0x80,
    "temperature_warning": 0x40,
}

_EVERYDAY = Kind(Tier.EVERYDAY, Group.OTHER, ())
_ANALOG = {"Video": 0, "S-Video": 1}
_MAIN_INPUTS = {"HDMI 1": 4, "HDMI 2": 5, "Component": 3, "Input A": 2}
_4K = LATER_4K | VW1000S
_WITH_SECOND_STATUS = ALL - VW40S - named("VW70 VW100")
_WHICH_HAVE_IT = "No source lists exactly which models have it."

_INPUTS = choice(
    SOURCE,
    0x0001,
    _EVERYDAY,
    Variant(_MAIN_INPUTS | _ANALOG, (FIRST - named("VW100")) | named("VW85"), named("HW10")),
    Variant({"HDMI": 4, "DVI": 5, "Component": 3, "Input A": 2} | _ANALOG, named("VW100")),
    Variant(_MAIN_INPUTS | {"Video": 0}, named("VW90")),
    Variant(_MAIN_INPUTS, HW35_TO_58 | VW1000S | named("HW30 VW95"), HW35_TO_58),
    Variant({"HDMI 1": 2, "HDMI 2": 3}, LATER, ALL),
)

_STATUS = (
    *row(
        Reading(ERROR_STATUS, Item(0x0101), options=ERRORS, tier=Tier.EVERYDAY, in_standby=True),
        ALL,
        ALL,
    ),
    *row(
        Reading("lamp_time", Item(0x0113), unit=Unit.HOURS, tier=Tier.EVERYDAY, in_standby=True),
        ALL,
        ALL,
    ),
    *row(
        Flag("high_altitude_warning", Item(0x0125, 0x20), is_problem=True, in_standby=True),
        _WITH_SECOND_STATUS,
        ALL,
    ),
    *row(
        Flag("lens_shutter_error", Item(0x0125, 0x01), is_problem=True, in_standby=True),
        _WITH_SECOND_STATUS,
        named("VW85"),
        "This bit is known for the VW85 only.",
    ),
)


def _listed_loosely(options: dict[str, int]) -> Variant:
    return Variant(options, HW35_TO_58 | HW45 | _4K, HW35_TO_58, _WHICH_HAVE_IT)


_3D = SIGNAL_HANDLING._replace(follows=(SOURCE, "3d_display"))
_RANGES = Variant(
    numbered("auto", "limited", "full"), HW35_TO_58 | HW45 | _4K, ALL - HW45, _WHICH_HAVE_IT
)
_SET_UP = (
    *toggle(PICTURE_MUTE, 0x0030, _EVERYDAY, ALL, ALL),
    *choice(
        "lens_memory",
        0x0066,
        Kind(Tier.SETUP, Group.PICTURE, ()),
        Variant(
            numbered("1_85_1", "2_35_1", "custom_1", "custom_2", "custom_3"),
            UPPER_4K | VW1000S,
            ALL,
        ),
        Variant(numbered(*(f"position_{number}" for number in range(1, 6))), named("VW95")),
    ),
    *toggle("overscan", 0x0023, SIGNAL_HANDLING, FIRST | SECOND | HW35_TO_58 | VW1000S),
    *choice(
        "screen_area",
        0x0024,
        SIGNAL_HANDLING._replace(follows=(SOURCE, "overscan")),
        Variant(numbered("full", "through"), HW35_TO_58),
    ),
    *choice("3d_display", 0x0060, SIGNAL_HANDLING, _listed_loosely(numbered("auto", "3d", "2d"))),
    *choice(
        "3d_format",
        0x0061,
        _3D,
        _listed_loosely(numbered("simulated_3d", "side_by_side", "over_under")),
    ),
    *choice(
        "simulated_3d_effect",
        0x0063,
        _3D._replace(follows=(*_3D.follows, "3d_format")),
        Variant(numbered("high", "middle", "low"), HW35_TO_58),
    ),
    *choice("hdmi_1_dynamic_range", 0x006E, INSTALLATION, _RANGES),
    *choice("hdmi_2_dynamic_range", 0x006F, INSTALLATION, _RANGES),
    *choice("menu_position", 0x00A6, INSTALLATION, Variant(numbered("bottom_left", "center"), _4K)),
    *choice(
        "settings_lock",
        0x0073,
        INSTALLATION._replace(tier=Tier.SERVICE),
        Variant(numbered("off", "level_a", "level_b"), HW35_TO_58),
    ),
)

ROWS: tuple[Row, ...] = (*_INPUTS, *_STATUS, *PICTURE, *PROCESSING_ROWS, *_SET_UP)
