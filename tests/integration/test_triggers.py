"""Each trigger fires once for each real event, and for nothing else."""

import asyncio

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import condition, trigger
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
import voluptuous as vol

from emulator.unit import Refusal, Standby
from tests.models import A100, ADCP, FE100, G70, HW40, ONE_PER_DRIVER

from .rig import DOMAIN

SILENCE_IS_OFF = {"silence_is_off": True}
FAN, LAMP = 2, 3


@pytest.fixture
def listen(hass):
    """Give a function that has automations note what fires, and the unit's phase just then."""

    async def listen_to(rig, target=None):
        fired = []

        @callback
        def note(call):
            fired.append((call.data["what"], call.data["fault"] or rig.unit.phase))
            assert call.data["entity_id"] == rig.entity_id()

        hass.services.async_register("test", "note", note)
        data = {
            "what": "{{ trigger.id }}",
            "fault": "{{ trigger.get('fault') }}",
            "entity_id": "{{ trigger.entity_id }}",
        }
        target = target or {"entity_id": rig.entity_id()}
        automation = {
            "mode": "queued",
            "triggers": [
                {"trigger": f"{DOMAIN}.{name}", "id": name, "target": target}
                for name in ("ready", "cooled_down", "fault")
            ],
            "actions": {"action": "test.note", "data": data},
        }
        assert await async_setup_component(hass, "automation", {"automation": automation})
        return fired

    return listen_to


async def cut_link(rig, seconds):
    rig.emulator.unplug()
    await asyncio.sleep(seconds)
    await rig.emulator.plug_in()
    await asyncio.sleep(40)


async def restart(rig, meanwhile=lambda: None):
    """Lose all that is only in memory, and load the entry before the start is over."""
    hass = rig.hass
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await asyncio.sleep(1)
    del hass.data[f"{DOMAIN}_stories"]
    meanwhile()
    hass.set_state(CoreState.not_running)
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, blocking=True)
    await hass.config_entries.async_setup(rig.entry.entry_id)
    await asyncio.sleep(10)
    hass.set_state(CoreState.running)
    await hass.services.async_call("automation", "turn_on", {"entity_id": "all"}, blocking=True)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await asyncio.sleep(30)


async def holds(hass, target, **options):
    config = {"condition": f"{DOMAIN}.is_ready", "target": target, "options": options}
    config = await condition.async_validate_condition_config(hass, config)
    return (await condition.async_from_config(hass, config)).async_check()


@pytest.mark.parametrize("model", [*ONE_PER_DRIVER, ADCP, HW40])
async def test_two_evenings_by_command_and_by_remote(add, listen, model):
    rig = await add(model)
    fired = await listen(rig)
    wait = max(rig.unit.warm_up, rig.unit.cool_down) + 25
    for action in ("turn_on", "turn_off"):
        await rig.call(action)
        await asyncio.sleep(wait)
    for on in (True, False):
        rig.unit.press_power(on=on)
        await asyncio.sleep(wait)
    assert fired == [("ready", "on"), ("cooled_down", "standby")] * 2


async def test_start_by_remote_into_a_silent_warm_up(add, listen):
    rig = await add(A100)
    fired = await listen(rig)
    rig.unit.refusal, rig.unit.refuses_power_reads_while_warming = Refusal.SILENCE, True
    rig.unit.press_power(on=True)
    await asyncio.sleep(rig.unit.warm_up + 40)
    assert fired == [("ready", "on")]


@pytest.mark.parametrize("options", [{}, SILENCE_IS_OFF], ids=["", "silence_is_off"])
@pytest.mark.parametrize("on", [True, False])
async def test_nothing_fires_for_a_reload_a_restart_or_a_lost_link(add, listen, on, options):
    rig = await add(A100, on=on, options=options)
    fired = await listen(rig)
    rig.unit.poke("error_status", FAN)
    await asyncio.sleep(40)
    await rig.reload()
    await asyncio.sleep(20)
    await cut_link(rig, 500)
    await restart(rig)
    assert (rig.state("problem"), fired) == ("on", [("fault", "fan")])


@pytest.mark.parametrize("on", [True, False])
async def test_what_the_power_did_while_home_assistant_was_down_is_no_news(add, listen, on):
    rig = await add(A100, on=on)
    fired = await listen(rig)
    await restart(
        rig,
        (lambda: rig.unit.set_mains(on=False) or rig.unit.set_mains(on=True))
        if on
        else rig.unit.skip_to_on,
    )
    assert (rig.state(), fired) == ("off" if on else "on", [])


async def test_faults_that_change_clear_and_return(add, listen):
    rig = await add(A100, on=True)
    fired = await listen(rig)
    for code in (FAN, LAMP, 0, LAMP, 0x77, 0x78):
        rig.unit.poke("error_status", code)
        await asyncio.sleep(30)
    await restart(rig, lambda: rig.unit.poke("error_status", FAN))
    assert [fault for _, fault in fired] == ["fan", "lamp", "lamp", "unknown", "unknown", "fan"]


@pytest.mark.parametrize("stored", [[], {"entry": 1}, {"entry": {"error_code": []}}])
async def test_fault_with_no_sound_story_before_it_is_no_news(add, listen, hass_storage, stored):
    rig = await add(A100, on=True)
    fired = await listen(rig)

    def spoil():
        data = stored and {rig.entry.entry_id: stored["entry"]}
        hass_storage[f"{DOMAIN}.events"]["data"] = data
        rig.unit.poke("error_status", FAN)

    await restart(rig, spoil)
    assert (rig.state("problem"), fired) == ("on", [])


async def test_lamp_that_fails_is_never_ready(add, listen):
    rig = await add(A100)
    fired = await listen(rig)
    rig.unit.strikes_to_fail = 1
    rig.unit.press_power(on=True)
    await asyncio.sleep(90)
    assert sorted(fired) == [("cooled_down", "standby"), ("fault", "lamp")]


@pytest.mark.parametrize("refusal", [Refusal.ERROR, Refusal.SILENCE])
@pytest.mark.parametrize("mishap", ["reload", "restart", "lost link", "lost link shown as off"])
async def test_interrupted_warm_up_and_cooling_are_each_told_once(add, listen, mishap, refusal):
    rig = await add(FE100, options=SILENCE_IS_OFF if "off" in mishap else {})
    fired = await listen(rig)
    rig.unit.warm_up, rig.unit.cool_down, rig.unit.refusal = 40, 40, refusal
    for action in ("turn_on", "turn_off"):
        await rig.call(action)
        await asyncio.sleep(5)
        await {"reload": rig.reload, "restart": lambda: restart(rig)}.get(
            mishap, lambda: cut_link(rig, 200)
        )()
        await asyncio.sleep(45)
    assert fired == [("ready", "on"), ("cooled_down", "standby")]


@pytest.mark.parametrize(("phase", "seconds"), [("on", 60), ("cooling_down", 900)])
async def test_mains_that_return_are_no_end_of_cooling(add, listen, phase, seconds):
    """An automation that cuts the plug would undo the start of the next evening."""
    rig = await add(FE100, on=True)
    fired = await listen(rig)
    if phase == "cooling_down":
        await rig.call("turn_off")
    rig.unit.set_mains(on=False)
    await asyncio.sleep(seconds)
    rig.unit.set_mains(on=True)
    await rig.shows("power_state", "standby", within=30)
    await asyncio.sleep(1)
    assert fired == []


async def test_standby_on_the_way_to_a_held_start_is_not_told(add, listen):
    rig = await add(FE100, on=True)
    fired = await listen(rig)
    await rig.call("turn_off")
    await rig.call("turn_on")
    await asyncio.sleep(45)
    assert fired == [("ready", "on")]


@pytest.mark.parametrize(
    ("standby", "options"), [(Standby.SILENT, SILENCE_IS_OFF), (Standby.NOTHING, {})]
)
async def test_projector_that_never_reports_standby(add, emulate, listen, standby, options):
    emulator = emulate(A100)
    emulator.unit.standby = standby
    rig = await add(emulator, options=options)
    fired = await listen(rig)
    for _ in range(2):
        await rig.call("turn_on")
        await asyncio.sleep(45)
        await rig.call("turn_off")
        await asyncio.sleep(290)
        assert fired[-1] == ("ready", "on")
        await asyncio.sleep(200)
    assert fired == [("ready", "on"), ("cooled_down", "standby")] * 2


@pytest.mark.parametrize("is_cooling_read", [True, False])
async def test_refusal_as_not_on_is_no_end_of_cooling_by_itself(add, listen, is_cooling_read):
    rig = await add("sony_vpl_vw500", on=True)
    fired = await listen(rig)
    rig.unit.standby, rig.unit.cool_down = Standby.NOTHING, 20 if is_cooling_read else 0
    rig.unit.press_power(on=False)
    await asyncio.sleep(60)
    assert len(fired) == is_cooling_read
    await asyncio.sleep(260)
    await rig.reload()
    await asyncio.sleep(320)
    await rig.call("turn_on")
    await asyncio.sleep(45)
    assert fired == [("cooled_down", "standby"), ("ready", "on")]


async def test_source_that_is_refused_after_a_reload_is_no_start(add, listen):
    rig = await add(A100, on=True)
    fired = await listen(rig)
    rig.unit.inapplicable |= {"source"}
    await rig.reload()
    await rig.shows("power_state", "warming_up", within=20)
    rig.unit.inapplicable -= {"source"}
    await rig.shows("power_state", "on", within=20)
    await asyncio.sleep(1)
    assert fired == []


@pytest.mark.parametrize("kind", ["device_id", "area_id", "entity_id"])
async def test_target_means_only_its_own_projector(hass, add, listen, kind):
    rig, other = await add(G70, title="Cinema", settle=0), await add(A100, title="Den")
    device_id = rig.entities()["player"].device_id
    area = ar.async_get(hass).async_create("Basement")
    ids = {"device_id": device_id, "area_id": area.id, "entity_id": rig.entity_id("power_state")}
    target = {kind: ids[kind]}
    fired = await listen(rig, target)
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    er.async_get(hass).async_update_entity(rig.entity_id(), new_entity_id="media_player.big")

    await other.call("turn_on")
    await asyncio.sleep(40)
    await rig.call("turn_on")
    assert (fired, await holds(hass, target)) == ([], False)
    await asyncio.sleep(40)
    assert (fired, await holds(hass, target)) == ([("ready", "on")], True)


async def test_condition_for_several_projectors_or_none(hass, add):
    lit, dark = await add(A100, on=True, settle=0), await add(A100, title="Den")
    both = {"entity_id": [lit.entity_id(), dark.entity_id()]}
    assert await holds(hass, both)
    assert not await holds(hass, both, behavior="all")
    assert await holds(hass, {"entity_id": lit.entity_id()}, behavior="all")
    assert not await holds(hass, {"entity_id": "media_player.radio"}, behavior="all")
    await hass.config_entries.async_unload(lit.entry.entry_id)
    assert not await holds(hass, both)


async def test_editor_lists_them_under_the_device(hass, add, hass_ws_client):
    rig = await add(A100, settle=0)
    client = await hass_ws_client(hass)
    target = {"device_id": rig.entities()["player"].device_id}
    listed = []
    for kind in ("triggers", "conditions"):
        await client.send_json_auto_id({"type": f"get_{kind}_for_target", "target": target})
        listed += [name for name in (await client.receive_json())["result"] if DOMAIN in name]
    assert sorted(listed) == [
        f"{DOMAIN}.{name}" for name in ("cooled_down", "fault", "is_ready", "ready")
    ]


async def test_trigger_needs_a_target(hass):
    with pytest.raises(vol.Invalid, match="target"):
        await trigger.async_validate_trigger_config(hass, [{"platform": f"{DOMAIN}.ready"}])
