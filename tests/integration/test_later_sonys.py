"""What ADCP, SDCP and A9 must all do alike, on each of their ports."""

import asyncio
from contextlib import suppress
import random

from homeassistant.exceptions import HomeAssistantError
import pytest

from tests.models import ADCP, HW40, VW500, writes

from .blueprint_rig import copy_blueprints, made_from, save_preset, set_up

PICTURE = {"picture_mode": "reference", "contrast": 77, "gamma": "2_4", "lamp_control": "low"}
PORTS = {
    "adcp": (ADCP, True),
    "adcp serial": (ADCP, False),
    "sdcp": (VW500, True),
    "a9": (HW40, False),
}


@pytest.fixture(params=PORTS)
async def rig(request, add, emulate):
    model, network = PORTS[request.param]
    emulator = emulate(model, on=True)
    emulator.wrapped = request.param == "sdcp"
    login = {"password": "Projector"} if request.param == "adcp" else {}
    emulator.password = login.get("password")
    return await add(emulator, network=network, options={"poll_interval": 300}, **login)


async def test_movie_night_blueprint_with_a_preset_while_cooling(hass, rig, tmp_path, warnings):
    unit = rig.unit
    await rig.action("apply_settings", respond=False, settings=PICTURE)
    await save_preset(rig, "Night", include_source=True)
    (scene,) = (each.entity_id for each in rig.entities().values() if each.domain == "scene")
    copy_blueprints(hass, tmp_path)
    inputs = {"projector": rig.entity_id(), "source": "HDMI 2", "named_preset": scene}
    await set_up(hass, "script", {"film": made_from("movie_night", **inputs)})
    if unit.model.key == ADCP:
        unit.signals["hdmi1"], unit.lock_time = None, 45
    else:
        unit.status_lag, unit.unstable_for = 4, 5
    await rig.call("turn_off")

    with rig.emulator.referee.allowing(starts=1, writes=10):
        await hass.services.async_call("script", "film", blocking=True)

    assert {key: unit.value(key) for key in ("source", *PICTURE)} == PICTURE | {"source": "HDMI 2"}
    assert warnings() == []


@pytest.mark.parametrize("mishap", ["silence", "junk", "hang-up"])
async def test_write_whose_reply_goes_astray_is_sent_once(rig, mishap):
    emulator = rig.emulator
    rig.unit.answers_keys = True
    raw = "contrast --rel -1" if emulator.model.key == ADCP else "00 10 00 00 05"

    def spoil_replies_to_writes(reply):
        emulator.faults.scripted.append(spoil_replies_to_writes)
        if not emulator.log[-1].is_write:
            return [(0, reply)]
        if mishap == "hang-up":
            emulator.disconnect()
        return [(0, b"\x15\r\n")] if mishap == "junk" else []

    emulator.faults.scripted.append(spoil_replies_to_writes)
    # No read can prove these two.
    with suppress(HomeAssistantError):
        await rig.call("send_command", "remote", command="menu")
    await asyncio.sleep(1)
    with pytest.raises(HomeAssistantError):
        await rig.action("send_command", command=raw)
    await rig.call("set_value", "color", value=3)
    await rig.call("turn_off")
    await asyncio.sleep(30)

    assert len(writes(emulator)) == len(set(writes(emulator))) == 4


async def test_key_is_not_lost_to_an_idle_close(rig):
    pauses = (29.9, 30, 30.02, 59.95, 60, 60.05)
    for seconds in pauses:
        await asyncio.sleep(seconds)
        await rig.call("send_command", "remote", command="menu")
    await asyncio.sleep(1)
    assert len(rig.unit.keys_pressed) == len(pauses)


async def test_flood_changes_no_entity(rig):
    """Fault 20."""
    changes, dice = rig.record_changes(), random.Random(1)
    setting = rig.start("set_value", "color", value=3)
    for _ in range(60):
        rig.emulator.send_unasked(dice.randbytes(20_000))
        await asyncio.sleep(0.05)
    await setting
    assert [(name, state.state) for name, state in changes] == [(rig.entity_id("color"), "3")]
