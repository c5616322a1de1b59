"""Choices."""

from typing import override

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .core.table.settings import Choice
from .entity import SettingEntity, add_setting_entities, command

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a select for each choice."""
    add_setting_entities(entry, async_add_entities, Choice, ProjectorSelect)


class ProjectorSelect(SettingEntity[Choice], SelectEntity):
    """Lists an option that can only be read just while it is the current one."""

    @property
    @override
    def options(self) -> list[str]:
        hidden = self.setting.read_only - {self.current_option}
        return [name for name in self.setting.options if name not in hidden]

    @property
    @override
    def current_option(self) -> str | None:
        return self.setting.decode(self.raw)

    @command
    @override
    async def async_select_option(self, option: str) -> None:
        if option not in self.setting.read_only:
            await self.projector.set(self.setting.key, option)
