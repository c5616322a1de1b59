"""A scene for each named preset, so that dashboards and voice assistants can call it."""

from typing import Any, override

from homeassistant.components.scene import Scene
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity, command
from .runtime.const import DOMAIN
from .runtime.entity_keys import PRESET
from .runtime.preset_file import Preset
from .services import raise_refusals

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add and remove scenes as presets come and go."""
    coordinator = entry.runtime_data
    registry = er.async_get(hass)
    added: dict[str, PresetScene] = {}

    @callback
    def follow_presets() -> None:
        presets = coordinator.presets.by_id
        for key in added.keys() - presets.keys():
            unique_id = str(added.pop(key).unique_id)
            if entity_id := registry.async_get_entity_id(Platform.SCENE, DOMAIN, unique_id):
                registry.async_remove(entity_id)
        new = {k: PresetScene(coordinator, each) for k, each in presets.items() if k not in added}
        added.update(new)
        async_add_entities(new.values())

    follow_presets()
    entry.async_on_unload(coordinator.presets.add_listener(follow_presets))


class PresetScene(ProjectorEntity, Scene):
    """Turns the projector on if need be."""

    _attr_icon = "mdi:movie-open-star-outline"

    def __init__(self, coordinator: ProjectorCoordinator, preset: Preset) -> None:
        """Bear the preset's name, which is never translated."""
        super().__init__(coordinator, f"{PRESET}_{preset.id}")
        self._attr_translation_key = None
        self._take(preset)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.coordinator.presets.add_listener(self._presets_changed))
        self._presets_changed()

    @command
    @override
    async def async_activate(self, **kwargs: Any) -> None:
        raise_refusals(await self.coordinator.presets.recall(self._preset, turn_on=True))

    @callback
    def _presets_changed(self) -> None:
        preset = self.coordinator.presets.by_id.get(self._preset.id, self._preset)
        is_renamed = preset.name != self._preset.name
        self._take(preset)
        if is_renamed:
            # Names in the UI come from the registry.
            er.async_get(self.hass).async_update_entity(self.entity_id, original_name=preset.name)
            self.async_write_ha_state()

    def _take(self, preset: Preset) -> None:
        self._preset = preset
        self._attr_name = preset.name
        self._attr_extra_state_attributes = {PRESET: preset.name}
