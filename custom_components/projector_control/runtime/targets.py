"""Which projectors an automation is aimed at, and which entities they have."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

from .const import DOMAIN
from .entity_keys import PLAYER


@callback
def targeted_entries(hass: HomeAssistant, target: Mapping[str, Any]) -> set[str]:
    """Give the IDs of the config entries that a target means at present.

    An entity that is named stands for its projector. An area, a device or a label means
    the projectors whose players it holds.
    """
    selected = async_extract_referenced_entity_ids(hass, TargetSelection(dict(target)))
    registry = er.async_get(hass)
    return {
        entity.config_entry_id
        for entity_id in selected.referenced | selected.indirectly_referenced
        if (entity := registry.async_get(entity_id)) is not None
        and entity.platform == DOMAIN
        and entity.config_entry_id is not None
        and (entity_id in selected.referenced or key_of(entity) == PLAYER)
    }


def key_of(entity: er.RegistryEntry) -> str:
    """Give an entity's key, which no renaming changes."""
    return entity.unique_id.removeprefix(f"{entity.config_entry_id}_")


@callback
def entities_of(hass: HomeAssistant, entry_id: str) -> dict[str, er.RegistryEntry]:
    """Give a projector's entities by key, the disabled ones too."""
    found = er.async_entries_for_config_entry(er.async_get(hass), entry_id)
    return {key_of(entity): entity for entity in found}


@callback
def describe_projector(hass: HomeAssistant, entry_id: str) -> dict[str, Any]:
    """Give what every trigger tells an automation about its projector."""
    entities = entities_of(hass, entry_id)
    player = entities.get(PLAYER)
    return {
        "entity_id": player and player.entity_id,
        "device_id": player and player.device_id,
        "entities": {key: each.entity_id for key, each in entities.items() if not each.disabled},
        "has_tubes": any(key.endswith("_tube_time") for key in entities),
    }
