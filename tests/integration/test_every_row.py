"""Walks every entity of every model, and accounts for every row of its manual."""

import asyncio
import re

import pytest

from tests.manuals import HITACHI_FRAMES, vectors
from tests.models import D50, FE100, G70, GENERIC, HITACHIS, SONYS, command_of, writes
from tooling import ROOT


def rows(**by_cmd1):
    return {f"{cmd1[1:]} {cmd2}" for cmd1, text in by_cmd1.items() for cmd2 in text.split()}


# CMD1 and CMD2 of every command in the manuals, with the corrections in docs/protocols.md.
# An x is the digit of a video memory.
LCD_ROWS = rows(
    _11="00 01 02 03 04 10 11 12 14 20 21 22 23 28 30 31 32 33 34 35 38 39 "
    "40 41 42 52 53 54 55 60 62",
    _13="02 03 04 10 11 12 14 20 21 22 28 30 31 32 33 34 35 38 39 40 41 42 60 62",
    _15="11 20",
    _17="00",
    _30="10 11 12 13 14 18 20 21 22 23 24 25 26 30 31",
    _32="10 11 12 13 14 18 20 21 22 23 24 25 26 30 31 FE",
)
CRT_ROWS = rows(
    _11="00 03 04 05 06 07 08 0B 0D 0E 0F 10 11 17 18 19 1A 1B 1C 1D 2B 2C 30 31 40 43 49 50 51 52 "
    "55 56 57 60 61 70 74 78 7C 80 81 88 89 8A 9x Ax Bx Dx F1 F2 F3 F5",
    _13="0A 0D 0E 11 40 41 42 43 44 45 49 4A 4B 50 51 52 55 56 57 60 61 70 71 72 74 75 76 77 78 79 "
    "7A 7B 7C 7D 7E 7F 80 81 82 83 88 89 8A 9x Ax Bx Dx F1 F2 F3 F5",
    _15="01 10 21 30",
    _16="xx",
    _30="08 0A 10 20 27 52 54 56 58 60",
    _32="08 09 0A 0B 10 21 29 52 53 54 55 56 57 58 59 60 61",
)


def documented_as_unused():
    text = (ROOT / "docs" / "protocols.md").read_text()
    section = text.partition("### Rows that are not used")[2].partition("\n#")[0]
    first_cells = "".join(re.findall(r"^\|[^|]*", section, re.MULTILINE))
    return set(re.findall(r"`(\w\w \w\w)`", first_cells))


async def walk(rig):
    """Use every option of every control, and check that the projector followed."""
    await rig.enable_all()
    for key, entity in rig.entities().items():
        if key == "preset":
            continue
        assert entity.domain == "button" or rig.state(key) not in ("unknown", "unavailable"), key
        await WALKS.get(entity.domain, check_reading)(rig, key)
    await rig.call("turn_off")
    await rig.call("turn_on")
    await asyncio.sleep(40)


async def walk_player(rig, key):
    for source in rig.attribute("source_list"):
        await rig.call("select_source", source=source)
        assert rig.unit.value("source") == rig.attribute("source") == source
    if rig.attribute("is_volume_muted") is not None:
        for muted in (True, False):
            await rig.call("volume_mute", is_volume_muted=muted)
            assert rig.unit.value("mute") is rig.attribute("is_volume_muted") is muted
        for level in (0.75, 0.25):
            await rig.call("volume_set", volume_level=level)
            assert rig.attribute("volume_level") == level
    await asyncio.sleep(60)


async def walk_select(rig, key):
    for option in rig.projector.model.settings[key].options:
        if option not in rig.projector.model.settings[key].read_only:
            await rig.call("select_option", key, option=option)
            assert rig.unit.value(key) == rig.state(key) == option


async def walk_switch(rig, key):
    for state in ("on", "off"):
        await rig.call(f"turn_{state}", key)
        assert (rig.unit.value(key), rig.state(key)) == (state == "on", state)


async def walk_number(rig, key):
    start = rig.unit.value(key)
    for value in (start + 2, start + 1):
        await rig.call("set_value", key, value=value)
        assert (rig.unit.value(key), rig.state(key)) == (value, str(value))


async def walk_button(rig, key):
    count = len(writes(rig.emulator))
    await rig.call("press", key)
    assert len(writes(rig.emulator)) == count + 1, key


async def walk_remote(rig, key):
    await rig.call("send_command", key, command="menu")
    assert rig.unit.keys_pressed[-1] == (0x405429, 0)


async def check_reading(rig, key):
    # Those that walking changes, or that the emulator keeps in another form.
    if key in rig.projector.model.settings and not key.endswith("_time"):
        expected = rig.unit.value(key)
        assert rig.state(key) == (
            ("off", "on")[expected] if isinstance(expected, bool) else str(expected)
        )


WALKS = {
    "media_player": walk_player,
    "select": walk_select,
    "switch": walk_switch,
    "number": walk_number,
    "button": walk_button,
    "remote": walk_remote,
}


@pytest.mark.parametrize("model", HITACHIS)
async def test_hitachi_entities_send_exactly_the_manuals_frames(add, warnings, model):
    rig = await add(model, on=True, settle=0)
    await walk(rig)
    printed = {bytes.fromhex(row["frame"]) for row in HITACHI_FRAMES if row["model"] == model}
    assert {exchange.frame for exchange in rig.emulator.log} == printed
    assert warnings() == []


@pytest.mark.parametrize("model", SONYS)
async def test_sony_entities_account_for_every_row(add, emulate, warnings, model):
    emulator = emulate(model, on=True)
    rig = await add(emulator, settle=0, options={"sources": list(emulator.model.source.options)})
    await walk(rig)
    sent = {command_of(exchange.frame)[:5] for exchange in rig.emulator.log}
    if model == FE100:
        assert sent == LCD_ROWS
    else:
        sent = {
            re.sub(r"(?<=^1[13] [9ABD]).", "x", re.sub(r"^16 ..", "16 xx", row)) for row in sent
        }
        assert CRT_ROWS - sent == documented_as_unused()
        assert sent <= CRT_ROWS
    assert warnings() == []


async def test_generic_entities(add, emulate, warnings):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.lacks = {"volume"}
    rig = await add(emulator, settle=60, options={"sources": list(emulator.model.source.options)})
    await walk(rig)
    sent = {command_of(exchange.frame) for exchange in emulator.log}
    assert sent >= {
        *(
            f"01 00 00 20 {number} 00"
            for number in ["03", "0D", "06", "0C", "07", "09", "0A", "0B", "11", "12", "13"]
        ),
        *(
            f"04 00 {item} 20 00 00"
            for item in ["63", "6D", "66", "6C", "67", "69", "6A", "6B", "D5", "E5", "F5"]
        ),
        *(f"01 00 {item} 01 00" for item in ("A0 20", "05 24", "00 33", "10 33", "01 60")),
        *(f"0{action} 00 0{motor} 24 00 00" for action in (4, 5) for motor in range(4)),
        *(f"01 00 BA 30 {mode} 00" for mode in ["06", "10", "11", "12", "41"]),
        *(f"01 00 08 20 {aspect} 00" for aspect in ["08", "0A", "20", "30"]),
        *("01 00 07 24 02 00", "06 00 08 24 00 00", "02 00 9E 10 00 00", "02 00 9F 10 00 00"),
    }
    assert warnings() == []


@pytest.mark.parametrize(("model", "family"), [(G70, "crt"), (D50, "crt"), (FE100, "lcd")])
async def test_sony_writes_are_the_manuals(add, model, family):
    rig = await add(model, on=True)
    for row in (row for row in vectors("sony-writes.tsv") if row["family"] == family):
        rig.emulator.log.clear()
        if row["value"]:
            await rig.projector.set(row["key"], row["value"])
        else:
            await rig.projector.run(row["key"])
        assert ", ".join(map(command_of, writes(rig.emulator))) == row["commands"]


def letters(text):
    return "".join(filter(str.isalnum, text.lower()))


# Where our name for an option is not the manual's label, less its punctuation.
RENAMED = {
    "turnoff": {"off"},
    "turnon": {"on", "original"},
    "enable": {"on"},
    "disable": {"off"},
    "whisper": {"on"},
    "freeze": {"on"},
    "normal": {"normal", "off"},
    "syncongon": {"on"},
    "syncongoff": {"off"},
    "mid": {"middle"},
    "0": {"off"},
    "1": {"1", "on"},
    "rgbin1": {"rgb1"},
    "rgbin2": {"rgb2"},
    "rgb1": {"computer1"},
    "rgb2": {"computer2"},
    "boardblack": {"blackboard"},
    "boardgreen": {"greenboard"},
    "mpal": {"palm"},
    "npal": {"paln"},
    "9stepsgrayscale": {"gray9steps"},
    "9stepgrayscale": {"gray9steps"},
    "15stepsgrayscale": {"gray15steps"},
    "volume": {"volumeup", "volumedown"},
    "autokeystoneexecute": {"autokeystone"},
    **{
        f"{axes}{word}": {name}
        for axes, name in (("h", "horizontal"), ("v", "vertical"), ("hv", "both"))
        for word in ("invert", "inverse")
    },
    **{f"{n}{kind}": {f"{kind}{n}"} for n in range(1, 7) for kind in ("default", "custom")},
    **{f"hibright{n}": {f"highbright{n}"} for n in (1, 2, 3)},
    **{f"custom{n + 3}hibright{n}": {f"customhighbright{n}"} for n in (1, 2, 3)},
    **{f"customhibright{n}": {f"customhighbright{n}"} for n in (1, 2)},
    "custom1high": {"customhigh"},
    "custom2mid": {"custommiddle"},
    "custommid": {"custommiddle"},
    "custom3low": {"customlow"},
    **{
        letters(label): {name}
        for label, name in zip(
            [
                "Français",
                "Deutsch",
                "Español",
                "Italiano",
                "Norsk",
                "Nederlands",
                "Português",
                "日本語",
                "简体中文",
                "中文",
                "繁體中文",
                "한글",
                "Svenska",
                "Русский",
                "Suomi",
                "Polski",
                "Türkçe",
            ],
            [
                "french",
                "german",
                "spanish",
                "italian",
                "norwegian",
                "dutch",
                "portuguese",
                "japanese",
                "chinese",
                "chinese",
                "traditionalchinese",
                "korean",
                "swedish",
                "russian",
                "finnish",
                "polish",
                "turkish",
            ],
            strict=True,
        )
    },
}


@pytest.mark.parametrize("model", HITACHIS)
async def test_hitachi_options_mean_what_the_manual_says(emulate, model):
    table = {row.address.item: row for row in emulate(model).model.in_order}
    checked = 0
    for row in HITACHI_FRAMES:
        if row["model"] == model and row["action"] == "set" and int(row["type"], 16) in table:
            name = table[int(row["type"], 16)].decode(int(row["value"], 16))
            name = ("off", "on")[name] if isinstance(name, bool) else letters(name)
            assert name in RENAMED.get(letters(row["label"]), {letters(row["label"])}), row
            checked += 1
    assert checked > 80
