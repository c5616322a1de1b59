"""One-shot commands, and the actions that reach memories and resets while they are disabled."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, EntityCategory, Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.service import async_register_platform_entity_service
import voluptuous as vol

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core.table.settings import Action
from .entity import ProjectorEntity, SettingEntity, add_setting_entities, command
from .runtime.const import DOMAIN

ATTR_MEMORY = "memory"
ATTR_COUNTER = "counter"
_COUNTERS = ("lamp_time", "filter_time")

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
        if action.key.removeprefix("reset_") in _COUNTERS:
            self._attr_entity_category = EntityCategory.DIAGNOSTIC

    @command
    @override
    async def async_press(self) -> None:
        await self.projector.run(self.setting.key)


@callback
def register_button_actions(hass: HomeAssistant) -> None:
    """Register the actions, whether or not any projector is loaded."""
    memory = {vol.Required(ATTR_MEMORY): cv.string}
    counter = {vol.Required(ATTR_COUNTER): vol.In(_COUNTERS)}
    for name, action, schema, admin_only in (
        ("load_memory", _load_memory, memory, False),
        ("save_memory", _save_memory, memory, True),
        ("reset_counter", _reset_counter, counter, True),
    ):
        async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.MEDIA_PLAYER,
            func=action,
            schema=schema,
            admin_only=admin_only,
        )


@command
async def _load_memory(player: ProjectorEntity, call: ServiceCall) -> None:
    await player.projector.run(_memory_key(player, "load", call))


@command
async def _save_memory(player: ProjectorEntity, call: ServiceCall) -> None:
    _require_named(player, call)
    await player.projector.run(_memory_key(player, "save", call))


@command
async def _reset_counter(player: ProjectorEntity, call: ServiceCall) -> None:
    _require_named(player, call)
    if not player.projector.may_have(key := f"reset_{call.data[ATTR_COUNTER]}"):
        raise ServiceValidationError(translation_domain=DOMAIN, translation_key="no_such_reset")
    await player.projector.run(key)


def _memory_key(player: ProjectorEntity, verb: str, call: ServiceCall) -> str:
    # Number fields and templates give 1.0 for 1. Nothing is rounded: a save overwrites.
    number = call.data[ATTR_MEMORY].strip().removesuffix(".0")
    if not player.projector.may_have(key := f"{verb}_memory_{number}"):
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="no_such_memory",
            translation_placeholders={"memory": number},
        )
    return key


def _require_named(player: ProjectorEntity, call: ServiceCall) -> None:
    """Refuse to erase anything on a projector that an area, a label or `all` has caught."""
    entities = cv.ensure_list(call.data.get(ATTR_ENTITY_ID))
    devices = cv.ensure_list(call.data.get(ATTR_DEVICE_ID))
    if player.entity_id not in entities and player.coordinator.device.id not in devices:
        raise ServiceValidationError(translation_domain=DOMAIN, translation_key="must_be_named")
