"""The Sony VPH-G70 and VPH-D50, which share one manual and one table."""

from collections.abc import Mapping
from dataclasses import replace

from ...table.model import Model
from ...table.settings import (
    ERROR_STATUS,
    PICTURE_MUTE,
    SIGNAL_STABLE,
    SOURCE,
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
from .keys import CRT_KEYS

VIDEO_MEMORY = "video_memory"
MEMORIES = 10
PROCESSORS = ("main", "registration", "display", "communication")
ERRORS = numbered("ok", *(f"{name}_processor" for name in PROCESSORS), "protection")

# A source's number is its channel, then a byte for the video signal or switcher slot.
VIDEO = 0
SWITCHER = 3
_SLOTS = [(unit, slot) for unit in range(2) for slot in range(8)]
_SWITCHED = {
    f"Switcher {unit + 1}-{slot + 1}": SWITCHER * 256 + unit * 16 + slot for unit, slot in _SLOTS
} | {"Switcher other": SWITCHER * 256 + 0x20}
_SOURCES = {"Video": 0x010, "S-Video": 0x011, "Input A": 0x100, "Input B": 0x200}

_TICKS_PER_HOUR = 360_000
_PER_SOURCE = (SOURCE,)
_PER_MEMORY = (SOURCE, VIDEO_MEMORY)
_COLOR_SYSTEMS = {"ntsc": 0x07, "pal": 0x19, "secam": 0x1D, "ntsc_4_43": 0x05, "pal_m": 0x2B}
_FORMATS = {"auto": 0x00} | _COLOR_SYSTEMS
_SIGNALS = rows.VIDEO_SIGNALS | {
    "rgb": 0x20,
    "component": 0x30,
    "hdtv_ypbpr": 0x40,
    "hdtv_gbr": 0x41,
}
_ACTIVE_SIGNALS = {"none": 0x00, **_SIGNALS, "rgb_15_khz": 0x21} | numbered(
    "idtv_component_60", "idtv_other", "idtv_ntsc", first=0x50
)
_SCAN_MODES = {"normal": 0} | {
    f"{place}_{mode}": 1 << (4 * side + bit)
    for side, place in enumerate(("internal", "external"))
    for bit, mode in enumerate(("double_horizontal", "double_both", "edtv_2", "pal_plus"))
}
_POLARITIES = numbered("off", "negative", "positive")
_UNIFORMITIES = numbered("off", "adjust", "preset_s1", "preset_s2", "preset_s3")

_SENSE_SHIFTED = "The manual's sense rows are shifted; the sense mirrors the select."
_LAYOUT_DAMAGED = "The layout of the reply is damaged in the manual."


def _signal_field(key: str, offset: int, options: Mapping[str, int]) -> Reading:
    field = Field("11 2B", offset=offset)
    return Reading(key, field, options=options, follows=_PER_SOURCE, inferred=_LAYOUT_DAMAGED)


def _frequency(key: str, offset: int, unit: Unit) -> Reading:
    field = Field("11 2C", offset=offset, size=2, optional_lead=10)
    return Reading(key, field, unit=unit, divisor=10, follows=_PER_SOURCE, inferred=_LAYOUT_DAMAGED)


def _hours(key: str, field: Field, tier: Tier = Tier.SETUP, inferred: str = "") -> Reading:
    return Reading(
        key,
        field,
        unit=Unit.HOURS,
        divisor=_TICKS_PER_HOUR,
        tier=tier,
        in_standby=True,
        inferred=inferred,
    )


def _memory_levels(cmd2: int, *keys: str, tier: Tier = Tier.SETUP) -> list[Setting]:
    """Give a row of the active video memory, whose fields the next CMD2 writes singly."""
    return [
        Level(
            key,
            Field(
                f"30 {cmd2:02X} 0m",
                f"32 {cmd2 + 1:02X} 0m {index:02X}",
                offset=index,
                write_row=f"32 {cmd2:02X} 0m",
            ),
            *rows.BYTE,
            tier=tier,
            follows=_PER_MEMORY,
        )
        for index, key in enumerate(keys)
    ]


def _timed_switch(key: str, cmd2: int, tier: Tier = Tier.SETUP) -> tuple[Setting, ...]:
    sense = f"11 {cmd2:02X}"
    return (
        Toggle(key, Field(sense, f"13 {cmd2 + 1:02X}"), tier=tier),
        Level(
            f"{key}_time",
            Field(sense, f"13 {cmd2 + 2:02X}", offset=1),
            *rows.BYTE,
            unit=Unit.MINUTES,
            tier=tier,
            inferred="The time is taken to be the second byte of the sense.",
        ),
    )


def _input_setup(name: str, cmd2: int) -> tuple[Setting, ...]:
    """Give an input's signal type, color system and line doubler."""
    signal, system, doubler = (
        Field(f"11 {cmd2:02X}", f"13 {cmd2 + 1 + at:02X}", offset=at, write_row=f"13 {cmd2:02X}")
        for at in range(3)
    )
    shared = (
        Choice(f"{name}_format", system, _FORMATS, relocks=True),
        Toggle(f"{name}_idtv", doubler, relocks=True),
    )
    # The video input's signal type is a source of its own.
    return (
        shared
        if name == "video"
        else (Choice(f"{name}_signal", signal, _SIGNALS, relocks=True), *shared)
    )


def _switcher_setup(name: str, channel: str, offset: int) -> tuple[Setting, ...]:
    system = Field("11 80", f"13 82 {channel}", offset=offset, write_row="13 80", lengths=(48,))
    doubler = replace(system, write=f"13 83 {channel}", offset=24 + offset)
    return (
        Choice(f"switcher_{name}_format", system, _FORMATS, relocks=True, inferred=_LAYOUT_DAMAGED),
        Toggle(f"switcher_{name}_idtv", doubler, relocks=True, inferred=_LAYOUT_DAMAGED),
    )


def _decoder_trim(key: str, read: str, write: str, offset: int, *formats: str) -> list[Setting]:
    """Give a trim of the color decoder, which has one value for each signal format."""
    return [
        Level(
            f"{key}_{name}",
            Field(f"{read} {index:02X}", f"{write} {index:02X}", offset=offset),
            *rows.BYTE,
            tier=Tier.SERVICE,
            inferred=_LAYOUT_DAMAGED,
        )
        for index, name in enumerate(formats)
    ]


_STATUS = (
    Reading(
        ERROR_STATUS, Field("11 08, 11 17"), options=ERRORS, tier=Tier.EVERYDAY, in_standby=True
    ),
    *(
        Reading(
            f"{name}_processor_error",
            Field("11 08", offset=index, is_decimal=True),
            in_standby=True,
        )
        for index, name in enumerate(PROCESSORS)
    ),
    replace(_hours("lamp_time", Field("11 31", size=4), Tier.EVERYDAY), known_as="tube_time"),
    *(
        _hours(
            f"{color}_tube_time",
            Field("11 31", offset=offset, size=4),
            inferred="The reply may hold one tube or all three.",
        )
        for color, offset in (("green", 4), ("blue", 8))
    ),
    _hours("operating_time", Field("11 30", size=4)),
    Flag("protection", Field("11 17"), is_problem=True, in_standby=True),
    Flag("frequency_too_high", Field("11 18"), is_problem=True, follows=_PER_SOURCE),
    Flag("overcorrection", Field("11 19"), is_problem=True, follows=_PER_SOURCE),
    Flag(SIGNAL_STABLE, Field("11 1D"), follows=_PER_SOURCE),
    Flag("all_white_running", Field("11 0F")),
    Flag("power_saving_running", Field("11 10")),
    Reading("device_index", Field("11 1A", size=2)),
    *rows.grouped(
        Group.SIGNAL,
        _frequency("horizontal_frequency", 0, Unit.KILOHERTZ),
        _frequency("vertical_frequency", 2, Unit.HERTZ),
        Reading("input_memory_loaded", Field("11 1B"), follows=_PER_SOURCE),
        Reading("input_memory_saved", Field("11 1C"), follows=_PER_SOURCE),
        _signal_field("signal_type", 4, _ACTIVE_SIGNALS),
    ),
    _signal_field("scan_mode", 3, _SCAN_MODES),
    _signal_field(
        "signal_color_system",
        5,
        {"none": 0x00, **_COLOR_SYSTEMS, "monochrome_60": 0x02, "monochrome_50": 0x10},
    ),
    _signal_field("green_sync_polarity", 6, _POLARITIES),
    _signal_field("horizontal_sync_polarity", 7, _POLARITIES),
    _signal_field("vertical_sync_polarity", 8, _POLARITIES),
    _signal_field("sync_levels", 9, numbered("none", "two", "three")),
)

_PICTURE = rows.grouped(
    Group.PICTURE,
    Choice(
        VIDEO_MEMORY,
        paired(0xF1),
        numbered("off", *map(str, range(1, MEMORIES + 1))),
        tier=Tier.EVERYDAY,
        follows=_PER_SOURCE,
    ),
    *_memory_levels(
        0x52, "contrast", "brightness", "tint", "sharpness", "color", tier=Tier.EVERYDAY
    ),
    Choice(
        "color_temperature",
        Field("11 9m", "13 9m"),
        numbered("9300_k", "6500_k", "5400_k", "3200_k", "preset"),
        tier=Tier.EVERYDAY,
        follows=_PER_MEMORY,
        inferred=f"{_SENSE_SHIFTED} 00 is taken as 9300 K.",
    ),
    Toggle(
        "dynamic_picture",
        Field("11 Am", "13 Am"),
        tier=Tier.EVERYDAY,
        follows=_PER_MEMORY,
        inferred=_SENSE_SHIFTED,
    ),
)

_SIGNAL_LEVELS = (
    *(
        Choice(
            key,
            Field("11 Dm", "13 Dm", offset=index, writes_whole_row=True),
            numbered(*options),
            follows=_PER_MEMORY,
            inferred=_SENSE_SHIFTED,
        )
        for index, (key, options) in enumerate(
            (
                ("ntsc_setup", ("0_percent", "7_5_percent")),
                ("component_levels", ("smpte", "betacam")),
            )
        )
    ),
)

_GEOMETRY = rows.grouped(
    Group.SIGNAL,
    Choice(
        "vertical_shift_range",
        Field("11 Bm", "13 Bm"),
        numbered("wide", "narrow"),
        follows=_PER_MEMORY,
        inferred=_SENSE_SHIFTED,
    ),
    *_memory_levels(
        0x54, "horizontal_size", "horizontal_size_fine", "vertical_size", "vertical_size_fine"
    ),
    *_memory_levels(0x56, "horizontal_position", "horizontal_position_fine", "vertical_position"),
    *_memory_levels(0x58, "blanking_left", "blanking_right", "blanking_top", "blanking_bottom"),
    Choice(
        "clamp",
        paired(0xF2),
        numbered("auto", "sync_on_green", "hc", "hp", "tri_level"),
        follows=_PER_SOURCE,
    ),
    Choice(
        "sync",
        paired(0xF3),
        numbered("auto", "internal", "external_composite", "external_separate"),
        follows=_PER_SOURCE,
    ),
    Choice("sync_oscillator_shift", paired(0xF5), numbered("1", "2"), follows=_PER_SOURCE),
)

# The manual lists seven, eight and nine fields for this row. All agree on the first four, and
# counting the last four from the end fits the two longer lists.
_IN_ALL, _IN_LONGER, _IN_LONGEST = (7, 8, 9), (8, 9), (9,)
_CENTERING_FIELDS = (
    ("horizontal", 0x00, 0, _IN_ALL),
    ("horizontal_service", 0x01, 1, _IN_ALL),
    ("horizontal_fine", 0x02, 2, _IN_ALL),
    ("horizontal_inverted", 0x03, 3, _IN_ALL),
    ("horizontal_inverted_service", 0x04, 4, _IN_LONGEST),
    ("horizontal_inverted_fine", 0x05, -4, _IN_LONGER),
    ("vertical", 0x12, -3, _IN_LONGER),
    ("vertical_service", 0x13, -2, _IN_LONGER),
    ("vertical_fine", 0x14, -1, _IN_LONGER),
)
_DIRECTIONS = ("horizontal", "vertical")
_THIRD_UNIFORMITY = "vertical_2"
_ONLY_WRITTEN = "The manual writes a third value, called V; the read is taken to end in it."

_CALIBRATION = (
    Choice(
        "screen_type",
        paired(0x88),
        numbered("s1", "s2", "s3"),
        inferred="The sense is misprinted; it mirrors the select.",
    ),
    Choice("color_uniformity", paired(0x89), _UNIFORMITIES),
    Choice("brightness_uniformity", paired(0x8A), _UNIFORMITIES),
    # The leading 01 picks the set called "adjust"; the others are the factory's.
    *(
        Level(
            f"{color}_uniformity_{direction}",
            Field(f"30 08 01 {tube:02X}", f"32 09 01 {tube:02X} {index:02X}", offset=index),
            *rows.BYTE,
            follows=("color_uniformity",),
            inferred=_ONLY_WRITTEN if direction == _THIRD_UNIFORMITY else "",
        )
        for tube, color in enumerate(rows.COLORS)
        for index, direction in enumerate((*_DIRECTIONS, _THIRD_UNIFORMITY))
    ),
    *(
        Level(
            f"brightness_uniformity_{direction}",
            Field("30 0A 01", f"32 0B 01 {index:02X}", offset=index, write_row="32 0A 01"),
            *rows.BYTE,
            follows=("brightness_uniformity",),
        )
        for index, direction in enumerate(_DIRECTIONS)
    ),
    *(
        Level(
            f"{color}_centering_{name}",
            Field(
                f"30 60 {tube:02X}", f"32 61 {tube:02X} {kind:02X}", offset=offset, lengths=lengths
            ),
            *rows.BYTE,
            tier=Tier.SERVICE if name.endswith("service") else Tier.SETUP,
            group=Group.SIGNAL,
            follows=_PER_SOURCE,
            inferred=_LAYOUT_DAMAGED,
        )
        for tube, color in enumerate(rows.COLORS)
        for name, kind, offset, lengths in _CENTERING_FIELDS
    ),
    *_decoder_trim("decoder_picture", "30 10", "32 10", 0, "video", "rgb", "component"),
    *_decoder_trim("decoder_tint", "30 20", "32 21", 0, "video", "ntsc"),
    *_decoder_trim("decoder_color", "30 27", "32 29", 1, "ntsc", "pal", "pal_plus"),
    Reading("decoder_brightness_video", Field("30 20 00", offset=1), inferred=_LAYOUT_DAMAGED),
    Reading("decoder_brightness_ntsc", Field("30 20 01", offset=1), inferred=_LAYOUT_DAMAGED),
    Reading("decoder_contrast", Field("30 27 00"), inferred=_LAYOUT_DAMAGED),
    Toggle("test_generator", Field("15 01", "15 21"), group=Group.PATTERN, relocks=True),
    Choice(
        "test_signal",
        Field("15 10", "15 30"),
        numbered(*map(str, range(1, 9))),
        group=Group.PATTERN,
    ),
)

_INSTALLATION = (
    rows.service_mode(0x0D, "The sense is misprinted; it mirrors the select."),
    Choice(
        "scan_polarity",
        paired(0x0E),
        numbered("normal", "horizontal", "vertical", "both"),
        tier=Tier.SERVICE,
    ),
    *_timed_switch("all_white", 0x40, Tier.SERVICE),
    *_timed_switch("picture_orbiting", 0x43),
    *_timed_switch("power_saving", 0x49),
    Toggle("direct_power_on", paired(0x50)),
    Toggle("power_on_delay", paired(0x51)),
    Toggle("switcher_on_5_bnc", paired(0x52), relocks=True),
    Toggle("auto_background", paired(0x55)),
    Toggle("abl_link", paired(0x56)),
    Choice("remote_receiver", paired(0x57), numbered("front_and_rear", "front", "rear")),
    rows.language(0x60),
    Choice("on_screen_display", paired(0x61), numbered("on", "off", "all_off")),
    *_input_setup("video", 0x74),
    *_input_setup("input_a", 0x78),
    *_input_setup("input_b", 0x7C),
    *(
        setting
        for unit, slot in _SLOTS
        for setting in _switcher_setup(
            f"{unit + 1}_{slot + 1}", f"{unit:02X} {slot:02X}", unit * 8 + slot
        )
    ),
    *_switcher_setup("other", "03 00", 16),
)

VPH_G70 = Model(
    key="sony_vph_g70",
    maker="Sony",
    name="VPH-G70",
    family=Family.SONY_CRT,
    baud_rates=(38400, 19200, 9600, 4800),
    even_parity=True,
    # The manual warns that commands can blank the picture.
    poll_interval=5,
    rotation=1,
    watched=(SOURCE, PICTURE_MUTE),
    optional_sources=frozenset(_SWITCHED),
    remote_keys=CRT_KEYS,
    table=(
        Choice(SOURCE, Field("11 70", "13 71"), _SOURCES | _SWITCHED, tier=Tier.EVERYDAY),
        *_STATUS,
        Toggle(PICTURE_MUTE, paired(0x11), tier=Tier.EVERYDAY),
        *_PICTURE,
        *_SIGNAL_LEVELS,
        *_GEOMETRY,
        *_CALIBRATION,
        *_INSTALLATION,
    ),
)
VPH_D50 = replace(VPH_G70, key="sony_vph_d50", name="VPH-D50")
