"""The faults of docs/troubleshooting.md that no other file covers; each test names its own."""

import asyncio
import gc
import logging
import tracemalloc

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
import pytest

from emulator import Standby
from tests.clock import until
from tests.models import A100, FE100, G70, ONE_PER_DRIVER, writes

from .rig import DOMAIN, descriptors

each_driver = pytest.mark.parametrize("model", ONE_PER_DRIVER)


def issues(hass):
    return [
        issue.translation_key
        for issue in ir.async_get(hass).issues.values()
        if issue.domain == DOMAIN
    ]


@pytest.mark.parametrize("interval", [None, 300])
@pytest.mark.parametrize("how", ["silent", "refused"])
@each_driver
async def test_start_without_mains(add, emulate, caplog, clock, model, how, interval):
    """Fault 1."""
    emulator = emulate(model)
    await emulator.listen(bridge=True)
    emulator.unit.set_mains(on=False)
    if how == "refused":
        emulator.unplug()
    began = clock()
    rig = await add(emulator, settle=0, options={"poll_interval": interval} if interval else {})
    assert clock() - began < 1
    await asyncio.sleep(900)
    assert (rig.entry.state, rig.state()) == (ConfigEntryState.LOADED, "unavailable")

    emulator.unit.set_mains(on=True)
    if how == "refused":
        await emulator.plug_in()
    await rig.shows("player", "off", within=10)
    await rig.call("turn_on")
    await asyncio.sleep(10)

    logged = [r for r in caplog.records if r.levelno >= logging.INFO and r.name.endswith(DOMAIN)]
    assert [record.levelname for record in logged] == ["ERROR", "INFO"]


@each_driver
async def test_standby_refuses_all_but_power(add, emulate, warnings, model):
    """Fault 2."""
    emulator = emulate(model)
    emulator.unit.standby = Standby.POWER_ONLY
    rig = await add(emulator, settle=3600)
    assert rig.state() == "off"
    await rig.call("turn_on")
    await asyncio.sleep(60)
    assert rig.state("lamp_time").isdigit()
    assert warnings() == []


@each_driver
async def test_one_reply_in_twenty_is_lost(add, warnings, model):
    """Fault 3."""
    rig = await add(model, on=True)
    rig.emulator.faults.lose = 0.05
    changes = rig.record_changes()
    await asyncio.sleep(1200)
    assert changes == []
    for value in (30, 0, 29, 1, 31, 2, 28):
        await rig.call("set_value", "contrast", value=value)
        assert (rig.unit.value("contrast"), rig.state("contrast")) == (value, str(value))
    assert warnings() == []


@each_driver
async def test_silence_after_a_source_change(add, model):
    """Fault 4."""
    rig = await add(model, on=True)
    rig.unit.deaf_after_source_change = 5
    changes = rig.record_changes()
    await rig.call("select_source", source="S-Video")
    await rig.call("set_value", "tint", value=4)
    rig.unit.source_changed()
    await rig.call("turn_on", "picture_mute")
    assert (rig.unit.value("tint"), rig.unit.value("picture_mute")) == (4, True)
    assert "unavailable" not in {state.state for _, state in changes}


@pytest.mark.parametrize(
    ("model", "network"), [(A100, True), (A100, False), (FE100, False), (G70, False)]
)
async def test_link_cut_fifty_times_then_stalled(add, model, network):
    """Fault 5."""
    rig = await add(model, on=True, network=network)

    async def resources():
        await rig.entry.runtime_data.async_refresh()
        await asyncio.sleep(0.2)
        gc.collect()
        return len(asyncio.all_tasks()), descriptors()

    before = await resources()
    for cut in range(50):
        rig.emulator.unplug()
        await asyncio.sleep(cut % 5 * 5)
        await rig.emulator.plug_in()
        await rig.shows("player", "on", within=10)
        await rig.call("set_value", "contrast", value=cut % 3)
        assert rig.unit.value("contrast") == cut % 3

    rig.emulator.link.is_stalled = True
    rig.unit.remote("source", "S-Video")
    await until(lambda: rig.attribute("source") == "S-Video", within=15)
    await asyncio.sleep(30)
    tasks, files = await resources()
    # A scheduled poll may be running, with the line's worker.
    assert (tasks <= before[0] + 2, files) == (True, before[1])


@each_driver
async def test_slider_dragged_through_fifty_values(add, model):
    """Fault 6."""
    rig = await add(model, on=True)
    calls = []
    for value in (*range(1, 31), *range(29, 9, -1)):
        calls.append(rig.start("set_value", "brightness", value=value))
        await asyncio.sleep(0.02)
    await asyncio.gather(*calls)
    assert (rig.unit.value("brightness"), rig.state("brightness")) == (10, "10")
    assert len(writes(rig.emulator)) < 30


@pytest.mark.parametrize(
    "junk", ["1D 05 00", "1D 00 00", "06", "15", "1C 00 00", "1F 04 00", "A5 1D 5A 06"]
)
@pytest.mark.parametrize("model", [A100, FE100])
async def test_junk_in_place_of_each_reply_in_turn(add, model, junk):
    """Fault 8. The junk comes first, at the very moment when a reply is due."""
    rig = await add(model, on=True)
    changes = rig.record_changes()
    for position in range(12):
        rig.emulator.faults.scripted.extend([lambda reply: [(0, reply)]] * position)
        rig.emulator.faults.scripted.append(
            lambda reply: [(0, bytes.fromhex(junk)), (0.004, reply)]
        )
        await asyncio.sleep(9)
    assert changes == []
    rig.unit.remote("source", "S-Video")
    await until(lambda: rig.attribute("source") == "S-Video", within=2.5)


@pytest.mark.parametrize(
    ("model", "key", "value"),
    [(A100, "lamp_time", 0x1C15), (FE100, "brightness", 90), (G70, "color", 0xA5)],
)
async def test_data_that_looks_like_framing_on_an_echoing_line(add, emulate, model, key, value):
    """Fault 10."""
    emulator = emulate(model, on=True)
    emulator.faults.echo = True
    emulator.unit.poke(key, value)
    rig = await add(emulator)
    assert rig.state(key) == str(value)
    await rig.call("select_source", source="S-Video")
    assert rig.unit.value("source") == "S-Video"


@pytest.mark.parametrize(("model", "source"), [(A100, 0x77), (FE100, 0x700), (G70, 0x700)])
async def test_values_that_no_table_lists(add, warnings, model, source):
    """Fault 11."""
    rig = await add(model, on=True)
    rig.unit.poke("source", source)
    rig.unit.poke("color_temperature", 0x66)
    rig.unit.poke("error_status", 0x55)
    await asyncio.sleep(60)
    assert (rig.state(), rig.attribute("source")) == ("on", None)
    assert rig.state("color_temperature") == "unknown"
    # A CRT's status only says which processor has an error code.
    assert rig.state("error_status") == ("main_processor" if model == G70 else "unknown")
    assert rig.state("problem") == "on"
    await rig.call("set_value", "tint", value=2)
    await rig.call("select_source", source="Video")
    assert rig.attribute("source") == "Video"
    assert warnings() == []


async def test_password_changes(hass, add, emulate):
    """Fault 14."""
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password = True, ""
    rig = await add(emulator, network=True)
    assert rig.state() == "on"

    emulator.password = "new"
    emulator.disconnect()
    count = emulator.exchanges
    await asyncio.sleep(600)
    assert (rig.state(), emulator.exchanges - count) == ("unavailable", 1)

    (flow,) = hass.config_entries.flow.async_progress()
    configure = hass.config_entries.flow.async_configure
    assert (await configure(flow["flow_id"], {"password": "guess"}))["errors"] == {
        "password": "invalid_auth"
    }
    emulator.unplug()
    assert (await configure(flow["flow_id"], {"password": "new"}))["errors"] == {
        "base": "connection_refused"
    }
    await emulator.plug_in()
    assert (await configure(flow["flow_id"], {"password": "new"}))["reason"] == "reauth_successful"
    await rig.shows("player", "on", within=5)


@pytest.mark.parametrize(("model", "network"), [(A100, True), (FE100, False)])
async def test_asleep_in_standby(hass, add, model, network):
    """Fault 15."""
    rig = await add(model, network=network)
    if network:
        rig.emulator.unplug()
    rig.unit.standby = Standby.SILENT
    assert await rig.shows("player", "unavailable", within=100) > 88
    assert issues(hass) == ["silent_in_standby"]

    hass.config_entries.async_update_entry(rig.entry, options={"silence_is_off": True})
    await rig.reload()
    await rig.shows("player", "off", within=8)
    assert issues(hass) == []
    starting = rig.start("turn_on")
    await asyncio.sleep(20)
    if network:
        await rig.emulator.plug_in()
    await starting
    assert rig.state() == "on"


@each_driver
async def test_silence_while_on(hass, add, model):
    rig = await add(model, on=True)
    rig.unit.set_mains(on=False)
    failing = rig.start("set_value", "tint", value=3), rig.start("turn_on", "picture_mute")
    assert await rig.shows("brightness", "unavailable", within=24) > 14
    for call in failing:
        with pytest.raises(HomeAssistantError, match="did not answer"):
            await call
    assert issues(hass) == []


@pytest.mark.parametrize("action", ["turn_on", "turn_off"])
async def test_power_command_to_a_projector_that_has_gone(add, action):
    rig = await add(A100, on=True)
    rig.unit.set_mains(on=False)
    with pytest.raises(HomeAssistantError, match="did not answer"):
        await rig.call(action)


async def test_missing_port_is_a_repair_issue(hass, add, tmp_path):
    rig = await add(A100, device=str(tmp_path / "gone"))
    assert (rig.state(), issues(hass)) == ("unavailable", ["port_missing"])
    await hass.config_entries.async_unload(rig.entry.entry_id)
    assert issues(hass) == []


@pytest.mark.parametrize("model", [A100, FE100])
async def test_action_reaches_only_its_own_projector(add, model):
    """Fault 17."""
    one, other = await add(model, on=True, title="One"), await add(model, on=True, title="Other")
    await one.action("apply_settings", settings={"contrast": 3})
    await one.call("turn_off")
    assert (one.unit.value("contrast"), one.state()) == (3, "off")
    assert (writes(other.emulator), other.state()) == ([], "on")


@pytest.mark.parametrize("ending", ["reload", "stop"])
@pytest.mark.parametrize("held", [False, True])
@each_driver
async def test_reload_or_shutdown_during_a_command(hass, add, clock, warnings, model, held, ending):
    """Fault 18. Blocking-call detection is on in the end-to-end tests."""
    rig = await add(model, on=not held)
    await rig.call("turn_on")
    calls = [
        rig.start("set_value", "brightness", value=30),
        asyncio.create_task(rig.action("get_settings")),
    ]
    await asyncio.sleep(0.03)
    link, began = rig.emulator.link, clock()

    if ending == "reload":
        await rig.reload()
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
        await hass.async_block_till_done()

    for call in calls:
        with pytest.raises(HomeAssistantError, match="dropped"):
            await call
    assert clock() - began < 1.5
    await asyncio.sleep(30)
    assert not link.is_open
    assert rig.emulator.link.is_open is (ending == "reload")
    assert warnings() == []


@pytest.mark.parametrize("model", [A100, FE100])
async def test_flood(add, model):
    """Fault 20."""
    rig = await add(model, on=True)
    tracemalloc.start()
    for _ in range(1000):
        rig.emulator.send_unasked(b"\xa5\x1d\x06\x00" * 5000)
        await asyncio.sleep(0.02)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_000_000  # of the 20 MB sent
    await rig.shows("player", "on", within=10)
    await rig.call("set_value", "tint", value=1)
    assert rig.unit.value("tint") == 1


async def test_two_missed_polls_around_a_long_command_are_not_silence(add):
    """Fault 3."""
    rig = await add(A100, on=True)
    rig.unit.ranges["tint"] = (-64, 0, 64)
    changes = rig.record_changes()
    for _ in range(2):
        rig.emulator.faults.scripted.append(lambda reply: [])
        await rig.projector.poll(())
        for value in (60, -60, 60, -60):
            await rig.call("set_value", "tint", value=value)
    assert "unavailable" not in {state.state for _, state in changes}


async def test_slider_dragged_past_a_crts_limit_and_back(add):
    """Fault 6."""
    rig = await add(G70, on=True)
    beyond = rig.start("set_value", "tint", value=255)
    await asyncio.sleep(0.4)
    await asyncio.gather(beyond, rig.call("set_value", "tint", value=120))
    assert rig.unit.value("tint") == 120
