"""What is raised as a repair, for how long, and what one click does."""

import asyncio
from collections import Counter

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import flush_store

from emulator.hitachi.later import LP_WU6600, LW650
from emulator.hitachi.unit import BUSY
from emulator.unit import Standby
from tests.clock import until
from tests.models import A100, FE100, GENERIC, S10, X260, writes

from .rig import DOMAIN


def issues(hass):
    """Give the issues about projectors, by translation key."""
    return {
        issue.translation_key: issue
        for issue in ir.async_get(hass).issues.values()
        if issue.domain == DOMAIN and "place" in (issue.translation_placeholders or ())
    }


async def raised(hass, key, within=120):
    await until(lambda: key in issues(hass), within)
    return issues(hass)[key]


async def text_of(hass, issue):
    words = await async_get_translations(hass, "en", "issues", [DOMAIN])
    prefix = f"component.{DOMAIN}.issues.{issue.translation_key}."
    texts = [text for key, text in words.items() if key.startswith(prefix)]
    return " ".join(texts).format(**issue.translation_placeholders)


async def open_fix(hass, issue):
    """Give a function that confirms it."""
    assert await async_setup_component(hass, "repairs", {})
    flows = hass.data["repairs"]["flow_manager"]
    form = await flows.async_init(DOMAIN, context={"issue_id": issue.issue_id})
    assert (form["step_id"], form["description_placeholders"]["name"]) == ("confirm", "Projector")
    return lambda: flows.async_configure(form["flow_id"], {})


async def fix(hass, issue):
    assert (await (await open_fix(hass, issue))())["type"] == "create_entry"
    await asyncio.sleep(1)


async def restart(hass, rig):
    """Unload, and come back with only what the issue registry wrote to disk."""
    await hass.config_entries.async_unload(rig.entry.entry_id)
    registry = ir.async_get(hass)
    await flush_store(registry._store)  # noqa: SLF001
    registry.issues.clear()
    await registry._async_load()  # noqa: SLF001
    assert await hass.config_entries.async_setup(rig.entry.entry_id)


@pytest.fixture
def add_as_generic(add, emulate):
    async def add_it(real, *, on=False, **more):
        return await add(emulate(real, on=on), model=GENERIC, **more)

    return add_it


@pytest.mark.parametrize("model", [A100, X260, S10])
async def test_added_in_standby_gets_its_model_by_one_click(hass, add_as_generic, warnings, model):
    rig = await add_as_generic(model, settle=60)
    assert issues(hass) == {}
    await rig.call("turn_on")
    await rig.call("select_source", source="Video")
    issue = await raised(hass, "other_model")
    assert rig.emulator.model.name in await text_of(hass, issue)
    assert len(writes(rig.emulator)) < 9
    await rig.call("set_value", "brightness", value=5)
    await rig.call("turn_off")
    await asyncio.sleep(30)
    before = {key: entity.entity_id for key, entity in rig.entities().items()}

    await fix(hass, issue)
    assert (rig.entry.data["model"], issues(hass)) == (model, {})
    assert rig.attribute("source_list") == list(rig.emulator.model.source.options)
    for key in ("player", "brightness", "eco_mode", "lamp_time"):
        assert rig.entity_id(key) == before[key]
    # Standby tells none of these, so they were kept.
    assert (rig.state("brightness"), rig.state("eco_mode")) == ("5", "off")
    assert "light_mode" in before.keys() - rig.entities().keys()
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), rig.entry.entry_id)
    assert device.model == rig.emulator.model.name
    assert warnings() == []


async def test_a_value_from_another_register_is_not_kept(hass, add_as_generic):
    rig = await add_as_generic(S10, on=True)
    issue = await raised(hass, "other_model")
    await rig.call("turn_off")
    await fix(hass, issue)
    assert not rig.projector.values.absent
    assert rig.state("picture_mode") == "unknown"


async def test_sources_follow_their_inputs(hass, add_as_generic):
    options = {
        "sources": ["Computer 1", "Computer 2", "HDMI 1"],
        "source_names": {"Computer 2": "Laptop", "HDMI 1": "Stick"},
        "former_source_names": {"PC": "Computer 2"},
        "poll_interval": 3,
    }
    rig = await add_as_generic(X260, on=True, options=options)
    await fix(hass, await raised(hass, "other_model"))
    assert rig.attribute("source_list") == ["RGB 1", "Laptop"]
    assert rig.entry.options["poll_interval"] == 3
    for typed, source in (("PC", "RGB 2"), ("Computer 1", "RGB 1"), ("Computer 2", "RGB 2")):
        await rig.call("select_source", source=typed)
        assert rig.unit.value("source") == source


async def test_looking_again_asks_for_nothing_a_third_time(hass, add_as_generic):
    rig = await add_as_generic(A100, on=True, settle=0)
    await raised(hass, "other_model")
    has = {row.address.item for row in rig.emulator.model.table} | {0x6000}
    asked = Counter(int.from_bytes(each.frame[9:11], "little") for each in rig.emulator.log)
    assert {count for item, count in asked.items() if item not in has} == {2}
    assert writes(rig.emulator) == []


async def test_a_chosen_model_is_left_alone(hass, add_as_generic):
    rig = await add_as_generic(A100, on=True)
    await raised(hass, "other_model")
    hass.config_entries.async_update_entry(rig.entry, data={**rig.entry.data, "model_chosen": True})
    await rig.reload()
    await asyncio.sleep(90)
    assert issues(hass) == {}


async def test_a_later_model_is_offered_no_other(hass, add, emulate):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.play(LW650)
    await add(emulator, settle=90)
    assert issues(hass) == {}


async def test_an_unsure_look_is_repeated(hass, add_as_generic):
    rig = await add_as_generic(A100, on=True, settle=0)
    serve = rig.unit.serve
    rig.unit.serve = lambda *frame: BUSY if frame[1] == 0x300A else serve(*frame)
    await asyncio.sleep(90)
    assert issues(hass) == {}
    rig.unit.serve = serve
    await raised(hass, "other_model", within=310)


async def test_the_offer_outlasts_a_restart_but_not_the_entry(hass, add_as_generic):
    rig = await add_as_generic(A100, on=True)
    await raised(hass, "other_model")
    await rig.call("turn_off")
    await restart(hass, rig)
    confirm = await open_fix(hass, issues(hass)["other_model"])
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert issues(hass) == {}
    assert (await confirm())["reason"] == "outdated"


async def test_a_disabled_entry_offers_nothing(hass, add_as_generic):
    rig = await add_as_generic(A100, on=True)
    await raised(hass, "other_model")
    await hass.config_entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER)
    assert issues(hass) == {}


async def test_a_name_stays_text(hass, add_as_generic):
    await add_as_generic(X260, on=True, title="*Den* <b>")
    text = await text_of(hass, await raised(hass, "other_model"))
    assert "*Den* <b> is a Hitachi" in text
    assert "&#42;Den&#42; &#60;b&#62; was added" in text


async def test_true_volume_top_is_only_offered(hass, add, emulate):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.play(LP_WU6600)
    rig = await add(emulator, settle=60)
    for _ in range(2):
        with pytest.raises(HomeAssistantError, match="20"):
            await rig.call("volume_set", volume_level=0.5)
    issue = await raised(hass, "volume_top", within=10)
    assert "step 48" in await text_of(hass, issue)
    await rig.call("volume_set", volume_level=0.25)
    assert rig.unit.value("volume") == 12

    await fix(hass, issue)
    assert rig.entry.options == {"volume_top": 20}
    await rig.call("volume_set", volume_level=0.25)
    await asyncio.sleep(10)
    assert (rig.unit.value("volume"), issues(hass)) == (5, {})


@pytest.mark.parametrize(("model", "network"), [(A100, False), (FE100, False), (FE100, True)])
@pytest.mark.parametrize("on", [False, True])
async def test_a_refusing_bridge_is_not_blamed_on_standby(hass, add, model, network, on):
    """Fault 44."""
    rig = await add(model, on=on, network=network)
    rig.emulator.unplug()
    assert "standby" not in await text_of(hass, await raised(hass, "bridge_refuses"))
    assert len(issues(hass)) == 1
    await rig.emulator.plug_in()
    await until(lambda: not issues(hass), within=10)


async def test_an_unreachable_bridge_is_not_blamed_on_standby(hass, add, monkeypatch):
    """Fault 44."""
    rig = await add(A100)

    async def no_route(**_):
        await asyncio.sleep(60)

    monkeypatch.setattr("serialx.open_serial_connection", no_route)
    rig.emulator.unplug()
    assert "standby" not in await text_of(hass, await raised(hass, "bridge_unreachable"))


async def test_an_ignored_repair_stays_ignored(hass, add):
    """Fault 44."""
    rig = await add(A100)
    rig.unit.standby = Standby.SILENT
    issue = await raised(hass, "silent_in_standby")
    assert "Network Management" in await text_of(hass, issue)
    ir.async_ignore_issue(hass, DOMAIN, issue.issue_id, ignore=True)
    for interruption in (rig.reload, lambda: restart(hass, rig)):
        await interruption()
        rig.unit.press_power(on=True)
        await asyncio.sleep(40)
        assert rig.state() == "on"
        rig.unit.press_power(on=False)
        await rig.shows("player", "unavailable", within=130)
        assert issues(hass)["silent_in_standby"].dismissed_version

    rig.emulator.unplug()
    assert (await raised(hass, "bridge_refuses")).dismissed_version is None


async def test_an_ignored_fault_goes_once_it_is_mended(hass, add):
    rig = await add(A100, on=True)
    rig.emulator.unplug()
    issue = await raised(hass, "bridge_refuses")
    ir.async_ignore_issue(hass, DOMAIN, issue.issue_id, ignore=True)
    await restart(hass, rig)
    await asyncio.sleep(30)
    assert issues(hass)["bridge_refuses"].dismissed_version
    await rig.emulator.plug_in()
    await until(lambda: not issues(hass), within=10)


@pytest.mark.parametrize("model", [A100, FE100])
async def test_a_shared_line_is_named(hass, add, model):
    """Fault 37."""
    rig = await add(model, on=True)
    rig.emulator.share_line(period=0.7)
    assert "another controller" in await text_of(hass, await raised(hass, "shared_line"))
    rig.emulator.stop_sharing()
    await asyncio.sleep(620)
    assert issues(hass) == {}
