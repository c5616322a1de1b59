"""The Sony VPL-FE100."""

from ...table.model import Model
from ...table.settings import (
    ERROR_STATUS,
    MUTE,
    PICTURE_MUTE,
    SOURCE,
    VOLUME,
    Action,
    Choice,
    Flag,
    Group,
    Level,
    Reading,
    Setting,
    Tier,
    Toggle,
    Unit,
    numbered,
)
from ..families import Family
from . import rows
from .field import Field, paired
from .keys import LCD_KEYS

# A source's number is its channel, then a byte for the switcher's unit and slot.
SWITCHER = 5
_SWITCHED = {
    f"Switcher {unit}-{slot}": SWITCHER * 256 + unit * 16 + slot
    for unit in range(1, 9)
    for slot in range(1, 9)
}
_SOURCES = {
    name: channel * 256
    for channel, name in enumerate(("Video", "S-Video", "Input A", "Input B", "Input C"))
}
_ERRORS = numbered("ok", "power", "fan", "cover", "temperature", "lamp")
_RESOLUTIONS = {
    **numbered("video_60", "video_50", "15_khz_60", "15_khz_50", "hdtv"),
    **numbered("640x350", "640x400", "640x480", "800x600", "832x624", "1024x768", first=5),
    **numbered("1152x864", "1152x900", "1280x960", "1280x1024", "1600x1200", first=11),
    **numbered("480p60", "575p50", "1080i50", first=16),
    **numbered("720p60", "720p50", "1080i48", first=20),
}
_WIDE_SIGNALS = {"computer": 0x20, "component": 0x30, "dtv_ypbpr": 0x40, "dtv_gbr": 0x41}
_WORD = (0, 0xFFFF)
_PER_SOURCE = (SOURCE,)
_SENSE_LOST = "The sense is lost from the manual; it mirrors the select."


def _picture_level(key: str, cmd2: int) -> Level:
    field = Field(f"30 {cmd2:02X}", f"32 {cmd2:02X}")
    return Level(key, field, 0, 100, tier=Tier.EVERYDAY, follows=_PER_SOURCE)


def _memory_row(
    cmd2: int, *keys: str, size: int, follows: tuple[str, ...] = _PER_SOURCE
) -> list[Setting]:
    """Give the levels of a row that is read and written as a whole."""
    return [
        Level(
            key,
            Field(
                f"30 {cmd2:02X}",
                f"32 {cmd2:02X}",
                offset=index * size,
                size=size,
                writes_whole_row=len(keys) > 1,
            ),
            *(rows.BYTE if size == 1 else _WORD),
            follows=follows,
        )
        for index, key in enumerate(keys)
    ]


def _on_is_zero(key: str, cmd2: int, follows: tuple[str, ...] = ()) -> Toggle:
    return Toggle(key, paired(cmd2), on=0, off=1, follows=follows)


def _everyday(key: str, cmd2: int, *options: str) -> Choice:
    return Choice(key, paired(cmd2), numbered(*options), tier=Tier.EVERYDAY, follows=_PER_SOURCE)


_STATUS = (
    Reading(ERROR_STATUS, Field("11 01"), options=_ERRORS, tier=Tier.EVERYDAY, in_standby=True),
    Reading("failed_lamp", Field("11 01", offset=1), in_standby=True),
    *(
        Reading(
            f"lamp_{lamp + 1}_time" if lamp else "lamp_time",
            Field("11 53", offset=4 * lamp, size=4),
            unit=Unit.HOURS,
            divisor=60,
            tier=Tier.EVERYDAY,
            in_standby=True,
        )
        for lamp in range(4)
    ),
    Reading("operating_time", Field("11 52", size=4), unit=Unit.HOURS, in_standby=True),
    Reading("preset_memory", Field("11 23"), group=Group.SIGNAL, follows=_PER_SOURCE),
    Reading(
        "user_memory", Field("11 23", offset=1), blank=0xFF, group=Group.SIGNAL, follows=_PER_SOURCE
    ),
    Reading(
        "input_resolution",
        Field("11 55"),
        options=_RESOLUTIONS,
        group=Group.SIGNAL,
        follows=_PER_SOURCE,
        inferred="The manual's numbers are taken as decimal.",
    ),
    Flag("interlaced", Field("11 54"), group=Group.SIGNAL, follows=_PER_SOURCE),
    Flag("auto_adjust_running", Field("11 28")),
)

_PICTURE = rows.grouped(
    Group.PICTURE,
    _picture_level("contrast", 0x10),
    _picture_level("brightness", 0x11),
    _picture_level("color", 0x12),
    _picture_level("tint", 0x13),
    _picture_level("sharpness", 0x14),
    _everyday("color_temperature", 0x11, "high", "low"),
    _everyday("gamma", 0x14, "graphics", "text"),
    _everyday("aspect", 0x20, "4_3", "16_9"),
    Toggle("dynamic_picture", paired(0x12), tier=Tier.EVERYDAY, follows=_PER_SOURCE),
)

_ADJUSTMENTS = (
    _picture_level(VOLUME, 0x18),
    Toggle(PICTURE_MUTE, paired(0x38), tier=Tier.EVERYDAY, inferred=_SENSE_LOST),
    Toggle(MUTE, paired(0x39), tier=Tier.EVERYDAY, inferred=_SENSE_LOST),
    Choice(
        "video_format",
        paired(0x10),
        numbered("auto", "ntsc", "pal", "secam", "ntsc_4_43", "pal_m"),
        follows=_PER_SOURCE,
        relocks=True,
    ),
    *rows.grouped(
        Group.SIGNAL,
        _on_is_zero("scan_converter", 0x21, _PER_SOURCE),
        _on_is_zero("horizontal_filter", 0x22, _PER_SOURCE),
        *_memory_row(0x20, "dot_phase", size=1),
        *_memory_row(0x21, "horizontal_size", size=2),
        *_memory_row(0x22, "horizontal_position", "vertical_position", size=2),
        *_memory_row(0x23, "blanking_top", size=2),
        *_memory_row(0x24, "blanking_bottom", size=2),
        *_memory_row(0x25, "blanking_right", size=2),
        *_memory_row(0x26, "blanking_left", size=2),
    ),
    *(
        level
        for kind, cmd2 in (("gain", 0x30), ("bias", 0x31))
        for level in _memory_row(
            cmd2,
            *(f"{kind}_{color}" for color in rows.COLORS),
            size=1,
            follows=(SOURCE, "color_temperature"),
        )
    ),
    Action("auto_adjust", Field(write="13 28"), 1),
    Action("save_white_balance", Field(write="32 FE"), 0, tier=Tier.SERVICE),
    Choice(
        "test_pattern",
        Field("15 11", "15 20"),
        numbered("off", "white", "yellow", "cyan"),
        group=Group.PATTERN,
    ),
)

_INSTALLATION = (
    rows.service_mode(0x03),
    rows.language(0x32),
    _on_is_zero("on_screen_messages", 0x30),
    _on_is_zero("speaker", 0x31),
    _on_is_zero("lens_control", 0x60),
    Toggle("power_on_delay", paired(0x62)),
    Choice(
        "installation",
        paired(0x33),
        numbered("front_floor", "rear_floor", "front_ceiling", "rear_ceiling"),
        inferred=_SENSE_LOST,
    ),
    Toggle("power_saving", paired(0x34), inferred=_SENSE_LOST),
    Choice(
        "remote_receiver",
        paired(0x35),
        numbered("front_and_rear", "front", "rear", "off"),
        inferred=_SENSE_LOST,
    ),
    Choice("input_a_signal", paired(0x40), _WIDE_SIGNALS, relocks=True, inferred=_SENSE_LOST),
    Choice(
        "input_b_signal",
        paired(0x41),
        rows.VIDEO_SIGNALS | _WIDE_SIGNALS,
        relocks=True,
        inferred=_SENSE_LOST,
    ),
    Choice(
        "input_c_signal",
        paired(0x42),
        rows.VIDEO_SIGNALS | _WIDE_SIGNALS,
        relocks=True,
        inferred=_SENSE_LOST,
    ),
)

VPL_FE100 = Model(
    key="sony_vpl_fe100",
    maker="Sony",
    name="VPL-FE100",
    family=Family.SONY_LCD,
    baud_rates=(38400, 19200, 9600),
    even_parity=True,
    watched=(SOURCE, MUTE, PICTURE_MUTE),
    optional_sources=frozenset(_SWITCHED),
    remote_keys=LCD_KEYS,
    chainable=True,
    table=(
        Choice(SOURCE, Field("11 04", "13 04"), _SOURCES | _SWITCHED, tier=Tier.EVERYDAY),
        *_STATUS,
        *_PICTURE,
        *_ADJUSTMENTS,
        *_INSTALLATION,
    ),
)
