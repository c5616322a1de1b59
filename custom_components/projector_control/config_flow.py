"""Set-up, reconfiguration and reauthentication."""

import asyncio
from collections.abc import Mapping
from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MODEL,
    CONF_NAME,
    CONF_PASSWORD,
    CONF_PORT,
)
from homeassistant.core import callback
import voluptuous as vol

from .core import MODELS, Detection, ProjectorError
from .core.errors import AuthenticationError, GarbledError, HostRefusedError, OpenError
from .dialogs import forms, model_form
from .dialogs.finding import entries_on_port, find_projector, stable_path
from .dialogs.options_flow import ProjectorOptionsFlow
from .dialogs.typed_text import TypingError, as_plain_markdown, parse_device, parse_host
from .runtime.const import CONF_BAUD_RATE, CONF_DEVICE_INDEX, CONF_GROUP_INDEX, DOMAIN
from .runtime.endpoint import EntryData, describe, indexes_of, place_of
from .runtime.lines import borrow_ports

type UserInput = dict[str, Any] | None


class ProjectorConfigFlow(ConfigFlow, domain=DOMAIN):
    """Asks where the projector is, finds out what it is, and has that confirmed."""

    VERSION = 1

    def __init__(self) -> None:
        """Start with nothing known."""
        self._typed: EntryData = {}
        self._data: dict[str, Any] = {}
        # The entries that share the port, if this projector joins a chain.
        self._chain: list[ConfigEntry] = []
        self._search: asyncio.Task[None] | None = None
        self._detection: Detection | None = None
        self._failure: ProjectorError | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @override
    async def async_step_user(self, user_input: UserInput = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=["serial", "network"])

    async def async_step_reconfigure(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go through set-up again, starting from what is stored."""
        self._typed = self._stored
        return await self.async_step_user()

    async def async_step_serial(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for a serial port or a bridge's URL."""
        if user_input is None:
            return self._ask_place("serial")
        self._typed = user_input
        try:
            device = parse_device(user_input[CONF_DEVICE])
        except TypingError as error:
            return self._ask_place("serial", {CONF_DEVICE: error.key})
        return await self._place_given({CONF_DEVICE: await stable_path(self.hass, device)})

    async def async_step_network(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for a host."""
        if user_input is None:
            return self._ask_place("network")
        self._typed = user_input
        try:
            host, port = parse_host(user_input[CONF_HOST])
        except TypingError as error:
            return self._ask_place("network", {CONF_HOST: error.key})
        ports = {port, user_input.get(CONF_PORT)} - {None}
        if len(ports) > 1:
            return self._ask_place("network", {CONF_PORT: "two_ports"})
        data = {CONF_HOST: host, CONF_PASSWORD: user_input.get(CONF_PASSWORD, "")}
        return await self._place_given(data | ({CONF_PORT: ports.pop()} if ports else {}))

    async def async_step_chain(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask which further unit of a chain this is."""
        taken = [indexes_of(entry.data) for entry in self._chain]
        errors = {}
        if user_input is None:
            group, device = max(taken)
            offer = (
                indexes_of(self._stored)
                if self._stored
                else (group, device % forms.HIGHEST_INDEX + 1)
            )
        elif (offer := indexes_of(user_input)) in taken:
            errors["base"] = "indexes_taken"
        else:
            self._data |= user_input
            return await self.async_step_detect()
        schema = vol.Schema(forms.index_fields(*offer))
        return self.async_show_form(step_id="chain", data_schema=schema, errors=errors)

    async def async_step_detect(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Show progress while looking for the projector."""
        if self._search is None:
            self._search = self.hass.async_create_task(self._find(), eager_start=False)
        if not self._search.done():
            return self.async_show_progress(
                step_id="detect", progress_action="detect", progress_task=self._search
            )
        self._search = None
        return self.async_show_progress_done(next_step_id="detected")

    async def async_step_detected(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go on according to what was found."""
        failure = self._failure
        if isinstance(failure, OpenError | AuthenticationError):
            return self._ask_place(self._place_step, {self._field_to_blame(failure): failure.code})
        if isinstance(failure, GarbledError):
            return await self.async_step_garbled()
        if self._detection is None:
            return await self.async_step_no_answer()
        if self._detection.unsupported_name is not None:
            return await self.async_step_other_sony()
        return await self.async_step_model()

    async def async_step_no_answer(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what to check when the port opens and nothing answers."""
        return self._offer_ways_on("no_answer")

    async def async_step_garbled(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what to check when only nonsense comes back."""
        return self._offer_ways_on("garbled")

    async def async_step_other_sony(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say that this Sony has other commands than our tables."""
        return self._offer_ways_on("other_sony")

    async def async_step_change(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go back to the port or the host."""
        return self._ask_place(self._place_step)

    async def async_step_model(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Have the model confirmed or chosen, and the projector named."""
        errors = {} if user_input is None else model_form.check(user_input)
        if user_input is not None and not errors:
            return await self._finish(user_input)
        return self.async_show_form(
            step_id="model" if self._detection and self._detection.is_certain else "unknown_model",
            data_schema=self.add_suggested_values_to_schema(self._model_form(), user_input),
            errors=errors,
        )

    async def async_step_unknown_model(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Take the same form, shown with advice since the model was not detected."""
        return await self.async_step_model(user_input)

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        """Start when the projector rejects the stored password."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the new password, and try it."""
        entry = self._get_reauth_entry()
        errors = {}
        if user_input is not None:
            data = {**entry.data, CONF_PASSWORD: user_input.get(CONF_PASSWORD, "")}
            try:
                async with borrow_ports(self.hass, data):
                    await find_projector(data)
            except AuthenticationError as error:
                errors[CONF_PASSWORD] = error.code
            except ProjectorError as error:
                errors["base"] = error.code
            else:
                return self.async_update_reload_and_abort(entry, data=data)
        return self.async_show_form(
            step_id="reauth_confirm",
            data_schema=self.add_suggested_values_to_schema(forms.PASSWORD, user_input),
            description_placeholders={"place": describe(entry.data)},
            errors=errors,
        )

    @property
    def _stored(self) -> EntryData:
        return self._get_reconfigure_entry().data if self.source == SOURCE_RECONFIGURE else {}

    @property
    def _place_step(self) -> str:
        return "serial" if CONF_DEVICE in self._data else "network"

    def _ask_place(self, step_id: str, errors: dict[str, str] | None = None) -> ConfigFlowResult:
        schema = forms.SERIAL if step_id == "serial" else forms.NETWORK
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, self._typed),
            description_placeholders={
                "place": describe(self._data) if self._data else "",
                "example": "socket://192.0.2.10:4001",
            },
            errors=errors,
        )

    def _field_to_blame(self, failure: ProjectorError) -> str:
        if CONF_DEVICE in self._data:
            return CONF_DEVICE
        if isinstance(failure, AuthenticationError):
            return CONF_PASSWORD
        return CONF_PORT if isinstance(failure, HostRefusedError) else CONF_HOST

    def _offer_ways_on(self, step_id: str) -> ConfigFlowResult:
        name = self._detection and self._detection.unsupported_name
        return self.async_show_menu(
            step_id=step_id,
            menu_options=["detect", "change", "model"],
            description_placeholders={
                "place": as_plain_markdown(describe(self._data)),
                "found": as_plain_markdown(name or "Sony"),
            },
        )

    async def _others_on_port(self) -> list[ConfigEntry]:
        own = self.context.get("entry_id")
        entries = self._async_current_entries(include_ignore=False)
        others = [entry for entry in entries if entry.entry_id != own]
        return await entries_on_port(self.hass, self._data, others)

    async def _place_given(self, data: dict[str, Any]) -> ConfigFlowResult:
        self._data = data
        self._chain = await self._others_on_port()
        if not self._chain:
            self._data[CONF_GROUP_INDEX], self._data[CONF_DEVICE_INDEX] = indexes_of(self._stored)
            return await self.async_step_detect()
        first = self._chain[0].data
        if not MODELS[first[CONF_MODEL]].chainable:
            return self.async_abort(reason="already_configured")
        # Written exactly as its peers have it, so that they share one line.
        self._data = place_of(first)
        return await self.async_step_chain()

    async def _find(self) -> None:
        self._detection = self._failure = None
        try:
            async with borrow_ports(self.hass, *filter(None, (self._data, self._stored))):
                self._detection, self._data = await find_projector(
                    self._data, self.async_update_progress
                )
        except ProjectorError as error:
            self._failure = error

    def _model_form(self) -> vol.Schema:
        titles = [entry.title for entry in self._async_current_entries()]
        return model_form.schema(
            self._data,
            self._detection,
            known=self._chain[0].data if self._chain else self._stored,
            joins_chain=bool(self._chain),
            name=None if self._stored else model_form.free_name(titles),
        )

    async def _finish(self, user_input: dict[str, Any]) -> ConfigFlowResult:
        # Another dialog may have taken the port in the meantime.
        if await self._others_on_port() != self._chain:
            return self.async_abort(reason="already_configured")
        data = model_form.entry_data(self._data | user_input, self._detection)
        for peer in self._chain if CONF_BAUD_RATE in data else ():
            peer_data = {**peer.data, CONF_BAUD_RATE: data[CONF_BAUD_RATE]}
            self.hass.config_entries.async_update_entry(peer, data=peer_data)
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=user_input[CONF_NAME].strip(), data=data)
        entry = self._get_reconfigure_entry()
        if entry.state is ConfigEntryState.LOADED:
            # It may be another projector now, with rows that the old one lacked.
            entry.runtime_data.projector.values.absent.clear()
        return self.async_update_reload_and_abort(entry, data=data)
