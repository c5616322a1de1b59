"""One-shot commands."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core.table.settings import Action
from .entity import SettingEntity, add_setting_entities, command
from .runtime.entity_keys import RESETTABLE_COUNTERS

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a button for each action."""
    add_setting_entities(entry, async_add_entities, Action, ProjectorButton)


class ProjectorButton(SettingEntity[Action], ButtonEntity):
    """A reset, a memory or the like."""

    def __init__(self, coordinator: ProjectorCoordinator, action: Action) -> None:
        """List a counter's reset beside the counter, and not among the many settings."""
        super().__init__(coordinator, action)
        if action.key.removeprefix("reset_") in RESETTABLE_COUNTERS:
            self._attr_entity_category = EntityCategory.DIAGNOSTIC

    @command
    @override
    async def async_press(self) -> None:
        await self.projector.run(self.setting.key)
