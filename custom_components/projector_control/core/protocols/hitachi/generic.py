"""Later Hitachi-protocol models: everything that one of them may have."""

from dataclasses import replace

from ...table.model import Model
from ...table.settings import (
    VOLUME,
    Action,
    Choice,
    Level,
    Reading,
    Setting,
    Tier,
    Toggle,
    Unit,
    numbered,
)
from ..families import Family
from . import cp_a100, cp_x260, inputs, optics, picture, rows
from .frames import Operation
from .register import Register

_ERRORS = {
    "filter_missing": 0x09,
    "shade": 0x0F,
    # What it means differs from one model to the next.
    "other": 0x10,
    "lamp_warning": 0x13,
    "lamp_2_warning": 0x23,
    "humidity": 0x41,
    "color_wheel": 0x52,
    "iris": 0x53,
    "mains_loss": 0x60,
}
_LANGUAGES = numbered(
    *("danish", "czech", "hungarian", "romanian", "slovenian", "croatian", "greek", "lithuanian"),
    *("estonian", "latvian", "thai", "arabic", "persian", "brazilian_portuguese", "indonesian"),
    *("vietnamese", "hebrew", "canadian_french"),
    first=0x11,
)
_BUTTON_FUNCTIONS = {
    **{key: number for key, number in inputs.NUMBERS.items() if number < inputs.NUMBERS["hdmi_3"]},
    **rows.BUTTON_FUNCTIONS,
    "auto_keystone": 0x11,
    "active_iris": 0x15,
    **numbered("e_shot", "volume_up", "volume_down", "av_mute", first=0x16),
    "swap_pictures": 0x1A,
    "template_pattern": 0x1B,
    "resolution": 0x1E,
    "messenger": 0x25,
    **numbered("shade", "lens_memory_1", "lens_memory_2", "lens_memory_3", first=0x32),
    **numbered("eco_mode", "mute", "saver", "accentualizer", first=0x37),
    "inset_position": 0x3C,
    "hdcr": 0x3E,
    "picture_mute": 0x40,
}

# Later models keep nearly all that these two have.
_OLDER = {row.key: row for row in (*cp_x260.CP_X260.table, *cp_a100.CP_A100.table)}


def _with_options(key: str, **more: int) -> Choice:
    if not isinstance(choice := _OLDER[key], Choice):
        raise TypeError(f"{key} is no choice")
    return rows.with_options(choice, **more)


_MORE_THAN_ON_AND_OFF = (
    *rows.with_switch(
        Choice(
            "standby_mode",
            Register(0x6001),
            numbered("normal", "saving", "network") | {"quick_start": 0x10},
        ),
        "standby_power_saving",
        on="saving",
        likely_off=("normal",),
    ),
    *rows.with_switch(
        Choice("on_screen_message_mode", Register(0x3017), numbered("silent", "normal", "inhibit")),
        "on_screen_messages",
        on="normal",
        likely_off=("silent",),
    ),
    *rows.with_switch(
        Choice(
            "computer_2_signal",
            Register(0x2011),
            {"no_sync_on_green": 2, "auto": 3, "monitor_out": 8},
            relocks=True,
        ),
        "sync_on_green_computer_2",
        on="auto",
        likely_off=("no_sync_on_green",),
    ),
)

# A row with an older one's key takes its place.
_LATER: tuple[Setting, ...] = (
    rows.source(cp_a100.SOURCES | inputs.SOURCES),
    rows.error_status(cp_a100.ERRORS | _ERRORS),
    replace(_OLDER["lamp_time"], address=Register(0x1090, high_item=0x109E)),
    replace(_OLDER["filter_time"], address=Register(0x10A0, high_item=0x109F)),
    Reading("lamp_2_time", Register(0x1190, high_item=0x1191), unit=Unit.HOURS, tier=Tier.EVERYDAY),
    Level(VOLUME, Register(0x2001), *rows.VOLUME_RANGE, tier=Tier.EVERYDAY),
    Toggle("av_mute", Register(0x20A0), tier=Tier.EVERYDAY, follows=rows.PER_SOURCE),
    *picture.PICTURE,
    *picture.LIGHT,
    *optics.LENS,
    *optics.GEOMETRY,
    *inputs.ROWS,
    *_MORE_THAN_ON_AND_OFF,
    Action("swap_pictures", Register(0x2316, Operation.EXECUTE), follows=("two_pictures",)),
    replace(_OLDER["correct_keystone"], follows=("auto_keystone",)),
    _with_options("language", **_LANGUAGES),
    _with_options("color_space", rec_2020=0x05),
    _with_options("blank_screen", red=0x00, green=0x02),
    _with_options("startup_screen", blue=0x03, black=0x06, logo=0x40),
    Choice("auto_blank_screen", Register(0x300D), rows.BLANK_COLORS),
    *(
        Choice(f"my_button_{index + 1}", Register(0x3600 + index), _BUTTON_FUNCTIONS)
        for index in range(4)
    ),
    Toggle("remote_receiver_rear", Register(0x2601)),
    Choice("remote_id", Register(0x2608), numbered("all", *"1234567")),
)
_TABLE = _OLDER | {row.key: row for row in _LATER}

GENERIC = Model(
    key="hitachi_generic",
    maker="Hitachi",
    name="Later or rebadged model",
    family=Family.HITACHI,
    baud_rates=rows.BAUD_RATES,
    watched=(*rows.WATCHED, "av_mute", "shade"),
    optional_sources=frozenset(inputs.SOURCES.keys() - {"HDMI 1", "HDMI 2"}),
    volume_by_source=rows.volume_by_source(cp_a100.SOURCES) | inputs.VOLUMES,
    volume_top_unknown=True,
    mute_may_be_inverted=True,
    probed=True,
    table=rows.inferred("Reported for other models.", _TABLE.values()),
)
