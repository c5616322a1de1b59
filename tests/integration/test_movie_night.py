"""Commands are held until the projector takes them."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest

from emulator import Refusal, Standby
from tests.models import A100, ALL, FE100, G70, ONE_PER_DRIVER, writes


@pytest.mark.parametrize("power_reads_too", [False, True])
@pytest.mark.parametrize("refusal", Refusal)
@pytest.mark.parametrize("model", ALL)
async def test_back_to_back_commands_all_take_effect(
    add, emulate, warnings, model, refusal, power_reads_too
):
    emulator = emulate(model, on=True)
    rig = await add(emulator, settle=40)
    rig.unit.press_power(on=False)
    await rig.shows("power_state", "standby", within=30)
    rig.unit.refusal, rig.unit.refuses_power_reads_while_warming = refusal, power_reads_too
    changes = rig.record_changes()

    await rig.call("turn_on")
    await rig.call("select_source", source="S-Video")
    await rig.call("set_value", "brightness", value=20)

    assert (rig.unit.value("source"), rig.unit.value("brightness")) == ("S-Video", 20)
    assert (rig.attribute("source"), rig.state("brightness")) == ("S-Video", "20")
    assert rig.state("power_state") == "on"
    assert {state.state for name, state in changes if name == rig.entity_id()} == {"on"}
    assert warnings() == []


@pytest.mark.parametrize("refusal", Refusal)
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_scene_restores_everything_from_standby(hass, add, model, refusal):
    rig = await add(model, on=True)
    rig.unit.refusal = refusal
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    await rig.call("select_source", source="S-Video")
    await rig.call("set_value", "contrast", value=12)
    temperature = rig.attribute("options", "color_temperature")[1]
    await rig.call("select_option", "color_temperature", option=temperature)
    await asyncio.sleep(20)
    snapshot = [rig.entity_id(key) for key in ("contrast", "color_temperature", "player")]
    await hass.services.async_call(
        "scene", "create", {"scene_id": "movie", "snapshot_entities": snapshot}, blocking=True
    )
    await rig.call("set_value", "contrast", value=3)
    await rig.call(
        "select_option",
        "color_temperature",
        option=rig.attribute("options", "color_temperature")[0],
    )
    await rig.call("select_source", source="Video")
    await rig.call("turn_off")
    await rig.shows("power_state", "standby", within=30)

    await hass.services.async_call("scene", "turn_on", {"entity_id": "scene.movie"}, blocking=True)

    assert [rig.unit.value(key) for key in ("source", "contrast", "color_temperature")] == [
        "S-Video",
        12,
        temperature,
    ]


@pytest.mark.parametrize("model", [A100, FE100])
async def test_scene_on_a_running_projector_sets_the_source_before_the_picture(hass, add, model):
    rig = await add(model, on=True)
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    entities = {
        rig.entity_id("contrast"): "9",
        rig.entity_id(): {"state": "on", "source": "S-Video"},
    }
    await hass.services.async_call("scene", "apply", {"entities": entities}, blocking=True)
    first = writes(rig.emulator)[0]
    assert first[9:11] == b"\x00\x20" if model == A100 else first[11:13] == b"\x13\x04"
    assert rig.unit.value("contrast") == 9


@pytest.mark.parametrize("model", [A100, FE100])
async def test_turn_on_while_cooling_is_held_with_what_follows(add, model):
    """Fault 7. Cooling outlasts the 120 s that a held command otherwise gets."""
    rig = await add(model, on=True)
    rig.unit.cool_down = 150
    changes = rig.record_changes()
    await rig.call("turn_off")
    assert (rig.state(), rig.state("power_state")) == ("off", "cooling_down")
    await asyncio.sleep(5)

    await asyncio.gather(rig.call("turn_on"), rig.call("select_source", source="S-Video"))

    assert (rig.unit.phase, rig.unit.value("source")) == ("on", "S-Video")
    assert "unavailable" not in {state.state for _, state in changes}


async def test_crt_turned_off_and_on_again(add):
    """Fault 7. A CRT has no cooling to wait for."""
    rig = await add(G70, on=True)
    await rig.call("turn_off")
    await asyncio.sleep(5)
    await rig.call("turn_on")
    assert (rig.state(), rig.unit.phase) == ("on", "warming_up")


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_phases_follow_the_remote_control(add, model):
    rig = await add(model)
    assert (rig.state(), rig.state("power_state")) == ("off", "standby")
    rig.unit.press_power(on=True)
    await rig.shows("power_state", "warming_up", within=6)
    assert rig.state() == "on"
    assert await rig.shows("power_state", "on", within=26) > 13
    rig.unit.press_power(on=False)
    await rig.shows("player", "off", within=6)
    await rig.shows("power_state", "standby", within=21)


async def test_newest_held_wish_wins(add):
    rig = await add(A100)
    await rig.call("turn_on")
    await asyncio.gather(*(rig.call("select_source", source=name) for name in ("Video", "S-Video")))
    assert rig.unit.value("source") == "S-Video"
    assert {frame[11] for frame in writes(rig.emulator) if frame[9:11] == b"\x00\x20"} == {2}


@pytest.mark.parametrize("refusal", Refusal)
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_turn_off_cancels_what_is_held_and_is_held_itself(add, model, refusal):
    rig = await add(model)
    rig.unit.refusal = refusal
    before = rig.unit.value("source")
    await rig.call("turn_on")
    held = rig.start("select_source", source="S-Video")
    await asyncio.sleep(3)

    await rig.call("turn_off")

    with pytest.raises(HomeAssistantError, match="dropped"):
        await held
    assert rig.unit.phase in ("cooling_down", "standby")
    assert rig.unit.value("source") == before


async def test_turn_off_cancels_a_turn_on_that_waits_for_cooling(add):
    rig = await add(A100, on=True)
    await rig.call("turn_off")
    held = rig.start("turn_on")
    await asyncio.sleep(1)
    await rig.call("turn_off")
    with pytest.raises(HomeAssistantError, match="dropped"):
        await held
    await asyncio.sleep(60)
    assert rig.unit.phase == "standby"


async def test_turn_on_overrules_a_turn_off_that_waits_for_warm_up(add):
    rig = await add(A100)
    await rig.call("turn_on")
    held = rig.start("turn_off")
    await asyncio.sleep(1)
    await rig.call("turn_on")
    with pytest.raises(HomeAssistantError, match="dropped"):
        await held
    await asyncio.sleep(60)
    assert rig.unit.phase == "on"


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_held_command_gives_up_after_two_minutes(add, clock, model):
    rig = await add(model)
    rig.unit.warm_up = 1000
    await rig.call("turn_on")
    began = clock()
    with pytest.raises(HomeAssistantError):
        await rig.call("select_source", source="S-Video")
    assert 119 < clock() - began < 123


async def test_turn_on_that_never_works_fails_what_waits_for_it(add):
    rig = await add(FE100)
    rig.unit.power_ons_to_ignore = 1000
    results = await asyncio.gather(
        rig.call("turn_on"), rig.call("select_source", source="S-Video"), return_exceptions=True
    )
    assert [error.translation_key for error in results] == ["held_too_long"] * 2
    assert rig.state() == "off"


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_setting_in_standby_waits_two_seconds_for_a_turn_on(add, clock, model):
    rig = await add(model)
    began = clock()
    with pytest.raises(HomeAssistantError, match="Turn it on first"):
        await rig.call("set_value", "brightness", value=7)
    assert 2 <= clock() - began < 2.5
    assert writes(rig.emulator) == []

    early = rig.start("set_value", "brightness", value=7)
    await asyncio.sleep(1.5)
    await rig.call("turn_on")
    await early
    assert rig.unit.value("brightness") == 7


async def test_setting_right_after_the_remote_control_was_used(add):
    rig = await add(A100, options={"poll_interval": 300})
    rig.unit.press_power(on=True)
    await rig.call("select_source", source="Video")
    assert rig.unit.value("source") == "Video"

    await asyncio.sleep(30)
    rig.unit.press_power(on=False)
    with pytest.raises(HomeAssistantError, match="Turn it on first"):
        await rig.call("select_source", source="S-Video")


@pytest.mark.parametrize("refusal", Refusal)
async def test_button_is_not_lost_in_warm_up(add, refusal):
    """Nothing can read back a memory load, so it waits until warm-up is surely over."""
    rig = await add(A100, settle=0)
    await rig.enable_all()
    rig.unit.refusal = refusal
    await rig.call("turn_on")
    await rig.call("press", "load_memory_2")
    assert rig.unit.actions_run == ["load_memory_2"]


@pytest.mark.parametrize("refusal", [Refusal.ERROR, Refusal.SILENCE])
async def test_home_assistant_starts_during_warm_up(add, emulate, refusal):
    emulator = emulate(A100)
    emulator.unit.refusal, emulator.unit.warm_up = refusal, 60
    emulator.unit.press_power(on=True)
    rig = await add(emulator, settle=4)
    assert rig.state("power_state") == "warming_up"
    await rig.call("select_source", source="Video")
    assert rig.unit.value("source") == "Video"


async def test_volume_is_set_on_the_source_that_was_asked_for_with_it(add):
    rig = await add(A100)
    await asyncio.gather(
        rig.call("volume_set", volume_level=0.25),
        rig.call("select_source", source="Video"),
        rig.call("turn_on"),
    )
    assert (rig.unit.value("volume_video"), rig.unit.value("volume_computer_1")) == (12, 24)


@pytest.mark.parametrize("model", [FE100, G70])
async def test_power_on_is_sent_again_in_deep_standby(add, model):
    """Fault 16."""
    rig = await add(model)
    rig.unit.power_ons_to_ignore = 2
    changes = rig.record_changes()
    await rig.call("turn_on")
    assert rig.unit.phase == "warming_up"
    assert len(writes(rig.emulator)) == 3
    assert [state.state for name, state in changes if name == rig.entity_id()] == ["on"]


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_movie_night_from_a_silent_standby(add, emulate, model):
    """Fault 15."""
    emulator = emulate(model)
    emulator.unit.standby = Standby.SILENT
    rig = await add(emulator, options={"silence_is_off": True})
    assert rig.state() == "off"
    await rig.call("turn_off")
    await rig.call("turn_on")
    await rig.call("select_source", source="S-Video")
    assert rig.unit.value("source") == "S-Video"
    await rig.call("turn_off")
    await rig.shows("power_state", "standby", within=120)
    await asyncio.sleep(600)
    assert rig.state() == "off"


async def test_projector_that_starts_by_itself_when_its_mains_return(add, emulate):
    emulator = emulate(A100)
    emulator.unit.set_mains(on=False)
    emulator.unit.refusal = Refusal.NO_EFFECT
    rig = await add(emulator)
    rig.unit.set_mains(on=True)
    rig.unit.press_power(on=True)
    await rig.shows("player", "on", within=10)
    await rig.call("set_value", "tint", value=2)
    assert rig.unit.value("tint") == 2
