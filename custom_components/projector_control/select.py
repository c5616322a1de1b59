"""Choices, and the named presets."""

from typing import override

from homeassistant.components.select import SelectEntity
from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core.table.settings import Choice
from .entity import ProjectorEntity, SettingEntity, add_setting_entities, command
from .runtime.entity_keys import PRESET
from .services import raise_refusals

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a select for each choice, and one for the presets."""
    async_add_entities([PresetSelect(entry.runtime_data)])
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


class PresetSelect(ProjectorEntity, SelectEntity):
    """Recalls a preset, and shows the one that the picture matches."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        """Have nothing polled until there are presets to compare."""
        super().__init__(coordinator, PRESET)
        self._library = coordinator.presets
        self._remove_needs: CALLBACK_TYPE | None = None

    @property
    @override
    def options(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (*self._library.names, self.current_option))))

    @property
    @override
    def current_option(self) -> str | None:
        if (preset := self._library.shown) is None:
            return None
        # As a state, either word would say that something is wrong.
        is_reserved = preset.name in (STATE_UNKNOWN, STATE_UNAVAILABLE)
        return f'"{preset.name}"' if is_reserved else preset.name

    @override
    def shown(self) -> object:
        return (self.current_option, self._library.names)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self._library.add_listener(self._presets_changed))
        self.async_on_remove(self._stop_polling)
        self._presets_changed()

    @command
    @override
    async def async_select_option(self, option: str) -> None:
        is_quoted = option not in self._library.names
        preset = self._library.find(option.strip('"') if is_quoted else option)
        raise_refusals(self.hass, await self._library.recall(preset))

    @callback
    def _presets_changed(self) -> None:
        """Have what the presets hold polled, even where its own entity is disabled."""
        needs = frozenset(key for each in self._library.by_id.values() for key in each.settings)
        self._stop_polling()
        self._remove_needs = self.coordinator.async_add_listener(lambda: None, needs)
        self._handle_coordinator_update()

    @callback
    def _stop_polling(self) -> None:
        # A new entity ID removes this same object, and adds it again.
        if self._remove_needs is not None:
            self._remove_needs()
            self._remove_needs = None
