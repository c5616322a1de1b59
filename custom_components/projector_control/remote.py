"""The keys of the remote control."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_HOLD_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_HOLD_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .entity import PowerEntity, command
from .runtime.entity_keys import REMOTE

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the remote, for a model that takes keys."""
    if entry.runtime_data.projector.model.remote_keys:
        async_add_entities([ProjectorRemote(entry.runtime_data, REMOTE)])


class ProjectorRemote(PowerEntity, RemoteEntity):
    """Presses keys. Its on and off are the projector's, as its name warns."""

    @property
    @override
    def suggested_object_id(self) -> str:
        """Not from its name, since automations know it as this."""
        return "Remote control"

    @command
    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        await self.projector.press(
            command,
            repeats=kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS),
            pause=kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS),
            hold=kwargs.get(ATTR_HOLD_SECS, DEFAULT_HOLD_SECS),
        )
