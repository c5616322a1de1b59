"""Backups and restores never land in another input's, memory's or signal's values."""

import asyncio
import json

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.projector_control.core.table.settings import Group, Level, Tier
from tests.clock import until
from tests.models import A100, ADCP, ALL, FE100, G70, HW40, VW500, command_of, writes
from tooling import ROOT

# Two sources of one model of each protocol.
SOURCES = {
    G70: ("Input A", "Input B"),
    FE100: ("Input A", "Input B"),
    A100: ("Computer 1", "Computer 2"),
    ADCP: ("HDMI 1", "HDMI 2"),
    HW40: ("HDMI 1", "HDMI 2"),
    VW500: ("HDMI 1", "HDMI 2"),
}
PICTURE = ("contrast", "brightness", "color", "tint", "sharpness")
each_protocol = pytest.mark.parametrize("model", SOURCES)


@pytest.fixture
def running(add, emulate):
    """Give a function that adds a projector which is on, and shows the first of its sources."""

    async def add_running(model):
        emulator = emulate(model, on=True)
        emulator.unit.remote("source", SOURCES[model][0])
        return await add(emulator, network=model == ADCP)

    return add_running


def levels(rig, backup, group=None):
    """Give the keys of the levels that are kept for each source."""
    return [
        row.key
        for row in rig.projector.model.in_order
        if isinstance(row, Level) and row.key in backup and "source" in row.follows
        if row.tier is not Tier.SERVICE and group in (None, row.group)
    ]


def read(rig, keys):
    return {key: rig.unit.value(key) for key in keys}


def nudge(rig, keys):
    for key in keys:
        rig.unit.poke(key, rig.unit.peek(key) + 1)


def sent(rig):
    return [command_of(frame) for frame in writes(rig.emulator)]


async def restore(rig, settings, **data):
    return await rig.action("apply_settings", settings=settings, **data)


OTHER_SIGNALS = [
    (G70, {"input_memory_loaded": 7, "horizontal_frequency": 640}, "horizontal_frequency was 15.7"),
    (G70, {"input_memory_loaded": 7}, "input_memory_loaded was 0 in the backup, and is 7"),
    (G70, {"vertical_frequency": 500}, "and is 50.0 now"),
    (FE100, {"preset_memory": 7}, "preset_memory was 23"),
    (FE100, {"input_resolution": 14}, "and is 1280x1024 now"),
    (FE100, {"interlaced": 1}, "interlaced"),
]


@pytest.mark.parametrize(("model", "signal", "reason"), OTHER_SIGNALS)
async def test_geometry_is_refused_on_another_signal(running, model, signal, reason):
    """Fault 46."""
    rig = await running(model)
    backup = await rig.action("get_settings")
    for key, raw in signal.items():
        rig.unit.poke(key, raw)
    geometry = levels(rig, backup, Group.SIGNAL)
    nudge(rig, [*geometry, "contrast"])
    before = read(rig, geometry)

    report = await restore(rig, backup)

    assert {"horizontal_size", "blanking_top", "vertical_position"} <= set(geometry)
    assert (report["changed"], read(rig, geometry)) == (["contrast"], before)
    assert all(reason in report["refused"][key] for key in geometry)
    with pytest.raises(HomeAssistantError, match="belongs to another signal"):
        await restore(rig, backup, respond=False)


async def test_geometry_returns_to_its_own_signal(running):
    """Fault 46. A measured frequency wavers, and the restore itself may bring the signal back."""
    rig = await running(G70)
    rig.unit.poke("horizontal_size", 80)
    backup = await rig.action("get_settings")
    nudge(rig, ["horizontal_size", "horizontal_frequency"])
    rig.unit.remote("input_a_signal", "rgb")
    assert (await restore(rig, backup))["changed"] == ["input_a_signal", "horizontal_size"]
    rig.unit.remote("input_a_signal", "rgb")
    assert rig.unit.value("horizontal_size") == 50


@pytest.mark.parametrize("doubt", ["unstable", "unreadable", "other source"])
async def test_geometry_is_refused_when_the_signal_is_in_doubt(running, doubt):
    """Fault 46."""
    rig = await running(G70)
    backup = await rig.action("get_settings") | {"horizontal_size": 80}
    if doubt == "unstable":
        rig.unit.poke("signal_stable", 0)
    elif doubt == "unreadable":
        rig.unit.naks[b"\x11\x1b"] = 0x05
    report = await restore(rig, backup, source="Input B" if doubt == "other source" else None)
    assert "signal" in report["refused"]["horizontal_size"]
    assert rig.unit.value("horizontal_size") == 50


@pytest.mark.parametrize("after_writes", [1, 2, 3])
@each_protocol
async def test_restore_stops_when_the_source_changes(running, model, after_writes):
    """Fault 47."""
    rig = await running(model)
    backup = await rig.action("get_settings")
    keys = levels(rig, backup)
    nudge(rig, keys)
    rig.unit.remote("source", SOURCES[model][1])
    nudge(rig, keys * 2)
    others = read(rig, keys)
    rig.unit.remote("source", SOURCES[model][0])
    await asyncio.sleep(20)
    written = rig.emulator.referee.written

    def switch_after(frame):
        written(frame)
        if len(writes(rig.emulator)) == after_writes:
            rig.unit.remote("source", SOURCES[model][1])

    rig.emulator.referee.written = switch_after
    with pytest.raises(HomeAssistantError, match=r"Stopped after \d+ of \d+ .* source changed"):
        await restore(rig, backup)
    assert read(rig, keys) == others
    assert len(writes(rig.emulator)) == after_writes


@pytest.mark.parametrize(
    ("model", "key", "value", "name"),
    [
        (G70, "video_memory", 4, "video memory"),
        (G70, "horizontal_frequency", 640, "horizontal frequency"),
        (FE100, "preset_memory", 7, "preset memory"),
        (A100, "picture_mode", 1, "picture mode"),
        (HW40, "picture_mode", 1, "picture mode"),
        (ADCP, "picture_mode", "game", "picture mode"),
    ],
)
async def test_memory_mode_and_signal_are_watched_too(running, model, key, value, name):
    """Fault 47."""
    rig = await running(model)
    backup = await rig.action("get_settings")
    nudge(rig, levels(rig, backup, Group.SIGNAL if model in (G70, FE100) else Group.PICTURE))
    restoring = asyncio.create_task(restore(rig, backup))
    await until(lambda: writes(rig.emulator), within=10)
    rig.unit.poke(key, value)
    count = len(writes(rig.emulator))
    with pytest.raises(HomeAssistantError, match=f"Stopped after .* {name} changed"):
        await restoring
    # A CRT's centering is the same in every video memory.
    late = [each for each in sent(rig)[count:] if not (key == "video_memory" and "32 61" in each)]
    assert late == []


@each_protocol
async def test_backup_stops_when_the_source_changes(running, model):
    """Fault 47."""
    rig = await running(model)
    rig.emulator.log.clear()
    reading = asyncio.create_task(rig.action("get_settings"))
    await until(lambda: len(rig.emulator.log) > 15, within=10)
    rig.unit.remote("source", SOURCES[model][1])
    with pytest.raises(HomeAssistantError, match=r"Stopped after \d+ of \d+ .* source changed"):
        await reading


async def test_backup_stops_when_the_video_memory_changes(running):
    """Fault 47."""
    rig = await running(G70)
    rig.emulator.log.clear()
    reading = asyncio.create_task(rig.action("get_settings"))
    await until(lambda: any(e.frame[11:13] == b"\x30\x54" for e in rig.emulator.log), within=10)
    rig.unit.remote("video_memory", "4")
    with pytest.raises(HomeAssistantError, match="video memory changed"):
        await reading


@pytest.mark.parametrize("switched_by", ["restore", "remote", "action"])
@pytest.mark.parametrize(("model", "tells"), [(G70, True), (G70, False), (FE100, False)])
async def test_memory_that_loads_late(running, model, tells, switched_by):
    """Fault 48. Until it has loaded, the old input's values are the wished ones."""
    rig = await running(model)
    unit, wished = rig.unit, {"contrast": 70, "horizontal_size": 80}
    for key, raw in wished.items():
        unit.poke(key, raw)
    unit.memory_loads_after, unit.reports_locking = 1.5, tells
    if switched_by == "remote":
        unit.remote("source", "Input B")
    elif switched_by == "action":
        await rig.call("select_source", source="Input B")
    report = await restore(rig, wished | {"brightness": 5, "source": "Input B"})
    await asyncio.sleep(5)
    assert set(report["changed"]) >= {*wished, "brightness"}
    assert read(rig, [*wished, "brightness"]) == wished | {"brightness": 5}
    unit.remote("source", "Input A")
    await asyncio.sleep(5)
    assert unit.value("brightness") == 50


@pytest.mark.parametrize("model", [G70, FE100])
async def test_backup_waits_for_the_new_inputs_memory(running, model):
    """Fault 48."""
    rig = await running(model)
    rig.unit.poke("contrast", 70)
    rig.unit.memory_loads_after, rig.unit.reports_locking = 1.5, False
    rig.unit.remote("source", "Input B")
    backup = await rig.action("get_settings")
    assert (backup["source"], backup["contrast"]) == ("Input B", 50)


async def test_source_that_leaves_and_returns_during_the_wait(running):
    """Fault 48. The source reads right again, while the other input's memory is still in use."""
    rig = await running(G70)
    unit = rig.unit
    unit.remote("source", "Input B")
    await asyncio.sleep(20)
    unit.memory_loads_after, unit.reports_locking = 1.5, False
    # No poll is to see it by chance.
    await rig.entry.runtime_data.async_shutdown()
    restoring = asyncio.create_task(restore(rig, {"source": "Input A", "contrast": 70}))
    for source, seconds in (("Input B", 1.5), ("Input A", 1.7)):
        await asyncio.sleep(seconds)
        unit.remote("source", source)
    with pytest.raises(HomeAssistantError, match="source changed"):
        await restoring
    assert sent(rig) == ["13 71 01"]


async def test_crt_is_given_the_time_that_it_asks_for(running):
    """Fault 48."""
    rig = await running(G70)
    rig.unit.poke("contrast", 70)
    rig.unit.memory_loads_after = 8
    report = await restore(rig, {"source": "Input B", "contrast": 70})
    assert (report["changed"], rig.unit.is_locking) == (["source", "contrast"], False)


@pytest.mark.parametrize("is_deaf", [False, True])
@pytest.mark.parametrize("model", [G70, FE100])
async def test_another_signal_type_relocks(running, model, is_deaf):
    """Fault 48."""
    rig = await running(model)
    rig.unit.poke("horizontal_size", 80)
    rig.unit.memory_loads_after, rig.unit.deaf_after_source_change = 2, 2 * is_deaf
    report = await restore(rig, {"horizontal_size": 80, "input_a_signal": "component"})
    await asyncio.sleep(5)
    assert report["changed"] == ["input_a_signal", "horizontal_size"]
    assert rig.unit.value("horizontal_size") == 80


@each_protocol
async def test_restore_ends_with_a_check(running, model):
    """Fault 48. What had been found right is undone while the rest is written."""
    rig = await running(model)
    wished = read(rig, ["contrast", "sharpness"]) | {"source": SOURCES[model][0]}
    wished |= {"blanking_top": 9} if model in (G70, FE100) else {"sharpness": 3}
    rig.emulator.referee.written = lambda _: (
        len(writes(rig.emulator)) == 1 and nudge(rig, PICTURE[:1])
    )
    report = await restore(rig, wished)
    assert (read(rig, wished), "contrast" in report["changed"]) == (wished, True)


async def test_signal_that_drops_for_a_moment_costs_a_backup_nothing(running):
    rig = await running(ADCP)
    whole = await rig.action("get_settings")
    for moment in (0.05, 0.2, 0.3, 0.4):
        reading = asyncio.create_task(rig.action("get_settings"))
        await asyncio.sleep(moment)
        rig.unit.poke("signal", "Invalid")
        await asyncio.sleep(0.3 if moment < 0.1 else 1.5)
        rig.unit.poke("signal", whole["signal"])
        assert (await reading).keys() == whole.keys(), moment
        await asyncio.sleep(10)


async def test_no_signal_for_good(running):
    rig = await running(ADCP)
    await rig.action("save_preset", respond=False, name="Day")
    rig.unit.poke("signal", "Invalid")
    backup = await rig.action("get_settings")
    assert ("language" in backup, "contrast" in backup) == (True, False)
    for action in ("apply_preset", "save_preset"):
        with pytest.raises(HomeAssistantError, match=r"^The projector has no input signal"):
            await rig.action(action, respond=False, name="Day")


@pytest.mark.parametrize(("length", "placed"), [(7, 4), (8, 8), (9, 9)])
async def test_centering_fields_that_cannot_be_placed(add, emulate, length, placed):
    """Fault 49."""
    emulator = emulate(G70, on=True)
    emulator.unit.shorten_centering(length)
    row = emulator.unit.rows[b"\x30\x60\x00"]
    row[:] = range(1, length + 1)
    rig = await add(emulator)
    backup = await rig.action("get_settings")
    red = {key: value for key, value in backup.items() if key.startswith("red_centering")}
    assert len(red) == placed

    # 0.1.0 gave all nine, whatever the length.
    misread = {key: 99 for key in rig.projector.model.settings if key.startswith("red_centering")}
    report = await restore(rig, misread | {key: value + 100 for key, value in red.items()})
    restored = [red[key] for key in red if "service" not in key]
    assert list(row) == [n + 100 * (n in restored) for n in range(1, length + 1)]
    assert set(report["skipped"]) >= misread.keys() - red.keys()


async def test_switcher_row_of_another_length_is_left_out(running):
    """Fault 49."""
    rig = await running(G70)
    backup = await rig.action("get_settings")
    rig.unit.add_row("11 80", bytes(34))
    assert "switcher_1_1_idtv" not in await rig.action("get_settings")
    await restore(rig, backup | {"switcher_1_1_idtv": True, "switcher_1_2_idtv": True})
    assert sent(rig) == []


@pytest.mark.parametrize("is_read", [True, False])
async def test_third_color_uniformity(running, is_read):
    rig = await running(G70)
    key = "green_uniformity_vertical_2"
    if not is_read:
        rig.unit.hide_third_uniformity()
    assert (await restore(rig, {key: 7}))["changed"] == [key]
    assert sent(rig) == ["32 09 01 01 02 07"]
    assert (key in await rig.action("get_settings")) is is_read


@pytest.mark.parametrize(
    ("model", "pattern"),
    [
        (G70, {"test_generator": True, "test_signal": "3"}),
        (FE100, {"test_pattern": "white"}),
        (A100, {"gamma_pattern": "ramp"}),
        (ADCP, {"lens_test_pattern": True}),
    ],
)
async def test_pattern_is_never_turned_on(running, model, pattern):
    """Fault 50."""
    rig = await running(model)
    rig.unit.remote(key := next(iter(pattern)), "off")
    backup = await rig.action("get_settings")
    assert set((await restore(rig, backup | pattern))["skipped"]) >= pattern.keys()
    assert writes(rig.emulator) == []
    rig.unit.remote(key, pattern[key])
    assert (await restore(rig, backup))["changed"] == [key]


async def test_assumed_value_is_neither_backed_up_nor_restored(add, emulate):
    """Fault 50."""
    emulator = emulate(FE100, on=True)
    emulator.unit.lack_lost_senses()
    rig = await add(emulator)
    flipped = {"installation": "front_ceiling"}
    assert (await restore(rig, flipped))["changed"] == ["installation"]
    rig.unit.remote("installation", "front_floor")
    backup = await rig.action("get_settings")
    assert "installation" not in backup
    assert "installation" in (await restore(rig, backup | flipped))["skipped"]
    assert rig.unit.value("installation") == "front_floor"


@pytest.mark.parametrize(
    ("model", "key", "meant", "spellings"),
    [
        (G70, "video_memory", "1", [1, 1.0, "1.0", "01", "+1", " 1 ", "1,0", "\uff11"]),
        (G70, "video_memory", "10", [10, 10.0, "1e1"]),
        (G70, "color_temperature", "6500_k", ["6500K", "6500 k"]),
        (G70, "picture_mute", True, ["yes", "On", "TRUE", 1, 1.0, "1", "1.0", "on\u200b"]),
        (A100, "tint", -4, [-4.0, "-4", "\u22124", "\u20134", "- 4", "-4,0", "\xa0-4"]),
        (HW40, "gamma", "2_2", [2.2, "2.2", "2,2", "2.20"]),
        (ADCP, "contrast", 40, [40.0, "40", "+40"]),
    ],
)
async def test_ordinary_spellings(running, model, key, meant, spellings):
    """Fault 51."""
    rig = await running(model)
    before = rig.unit.peek(key)
    for typed in spellings:
        rig.unit.poke(key, before)
        await restore(rig, {key.replace("_", " ").title(): typed})
        assert rig.unit.value(key) == meant, typed


@pytest.mark.parametrize(
    ("model", "key", "spellings"),
    [
        (
            G70,
            "video_memory",
            ["-1", -1, "1.5", 1.5, "1 0", "1-0", "0.1", "--1", "1-", 11, True, None],
        ),
        (G70, "picture_mute", [2, -1, 0.5, "", "ja?", {"on": 1}]),
        (G70, "source", ["Switcher 1.1.1", "Switcher -1", 1]),
        (A100, "tint", [1.5, "1,000", "nan", float("inf"), "1e999", "4-", "0x4", "1_0", "9" * 99]),
        (HW40, "gamma", [-2.2, "-2.2", 0.22, "2.25"]),
    ],
)
async def test_other_spellings_are_refused_by_name(running, model, key, spellings):
    """Fault 51."""
    rig = await running(model)
    for typed in spellings:
        with pytest.raises(ServiceValidationError, match=key):
            await restore(rig, {"contrast": 9, key: typed})
    with pytest.raises(ServiceValidationError, match="given twice"):
        await restore(rig, {"contrast": 9, "Contrast": 8})
    assert writes(rig.emulator) == []


async def test_numbers_in_names_of_sources_presets_and_keys(add):
    """Fault 51."""
    names = {"Input A": "10", "Input B": "1", "Input C": "2.35"}
    rig = await add(FE100, on=True, options={"source_names": names})
    for typed, source in ((1.0, "Input B"), ("10.0", "Input A"), ("2,35", "Input C")):
        await rig.call("select_source", source=typed)
        assert rig.unit.value("source") == source
    for contrast in (1, 10):
        rig.unit.poke("contrast", contrast)
        await rig.action("save_preset", respond=False, name=contrast)
    await rig.action("apply_preset", name=1.0, turn_on=1.0)
    assert rig.unit.value("contrast") == 1
    for typed in ("-1", "235", "1.5"):
        with pytest.raises(ServiceValidationError, match=typed):
            await rig.call("select_source", source=typed)
        with pytest.raises(ServiceValidationError, match=typed):
            await rig.action("delete_preset", respond=False, name=typed)
        with pytest.raises(ServiceValidationError, match=typed):
            await rig.call("send_command", "remote", command=typed)


async def test_whole_response_is_taken(running):
    """Fault 51."""
    rig = await running(FE100)
    mine, other = {"contrast": 7}, {"contrast": 8}
    await restore(rig, {"media_player.other": other, rig.entity_id(): mine})
    assert rig.unit.value("contrast") == 7
    await restore(rig, {"media_player.former_id": other})
    assert rig.unit.value("contrast") == 8
    with pytest.raises(ServiceValidationError, match="settings of one projector"):
        await restore(rig, {"media_player.a": mine, "media_player.b": mine})


@pytest.mark.parametrize("model", ALL)
async def test_backup_made_by_0_1_0_still_applies(add, model):
    rig = await add(model, on=True, settle=90)
    backup = json.loads((ROOT / "tests" / "vectors" / "backups-0.1.0.json").read_text())[model]
    keys = levels(rig, backup)
    nudge(rig, keys)
    report = await restore(rig, backup)
    assert (report["refused"], read(rig, keys)) == ({}, {key: backup[key] for key in keys})
    assert {*report["changed"], *report["unchanged"], *report["skipped"]} == backup.keys()


FIVE = dict(zip(PICTURE, (1, 2, 5, 3, 4), strict=True))


@pytest.mark.parametrize(
    ("model", "settings", "commands"),
    [
        (G70, FIVE, ["32 52 00 01 02 03 04 05"]),
        (G70, {"contrast": 1, "color": 2}, ["32 52 00 01 32 32 32 02"]),
        (G70, {"contrast": 1, "color": 50}, ["32 53 00 00 01"]),
        (
            G70,
            {"video_memory": 10, "blanking_top": 1, "blanking_left": 2},
            ["13 F1 0A", "32 58 0A 02 32 01 32"],
        ),
        (G70, {"input_b_signal": "rgb", "input_b_idtv": True}, ["13 7C 20 00 01"]),
        (G70, {"ntsc_setup": "7.5 percent", "component_levels": "betacam"}, ["13 D0 01 01"]),
        (G70, {"power_saving": True, "power_saving_time": 9}, ["13 4A 01", "13 4B 09"]),
        (G70, {"source": "Switcher 2-3"}, ["13 70 03 12 00"]),
        (FE100, {"gain_red": 9, "gain_blue": 8}, ["32 30 09 02 08"]),
    ],
)
async def test_rows_are_written_whole_where_the_manual_allows(running, model, settings, commands):
    rig = await running(model)
    assert (await restore(rig, settings))["refused"] == {}
    assert sent(rig) == commands


@pytest.mark.parametrize("nak", [0x01, 0x04])
async def test_fields_go_singly_when_whole_rows_are_refused(running, nak):
    rig = await running(G70)
    rig.unit.lack_whole_rows(nak)
    for turn, source in enumerate(("Switcher 1-2", "Switcher 2-3", "Switcher other")):
        rig.emulator.log.clear()
        wished = {key: value + turn for key, value in FIVE.items()} | {"source": source}
        assert (await restore(rig, wished))["refused"] == {}
        assert read(rig, wished) == wished
        assert sum(each[:5] in ("13 70", "32 52") for each in sent(rig)) == (2 if turn < 2 else 0)


async def test_one_bad_field_does_not_cost_the_others(running):
    rig = await running(G70)
    report = await restore(rig, FIVE | {"tint": 250})
    assert (list(report["refused"]), len(report["changed"])) == (["tint"], 4)
    assert [each[:5] for each in sent(rig)] == ["32 52", "32 53"]


async def test_row_of_another_length_is_never_written_whole(running):
    rig = await running(G70)
    rig.unit.rows[b"\x30\x52\x00"].append(77)
    await restore(rig, FIVE)
    assert ({each[:5] for each in sent(rig)}, read(rig, FIVE)) == ({"32 53"}, FIVE)
