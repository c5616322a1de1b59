"""What a home sees of a bad bridge."""

import asyncio

from homeassistant.helpers import issue_registry as ir
import pytest

from emulator.telnet import BridgeMode
from tests.models import A100, FE100, G70


def issues(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


@pytest.mark.parametrize("fault", [{"lag": 0.5}, {"lag": 0.7}, {"lag": 1.2}, {"hang_up": True}])
@pytest.mark.parametrize("model", [A100, FE100, G70])
async def test_slow_or_curt_bridge_works(hass, add, emulate, model, fault):
    """Faults 34 and 36."""
    emulator = emulate(model, on=True)
    vars(emulator.faults).update(fault)
    rig = await add(emulator, settle=90)
    changes = rig.record_changes()
    await rig.call("select_source", source="S-Video")
    await rig.call("set_value", "brightness", value=7)
    await asyncio.sleep(60)
    assert (rig.unit.value("source"), rig.unit.value("brightness")) == ("S-Video", 7)
    assert (rig.state(), rig.state("brightness"), issues(hass)) == ("on", "7", [])
    assert "unavailable" not in {state.state for _, state in changes}


async def test_running_entry_names_a_bridge_that_is_no_longer_raw(hass, add):
    """Fault 35."""
    rig = await add(A100, on=True)
    rig.emulator.bridge_mode = BridgeMode.TELNET
    rig.emulator.disconnect()
    await asyncio.sleep(120)
    assert (rig.state(), issues(hass)) == ("unavailable", ["bridge_not_raw"])
    rig.emulator.bridge_mode = BridgeMode.RAW
    await asyncio.sleep(30)
    assert (rig.state(), issues(hass)) == ("on", [])


@pytest.mark.parametrize("period", [0.25, 0.53])
@pytest.mark.parametrize("from_the_start", [False, True])
async def test_second_client_changes_no_state(hass, add, emulate, from_the_start, period):
    """Fault 37."""
    emulator = emulate(FE100, on=True)
    truth = {"contrast": 61, "brightness": 42, "color": 33, "tint": 24, "sharpness": 15}
    for key, raw in truth.items():
        emulator.unit.poke(key, raw)
    rig = await add(emulator)
    changes = rig.record_changes()
    emulator.share_line(period)
    if from_the_start:
        await rig.reload()
    await asyncio.sleep(100)

    for key, raw in truth.items():
        shown = {state.state for name, state in changes if name == rig.entity_id(key)}
        assert shown - {"unavailable", "unknown"} <= {rig.state(key)} == {str(raw)}
    assert (rig.state(), issues(hass)) == ("on", ["shared_line"])
    emulator.stop_sharing()
    await asyncio.sleep(630)
    assert issues(hass) == []


@pytest.mark.parametrize(("model", "period"), [(FE100, 5), ("sony_vpl_hw40", 1)])
async def test_second_client_that_only_asks_amid_our_polls_is_named(hass, add, model, period):
    """Fault 37."""
    rig = await add(model, on=True)
    rig.emulator.share_line(period)
    await asyncio.sleep(100)
    assert (rig.state(), issues(hass)) == ("on", ["shared_line"])
