"""Levels."""

from typing import override

from homeassistant.components.number import NumberEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .core.table.settings import Level
from .entity import SettingEntity, add_setting_entities, command

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a number for each level."""
    add_setting_entities(entry, async_add_entities, Level, ProjectorNumber)


class ProjectorNumber(SettingEntity[Level], NumberEntity):
    """Its range shrinks to an end that was run into, and grows for a reading outside it."""

    @property
    @override
    def native_step(self) -> int:
        return self.setting.step

    @property
    @override
    def native_value(self) -> int | None:
        return self.setting.decode(self.raw)

    @property
    @override
    def native_min_value(self) -> int:
        return self.projector.values.slider_range(self.setting)[0]

    @property
    @override
    def native_max_value(self) -> int:
        return self.projector.values.slider_range(self.setting)[1]

    @property
    @override
    def native_unit_of_measurement(self) -> str | None:
        return self.setting.unit

    @override
    def shown(self) -> object:
        return (super().shown(), self.projector.values.slider_range(self.setting))

    @command
    @override
    async def async_set_native_value(self, value: float) -> None:
        await self.projector.set(self.setting.key, value)
