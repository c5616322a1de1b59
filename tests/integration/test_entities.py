import asyncio

from homeassistant.const import EntityCategory
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest

from emulator import Standby
from tests.clock import until
from tests.models import A100, ALL, FE100, G70, GENERIC, ONE_PER_DRIVER, S10, command_of, writes

from .rig import DOMAIN


@pytest.mark.parametrize("model", ALL)
async def test_public_names(hass, add, snapshot, model):
    """What users write automations against. Lines may be added, but none may change."""
    rig = await add(model, on=True, settle=60)
    lines = [
        f"{key} {entity.entity_id} {'disabled' if entity.disabled else 'enabled'} "
        + " ".join((entity.capabilities or {}).get("options", ()))
        for key, entity in sorted(rig.entities().items())
    ]
    assert "\n".join([*map(str.strip, lines), ", ".join(rig.attribute("source_list"))]) == snapshot
    enabled = [entity for entity in rig.entities().values() if not entity.disabled]
    # The generic stand-in has the lamps and the lasers of every later model at once.
    assert len(enabled) <= (26 if model == GENERIC else 22)
    # Turning a room on or off must not work the switches.
    assert {entity.id for entity in enabled if entity.domain == "switch"} <= {
        entity.id for entity in enabled if entity.entity_category is EntityCategory.CONFIG
    }
    assert (rig.entity_id(), rig.attribute("device_class")) == (
        "media_player.projector",
        "projector",
    )


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (G70, ("Sony", "VPH-G70", "2001234", "1.10 / 1.02 / 1.00 / 1.01")),
        (FE100, ("Sony", "VPL-FE100", None, None)),
        (S10, ("3M", "S10", None, None)),
    ],
)
async def test_device_info_survives_a_start_without_mains(hass, add, model, expected):
    rig = await add(model)
    rig.unit.set_mains(on=False)
    await rig.reload()
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), rig.entry.entry_id)
    assert (device.manufacturer, device.model, device.serial_number, device.sw_version) == expected


@pytest.mark.parametrize(("model", "hours"), [(A100, "1234"), (FE100, "600"), (G70, "3100")])
async def test_standby_shows_the_last_values_across_restarts(hass, add, hass_storage, model, hours):
    rig = await add(model, on=True)
    await rig.call("set_value", "contrast", value=11)
    rig.unit.standby = Standby.POWER_ONLY
    await rig.call("turn_off")
    await rig.reload()
    await asyncio.sleep(60)
    assert (rig.state(), rig.state("contrast"), rig.state("lamp_time")) == ("off", "11", hours)
    assert "S-Video" in rig.attribute("source_list")

    assert f"{DOMAIN}.{rig.entry.entry_id}" in hass_storage
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert f"{DOMAIN}.{rig.entry.entry_id}" not in hass_storage


async def test_stored_values_of_format_1_open(hass, add, emulate, hass_storage):
    emulator = emulate(A100)
    emulator.unit.standby = Standby.POWER_ONLY
    rig = await add(emulator)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    hass_storage[f"{DOMAIN}.{rig.entry.entry_id}"] = {
        "version": 1,
        "data": {
            "model": A100,
            "values": {"tint": 70, "lamp_time": 9, "of_a_later_release": 1},
            "answered": ["tint", "lamp_time"],
            "absent": [],
            "limits": {"tint": [-64, 134]},
        },
    }
    await hass.config_entries.async_setup(rig.entry.entry_id)
    assert (rig.state("tint"), rig.attribute("max", "tint"), rig.state("lamp_time")) == (
        "70",
        134,
        "9",
    )


async def test_volume_follows_the_input(add):
    rig = await add(A100, on=True)
    rig.unit.poke("volume_video", 12)
    assert rig.attribute("volume_level") == 0.5
    rig.unit.remote("source", "Video")
    await until(lambda: rig.attribute("volume_level") == 0.25, within=5)

    await asyncio.gather(rig.call("volume_up"), rig.call("volume_up"))
    first = rig.start("volume_set", volume_level=0.5)
    await asyncio.gather(first, rig.call("volume_down"))
    assert (rig.unit.value("volume_video"), rig.unit.value("volume_computer_1")) == (22, 24)


async def test_louder_stops_at_the_top(add):
    rig = await add(FE100, on=True)
    rig.unit.poke("volume", 98)
    await rig.call("volume_up")
    assert rig.attribute("volume_level") == 1


async def test_s10_options(add):
    rig = await add(S10, on=True, options={"volume_top": 32, "invert_mute": True})
    assert (rig.attribute("volume_level"), rig.attribute("is_volume_muted")) == (0.75, True)
    await rig.call("volume_mute", is_volume_muted=False)
    await rig.call("volume_set", volume_level=1)
    assert (rig.unit.peek("mute"), rig.unit.peek("volume")) == (1, 32)


async def test_crt_has_no_sound(add):
    rig = await add(G70, on=True)
    with pytest.raises(ServiceValidationError):
        await rig.call("volume_set", volume_level=0.5)


async def test_range_grows_for_a_reading_outside_it(add):
    rig = await add(A100, on=True)
    rig.unit.ranges["tint"] = (-100, 0, 100)
    rig.unit.poke("tint", -70)
    await rig.shows("tint", "-70", within=30)
    await rig.call("set_value", "tint", value=-72)
    assert rig.unit.value("tint") == -72


async def test_limit_is_told(add):
    rig = await add(A100, on=True)
    with pytest.raises(HomeAssistantError, match="no further than 32"):
        await rig.call("set_value", "sharpness", value=60)
    assert rig.state("sharpness") == "32"


async def test_custom_picture_mode_is_shown_but_not_offered(add):
    rig = await add(A100, on=True)
    with pytest.raises(ServiceValidationError):
        await rig.call("select_option", "picture_mode", option="custom")
    await rig.call("select_option", "gamma", option="custom_2")
    await rig.shows("picture_mode", "custom", within=3)
    await rig.call("select_option", "picture_mode", option="custom")
    assert len(writes(rig.emulator)) == 1


async def test_setting_that_does_not_apply_to_this_input(add, clock):
    rig = await add(A100, on=True)
    rig.unit.inapplicable.add("tint")
    began = clock()
    with pytest.raises(HomeAssistantError, match="may not apply"):
        await rig.call("set_value", "tint", value=3)
    assert clock() - began < 2
    await rig.shows("tint", "unknown", within=60)
    rig.unit.inapplicable.clear()
    await rig.shows("tint", "0", within=60)


async def test_fe100_without_the_lost_senses_shows_assumed_states(add, emulate):
    emulator = emulate(FE100, on=True)
    emulator.unit.lack_lost_senses()
    rig = await add(emulator)
    assert rig.state("picture_mute") == "unknown"
    emulator.log.clear()
    await asyncio.sleep(60)
    assert "11 38" not in {command_of(exchange.frame) for exchange in emulator.log}

    await rig.call("turn_off")
    await rig.call("turn_on")
    await rig.call("turn_on", "picture_mute")
    assert (rig.state("picture_mute"), rig.attribute("assumed_state", "picture_mute")) == (
        "on",
        True,
    )
    assert rig.unit.value("picture_mute") is True


async def test_fe100_lamps_and_failure(add):
    rig = await add(FE100, on=True, settle=0)
    rig.unit.add_row("11 01", [5, 3])
    await rig.enable_all()
    keys = ("lamp_time", "lamp_2_time", "lamp_3_time", "lamp_4_time", "operating_time")
    assert [rig.state(key) for key in keys] == ["600", "610", "620", "630", "2500"]
    assert (rig.state("error_status"), rig.state("failed_lamp")) == ("lamp", "3")
    assert rig.state("input_resolution") == "1024x768"

    await asyncio.gather(
        *(rig.call("set_value", f"gain_{color}", value=9) for color in ("red", "blue"))
    )
    assert rig.unit.rows[b"\x30\x30"] == bytes([9, 2, 9])


async def test_crt_status(add):
    rig = await add(G70, on=True, settle=0)
    rig.unit.add_row("11 08", [0, 0x42, 0, 0])
    await rig.enable_all()
    keys = ("error_status", "registration_processor_error", "blue_tube_time", "operating_time")
    assert [rig.state(key) for key in keys] == ["registration_processor", "42", "3102", "4200"]
    keys = ("signal_type", "signal_color_system", "horizontal_frequency", "vertical_frequency")
    assert [rig.state(key) for key in keys] == ["video", "ntsc", "15.7", "59.9"]
    rig.unit.add_row("11 08", bytes(4))
    rig.unit.add_row("11 17", [1])
    await rig.shows("error_status", "protection", within=600)


async def test_crt_picture_follows_the_video_memory(add):
    rig = await add(G70, on=True)
    rig.unit.add_row("30 52 04", [1, 2, 3, 4, 5])
    await rig.call("select_option", "video_memory", option="4")
    await rig.shows("brightness", "2", within=3)

    rig.unit.remote("video_memory", "10")
    await rig.call("set_value", "brightness", value=77)
    assert (rig.unit.rows[b"\x30\x52\x0a"][1], rig.unit.rows[b"\x30\x52\x04"][1]) == (77, 2)


async def test_chained_projectors_share_one_line(hass, add, emulate):
    emulator = emulate(FE100, on=True, indexes=[(1, 1), (1, 2), (2, 1)])
    for number, unit in enumerate(emulator.units):
        unit.poke("brightness", 10 + number)
    rigs = [
        await add(emulator, title=f"P{group}{device}", group_index=group, device_index=device)
        for group, device in [(1, 1), (1, 2), (2, 1)]
    ]
    assert emulator.connections == 1
    emulator.faults.late = 0.1
    changes = rigs[0].record_changes()
    await asyncio.sleep(300)
    emulator.faults.late = 0
    await asyncio.sleep(60)
    for number, rig in enumerate(rigs):
        shown = {state.state for name, state in changes if name == rig.entity_id("brightness")}
        assert (shown | {rig.state("brightness")}) - {"unavailable"} == {str(10 + number)}

    emulator.units[2].set_mains(on=False)
    await rigs[2].shows("player", "unavailable", within=30)
    await hass.config_entries.async_unload(rigs[0].entry.entry_id)
    await rigs[1].call("turn_off")
    assert [unit.phase for unit in emulator.units[:2]] == ["on", "cooling_down"]


async def test_generic_model_finds_its_settings_once(hass, add, emulate):
    emulator = emulate(GENERIC)
    rig = await add(emulator)
    assert {"lamp_time", "player"} <= rig.entities().keys()
    assert "brightness" not in rig.entities()

    await rig.call("turn_on")
    await rig.call("select_source", source="HDMI 1")
    await rig.call("volume_set", volume_level=0.25)
    assert rig.unit.value("volume_hdmi_1") == 12
    await asyncio.sleep(60)
    assert {
        "brightness",
        "reset_brightness",
        "av_mute",
        "load_lens_memory",
    } <= rig.entities().keys()
    assert not {"shade", "keystone", "reset_keystone"} & rig.entities().keys()

    await rig.reload()
    emulator.log.clear()
    await asyncio.sleep(60)
    assert rig.state("av_mute") == "off"
    assert "02 00 05 24 00 00" not in {command_of(exchange.frame) for exchange in emulator.log}
    with pytest.raises(ServiceValidationError, match='no setting "shade"'):
        await rig.action("apply_settings", settings={"shade": True})


async def test_generic_model_with_one_volume_for_all_inputs(add, emulate):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.lacks = {key for key in emulator.model.settings if key.startswith("volume_")}
    rig = await add(emulator, settle=60)
    await rig.call("volume_set", volume_level=0.25)
    assert (rig.unit.value("volume"), rig.attribute("volume_level")) == (12, 0.25)


@pytest.mark.parametrize("model", [G70, FE100])
async def test_remote(add, model):
    rig = await add(model)
    await rig.call("send_command", "remote", command="Power on")
    await rig.shows("remote", "on", within=6)
    await rig.call("send_command", "remote", command=["menu", "down"], num_repeats=2, delay_secs=0)
    await rig.call("send_command", "remote", command=["up", "enter"], hold_secs=0.9)
    codes = [(code & 0xFF, periods) for code, periods in rig.unit.keys_pressed]
    assert codes == [(0x2E, 0), *[(0x29, 0), (0x36, 0)] * 2, (0x35, 20), (0x5A, 20)]
    await rig.call("turn_off", "remote")
    assert rig.state() == "off"
    await rig.call("turn_on", "remote")
    assert rig.state() == "on"


@pytest.mark.parametrize(
    ("action", "key", "data", "message"),
    [
        ("select_source", "player", {"source": "HDMI"}, "Choose from: Video, S-Video, Input A"),
        (
            "send_command",
            "remote",
            {"command": ["menu", "mneu"]},
            'no key "mneu". Its keys are: power_on',
        ),
        ("send_command", "remote", {"command": "up", "hold_secs": 99}, "from 0 to 10"),
        ("set_value", "tint", {"value": 1.5}, "whole number from 0 to 100"),
        ("set_value", "tint", {"value": 101}, "0 - 100"),
    ],
)
async def test_bad_input_lists_what_is_valid_and_sends_nothing(add, action, key, data, message):
    rig = await add(FE100, on=True)
    with pytest.raises(ServiceValidationError, match=message):
        await rig.call(action, key, **data)
    assert writes(rig.emulator) == []


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_idle_projector_writes_nothing_but_its_hours(hass, add, model):
    rig = await add(model, on=True, settle=0)
    await rig.enable_all()
    states = {state.entity_id: state.last_reported for state in hass.states.async_all()}
    await asyncio.sleep(4000)
    written = {
        state.entity_id
        for state in hass.states.async_all()
        if state.last_reported != states[state.entity_id]
    }
    assert rig.entity_id("lamp_time") in written
    assert all(entity_id.endswith("_time") for entity_id in written)
    assert writes(rig.emulator) == []


async def test_only_what_enabled_entities_need_is_read(hass, add):
    rig = await add(A100, on=True)
    er.async_get(hass).async_update_entity(
        rig.entity_id("tint"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await asyncio.sleep(40)

    async def items_read():
        rig.emulator.log.clear()
        await asyncio.sleep(60)
        return [int.from_bytes(exchange.frame[9:11], "little") for exchange in rig.emulator.log]

    items = await items_read()
    # At rest the mutes are in every other poll.
    assert [items.count(item) for item in (0x6000, 0x2000, 0x2002, 0x3020)] == [30, 30, 15, 15]
    assert (0x2202 in items, 0x2203 in items, 0x2007 in items) == (True, False, False)
    await rig.call("turn_off")
    await asyncio.sleep(3)
    assert set(await items_read()) == {0x6000, 0x6020, 0x1090, 0x10A0}


async def test_source_change_rereads_what_depends_on_it(add):
    rig = await add(A100, on=True, options={"poll_interval": 300})
    rig.unit.remote("source", "Video")
    rig.unit.poke("sharpness", 7)
    rig.unit.remote("source", "Computer 1")
    await rig.call("select_source", source="Video")
    await rig.shows("sharpness", "7", within=4)


async def test_generic_model_rules_nothing_out_while_it_refuses_everything(add):
    rig = await add(GENERIC, on=True, settle=2)
    serve = rig.unit.serve
    rig.unit.serve = lambda action, item, value: (
        serve(action, item, value) if item == 0x6000 else b"\x15"
    )
    await asyncio.sleep(60)
    rig.unit.serve = serve
    await asyncio.sleep(60)
    assert {row.key for row in rig.emulator.model.in_order} - rig.entities().keys() == {
        "source",
        "mute",
        *rig.unit.lacks,
    }


async def test_turns_slow_down_at_rest_and_pick_up_again(add):
    rig = await add(A100, on=True, settle=60)

    async def exchanges_in_20_s():
        before = rig.emulator.exchanges
        await asyncio.sleep(20)
        return rig.emulator.exchanges - before

    assert await exchanges_in_20_s() == 40
    rig.unit.remote("tint", 9)
    await rig.shows("tint", "9", within=30)
    await asyncio.sleep(1)
    assert await exchanges_in_20_s() == 60
