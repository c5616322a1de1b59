"""Projectors that do not start, stop or answer as they should."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from emulator import Refusal, Standby
from tests.models import A100, FE100, G70, HW40, ONE_PER_DRIVER, writes

each_driver = pytest.mark.parametrize("model", ONE_PER_DRIVER)
FAULT = {A100: "lamp", FE100: "lamp", G70: "protection"}


def warm_up_by(unit, refusal):
    unit.refusal, unit.refuses_power_reads_while_warming = refusal, True


@pytest.mark.parametrize("refusal", [Refusal.SILENCE, Refusal.NAK, Refusal.ERROR])
@each_driver
async def test_lamp_that_fails_is_struck_once(add, model, refusal):
    """Fault 22."""
    rig = await add(model)
    warm_up_by(rig.unit, refusal)
    rig.unit.strikes_to_fail = 100
    with rig.emulator.referee.allowing(starts=1):
        with pytest.raises(HomeAssistantError, match=f"did not start.*{FAULT[model]}"):
            await asyncio.wait_for(rig.call("turn_on"), 200)
        await asyncio.sleep(300)
    assert rig.state() == "off"


@each_driver
async def test_command_held_for_a_lamp_that_fails_names_the_fault(add, model):
    """Fault 22. Power reads on all through the warm-up, so `turn_on` has returned."""
    rig = await add(model)
    rig.unit.strikes_to_fail = 100
    with rig.emulator.referee.allowing(starts=1, writes=1):
        await rig.call("turn_on")
        with pytest.raises(HomeAssistantError, match=f"did not start.*{FAULT[model]}"):
            await rig.call("select_source", source="S-Video")


@pytest.mark.parametrize("model", [A100, FE100])
async def test_turned_off_by_remote_as_a_silent_warm_up_ends(add, model):
    """Fault 22."""
    rig = await add(model)
    warm_up_by(rig.unit, Refusal.SILENCE)
    with rig.emulator.referee.allowing(starts=1):
        starting = rig.start("turn_on")
        await asyncio.sleep(19)
        rig.unit.warm_up = 1
        rig.unit.press_power(on=False)
        with pytest.raises(HomeAssistantError, match="did not start"):
            await starting
        await asyncio.sleep(200)


@each_driver
async def test_refused_start_names_the_fault(add, clock, model):
    """Fault 23."""
    rig = await add(model)
    rig.unit.refuses_power_on = True
    rig.unit.report_lamp_error()
    began = clock()
    with (
        rig.emulator.referee.allowing(writes=2),
        pytest.raises(HomeAssistantError, match=FAULT[model]),
    ):
        await rig.call("turn_on")
    assert clock() - began < 10


@each_driver
async def test_start_that_is_refused_for_a_while(add, model):
    """Fault 23."""
    rig = await add(model)
    rig.unit.refuses_power_on = True
    with rig.emulator.referee.allowing(starts=1, writes=8):
        starting = rig.start("turn_on")
        await asyncio.sleep(15)
        rig.unit.refuses_power_on = False
        await starting
    assert rig.unit.phase == "warming_up"


@pytest.mark.parametrize("silence_is_off", [False, True])
@pytest.mark.parametrize("silence", [2, 15])
@pytest.mark.parametrize("on", [False, True])
@each_driver
async def test_power_command_that_silence_swallows(add, model, on, silence, silence_is_off):
    """Fault 24."""
    rig = await add(model, on=not on, options={"silence_is_off": silence_is_off})
    rig.unit.power_commands_to_swallow = [silence]
    with rig.emulator.referee.allowing(starts=on, writes=2):
        await rig.call("turn_on" if on else "turn_off")
    assert (rig.unit.phase in ("warming_up", "on")) is on


@pytest.mark.parametrize("standby", [Standby.STATUS, Standby.SILENT])
@each_driver
async def test_turn_off_meets_a_silent_warm_up(add, emulate, model, standby):
    """Fault 24."""
    emulator = emulate(model)
    emulator.unit.standby = standby
    rig = await add(emulator, options={"silence_is_off": True})
    warm_up_by(rig.unit, Refusal.SILENCE)
    rig.unit.press_power(on=True)
    await asyncio.sleep(3)
    await rig.call("turn_off")
    # Where standby is silent too, nothing tells it from a warm-up until that is over.
    if standby is Standby.SILENT:
        await asyncio.sleep(25)
    assert rig.unit.phase in ("cooling_down", "standby")


@each_driver
async def test_start_by_remote_after_an_unconfirmed_turn_off_stands(add, emulate, model):
    """Fault 24."""
    emulator = emulate(model)
    emulator.unit.standby = Standby.SILENT
    rig = await add(emulator, options={"silence_is_off": True})
    await rig.call("turn_off")
    await asyncio.sleep(30)
    rig.unit.press_power(on=True)
    await asyncio.sleep(200)
    assert rig.unit.phase == "on"


@pytest.mark.parametrize("refusal", Refusal)
@each_driver
async def test_source_soon_after_a_start_by_remote(add, model, refusal):
    """Fault 25."""
    rig = await add(model)
    warm_up_by(rig.unit, refusal)
    rig.unit.press_power(on=True)
    await asyncio.sleep(3)
    await rig.call("select_source", source="S-Video")
    assert rig.unit.value("source") == "S-Video"


@pytest.mark.parametrize("power_reads_too", [False, True])
@pytest.mark.parametrize("refusal", Refusal)
@each_driver
async def test_restart_during_warm_up(add, model, refusal, power_reads_too):
    """Fault 26."""
    rig = await add(model)
    rig.unit.refusal, rig.unit.refuses_power_reads_while_warming = refusal, power_reads_too
    rig.unit.warm_up = 45
    starting = rig.start("turn_on")
    await asyncio.sleep(4)
    await rig.reload()
    await asyncio.gather(starting, return_exceptions=True)
    await asyncio.sleep(6)
    await rig.call("select_source", source="S-Video")
    assert rig.unit.value("source") == "S-Video"


@pytest.mark.parametrize(("silence_is_off", "state"), [(False, "unknown"), (True, "off")])
@each_driver
async def test_standby_refuses_the_power_read(add, model, silence_is_off, state):
    """Fault 27."""
    rig = await add(model, on=True, options={"silence_is_off": silence_is_off})
    rig.unit.standby, rig.unit.cool_down = Standby.NOTHING, 0
    rig.unit.press_power(on=False)
    await rig.shows("player", state, within=120)
    await rig.call("turn_on")
    await rig.call("select_source", source="S-Video")
    assert rig.unit.value("source") == "S-Video"


@pytest.mark.parametrize("gap", ["mains", "reload"])
@each_driver
async def test_nothing_stale_comes_back(hass, add, emulate, model, gap):
    """Fault 28."""
    emulator = emulate(model, on=True)
    emulator.unit.report_lamp_error()
    rig = await add(emulator)
    await rig.call("set_value", "tint", value=5)
    assert rig.state("problem") == "on"
    if gap == "mains":
        rig.unit.set_mains(on=False)
        await rig.shows("player", "unavailable", within=30)
    else:
        await hass.config_entries.async_unload(rig.entry.entry_id)
    rig.unit.poke("protection" if model == G70 else "error_status", 0)
    rig.unit.poke("tint", 6)
    changes = rig.record_changes()

    rig.unit.set_mains(on=True)
    rig.unit.skip_to_on()
    if gap == "reload":
        await hass.config_entries.async_setup(rig.entry.entry_id)
    await asyncio.sleep(30)

    for key, true in (("problem", "off"), ("error_status", "ok"), ("tint", "6")):
        shown = {state.state for name, state in changes if name == rig.entity_id(key)}
        assert shown - {"unknown", "unavailable"} == {true}


@each_driver
async def test_turn_off_right_after_a_start_that_shows_late(add, model):
    rig = await add(model)
    obey = rig.unit.command_power
    rig.unit.command_power = lambda *, on: asyncio.get_running_loop().call_later(
        2, lambda: obey(on=on)
    )
    starting = rig.start("turn_on")
    await asyncio.sleep(1)
    await rig.call("turn_off")
    await asyncio.gather(starting, asyncio.sleep(60), return_exceptions=True)
    assert (rig.unit.phase, len(writes(rig.emulator)) <= 3) == ("standby", True)


async def test_setting_that_came_with_a_cancelled_turn_off_waits_for_the_start(add):
    rig = await add(A100, on=True)
    rig.unit.press_power(on=False)
    source, off = rig.start("select_source", source="Video"), rig.start("turn_off")
    await asyncio.sleep(0.03)
    async with asyncio.timeout(60):
        await asyncio.gather(rig.call("turn_on"), source, off, return_exceptions=True)
    assert rig.unit.value("source") == "Video"


@pytest.mark.parametrize("standby", [Standby.STATUS, Standby.NOTHING])
@pytest.mark.parametrize("refusal", [Refusal.SILENCE, Refusal.NAK, Refusal.ERROR])
async def test_start_that_fails_within_seconds_and_without_cooling(add, refusal, standby):
    """Fault 22."""
    rig = await add(G70)
    warm_up_by(rig.unit, refusal)
    rig.unit.standby, rig.unit.warm_up, rig.unit.strikes_to_fail = standby, 4, 100
    await asyncio.sleep(200)
    with rig.emulator.referee.allowing(starts=1), pytest.raises(HomeAssistantError):
        await rig.call("turn_on")


@pytest.mark.parametrize("model", [A100, FE100, HW40])
async def test_unanswered_power_on_that_ends_in_cooling(add, model):
    """Fault 22."""
    rig = await add(model, options={"silence_is_off": True})
    warm_up_by(rig.unit, Refusal.SILENCE)
    rig.unit.standby, rig.unit.strikes_to_fail = Standby.SILENT, 100
    await asyncio.sleep(200)
    with rig.emulator.referee.allowing(starts=1), pytest.raises(HomeAssistantError):
        await rig.call("turn_on")
