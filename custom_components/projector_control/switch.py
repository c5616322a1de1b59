"""Toggles."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .core.table.settings import Toggle
from .entity import SettingEntity, add_setting_entities, command

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a switch for each toggle."""
    add_setting_entities(entry, async_add_entities, Toggle, ProjectorSwitch)


class ProjectorSwitch(SettingEntity[Toggle], SwitchEntity):
    """A setting that is on or off."""

    @property
    @override
    def is_on(self) -> bool | None:
        return self.setting.decode(self.raw)

    @command
    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.projector.set(self.setting.key, True)

    @command
    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.projector.set(self.setting.key, False)
