"""Asking again for what a projector no longer accepts."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_PASSWORD

from ...core import ProjectorError
from ...core.errors import AddressError, AuthenticationError
from ...runtime.endpoint import EntryData, describe
from ...runtime.identity import is_another_projector
from ...runtime.lines import borrow_ports
from .. import addresses, forms
from ..finding import find_projector
from .base import Steps, UserInput


class ReauthSteps(Steps):
    """`reauth` and `reauth_confirm`."""

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        """Start when the projector rejects the stored password."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the new password, and try it."""
        entry = self._get_reauth_entry()
        fields = [each for each in addresses.of_entry(entry.data) if each.network_only]
        errors = {}
        if user_input is not None:
            password = {CONF_PASSWORD: user_input.get(CONF_PASSWORD, "")}
            data = {**entry.data, **password, **addresses.values(fields, user_input)}
            if not (errors := addresses.check(fields, data) or await self._try(data)):
                return self.async_update_reload_and_abort(entry, data=data)
        schema = forms.PASSWORD.extend(addresses.form_fields(fields, entry.data))
        return self.async_show_form(
            step_id="reauth_confirm",
            data_schema=self.add_suggested_values_to_schema(schema, user_input),
            description_placeholders={
                "place": describe(entry.data),
                **addresses.limits(fields, errors),
            },
            errors=errors,
        )

    async def _try(self, data: EntryData) -> dict[str, str]:
        """Give the form's errors."""
        try:
            async with borrow_ports(self.hass, data):
                self._detection, _ = await find_projector(data)
        except AuthenticationError as error:
            return {CONF_PASSWORD: error.code}
        except AddressError as error:
            return {error.details["field"]: error.code}
        except ProjectorError as error:
            return {"base": error.code}
        entry = self._get_reauth_entry()
        if self._entry_of_found() or is_another_projector(entry, self._detection.identity):
            return {"base": "another_projector"}
        return {}
