"""Asking where the projector is: on which port or host, and where in a chain."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL, CONF_PORT
import voluptuous as vol

from ...core import MODELS
from ...runtime.endpoint import place_of
from .. import addresses
from ..finding import stable_path
from ..secrets import device_with_secrets, password_from
from ..typed_text import TypingError, parse_device, parse_host
from .base import UserInput
from .detect import DetectSteps


class PlaceSteps(DetectSteps):
    """`serial`, `network` and `chain`."""

    async def async_step_serial(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for a serial port or a bridge's URL."""
        if user_input is None:
            return self._ask_place("serial")
        self._typed = user_input
        try:
            device = device_with_secrets(parse_device(user_input[CONF_DEVICE]), self._stored)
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
        data = {CONF_HOST: host, **password_from(user_input, self._stored)}
        return await self._place_given(data | ({CONF_PORT: ports.pop()} if ports else {}))

    async def async_step_chain(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask which further unit of a chain this is."""
        fields = addresses.of_entry(self._peer)
        taken = [addresses.values(fields, entry.data) for entry in self._chain]
        if user_input is None:
            offer, errors = self._stored or addresses.next_free(fields, taken), {}
        else:
            offer = addresses.values(fields, user_input)
            errors = {"base": "indexes_taken"} if offer in taken else addresses.check(fields, offer)
            if not errors:
                self._data |= offer
                return await self.async_step_detect()
        return self.async_show_form(
            step_id="chain",
            data_schema=vol.Schema(addresses.form_fields(fields, offer)),
            description_placeholders=addresses.limits(fields, errors),
            errors=errors,
        )

    async def _place_given(self, data: dict[str, Any]) -> ConfigFlowResult:
        # What was stored, heard or typed of the unit's address holds for the next try too.
        self._data = addresses.among({**self._stored, **self._data}) | data
        self._chain = await self._others_on_port()
        if not self._chain:
            return await self.async_step_detect()
        if not MODELS[self._peer[CONF_MODEL]].chainable:
            return self.async_abort(reason="already_configured")
        # Written exactly as its peers have it, so that they share one line.
        self._data = place_of(self._peer)
        return await self.async_step_chain()
