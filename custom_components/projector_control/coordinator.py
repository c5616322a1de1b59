"""Polls one projector, and tells its entities what changed."""

from datetime import timedelta
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryAuthFailed
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .core import Projector
from .core.errors import AddressError, AuthenticationError, CommandCancelledError
from .core.protocols.driver import Identity
from .core.state.stages import Stage
from .runtime.const import CONF_POLL_INTERVAL, DOMAIN, LOGGER
from .runtime.identity import note_identity
from .runtime.presets import PresetLibrary
from .runtime.repair_issues import RepairWatch
from .runtime.sources import Sources
from .runtime.stored_values import Memory

type ProjectorConfigEntry = ConfigEntry[ProjectorCoordinator]

# However long the chosen interval, a change of phase or a return is not missed for long.
_ALERT_INTERVAL = 3
_REQUEST_COOLDOWN = 1
_STEADY = (Stage.ON, Stage.UNPROVEN, Stage.JUST_READY, Stage.STANDBY, Stage.DORMANT)


class ProjectorCoordinator(DataUpdateCoordinator[None]):
    """The values live in the projector. Each entity's context names those it needs."""

    config_entry: ProjectorConfigEntry

    def __init__(
        self, hass: HomeAssistant, entry: ProjectorConfigEntry, projector: Projector
    ) -> None:
        """Poll nothing yet."""
        self._interval = entry.options.get(CONF_POLL_INTERVAL, projector.model.poll_interval)
        super().__init__(
            hass,
            LOGGER,
            config_entry=entry,
            name=entry.title,
            update_interval=timedelta(seconds=self._interval),
            request_refresh_debouncer=Debouncer(
                hass, LOGGER, cooldown=_REQUEST_COOLDOWN, immediate=False, background=True
            ),
            always_update=False,
        )
        self.projector = projector
        self.sources = Sources(projector.model, entry.options)
        self.presets = PresetLibrary(hass, entry, projector)
        self.memory = Memory(hass, entry.entry_id, projector)
        devices = dr.async_get(hass)
        self.device = devices.async_get_or_create(
            config_entry_id=entry.entry_id,
            identifiers={(DOMAIN, entry.entry_id)},
            manufacturer=projector.model.maker,
            name=entry.title,
        )
        # One that describes itself keeps the name that it gave last time.
        if not projector.model.describes_itself:
            devices.async_update_device(self.device.id, model=projector.model.name)
        note_identity(hass, entry)
        self._is_locked_out = False
        self._identity: Identity | None = None
        self.repairs = RepairWatch(hass, entry, projector)
        projector.on_change = self._changed

    @property
    def is_available(self) -> bool:
        """Whether the entities are."""
        return self.projector.power.available and not self._is_locked_out

    async def async_catch_up(self) -> None:
        """After a command, do not leave what it outdated waiting for a distant poll."""
        if self._interval > _ALERT_INTERVAL and self.projector.is_behind(self._wanted()):
            await self.async_request_refresh()

    @override
    async def _async_update_data(self) -> None:
        try:
            await self.projector.poll(self._wanted())
        except CommandCancelledError:
            return
        except (AddressError, AuthenticationError) as error:
            self._is_locked_out = True
            self.async_update_listeners()
            raise ConfigEntryAuthFailed(
                translation_domain=DOMAIN,
                translation_key=error.code,
                translation_placeholders=error.details,
            ) from error

        power = self.projector.power
        is_steady = power.failure is None and power.stage in _STEADY
        seconds = self._interval if is_steady else min(self._interval, _ALERT_INTERVAL)
        self.update_interval = timedelta(seconds=seconds)
        self._update_device()
        self.repairs.update()
        if power.is_lost and power.failure is not None:
            raise UpdateFailed(translation_domain=DOMAIN, translation_key=power.failure.code)

    def _wanted(self) -> set[str]:
        return set().union(*self.async_contexts())

    @callback
    def _changed(self) -> None:
        if self.sources.model is not self.projector.model:
            self.sources = Sources(self.projector.model, self.config_entry.options)
        self._update_device()
        self.memory.save_soon()
        self.async_update_listeners()

    @callback
    def _update_device(self) -> None:
        if (identity := self.projector.identity) is None or identity == self._identity:
            return
        self._identity = identity
        note_identity(self.hass, self.config_entry, identity)
        model = self.projector.model
        name = (model.describes_itself and identity.name) or model.name
        dr.async_get(self.hass).async_update_device(
            self.device.id,
            model=name,
            model_id=None if identity.name == name else identity.name,
            serial_number=identity.serial_number,
            sw_version=identity.firmware,
        )
