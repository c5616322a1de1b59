"""The 3M S10."""

from ...table.model import Model
from ...table.settings import VOLUME, Choice, Group, Level, Tier, Toggle, numbered
from ..families import Family
from . import rows
from .register import Register

_PERCENTAGES = numbered("100", "90", "80", "70", "60", "50")

S10 = Model(
    key="3m_s10",
    maker="3M",
    name="S10",
    family=Family.HITACHI,
    baud_rates=rows.BAUD_RATES,
    watched=rows.WATCHED,
    volume_top_unknown=True,
    mute_may_be_inverted=True,
    table=(
        *rows.inferred(
            "The manual ends before this row; taken from the Hitachi CP-X1250.",
            [
                rows.source({"RGB": 0, "Video": 1, "S-Video": 2, "Component": 5}),
                rows.error_status(rows.ERRORS),
                Level(VOLUME, Register(0x2001), *rows.VOLUME_RANGE, tier=Tier.EVERYDAY),
                *rows.BASICS,
            ],
        ),
        rows.aspect({"4_3": 0, "16_9": 1, "15_9": 3, "32_15": 4, "wide": 5, "zoom": 6}),
        # The manual calls this gamma; its options are the other models' picture modes.
        Choice(
            "picture_mode",
            Register(0x30A1),
            {"normal": 0, "cinema": 1, "dynamic": 2, "custom": 0x10},
            tier=Tier.EVERYDAY,
            group=Group.PICTURE,
            follows=rows.PER_SOURCE,
        ),
        Level("custom_gamma", Register(0x30A0), *rows.WIDE_RANGE, follows=rows.PER_MODE),
        Choice(
            "color_temperature",
            Register(0x30B0),
            {"high": 3, "middle": 2, "low": 1, "user": 0x10},
            tier=Tier.EVERYDAY,
            group=Group.PICTURE,
            follows=rows.PER_MODE,
        ),
        *(
            Choice(
                f"user_{color}_percentage",
                Register(0x30B1 + index),
                _PERCENTAGES,
                follows=rows.PER_COLOR_TEMPERATURE,
            )
            for index, color in enumerate(("red", "green", "blue"))
        ),
        *rows.COMMON,
        *rows.resettable("color_balance_red", 0x2005, 0x7005, group=Group.PICTURE),
        *rows.resettable("color_balance_green", 0x2012, 0x7029, group=Group.PICTURE),
        *rows.resettable("color_balance_blue", 0x2006, 0x7006, group=Group.PICTURE),
        Choice("video_format", Register(0x2200), rows.VIDEO_FORMATS, relocks=True),
        rows.FRAME_LOCK,
        Choice("3d_comb_filter", Register(0x220A), numbered("off", "normal", "still_image")),
        Toggle("s2_aspect", Register(0x220B)),
        Choice("language", Register(0x3005), rows.LANGUAGES),
        Choice("blank_screen", Register(0x3000), rows.BLANK_COLORS),
        Choice("startup_screen", Register(0x3004), numbered("original", "off")),
    ),
)
