"""What Home Assistant itself does to a projector: areas, scenes, files and logs."""

import asyncio
import logging
from unittest.mock import patch

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.loader import Integration
from homeassistant.setup import async_setup_component
import pytest

from emulator import Standby
from tests.integration.rig import DOMAIN
from tests.models import A100, ALL, FE100, ONE_PER_DRIVER, writes


@pytest.fixture
async def scenes(hass):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()

    async def call(action, **data):
        await hass.services.async_call("scene", action, data, blocking=True)

    return call


@pytest.mark.parametrize("model", ALL)
async def test_room_is_switched_as_a_whole(hass, add, scenes, model):
    """Fault 40."""
    rig = await add(model, on=True, settle=60)
    area = ar.async_get(hass).async_create("Cinema").id
    dr.async_get(hass).async_update_device(rig.entry.runtime_data.device.id, area_id=area)
    with rig.emulator.referee.allowing(starts=1, writes=2):
        for action in ("turn_off", "turn_off", "turn_on", "turn_on"):
            await hass.services.async_call(
                "homeassistant", action, {"area_id": area}, blocking=True
            )
            await asyncio.sleep(40)
    assert (rig.unit.phase, rig.unit.value("picture_mute")) == ("on", False)


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_asking_standby_for_what_already_holds(add, model):
    """Fault 40."""
    rig = await add(model, on=True)
    await rig.call("turn_off")
    await rig.call("turn_off", "picture_mute")
    await rig.call("set_value", "tint", value=rig.state("tint"))
    assert len(writes(rig.emulator)) == 1


@pytest.mark.parametrize("player_first", [False, True])
@pytest.mark.parametrize("source_changes", [False, True])
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_snapshot_taken_while_off(add, scenes, model, source_changes, player_first):
    """Fault 40."""
    rig = await add(model, on=True)
    await rig.call("set_value", "tint", value=7)
    await rig.call("turn_off")
    await asyncio.sleep(20)
    keys = ("player", "tint", "picture_mute")[:: 1 if player_first else -1]
    await scenes("create", scene_id="before", snapshot_entities=list(map(rig.entity_id, keys)))
    await rig.call("turn_on")
    if source_changes:
        await rig.call("select_source", source="S-Video")
    await rig.call("set_value", "tint", value=9)
    await rig.call("turn_on", "picture_mute")

    await scenes("turn_on", entity_id="scene.before")

    assert rig.unit.phase in ("cooling_down", "standby")
    # The snapshot's level is the old input's, so the new input keeps its own.
    assert (rig.unit.value("tint"), rig.unit.value("picture_mute")) == (
        9 if source_changes else 7,
        False,
    )


@pytest.mark.parametrize("model", [A100, FE100])
async def test_first_scene_after_a_start(add, scenes, model):
    """Fault 41. A first import takes its time, as it does from a memory card."""
    load, loaded = Integration.async_get_platform, set()

    async def slow_at_first(integration, name):
        if (key := (integration.domain, name)) == ("media_player", "reproduce_state"):
            if key not in loaded:
                await asyncio.sleep(0.4)
            loaded.add(key)
        return await load(integration, name)

    with patch.object(Integration, "async_get_platform", slow_at_first):
        rig = await add(model, on=True)
        first, before = rig.unit.value("source"), rig.unit.value("tint")
        player = {"state": "on", "source": "S-Video"}
        await scenes("apply", entities={rig.entity_id("tint"): "2", rig.entity_id(): player})
    assert rig.unit.value("tint") == 2
    rig.unit.remote("source", first)
    assert rig.unit.value("tint") == before


SOUND = {"model": A100, "values": {"tint": 3}, "answered": ["tint"], "absent": [], "limits": {}}


@pytest.mark.parametrize(
    ("content", "tint"),
    [
        *(({"version": 1, "data": data}, "unknown") for data in ({}, [], "text", 7, None)),
        ({"version": "one", "data": SOUND}, "unknown"),
        ({"version": 2, "data": SOUND | {"new": 1}}, "3"),
        *(
            ({"version": 1, "data": SOUND | damage}, "3")
            for damage in (
                {
                    "values": {
                        "tint": 3,
                        "color": "high",
                        "lamp_time": "9",
                        "source": [],
                        "mute": 1.5,
                    }
                },
                {"answered": 5, "absent": [[], "source", "tint"]},
                {
                    "limits": {
                        "tint": "wide",
                        "color": [1],
                        "contrast": ["a", "b"],
                        "volume": [0, 0],
                    }
                },
                {"limits": [], "ends": {"tint": [9, -9], "color": 4}, "notes": 3, "power": {}},
                {"description": {"a": 1}, "power": {"started_at": "now"}},
            )
        ),
        ({"version": 1, "data": SOUND | {"values": [3]}}, "unknown"),
    ],
)
async def test_damaged_values_file(hass, add, emulate, hass_storage, content, tint):
    """Fault 42."""
    emulator = emulate(A100)
    emulator.unit.standby = Standby.POWER_ONLY
    rig = await add(emulator)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    hass_storage[f"{DOMAIN}.{rig.entry.entry_id}"] = content

    assert await hass.config_entries.async_setup(rig.entry.entry_id)

    await asyncio.sleep(5)
    assert [rig.state(key) for key in ("tint", "color", "lamp_time")] == [tint, *["unknown"] * 2]
    await rig.call("turn_on")
    await rig.call("set_value", "tint", value=5)
    assert (rig.state("tint"), rig.attribute("volume_level")) in (("5", 0.5), ("5", None))


async def test_debug_log_tells_the_evening(add, caplog):
    """Fault 43."""
    caplog.set_level(logging.DEBUG, f"custom_components.{DOMAIN}")
    rig = await add(A100, title="Cinema")
    await rig.call("turn_on")
    await rig.call("select_source", source="Video")
    for line in (
        "BE EF 03 06 00 BA D2 01 00 00 60 01 00",
        "Cinema: power goes from standby to warming",
        "Cinema: source is held: busy",
        "Cinema: source is done",
    ):
        assert line in caplog.text
    assert caplog.text.count("source is held") <= 2


async def test_standby_does_not_vouch_for_a_value_whose_write_was_cut_short(add):
    """Fault 40."""
    rig = await add(A100, on=True)
    rig.unit.shows_after, first = 1, rig.attribute("source")
    change = rig.start("select_source", source="Video")
    await asyncio.sleep(0.5)
    await asyncio.gather(rig.call("turn_off"), change, return_exceptions=True)
    with pytest.raises(HomeAssistantError):
        await rig.call("select_source", source=first)


async def test_standby_does_not_vouch_for_the_former_sources_value(add):
    """Fault 40."""
    rig = await add(A100, on=True)
    await rig.call("set_value", "tint", value=7)
    await rig.call("select_source", source="Video")
    await rig.call("turn_off")
    with pytest.raises(HomeAssistantError):
        await rig.call("set_value", "tint", value=7)


async def test_command_that_waited_for_a_start_fails_with_it(add):
    """Faults 22 and 40."""
    rig = await add(A100, on=True)
    await rig.call("turn_off")
    rig.unit.strikes_to_fail, rig.unit.standby = 1, Standby.POWER_ONLY
    await rig.call("turn_on")
    with pytest.raises(HomeAssistantError, match="did not start"):
        await rig.call("turn_off", "picture_mute")
