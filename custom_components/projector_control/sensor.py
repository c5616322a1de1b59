"""The power state, and readings."""

from typing import override

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity, SensorStateClass
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core import Phase
from .core.table.settings import Reading, Unit
from .entity import ProjectorEntity, SettingEntity, add_setting_entities
from .runtime.entity_keys import POWER_STATE

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the power state, and a sensor for each reading."""
    async_add_entities([PowerStateSensor(entry.runtime_data, POWER_STATE)])
    add_setting_entities(entry, async_add_entities, Reading, ReadingSensor)


class PowerStateSensor(ProjectorEntity, SensorEntity):
    """Tells warming and cooling apart, which the player cannot."""

    _attr_device_class = SensorDeviceClass.ENUM
    _attr_options = [phase.value for phase in Phase]  # noqa: RUF012 - never changed

    @property
    @override
    def native_value(self) -> str | None:
        return None if self.projector.phase is None else self.projector.phase.value


class ReadingSensor(SettingEntity[Reading], SensorEntity):
    """A number or a named state."""

    def __init__(self, coordinator: ProjectorCoordinator, reading: Reading) -> None:
        """Take the classes from the reading's options or unit."""
        super().__init__(coordinator, reading)
        self._attr_translation_key = reading.known_as or reading.key
        self._attr_native_unit_of_measurement = reading.unit
        if reading.options is not None:
            self._attr_device_class = SensorDeviceClass.ENUM
            self._attr_options = list(reading.options)
        elif reading.unit is Unit.HOURS:
            self._attr_device_class = SensorDeviceClass.DURATION
            # Statistics then take a reset or a wrapped counter as a new cycle.
            self._attr_state_class = SensorStateClass.TOTAL_INCREASING
            self._attr_suggested_display_precision = 0
        elif reading.unit is Unit.CELSIUS:
            self._attr_device_class = SensorDeviceClass.TEMPERATURE
            self._attr_state_class = SensorStateClass.MEASUREMENT
        elif reading.unit is not None:
            self._attr_device_class = SensorDeviceClass.FREQUENCY
            self._attr_state_class = SensorStateClass.MEASUREMENT
            self._attr_suggested_display_precision = 1

    @property
    @override
    def native_value(self) -> str | float | None:
        return self.setting.decode(self.raw)
