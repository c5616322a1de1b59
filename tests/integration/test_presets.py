"""Named presets, as actions, a select and scenes."""

import asyncio
from functools import partial

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.core import MODELS
from custom_components.projector_control.core.table.settings import Choice, Group, Toggle
from emulator.unit import Refusal
from tests.models import (
    A100,
    ADCP,
    ALL,
    FE100,
    G70,
    GENERIC,
    HW40,
    ONE_PER_DRIVER,
    VW500,
    command_of,
    writes,
)

from .blueprint_rig import move_in


async def do(rig, action, name, **data):
    await rig.action(f"{action}_preset", respond=False, name=name, **data)


async def day_and_night(rig):
    for name, contrast, brightness in (("Night", 10, 5), ("Day", 20, 15)):
        rig.unit.poke("contrast", contrast)
        rig.unit.poke("brightness", brightness)
        await do(rig, "save", name)


def picture(rig):
    return rig.unit.value("contrast"), rig.unit.value("brightness")


def scenes(rig):
    """Give the scenes' entity IDs, by the names of their presets."""
    return {s.attributes["preset"]: s.entity_id for s in rig.hass.states.async_all("scene")}


async def activate(rig, name):
    target = {"entity_id": scenes(rig)[name]}
    await rig.hass.services.async_call("scene", "turn_on", target, blocking=True)


@pytest.mark.parametrize("model", [*ONE_PER_DRIVER, "sony_adcp", "sony_vpl_hw40"])
async def test_save_and_recall(add, warnings, model):
    rig = await add(model, on=True, network=model == "sony_adcp")
    assert (rig.state("preset"), rig.attribute("options", "preset")) == ("unknown", [])
    await day_and_night(rig)
    assert (rig.state("preset"), rig.attribute("options", "preset")) == ("Day", ["Night", "Day"])
    assert writes(rig.emulator) == []

    await rig.call("select_option", "preset", option="Night")
    assert (picture(rig), rig.state("preset")) == ((10, 5), "Night")
    await rig.call("set_value", "contrast", value=11)
    assert rig.state("preset") == "unknown"

    await rig.call("turn_off")
    await asyncio.sleep(30)
    with rig.emulator.referee.allowing(starts=1):
        await activate(rig, "Day")
    assert (rig.unit.phase, picture(rig), rig.state("preset")) == ("on", (20, 15), "Day")
    assert warnings() == []


@pytest.mark.parametrize("shows_after", [0, 1])
@pytest.mark.parametrize("model", [*ALL, ADCP, HW40, VW500])
async def test_every_picture_value_comes_back(add, model, shows_after):
    rig = await add(model, on=True, network=model == ADCP, settle=90)
    await do(rig, "save", "Day")
    saved = rig.entry.runtime_data.presets.find("Day").settings
    # The later Hitachi's eco mode is its light mode, and it has no mode called custom.
    left = {"eco_mode", "gamma", "color_temperature"} if model == GENERIC else set()
    for key in (key for key in reversed(saved) if key not in left):
        row = rig.projector.model.settings[key]
        if isinstance(row, Choice):
            rig.unit.remote(key, next(name for name in row.options if name != saved[key]))
        else:
            rig.unit.remote(key, not saved[key] if isinstance(row, Toggle) else saved[key] - 2)
    await rig.shows("preset", "unknown", within=60)
    rig.unit.shows_after = shows_after

    await activate(rig, "Day")

    now = {key: rig.unit.value(key) for key in saved}
    # Some models call a mode custom once it has been adjusted.
    assert now in (saved, {**saved, "picture_mode": "custom"})
    await asyncio.sleep(30)
    assert rig.state("preset") == "Day"


def test_no_picture_holds_geometry_sound_or_installation():
    for model in MODELS.values():
        keys = {row.key for row in model.table if row.group is Group.PICTURE}
        assert {"contrast", "brightness"} <= keys, model.key
        for word in ("mute", "volume", "keystone", "size", "blanking", "install", "source", "test"):
            assert [key for key in keys if word in key] == [], model.key


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_recall_changes_the_picture_of_the_current_source_only(add, model):
    rig = await add(model, on=True)
    await day_and_night(rig)
    rig.unit.remote("source", "S-Video")
    others = {key: rig.unit.peek(key) + 1 for key in ("picture_mute", "horizontal_size")}
    for key, raw in others.items():
        rig.unit.poke(key, raw)
    await do(rig, "apply", "night")
    assert (rig.unit.value("source"), picture(rig)) == ("S-Video", (10, 5))
    assert {key: rig.unit.peek(key) for key in others} == others


async def test_a_chosen_source_wins_with_one_switch(add):
    rig = await add(FE100, on=True, options={"source_names": {"Input B": "Blu-ray"}})
    rig.unit.remote("source", "Input A")
    rig.unit.poke("contrast", 77)
    await do(rig, "save", "Games", include_source="yes")
    rig.unit.remote("source", "Video")
    await rig.shows("preset", "unknown", within=10)

    await do(rig, "apply", "Games", source="blu-ray")
    assert [command_of(frame) for frame in writes(rig.emulator)] == ["13 04 03 00", "32 10 4D"]
    await do(rig, "apply", "Games", source="")
    assert (rig.unit.value("source"), rig.state("preset")) == ("Input A", "Games")


@pytest.mark.parametrize("refusal", Refusal)
@pytest.mark.parametrize("model", [A100, G70])
async def test_the_last_recall_of_a_warm_up_wins(add, model, refusal):
    rig = await add(model, on=True)
    await day_and_night(rig)
    rig.unit.poke("contrast", 15)
    await rig.call("turn_off")
    await asyncio.sleep(30)
    rig.unit.refusal = refusal
    await rig.call("turn_on")
    first = rig.start("select_option", "preset", option="Day")
    await asyncio.sleep(1)
    await asyncio.gather(first, rig.call("select_option", "preset", option="Night"))
    assert (picture(rig), rig.state("preset")) == ((10, 5), "Night")


async def test_recall_in_standby_and_when_turned_off(add):
    rig = await add(A100, on=True)
    await day_and_night(rig)
    await rig.call("turn_off")
    await asyncio.sleep(30)
    await rig.call("select_option", "preset", option="Day")
    for action, name in (("apply", "Night"), ("save", "Dusk")):
        with pytest.raises(HomeAssistantError, match="Turn it on first"):
            await do(rig, action, name)
    held = asyncio.create_task(do(rig, "apply", "Night", turn_on=True))
    await asyncio.sleep(5)
    await rig.call("turn_off")
    with pytest.raises(HomeAssistantError, match="dropped"):
        await held
    assert (picture(rig), list(scenes(rig))) == ((20, 15), ["Night", "Day"])


async def test_a_snapshot_taken_while_off_can_be_restored(hass, add):
    """Fault 40."""
    rig = await add(FE100, on=True)
    await day_and_night(rig)
    await rig.call("turn_off")
    await asyncio.sleep(30)
    entities = [rig.entity_id("preset"), rig.entity_id()]
    snapshot = {"scene_id": "before", "snapshot_entities": entities}
    await hass.services.async_call("scene", "create", snapshot, blocking=True)
    await do(rig, "apply", "Night", turn_on=True)
    await hass.services.async_call("scene", "turn_on", {"entity_id": "scene.before"}, blocking=True)
    assert rig.state() == "off"


@pytest.mark.parametrize("kind", ["area_id", "device_id"])
async def test_turning_a_room_on_recalls_no_preset(hass, add, kind):
    rig = await add(FE100, on=True)
    await day_and_night(rig)
    rig.unit.poke("contrast", 33)
    room = {"area_id": move_in(rig), "device_id": rig.entities()["player"].device_id}
    await async_setup_component(hass, "homeassistant", {})
    await rig.call("turn_off")
    await asyncio.sleep(30)
    # All steps of a script share one context.
    turn_on = partial(hass.services.async_call, service="turn_on", blocking=True, context=Context())

    await turn_on("homeassistant", target={kind: room[kind]})
    await asyncio.sleep(40)
    assert (rig.unit.phase, picture(rig)) == ("on", (33, 15))
    await turn_on("scene", target={"entity_id": scenes(rig)["Night"]})
    assert picture(rig) == (10, 5)
    await turn_on("homeassistant", target={kind: room[kind], "entity_id": scenes(rig)["Day"]})
    assert picture(rig) == (20, 15)


async def test_select_follows_the_remote_with_the_entities_disabled(hass, add):
    rig = await add(FE100, on=True)
    await day_and_night(rig)
    for key in ("contrast", "brightness"):
        er.async_get(hass).async_update_entity(
            rig.entity_id(key), disabled_by=er.RegistryEntryDisabler.USER
        )
    await asyncio.sleep(60)
    assert rig.state("preset") == "Day"
    rig.unit.remote("contrast", 10)
    await rig.shows("preset", "unknown", within=30)
    rig.unit.remote("brightness", 5)
    await rig.shows("preset", "Night", within=30)


async def test_of_two_equal_presets_the_chosen_one_shows(add):
    rig = await add(FE100, on=True)
    for name in ("One", "Two"):
        await do(rig, "save", name)
    for name in ("One", "Two"):
        await rig.call("select_option", "preset", option=name)
        assert rig.state("preset") == name


async def test_replace_rename_and_delete_keep_the_entry_running(hass, add, warnings):
    rig = await add(FE100, on=True)
    await day_and_night(rig)
    projector, before = rig.projector, scenes(rig)
    assert before == {"Night": "scene.projector_night", "Day": "scene.projector_day"}
    await do(rig, "save", " Night ")
    await do(rig, "rename", "Night", new_name="Late")
    assert scenes(rig) == {"Late": before["Night"], "Day": before["Day"]}
    assert hass.states.get(before["Night"]).name == "Projector Late"
    with pytest.raises(ServiceValidationError, match='already called "Day"'):
        await do(rig, "rename", "Late", new_name="Day")
    await do(rig, "delete", "day")
    assert (list(scenes(rig)), rig.attribute("options", "preset")) == (["Late"], ["Late"])
    assert er.async_get(hass).async_get(before["Day"]) is None
    assert (rig.state("preset"), rig.projector) == ("Late", projector)
    assert warnings() == []


async def test_select_and_scenes_take_other_entity_ids(hass, add, warnings):
    rig = await add(FE100, on=True)
    await day_and_night(rig)
    for entity_id in (rig.entity_id("preset"), *scenes(rig).values()):
        er.async_get(hass).async_update_entity(entity_id, new_entity_id=f"{entity_id}_moved")
    await asyncio.sleep(1)
    await do(rig, "rename", "Night", new_name="Late")
    await activate(rig, "Late")
    assert (scenes(rig)["Late"], rig.state("preset")) == ("scene.projector_night_moved", "Late")
    await do(rig, "delete", "Late")
    assert (list(scenes(rig)), warnings()) == (["Day"], [])


NAMES = [
    "Night",
    "night",
    "夜",
    "रात",
    "रीत",
    "🌙",
    "☀️",
    "<b>*x*</b> {y}",
    "{{ 1 }}",
    "1",
    "1.0",
    "x" * 64,
]


async def test_names_stay_text(add, warnings):
    rig = await add(FE100, on=True)
    names = [*NAMES, "unknown", "unavailable"]
    for contrast, name in enumerate(names):
        rig.unit.poke("contrast", contrast)
        await do(rig, "save", name)
    await rig.reload()
    await asyncio.sleep(10)
    assert scenes(rig).keys() == set(names)
    for contrast, name in enumerate(names):
        await rig.call("select_option", "preset", option=name)
        shown = name if name in NAMES else f'"{name}"'
        assert (rig.unit.value("contrast"), rig.state("preset")) == (contrast, shown)
        await rig.call("select_option", "preset", option=shown)
    with pytest.raises(ServiceValidationError, match=r"exactly: Night, night$"):
        await do(rig, "delete", "NIGHT")
    with pytest.raises(ServiceValidationError, match=r'no preset "Dusk". Choose from: Night'):
        await do(rig, "apply", "Dusk")
    assert warnings() == []


async def test_limits_are_refused_before_the_projector_is_asked(add):
    rig = await add(FE100, on=True)
    with pytest.raises(ServiceValidationError, match="none has been saved"):
        await do(rig, "delete", "Day")
    for number in range(49):
        await do(rig, "save", str(number))
    results = await asyncio.gather(*(do(rig, "save", n) for n in "ab"), return_exceptions=True)
    assert [type(result) for result in results] == [type(None), ServiceValidationError]
    await do(rig, "save", "7")
    rig.unit.set_mains(on=False)
    for name, message in (
        ("One more", "can have 50 presets"),
        ("x" * 65, "65 characters, and may have 64"),
        (" \u200b", "empty"),
        ("a\nb", "one line"),
        ("\ud83c", "one line"),
    ):
        with pytest.raises(ServiceValidationError, match=message):
            await do(rig, "save", name)


async def test_each_projector_has_its_own(add):
    """Fault 17."""
    one, other = await add(FE100, on=True), await add(FE100, on=True, title="Other")
    await do(one, "save", "Day")
    assert other.attribute("options", "preset") == []


async def test_presets_outlive_a_change_of_model(hass, add, emulate):
    rig = await add(G70, on=True)
    rig.unit.poke("contrast", 150)
    rig.unit.poke("brightness", 30)
    await do(rig, "save", "Day")
    before = scenes(rig)
    rig.emulator = emulate(FE100, on=True)
    device = f"socket://127.0.0.1:{await rig.emulator.listen(bridge=True)}"
    hass.config_entries.async_update_entry(rig.entry, data={"device": device, "model": FE100})
    await rig.reload()
    await asyncio.sleep(10)

    report = await rig.action("apply_preset", name="Day")
    assert (scenes(rig), picture(rig), rig.state("preset")) == (before, (50, 30), "unknown")
    assert report["skipped"] == ["video_memory"]
    assert "another model" in report["refused"]["contrast"]


async def test_lens_moves_only_when_its_memory_differs(add):
    rig = await add(GENERIC, on=True, settle=90)
    for name, slot in (("Scope", 1), ("Flat", 0)):
        rig.unit.poke("lens_memory", slot)
        await do(rig, "save", name)
    for _ in range(2):
        await do(rig, "apply", "Scope")
    sent = [command_of(frame) for frame in writes(rig.emulator)]
    assert sent == ["01 00 07 24 01 00", "06 00 08 24 00 00"]
