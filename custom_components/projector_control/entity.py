"""What all entities share."""

from collections.abc import Awaitable, Callable, Coroutine, Iterable
from functools import wraps
from typing import Any, override

from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core import MODELS, ProjectorError
from .core.errors import InvalidInputError
from .core.state.power import OFF
from .core.table.settings import Action, Flag, Raw, Reading, Setting, Tier, Toggle
from .runtime.const import DOMAIN
from .runtime.entity_keys import PLAYER_KEYS, platforms_by_key


class ProjectorEntity(CoordinatorEntity[ProjectorCoordinator]):
    """Writes its state only when what it shows has changed."""

    _attr_has_entity_name = True

    def __init__(
        self, coordinator: ProjectorCoordinator, key: str, needs: Iterable[str] = ()
    ) -> None:
        """Have the settings in `needs` polled for as long as the entity is enabled."""
        super().__init__(coordinator, frozenset(needs))
        self.projector = coordinator.projector
        entry_id = coordinator.config_entry.entry_id
        self._attr_unique_id = f"{entry_id}_{key}"
        self._key = self._attr_translation_key = key
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, entry_id)})
        self._written: object = None

    @property
    @override
    def available(self) -> bool:
        return self.coordinator.is_available

    @property
    @override
    def suggested_object_id(self) -> str | None:
        """The English name of its key, so that entity IDs are the same in every language."""
        english = self.platform_data.default_language_platform_translations
        path = f"component.{DOMAIN}.entity.{self.platform_data.domain}.{self._key}.name"
        return english.get(path) or super().suggested_object_id

    def shown(self) -> object:
        """Give everything that this entity shows and that can change."""
        return self.state

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._written = (self.available, self.shown())

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        if (current := (self.available, self.shown())) != self._written:
            self._written = current
            self.async_write_ha_state()


class SettingEntity[SettingT: Setting](ProjectorEntity):
    """One row of the model's table."""

    def __init__(self, coordinator: ProjectorCoordinator, setting: SettingT) -> None:
        """Enable it by default only if it is for every day."""
        super().__init__(
            coordinator, setting.key, () if isinstance(setting, Action) else [setting.key]
        )
        self._setting = setting
        self._attr_entity_registry_enabled_default = setting.tier is Tier.EVERYDAY
        if isinstance(setting, Reading | Flag):
            self._attr_entity_category = EntityCategory.DIAGNOSTIC
        # Without a category, turning a room on would also blank and freeze the picture.
        elif setting.tier is not Tier.EVERYDAY or isinstance(setting, Toggle):
            self._attr_entity_category = EntityCategory.CONFIG

    @property
    def setting(self) -> SettingT:
        """Its row, with the options or the range that the projector last gave."""
        row = self.projector.model.settings.get(self._setting.key)
        return row if isinstance(row, type(self._setting)) else self._setting

    @property
    @override
    def available(self) -> bool:
        # New firmware may describe fewer rows.
        return super().available and self._key in self.projector.model.settings

    @property
    def raw(self) -> Raw | None:
        """What was last read, unless it may be stale."""
        return self.projector.values.current(self._setting.key)

    @property
    @override
    def assumed_state(self) -> bool:
        is_control = self.entity_category is not EntityCategory.DIAGNOSTIC
        return is_control and self.projector.values.is_assumed(self.setting.key)

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # After a loss it takes actions at once, but shows nothing until it has been read again.
        if not (self.available and self.projector.values.is_doubted(self._key)):
            super()._handle_coordinator_update()

    @override
    def shown(self) -> object:
        return (self.setting.decode(self.raw), self.assumed_state, self.setting)


def command[**P, R](method: Callable[P, Awaitable[R]]) -> Callable[P, Coroutine[Any, Any, R]]:
    """Turn the core's errors into translated ones. The first argument is the entity."""

    @wraps(method)
    async def translating(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            result = await method(*args, **kwargs)
        except ProjectorError as error:
            raise translated(error) from error
        if isinstance(entity := args[0], ProjectorEntity):
            await entity.coordinator.async_catch_up()
        return result

    return translating


class PowerEntity(ProjectorEntity):
    """An entity whose on and off are the projector's."""

    @property
    def is_on(self) -> bool | None:
        """On while warming and off while cooling, so that actions and triggers keep working."""
        return None if self.projector.phase is None else self.projector.phase not in OFF

    @command
    async def async_turn_on(self, **kwargs: object) -> None:
        """Turn the projector on."""
        await self.projector.turn_on()

    @command
    async def async_turn_off(self, **kwargs: object) -> None:
        """Turn the projector off."""
        await self.projector.turn_off()


def translated(error: ProjectorError) -> HomeAssistantError:
    """Give an error of the core in the user's words."""
    kind = ServiceValidationError if isinstance(error, InvalidInputError) else HomeAssistantError
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.code,
        translation_placeholders=error.details,
    )


@callback
def add_setting_entities[SettingT: Setting](
    entry: ProjectorConfigEntry,
    add_entities: AddConfigEntryEntitiesCallback,
    kind: type[SettingT],
    entity_class: Callable[[ProjectorCoordinator, SettingT], ProjectorEntity],
) -> None:
    """Add an entity for each row of a kind: now, or once the row has been found to exist."""
    coordinator = entry.runtime_data
    values = coordinator.projector.values
    # The full table, since a description may bring back rows that the stored one lacked.
    table = MODELS[values.model.key].table
    waiting = [row for row in table if isinstance(row, kind) and row.key not in PLAYER_KEYS]

    @callback
    def add_found() -> None:
        if found := [row for row in waiting if values.exists(row.key)]:
            waiting[:] = [row for row in waiting if row not in found]
            add_entities(entity_class(coordinator, row) for row in found)

    add_found()
    if waiting:
        entry.async_on_unload(coordinator.async_add_listener(add_found))


@callback
def remove_entities_of_other_models(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """After a change of model, drop the entities that the new one cannot have."""
    platforms = platforms_by_key(MODELS[entry.runtime_data.projector.model.key])
    registry = er.async_get(hass)
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        if entity.domain == Platform.SCENE:
            continue
        if platforms.get(entity.unique_id.removeprefix(f"{entry.entry_id}_")) != entity.domain:
            registry.async_remove(entity.entity_id)
