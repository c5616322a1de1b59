"""A projector whose status lags, and whose settings wait for a signal."""

import asyncio

import pytest

from tests.models import ADCP


async def turn_on(rig):
    rig.start("turn_on").add_done_callback(lambda task: task.exception())


async def press_power_on(rig):
    await rig.call("send_command", "remote", command="power_on")


async def press_power_toggle(rig):
    await rig.call("send_command", "remote", command="power_toggle")


@pytest.mark.parametrize("reloads", [False, True])
@pytest.mark.parametrize("start", [turn_on, press_power_on, press_power_toggle])
async def test_command_is_held_while_a_start_still_reads_standby(add, start, reloads):
    """Fault 26."""
    rig = await add(ADCP, network=True)
    with rig.emulator.referee.allowing(starts=1, writes=2):
        await start(rig)
        await asyncio.sleep(3)
        if reloads:
            await rig.reload()
        await rig.call("select_source", source="HDMI 2")
    assert rig.unit.value("source") == "HDMI 2"


async def test_input_without_a_signal_does_not_show_the_last_inputs_values(add):
    rig = await add(ADCP, network=True, on=True)
    contrast = rig.state("contrast")
    rig.unit.signals["hdmi1"] = rig.unit.signals["hdmi2"] = None
    await asyncio.sleep(60)
    assert rig.state("contrast") == contrast != "unknown"

    await rig.call("select_source", source="HDMI 2")

    await rig.shows("contrast", "unknown", within=10)


@pytest.mark.parametrize(("warm_up", "lost_replies"), [(21, 0), (21, 3), (40, 0)])
async def test_turn_off_waits_for_a_start_that_has_yet_to_show(add, warm_up, lost_replies):
    """Fault 24."""
    rig = await add(ADCP, network=True)
    rig.unit.warm_up = warm_up
    await turn_on(rig)
    await asyncio.sleep(1)
    rig.emulator.faults.scripted.extend([lambda _: []] * lost_replies)
    await rig.call("turn_off")
    assert rig.unit.phase == "cooling_down"
