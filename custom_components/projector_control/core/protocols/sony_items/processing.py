"""The items that process the signal: contrast, motion, film, detail and noise."""

from ...table.settings import numbered
from .generations import (
    ALL,
    FIRST,
    HW10S,
    HW35_TO_58,
    HW45,
    HW60S,
    LATER,
    LATER_4K,
    SECOND,
    VW40S,
    VW85S,
    VW270,
    VW270S,
    VW1000S,
    named,
)
from .shorthand import (
    EVERYDAY_PICTURE,
    EXPERT_PICTURE,
    PER_MODE,
    PROCESSING,
    Row,
    Variant,
    choice,
    level,
    row,
    toggle,
)

_TWO_STRENGTHS = numbered("off", "low", "high")
_STRENGTHS = numbered("off", "low", "middle", "high")
_WITH_AUTO = _STRENGTHS | {"auto": 4}
_SMOOTH = numbered("off", "smooth_high", "smooth_low")
_WITH_REALITY_CREATION = HW35_TO_58 | LATER | VW1000S
_WITH_MOTION_ENHANCER = HW35_TO_58 | VW85S | VW1000S | named("VW80 VW200")
_REALITY = PROCESSING._replace(follows=(*PER_MODE, "reality_creation"))

_CONTRAST = (
    *choice(
        "contrast_enhancer",
        0x001C,
        EXPERT_PICTURE,
        Variant(_TWO_STRENGTHS, FIRST),
        Variant({"off": 0, "low": 1, "middle": 3, "high": 2}, _WITH_REALITY_CREATION, ALL),
    ),
    *row(level("black_level", 0x001C, EXPERT_PICTURE, (-3, 3)), SECOND, named("VW85")),
)

_MOTION = (
    *choice(
        "motionflow",
        0x0059,
        EVERYDAY_PICTURE,
        Variant(
            _SMOOTH | numbered("impulse", "combination", "true_cinema", first=3),
            LATER - VW270S,
            ALL,
        ),
        Variant(_SMOOTH | {"true_cinema": 5}, VW270S),
    ),
    *choice(
        "motion_enhancer", 0x0059, EVERYDAY_PICTURE, Variant(_TWO_STRENGTHS, _WITH_MOTION_ENHANCER)
    ),
    *toggle("film_projection", 0x0058, EXPERT_PICTURE, HW35_TO_58, ALL),
    *toggle("input_lag_reduction", 0x0099, EXPERT_PICTURE, LATER, ALL),
    *choice(
        "film_mode",
        0x001F,
        PROCESSING,
        Variant({"off": 0, "auto": 2}, HW10S | LATER | named("VW70")),
        Variant(numbered("off", "auto_1", "auto_2"), _WITH_MOTION_ENHANCER | named("HW30")),
        Variant({"off": 1, "auto": 0}, named("VW100")),
    ),
)

_DETAIL = (
    *toggle("reality_creation", 0x0067, EXPERT_PICTURE, _WITH_REALITY_CREATION, ALL),
    *row(level("reality_creation_resolution", 0x0068, _REALITY, (0, 100)), HW35_TO_58 | VW270, ALL),
    *row(
        level("reality_creation_noise_filter", 0x0069, _REALITY, (0, 100)), HW35_TO_58 | VW270, ALL
    ),
    *choice(
        "reality_creation_database",
        0x0075,
        _REALITY,
        Variant(numbered("mastered_in_4k", "normal"), VW270),
    ),
    *choice(
        "noise_reduction",
        0x0025,
        PROCESSING,
        Variant(_STRENGTHS, ALL - HW60S - LATER_4K, HW35_TO_58),
        Variant(_WITH_AUTO, HW60S | LATER_4K, ALL),
    ),
    *choice(
        "mpeg_noise_reduction",
        0x006C,
        PROCESSING,
        Variant(_STRENGTHS, HW35_TO_58, doubt="A second implementation swaps Middle and High."),
        Variant(_STRENGTHS, HW45 | VW1000S),
        Variant(_WITH_AUTO, HW60S | LATER_4K, ALL),
    ),
    *choice("smooth_gradation", 0x006D, PROCESSING, Variant(_STRENGTHS, VW270)),
)

_COLOR = (
    *choice(
        "real_color_processing",
        0x001E,
        PROCESSING,
        Variant(numbered("off", "user_1", "user_2", "user_3"), HW35_TO_58),
    ),
    *toggle("color_correction", 0x0086, PROCESSING, VW270),
    *choice("clear_white", 0x006B, PROCESSING, Variant(_TWO_STRENGTHS, VW270)),
    *toggle("xv_color", 0x005A, PROCESSING, ALL - VW40S - named("VW100"), ALL),
)

PROCESSING_ROWS: tuple[Row, ...] = (*_CONTRAST, *_MOTION, *_DETAIL, *_COLOR)
