"""The last step: the model is confirmed or chosen, and the entry is saved."""

from typing import Any

from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_NAME

from ...runtime.const import CONF_BAUD_RATE
from ...runtime.identity import forget_identity
from ...runtime.waking import without_waking
from ..model_form import ModelForm, free_name
from ..moving import may_be_the_same
from ..typed_text import parse_name
from .base import Steps, UserInput


class ModelSteps(Steps):
    """`model` and `unknown_model`."""

    async def async_step_model(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Have the model confirmed or chosen, and the projector named."""
        form = ModelForm(self._data, self._detection, self._stored, self._peer)
        errors = {} if user_input is None else form.check(user_input)
        if user_input is not None and not errors:
            return await self._finish(form.entry_data(user_input), user_input.get(CONF_NAME, ""))
        titles = [entry.title for entry in self._other_entries]
        return self.async_show_form(
            step_id="model" if self._detection and self._detection.is_certain else "unknown_model",
            data_schema=self.add_suggested_values_to_schema(
                form.schema(name=None if self._stored else free_name(titles)), user_input
            ),
            description_placeholders=form.placeholders(errors),
            errors=errors,
        )

    async def async_step_unknown_model(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Take the same form, shown with advice since the model was not detected."""
        return await self.async_step_model(user_input)

    @property
    def _peer(self) -> dict[str, Any]:
        return dict(self._chain[0].data) if self._chain else {}

    async def _finish(self, data: dict[str, Any], name: str) -> ConfigFlowResult:
        # Another dialog may have taken the port or the projector in the meantime.
        if await self._others_on_port() != self._chain or self._entry_of_found():
            return self.async_abort(reason="already_configured")
        for peer in self._chain if CONF_BAUD_RATE in data else ():
            peer_data = {**peer.data, CONF_BAUD_RATE: data[CONF_BAUD_RATE]}
            self.hass.config_entries.async_update_entry(peer, data=peer_data)
        if self.source == SOURCE_RECONFIGURE:
            return self._save_changes(data)
        await self.async_set_unique_id(self._found_id, raise_on_progress=False)
        return self.async_create_entry(title=parse_name(name), data=data)

    def _save_changes(self, data: dict[str, Any]) -> ConfigFlowResult:
        entry = self._get_reconfigure_entry()
        if entry.state is ConfigEntryState.LOADED:
            # It may be another projector now, with rows that the old one lacked.
            entry.runtime_data.projector.values.absent.clear()
        unique_id = self._found_id or (
            entry.unique_id if may_be_the_same(entry.data, data) else None
        )
        options = dict(entry.options)
        if entry.unique_id not in (None, unique_id):
            forget_identity(self.hass, entry)
            if unique_id is not None:
                # Or turning this projector on would start the old one.
                options = without_waking(options)
        return self.async_update_reload_and_abort(
            entry, unique_id=unique_id, data=data, options=options
        )
