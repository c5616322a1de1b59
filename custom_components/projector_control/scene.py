"""A scene for each named preset, so that dashboards and voice assistants can call it."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.components.scene import Scene
from homeassistant.const import (
    ATTR_AREA_ID,
    ATTR_DEVICE_ID,
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_FLOOR_ID,
    ATTR_LABEL_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import DOMAIN as CORE_DOMAIN
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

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
        # The call that is about to reach it only because it is in a room that is turned on.
        self._swept_up_by: Context | None = None
        self._take(preset)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.coordinator.presets.add_listener(self._presets_changed))
        self.async_on_remove(
            self.hass.bus.async_listen(EVENT_CALL_SERVICE, self._note_sweep, _turns_anything_on)
        )
        self._presets_changed()

    @command
    @override
    async def async_activate(self, **kwargs: Any) -> None:
        sweep, self._swept_up_by = self._swept_up_by, None
        if sweep is None or sweep != self._context:
            report = await self.coordinator.presets.recall(self._preset, turn_on=True)
            raise_refusals(self.hass, report)

    @callback
    def _note_sweep(self, event: Event) -> None:
        """Notice a room being turned on, which would otherwise recall every preset in turn."""

        def is_among(*kinds: str) -> bool:
            data = event.data[ATTR_SERVICE_DATA]
            target = TargetSelection({kind: data[kind] for kind in kinds if kind in data})
            found = async_extract_referenced_entity_ids(self.hass, target)
            return self.entity_id in found.referenced | found.indirectly_referenced

        is_in_room = is_among(ATTR_AREA_ID, ATTR_FLOOR_ID, ATTR_DEVICE_ID)
        if self.available and is_in_room and not is_among(ATTR_ENTITY_ID, ATTR_LABEL_ID):
            self._swept_up_by = event.context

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


@callback
def _turns_anything_on(call: Mapping[str, Any]) -> bool:
    return (call[ATTR_DOMAIN], call[ATTR_SERVICE]) == (CORE_DOMAIN, SERVICE_TURN_ON)
