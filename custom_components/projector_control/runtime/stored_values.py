"""Keeps a projector's last known values across restarts, since standby tells none."""

from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from ..core import Projector
from .const import DOMAIN

_VERSION = 1
_SAVE_DELAY = 60


def store_for(hass: HomeAssistant, entry_id: str) -> Store[dict[str, Any]]:
    """Give an entry's file."""
    return Store(hass, _VERSION, f"{DOMAIN}.{entry_id}")


class Memory:
    """Saves and restores one projector's values."""

    def __init__(self, hass: HomeAssistant, entry_id: str, projector: Projector) -> None:
        """Touch no file yet."""
        self._store = store_for(hass, entry_id)
        self._projector = projector

    async def restore(self) -> None:
        """Load what was saved, unless it is of another model."""
        saved = await self._store.async_load()
        if saved is not None and saved["model"] == self._projector.model.key:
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
