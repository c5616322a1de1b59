"""The items that make up a picture mode: levels, color, gamma, aspect and light."""

from ...table.settings import SOURCE, numbered
from .generations import (
    ALL,
    FIRST,
    HW10S,
    HW35_TO_58,
    HW35S,
    HW45,
    HW50S,
    HW60S,
    LASER,
    LATER,
    LATER_4K,
    SECOND,
    UPPER_4K,
    VW40S,
    VW70S,
    VW85S,
    VW270,
    VW300S,
    VW500S,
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
)

_VW85 = named("VW85")
_OLDEST = VW40S | named("VW100 VW200")
_PER_SOURCE = EVERYDAY_PICTURE._replace(follows=(SOURCE,))


def _series(word: str, numbers: range, first: int) -> dict[str, int]:
    return numbered(*(f"{word}_{number}" for number in numbers), first=first)


_CINEMAS = numbered("dynamic", "standard", "cinema_1", "cinema_2", "cinema_3")
_FILMS = ("cinema_film_1", "cinema_film_2")
_SCENES = ("reference", "tv", "photo", "game", "bright_cinema", "bright_tv")
_MODES = choice(
    "picture_mode",
    0x0002,
    _PER_SOURCE,
    Variant(numbered("dynamic", "standard", "cinema", "user_1", "user_2", "user_3"), FIRST),
    Variant(_CINEMAS | {"user": 5}, _VW85, ALL),
    Variant(
        _CINEMAS | {"user": 6},
        named("VW90"),
        doubt="The manual has 6 for User and an implementation 5. Both are read as User.",
        aliases={5: 6},
    ),
    Variant(_CINEMAS | numbered("game", "photo", "user_1", "user_2", first=5), named("HW30 VW95")),
    Variant(numbered(*_FILMS, *_SCENES, "user"), HW35_TO_58 | LATER, ALL),
    Variant(numbered(*_FILMS, "cinema_digital", *_SCENES), VW1000S),
)

_LEVELS = (
    each
    for number, key in enumerate(("contrast", "brightness", "color", "tint", "sharpness"), 0x0010)
    for each in row(level(key, number, EVERYDAY_PICTURE, (0, 100)), ALL, ALL)
)

_WHITES = numbered("d93", "d75", "d65")
_CUSTOMS = _series("custom", range(1, 5), first=3)
_FIVE_CUSTOMS = _CUSTOMS | {"custom_5": 8}
_COLOR_TEMPERATURES = choice(
    "color_temperature",
    0x0017,
    EVERYDAY_PICTURE,
    Variant(numbered("high", "middle", "low") | _series("custom", range(1, 4), first=3), _OLDEST),
    Variant(numbered("high", "middle", "low") | _CUSTOMS, HW10S | VW70S),
    Variant(numbered("high", "middle", "low_1") | {"low_2": 7} | _FIVE_CUSTOMS, SECOND, _VW85),
    Variant(_WHITES | {"d55": 7, "custom": 8}, HW35S | HW45),
    Variant(_WHITES | {"d55": 7} | _FIVE_CUSTOMS, HW50S),
    Variant(_WHITES | {"d55": 9, "dci": 7} | _FIVE_CUSTOMS, VW1000S),
    Variant(_WHITES | {"d55": 9} | _FIVE_CUSTOMS, HW60S | LATER_4K, ALL),
)

_WHITE = PROCESSING._replace(follows=(*PER_MODE, "color_temperature"))
_WHITE_BALANCE = (
    *row(level("gain_red", 0x0050, _WHITE, (-30, 30)), HW35_TO_58 | _VW85, _VW85),
    *(
        each
        for number, key in enumerate(
            ("gain_green", "gain_blue", "bias_red", "bias_green", "bias_blue"), 0x0051
        )
        for each in row(
            level(key, number, _WHITE, (-30, 30)),
            HW35_TO_58,
            doubt="It rests on one implementation, and its range is that of the red gain.",
        )
    ),
)


def _curves(count: int) -> dict[str, int]:
    return {"off": 0} | _series("gamma", range(1, count + 1), first=1)


_GAMMAS = choice(
    "gamma",
    0x0022,
    EVERYDAY_PICTURE,
    Variant(_curves(3), _OLDEST | named("HW10")),
    Variant(_curves(6), VW70S | named("HW15 HW20")),
    Variant(_curves(8), named("HW30")),
    Variant(_curves(10), VW85S),
    Variant(
        numbered("off", "1_8", "2_0", "2_1", "2_2", "2_4", "2_6")
        | _series("gamma", range(7, 11), first=7),
        HW50S | HW60S | LATER_4K | VW1000S,
        ALL,
    ),
    Variant(
        {"off": 0, "2_0": 2, "2_2": 4, "2_4": 5} | _series("gamma", range(4, 7), first=8),
        HW35S | HW45,
    ),
)


def _spaces(first: int) -> dict[str, int]:
    return {"rec_709": 0} | _series("color_space", range(1, 4), first)


_BEFORE_REC_2020 = VW300S | VW500S
_COLOR_SPACES = choice(
    "color_space",
    0x003B,
    EXPERT_PICTURE,
    Variant(numbered("normal", "wide"), FIRST),
    Variant(numbered("normal", "wide_1", "wide_2", "wide_3"), SECOND),
    Variant(_spaces(first=1), HW35_TO_58 | HW45),
    Variant(_spaces(first=3) | {"dci": 1, "adobe_rgb": 2}, VW1000S),
    Variant(_spaces(first=3) | {"custom": 6}, HW60S | _BEFORE_REC_2020),
    Variant(_spaces(first=3) | {"custom": 6, "rec_2020": 8}, LATER_4K - _BEFORE_REC_2020, ALL),
)

_ZOOMS = numbered("full", "normal", "wide_zoom", "zoom")
_FULLS = {"full_1": 7, "full_2": 8}
_STRETCHES = {"normal": 1, "vertical_stretch": 11, "stretch": 14, "squeeze": 15}
_ASPECTS = choice(
    "aspect",
    0x0020,
    _PER_SOURCE,
    Variant(_ZOOMS | _FULLS, HW10S | named("HW30 VW40 VW50"), named("HW15")),
    Variant(_ZOOMS | _FULLS | {"anamorphic_zoom": 11}, VW70S | VW85S | named("VW60 VW200")),
    Variant(_ZOOMS | {"subtitle": 4}, named("VW100")),
    Variant(_ZOOMS | _STRETCHES, HW35_TO_58),
    Variant(_STRETCHES, HW45 | HW60S),
    Variant(_STRETCHES | {"1_85_1_zoom": 12, "2_35_1_zoom": 13}, LATER_4K | VW1000S, ALL),
)

_LIGHT = (
    *choice(
        "lamp_control",
        0x001A,
        EVERYDAY_PICTURE,
        Variant(numbered("low", "high"), ALL - LASER - named("VW100 VW200"), ALL),
    ),
    *choice(
        "iris",
        0x001D,
        EXPERT_PICTURE,
        Variant(numbered("off", "on", "auto_1", "auto_2"), VW40S),
        Variant(
            numbered("off", "manual", "auto_1", "auto_2"),
            HW10S | VW70S | SECOND | named("VW200"),
            _VW85,
        ),
        Variant(numbered("off", "on", "auto"), named("VW100")),
        Variant(numbered("off", "manual", "auto_full", "auto_limited"), HW50S | VW1000S, HW50S),
    ),
    *choice(
        "dynamic_iris",
        0x001D,
        EXPERT_PICTURE,
        Variant({"off": 0, "full": 2, "limited": 3}, HW60S | UPPER_4K, ALL),
    ),
)

_HDR_MODES = numbered("off", "on", "auto")
_HDR = (
    *choice(
        "hdr",
        0x007C,
        EVERYDAY_PICTURE,
        Variant(_HDR_MODES, LATER_4K - _BEFORE_REC_2020 - VW270, ALL),
        Variant(numbered("off", "hdr10", "auto", "hlg", "hdr_reference"), VW270),
    ),
    *choice(
        "hdr",
        0x007C,
        EXPERT_PICTURE,
        Variant(
            _HDR_MODES,
            VW500S | named("VW300 VW350"),
            doubt="No source rules it out, but these models have no Rec. 2020 and may lack HDR.",
        ),
    ),
)

PICTURE: tuple[Row, ...] = (
    *_MODES,
    *_LEVELS,
    *_COLOR_TEMPERATURES,
    *_GAMMAS,
    *_ASPECTS,
    *_LIGHT,
    *_HDR,
    *_COLOR_SPACES,
    *_WHITE_BALANCE,
)
