"""The table for later models, against stand-ins that are described apart from it."""

import asyncio
from collections import Counter

import pytest

from custom_components.projector_control.core.errors import BusyError
from custom_components.projector_control.core.link.request import Priority
from custom_components.projector_control.core.table.settings import Choice
from emulator.hitachi.later import LATER_TABLES, LP_WU6600, LW650, LWU900_DS
from emulator.hitachi.unit import ACK, BUSY, ERROR, NAK
from tests.models import GENERIC, command_of, writes

GET = 2


def gets(emulator):
    return Counter(
        int.from_bytes(each.frame[9:11], "little") for each in emulator.log if not each.is_write
    )


def refuse(unit, item, replies):
    """Have the next Gets of an item answered thus."""
    serve, waiting = unit.serve, list(replies)
    unit.serve = lambda action, asked, value: (
        waiting.pop(0)
        if waiting and (action, asked) == (GET, item)
        else serve(action, asked, value)
    )


async def probe(projector):
    for _ in range(6):
        await projector.poll(())
        await asyncio.sleep(2)


# A key, a value or None for an action, and the command that the makers' tables give for it.
SAMPLE = [
    ("source", "HDMI 3", "01 00 00 20 0E 00"),
    ("horizontal_keystone", 1, "04 00 0B 20 00 00"),
    ("reset_horizontal_keystone", None, "06 00 20 70 00 00"),
    ("corner_top_left_horizontal", -1, "05 00 21 21 00 00"),
    ("corner_top_right_vertical", 1, "04 00 24 21 00 00"),
    ("corner_bottom_left_horizontal", 1, "04 00 25 21 00 00"),
    ("bow_top", 1, "04 00 44 21 00 00"),
    ("save_corner_memory_3", None, "06 00 4A 21 00 00"),
    ("load_corner_memory_1", None, "06 00 4B 21 00 00"),
    ("hdmi_1_range", "enhanced", "01 00 22 20 02 00"),
    ("hdmi_2_range", "normal", "01 00 23 20 01 00"),
    ("hdmi_1_format", "computer", "01 00 13 22 02 00"),
    ("skip_hdmi_2", True, "01 00 2D 22 01 00"),
    ("skip_hdbaset", True, "01 00 D6 20 01 00"),
    ("frame_lock_displayport", True, "01 00 F1 20 01 00"),
    ("audio_for_hdmi_2", "hdmi_2", "01 00 3D 20 21 00"),
    ("volume_all_inputs", 23, "05 00 50 20 00 00"),
    ("save_lens_memory", None, "06 00 09 24 00 00"),
    ("center_lens", None, "06 00 04 24 00 00"),
    ("picture_mode", "hdr_cinema", "01 00 BA 30 60 00"),
    ("picture_mode", "photo", "01 00 BA 30 05 00"),
    ("gamma", "custom_8", "01 00 A1 30 17 00"),
    ("saturation_cyan", 1, "04 00 13 27 00 00"),
    ("reset_bias_red", None, "06 00 4A 70 00 00"),
    ("light_mode", "saver", "01 00 00 33 20 00"),
    ("light_level", 1, "04 00 07 33 00 00"),
    ("lamps_in_use", "alternate", "01 00 0B 33 10 00"),
    ("left_source", "hdmi_1", "01 00 15 23 03 00"),
    ("language", "vietnamese", "01 00 05 30 20 00"),
    ("my_button_4", "eco_mode", "01 00 03 36 37 00"),
    ("remote_id", "4", "01 00 08 26 04 00"),
]


async def test_a_sample_of_the_later_tables(emulate, connect):
    emulator = emulate(GENERIC, on=True)
    projector = await connect(emulator)
    for key, value, command in SAMPLE:
        emulator.log.clear()
        await (projector.run(key) if value is None else projector.set(key, value))
        assert list(map(command_of, writes(emulator))) == [command], key


@pytest.mark.parametrize("name", LATER_TABLES)
async def test_probing_finds_what_a_model_has_and_asks_twice_at_most(later, connect, name):
    table = LATER_TABLES[name]
    emulator = later(table)
    projector = await connect(emulator)
    await probe(projector)
    has = {*table.choices, *table.levels, 0x6020, 0x1090, 0x10A0}
    for row in projector.model.in_order:
        assert projector.values.exists(row.key) is (row.address.item in has), row.key
    has |= {0x6000, 0x109E, 0x109F}
    assert {count for item, count in gets(emulator).items() if item not in has} == {2}
    assert writes(emulator) == []


@pytest.mark.parametrize("name", LATER_TABLES)
async def test_every_value_of_a_model_has_a_name(emulate, name):
    for row in emulate(GENERIC).model.table:
        if isinstance(row, Choice):
            numbers = LATER_TABLES[name].choices.get(row.address.item, ())
            assert set(numbers) <= set(row.options.values()), row.key


@pytest.mark.parametrize("replies", [[NAK], [BUSY], [ERROR], [BUSY] * 3, [NAK, BUSY]])
async def test_one_refusal_rules_nothing_out(later, connect, replies):
    """Fault 32."""
    emulator = later(LW650)
    refuse(emulator.unit, 0x200B, replies)
    projector = await connect(emulator)
    await probe(projector)
    assert projector.may_have("horizontal_keystone")
    refuse(emulator.unit, 0x2007, [NAK])
    for _ in range(2):
        settings = await projector.get_settings()
    assert {"keystone", "horizontal_keystone"} <= settings.keys()


@pytest.mark.parametrize("replies", [[NAK], [BUSY], [ERROR], [BUSY] * 2])
async def test_one_refusal_does_not_cut_the_hours_short(later, connect, replies):
    """Fault 32."""
    emulator = later(LWU900_DS)
    refuse(emulator.unit, 0x109E, replies)
    projector = await connect(emulator, poll=False)
    shown = set()
    projector.on_change = lambda: shown.add(projector.get("lamp_time"))
    await projector.get_settings()
    assert shown - {None} == {1234}


@pytest.mark.parametrize(("reply", "asked"), [(NAK, 2), (ERROR, 4)])
async def test_a_young_lamp_with_one_register(emulate, connect, reply, asked):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.splits_hours, emulator.unit.reply_to_unknown_item = False, reply
    emulator.unit.poke("lamp_time", 200)
    projector = await connect(emulator, poll=False)
    for _ in range(2):
        row = await projector.driver.read(projector.model.settings["lamp_time"], Priority.POLL)
        assert row == {"lamp_time": 200}
    assert gets(emulator)[0x109E] == asked


async def test_second_lamp(emulate, connect):
    emulator = emulate(GENERIC, on=True)
    serve, registers = emulator.unit.serve, {0x1190: b"\x1d\x10\0", 0x1191: b"\x1d\x02\0"}
    emulator.unit.serve = lambda *frame: registers.get(frame[1]) or serve(*frame)
    assert (await (await connect(emulator)).get_settings())["lamp_2_time"] == 528


async def test_hdmi_3_has_a_volume(emulate, connect):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.poke("source", 0x0E)
    projector = await connect(emulator)
    await projector.set("volume", 23)
    assert projector.get("source") == "HDMI 3"
    assert list(map(command_of, writes(emulator))) == ["05 00 6E 20 00 00"]


async def test_movie_night_on_a_model_that_counts_to_100_and_reports_its_warm_up(later, connect):
    emulator = later(LP_WU6600, on=False)
    projector = await connect(emulator)
    with emulator.referee.allowing(starts=1):
        await projector.turn_on()
        await projector.set("source", "HDMI 2")
        await projector.set("brightness", 80)
        await projector.set("volume", 15)
    assert [emulator.unit.peek(key) for key in ("source", "brightness", "volume")] == [13, 80, 15]


async def test_lens_returns_to_a_saved_place(later, connect):
    emulator = later(LWU900_DS)
    projector = await connect(emulator)
    await projector.set("lens_memory", "2")
    for action in ("lens_vertical_shift_plus", "save_lens_memory", "center_lens"):
        await projector.run(action)
    assert emulator.unit.lens.position["vertical_shift"] == 0
    await projector.run("load_lens_memory")
    assert emulator.unit.lens.position["vertical_shift"] == 1


@pytest.mark.parametrize(
    ("key", "found"),
    [
        ("eco_mode", 0x30),
        ("eco_mode", 0x06),
        ("standby_power_saving", 0x10),
        ("on_screen_messages", 0x02),
    ],
)
async def test_switch_returns_to_what_it_found_across_a_restart(later, connect, key, found):
    emulator = later(LWU900_DS)
    projector = await connect(emulator)
    # By the remote control, after the last poll.
    emulator.unit.poke(key, found)
    await projector.set(key, False)
    assert (emulator.unit.peek(key), projector.get(key)) == (found, False)
    await projector.set(key, True)
    assert (emulator.unit.peek(key), projector.get(key)) == (1, True)

    restarted = type(projector)(projector.driver.line, projector.model)
    restarted.restore(projector.snapshot())
    await restarted.set(key, False)
    await restarted.close()
    assert (emulator.unit.peek(key), restarted.get(key)) == (found, False)


@pytest.mark.parametrize(("table", "normal"), [(LWU900_DS, 0x30), (LP_WU6600, 0), (LW650, 0)])
@pytest.mark.parametrize("reply", [ERROR, NAK, ACK])
@pytest.mark.parametrize("note", [None, "bright", -1, 1])
async def test_eco_that_was_always_on_turns_off(later, connect, table, normal, reply, note):
    emulator = later(table)
    emulator.unit.reply_to_unknown_value = reply
    emulator.unit.poke("eco_mode", 1)
    projector = await connect(emulator, poll=False)
    projector.driver.notes["eco_mode_off"] = note
    await projector.set("eco_mode", False)
    assert emulator.unit.peek("eco_mode") == normal


async def test_busy_is_no_reason_to_try_another_light_mode(later, connect):
    emulator = later(LP_WU6600)
    emulator.unit.poke("eco_mode", 1)
    projector = await connect(emulator, poll=False)
    emulator.faults.scripted.extend([lambda reply: [(0, reply)], lambda _: [(0, BUSY)]])
    with pytest.raises(BusyError):
        await projector.driver.write(projector.model.settings["eco_mode"], 0)
    assert list(map(command_of, writes(emulator))) == ["01 00 00 33 00 00"]


@pytest.mark.parametrize("noise", [[0x05], [0x05, 0x06, 0x05]])
async def test_noise_is_not_a_light_mode_to_return_to(later, connect, noise):
    emulator = later(LWU900_DS)
    projector = await connect(emulator, poll=False)
    refuse(emulator.unit, 0x3300, [bytes([0x1D, number, 0]) for number in noise])
    for wanted in (True, False):
        await projector.set("eco_mode", wanted)
    assert emulator.unit.peek("eco_mode") == 0x30


@pytest.mark.parametrize(("saved", "changed"), [(0x05, 0x01), (0x01, 0x06), (0x05, 0x30)])
async def test_switch_and_select_do_not_fight_in_a_backup(later, connect, saved, changed):
    emulator = later(LWU900_DS)
    projector = await connect(emulator)
    emulator.unit.poke("light_mode", saved)
    backup = await projector.get_settings()
    assert backup["eco_mode"] is (saved == 1)
    emulator.unit.poke("light_mode", changed)
    report = await projector.apply_settings(backup)
    assert (report.refused, emulator.unit.peek("light_mode")) == ({}, saved)
    assert list(map(command_of, writes(emulator))) == [f"01 00 00 33 {saved:02X} 00"]
