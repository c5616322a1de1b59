"""Keeps a projector's last known values across restarts, since standby tells none."""

import sys
from typing import Any, override

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from ..core import Projector
from .const import DOMAIN, LOGGER

_VERSION = 1
_SAVE_DELAY = 60


class _ValuesStore(Store[dict[str, Any]]):
    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: dict[str, Any]
    ) -> dict[str, Any]:
        """After a downgrade, pass on a later release's file: each part is checked anyway."""
        return old_data


def store_for(hass: HomeAssistant, entry_id: str) -> Store[dict[str, Any]]:
    """Give an entry's file."""
    return _ValuesStore(hass, _VERSION, f"{DOMAIN}.{entry_id}", max_readable_version=sys.maxsize)


class Memory:
    """Saves and restores one projector's values."""

    def __init__(self, hass: HomeAssistant, entry_id: str, projector: Projector) -> None:
        """Touch no file yet."""
        self._store = store_for(hass, entry_id)
        self._projector = projector

    async def restore(self) -> None:
        """Load what is sound of what was saved, unless it is of another model."""
        try:
            saved: object = await self._store.async_load()
        except (HomeAssistantError, LookupError, TypeError) as error:
            LOGGER.warning(
                "%s is damaged, and its values will be read anew: %r", self._store.key, error
            )
            return
        if isinstance(saved, dict) and saved.get("model") == self._projector.model.key:
            self._projector.restore(saved)

    @callback
    def save_soon(self) -> None:
        """Save once changes have paused, or when Home Assistant stops."""
        self._store.async_delay_save(self._content, _SAVE_DELAY)

    async def save(self) -> None:
        """Save now."""
        await self._store.async_save(self._content())

    def _content(self) -> dict[str, Any]:
        return {"model": self._projector.model.key, **self._projector.snapshot()}
