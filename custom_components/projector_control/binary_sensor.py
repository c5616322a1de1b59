"""The problem sensor, and flags."""

from typing import override

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .core.table.settings import ERROR_STATUS, Flag
from .entity import ProjectorEntity, SettingEntity, add_setting_entities
from .runtime.entity_keys import PROBLEM

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the problem sensor, and a binary sensor for each flag."""
    async_add_entities([ProblemSensor(entry.runtime_data, PROBLEM, [ERROR_STATUS])])
    add_setting_entities(entry, async_add_entities, Flag, FlagSensor)


class ProblemSensor(ProjectorEntity, BinarySensorEntity):
    """On for any error, even one that no table lists."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    @property
    @override
    def is_on(self) -> bool | None:
        if ERROR_STATUS not in self.projector.values.raw:
            return None
        return self.projector.get(ERROR_STATUS) != "ok"


class FlagSensor(SettingEntity[Flag], BinarySensorEntity):
    """A yes or no that the projector reports."""

    @property
    @override
    def device_class(self) -> BinarySensorDeviceClass | None:
        return BinarySensorDeviceClass.PROBLEM if self.setting.is_problem else None

    @property
    @override
    def is_on(self) -> bool | None:
        return self.setting.decode(self.raw)
