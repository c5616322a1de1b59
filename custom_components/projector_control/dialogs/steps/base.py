"""What all steps share: what is known so far, and the way back to the first form."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD

from ...core import Detection
from ...runtime.endpoint import EntryData, describe
from ...runtime.identity import entry_of, unique_id_of
from .. import forms
from ..finding import entries_on_port, usual_ports
from ..progress import remind_browser
from ..secrets import without_secrets

type UserInput = dict[str, Any] | None


class Steps(ConfigFlow):
    """One dialog's progress."""

    def __init__(self) -> None:
        """Start with nothing known."""
        self._typed: EntryData = {}
        self._data: dict[str, Any] = {}
        # The entries that share the port, if this projector joins a chain.
        self._chain: list[ConfigEntry] = []
        self._detection: Detection | None = None
        # The unique ID that an announcement or a DHCP lease gave, by host.
        self._discovered: dict[str, str | None] = {}
        self._work: asyncio.Task[None] | None = None

    @property
    def _stored(self) -> EntryData:
        return self._get_reconfigure_entry().data if self.source == SOURCE_RECONFIGURE else {}

    @property
    def _other_entries(self) -> list[ConfigEntry]:
        entries = self._async_current_entries(include_ignore=False)
        return [entry for entry in entries if entry.entry_id != self.context.get("entry_id")]

    @property
    def _found_id(self) -> str | None:
        told = self._detection.identity if self._detection else None
        return unique_id_of(told) or self._discovered.get(self._data.get(CONF_HOST, ""))

    def _entry_of_found(self) -> ConfigEntry | None:
        """Give the other entry that already has the projector which was found."""
        mac = self._detection.identity.mac if self._detection and self._detection.identity else None
        return entry_of(self.hass, self._other_entries, self._found_id, mac)

    async def _others_on_port(self) -> list[ConfigEntry]:
        return await entries_on_port(self.hass, self._data, self._other_entries)

    def _wait_for(
        self, work: Callable[[], Coroutine[Any, Any, None]], step_id: str, *, then: str
    ) -> ConfigFlowResult:
        """Show progress until the work is done."""
        if self._work is None:
            self._work = self.hass.async_create_task(work(), eager_start=False)
        if not self._work.done():
            return self.async_show_progress(
                step_id=step_id, progress_action=step_id, progress_task=self._work
            )
        self._work = None
        remind_browser(self, self.hass.config_entries.flow)
        return self.async_show_progress_done(next_step_id=then)

    def _ask_place(
        self, step_id: str | None = None, errors: dict[str, str] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port or the host; by default, for the one that was given before."""
        step_id = step_id or ("serial" if CONF_DEVICE in self._data else "network")
        has_password = bool(self._stored.get(CONF_PASSWORD))
        schema = forms.SERIAL if step_id == "serial" else forms.network(has_password=has_password)
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(
                schema, self._typed or without_secrets(self._stored)
            ),
            description_placeholders={
                "place": describe(self._data) if self._data else "",
                "example": "socket://192.0.2.10:4001",
                "ports": ", ".join(map(str, usual_ports())),
            },
            errors=errors,
        )
