"""Scripts and automations made from the blueprints."""

import shutil

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from tooling import INTEGRATION

from .rig import DOMAIN


def copy_blueprints(hass, folder):
    shutil.copytree(INTEGRATION / "blueprints", folder / "blueprints")
    hass.config.config_dir = str(folder)


def made_from(name, **inputs):
    return {"use_blueprint": {"path": f"projector_control/{name}.yaml", "input": inputs}}


async def set_up(hass, domain, config):
    """Load scripts or automations, and see that none is invalid."""
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, domain, {domain: config})
    await hass.async_block_till_done()
    states = [state.state for state in hass.states.async_all(domain)]
    assert states == ["on" if domain == "automation" else "off"] * len(config)


def move_in(rig, area="Basement"):
    """Put a projector in an area, and give its entities IDs that nothing could guess."""
    hass = rig.hass
    area_id = ar.async_get(hass).async_get_or_create(area).id
    dr.async_get(hass).async_update_device(rig.entities()["player"].device_id, area_id=area_id)
    for number, entity in enumerate(rig.entities().values()):
        new_id = f"{entity.domain}.{area_id}_{number}"
        er.async_get(hass).async_update_entity(entity.entity_id, new_entity_id=new_id)
    return area_id


async def save_preset(rig, name, **data):
    data = {"entity_id": rig.entity_id(), "name": name, **data}
    await rig.hass.services.async_call(DOMAIN, "save_preset", data, blocking=True)
