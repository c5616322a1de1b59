"""One emulated projector in a Home Assistant, as a test handles it."""

import asyncio
from dataclasses import dataclass

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
import psutil
from pytest_homeassistant_custom_component.common import MockConfigEntry

from emulator import Emulator
from tests.clock import until

DOMAIN = "projector_control"


def descriptors():
    return psutil.Process().num_fds()


@dataclass
class Rig:
    hass: HomeAssistant
    emulator: Emulator
    entry: MockConfigEntry

    @property
    def unit(self):
        return self.emulator.unit

    @property
    def projector(self):
        return self.entry.runtime_data.projector

    def entities(self):
        """Give the registry's entries, by key."""
        found = er.async_entries_for_config_entry(er.async_get(self.hass), self.entry.entry_id)
        return {entity.unique_id.partition("_")[2]: entity for entity in found}

    def entity_id(self, key="player"):
        return self.entities()[key].entity_id

    def state(self, key="player"):
        return self.hass.states.get(self.entity_id(key)).state

    def attribute(self, name, key="player"):
        return self.hass.states.get(self.entity_id(key)).attributes.get(name)

    async def call(self, action, key="player", **data):
        entity_id = self.entity_id(key)
        await self.hass.services.async_call(
            entity_id.partition(".")[0], action, {"entity_id": entity_id, **data}, blocking=True
        )

    def start(self, action, key="player", **data):
        """Call an action without waiting for it."""
        return asyncio.create_task(self.call(action, key, **data))

    async def action(self, name, /, *, respond=True, context=None, **data):
        """Call one of the integration's own actions, and give this projector's response."""
        response = await self.hass.services.async_call(
            DOMAIN,
            name,
            {"entity_id": self.entity_id(), **data},
            blocking=True,
            return_response=respond,
            context=context,
        )
        return response and response[self.entity_id()]

    async def shows(self, key, state, within):
        entity_id = self.entity_id(key)
        return await until(lambda: self.hass.states.get(entity_id).state == state, within)

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)

    async def enable_all(self):
        await self.hass.config_entries.async_unload(self.entry.entry_id)
        for entity in self.entities().values():
            er.async_get(self.hass).async_update_entity(entity.entity_id, disabled_by=None)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        # Enabling an entity also schedules a reload, 30 s later.
        await asyncio.sleep(70)

    def record_changes(self):
        """Give a list that grows by each state written from now on."""
        changes = []
        self.hass.bus.async_listen(
            "state_changed",
            callback(
                lambda event: changes.append((event.data["entity_id"], event.data["new_state"]))
            ),
        )
        return changes
