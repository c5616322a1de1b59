"""Detects again a projector that could not tell its model when it was added."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..core import Detection, Projector, ProjectorError
from ..core.protocols.registry import protocol_of
from ..core.table.model import Model
from .const import CONF_MODEL_CHOSEN
from .endpoint import addressing_of

_PAUSE_WHILE_UNSURE = 300


class SecondLook:
    """Reads alone, on the entry's running line, until the answer is certain."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        projector: Projector,
        on_found: Callable[[Model], None],
    ) -> None:
        """Read nothing yet."""
        self._hass, self._entry, self._projector = hass, entry, projector
        self._on_found = on_found
        self.applies = projector.model.probed and not entry.data.get(CONF_MODEL_CHOSEN)
        self._due_at = -inf if self.applies else inf
        self._task: asyncio.Task[None] | None = None

    @callback
    def take_if_due(self) -> None:
        """Begin once the projector is fully on, and its entities have had their turn."""
        projector = self._projector
        if (
            self._hass.loop.time() >= self._due_at
            and projector.power.is_ready
            and projector.power.failure is None
            and not projector.is_behind(())
        ):
            self._due_at = inf
            self._task = self._entry.async_create_background_task(
                self._hass, self._look(), "second look"
            )

    @callback
    def cancel(self) -> None:
        """Stop for good."""
        self._due_at = inf
        if self._task is not None:
            self._task.cancel()

    async def _look(self) -> None:
        model, addressing = self._projector.model, addressing_of(self._entry.data)
        found = Detection(model, is_certain=False, wrapped=addressing.wrapped)
        with suppress(ProjectorError):
            found = await protocol_of(model).recognize(self._projector.line, found, addressing)
        if found.is_certain:
            self._on_found(found.model)
        else:
            self._due_at = self._hass.loop.time() + _PAUSE_WHILE_UNSURE
