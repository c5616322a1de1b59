"""Names that say what a thing is, and memories and resets that can be found but not hit."""

import asyncio

from homeassistant.const import EntityCategory
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
import pytest

from tests.models import A100, D50, FE100, G70, GENERIC, S10, X260

from .rig import DOMAIN

ERASING = [("save_memory", {"memory": 1}), ("reset_counter", {"counter": "lamp_time"})]


def writes(rig):
    return [each.frame for each in rig.emulator.log if each.is_write]


@pytest.mark.parametrize(("model", "name"), [(G70, "Tube"), (D50, "Tube"), (FE100, "Lamp")])
async def test_names_change_and_ids_do_not(add, model, name):
    entities = (await add(model, on=True)).entities()
    assert [
        (entities[key].entity_id, entities[key].original_name) for key in ("lamp_time", "remote")
    ] == [
        ("sensor.projector_lamp_time", f"{name} time"),
        ("remote.projector_remote_control", "Power and remote keys"),
    ]


@pytest.mark.parametrize("language", ["de", "fr"])
@pytest.mark.parametrize("model", [A100, G70])
async def test_ids_are_the_same_in_every_language(hass, add, model, language):
    def ids(rig):
        return {key: entity.entity_id for key, entity in rig.entities().items()}

    english = await add(model, on=True)
    expected = {key: each.replace(".projector", ".kino") for key, each in ids(english).items()}
    await hass.config.async_update(language=language)
    assert ids(await add(model, on=True, title="Kino")) == expected


async def test_resets_are_listed_beside_their_counters(add):
    entities = (await add(A100)).entities()
    beside = {
        key: entity.disabled
        for key, entity in entities.items()
        if entity.domain == "button" and entity.entity_category is EntityCategory.DIAGNOSTIC
    }
    assert beside == {"reset_lamp_time": True, "reset_filter_time": True}


@pytest.mark.parametrize("model", [A100, X260, S10, GENERIC])
async def test_actions_work_while_the_buttons_are_disabled(add, model):
    rig = await add(model, on=True, settle=60)
    await rig.call("set_value", "brightness", value=7)
    await rig.action("save_memory", respond=False, memory=2.0)
    await rig.call("set_value", "brightness", value=3)
    await rig.action("load_memory", respond=False, memory="2")
    await rig.shows("brightness", "7", within=60)

    await rig.action("reset_counter", respond=False, counter="filter_time")
    await rig.shows("filter_time", "0", within=60)
    assert rig.unit.value("lamp_time") > 0


@pytest.mark.parametrize(("action", "data"), ERASING)
async def test_area_erases_nothing(hass, add, action, data):
    rig = await add(A100, on=True)
    await rig.enable_all()
    area = ar.async_get(hass).async_create("Cinema").id
    device = dr.async_get(hass).async_update_device(
        rig.entities()["player"].device_id, area_id=area
    )

    await hass.services.async_call("button", "press", {"area_id": area}, blocking=True)
    for target in ({"area_id": area}, {"entity_id": "all"}):
        with pytest.raises(ServiceValidationError, match="pick the projector itself"):
            await hass.services.async_call(DOMAIN, action, target | data, blocking=True)
    await asyncio.sleep(10)
    assert writes(rig) == []

    await hass.services.async_call(DOMAIN, action, {"device_id": device.id, **data}, blocking=True)
    assert len(writes(rig)) == 1


@pytest.mark.parametrize(("action", "data"), ERASING)
async def test_only_an_administrator_erases(add, hass_read_only_user, action, data):
    rig = await add(A100, on=True)
    hass_read_only_user.mock_policy({"entities": True})
    with pytest.raises(Unauthorized):
        await rig.action(action, respond=False, context=Context(hass_read_only_user.id), **data)
    assert writes(rig) == []


@pytest.mark.parametrize(
    ("model", "action", "data", "message"),
    [
        (A100, "save_memory", {"memory": 5}, "no memory 5"),
        (A100, "save_memory", {"memory": 1.5}, "no memory 1.5"),
        (G70, "load_memory", {"memory": 1}, "no memory 1"),
        (G70, "reset_counter", {"counter": "lamp_time"}, "Use its own menu"),
    ],
)
async def test_what_the_model_lacks_is_refused(add, model, action, data, message):
    rig = await add(model, on=True)
    with pytest.raises(ServiceValidationError, match=message):
        await rig.action(action, respond=False, **data)
    assert writes(rig) == []
