"""The dialog that saves, renames and deletes presets.

It is a subentry flow for the sake of its button on the integration's page. It creates no
subentry: presets have a file of their own, and changing them reloads nothing.
"""

import asyncio
from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import ProjectorError
from ..entity import translated
from ..runtime.const import DOMAIN
from ..runtime.markdown import as_plain_markdown
from ..runtime.preset_file import Preset
from ..runtime.presets import INCLUDE_SOURCE, NEW_NAME, PresetLibrary
from ..services import in_home_language
from .progress import remind_browser

type UserInput = dict[str, Any] | None

_SAVE = vol.Schema(
    {
        vol.Required(CONF_NAME): selector.TextSelector(),
        vol.Optional(INCLUDE_SOURCE, default=False): selector.BooleanSelector(),
    }
)


class PresetsFlow(ConfigSubentryFlow):
    """Asks before it replaces a preset."""

    def __init__(self) -> None:
        """Start with no answers."""
        self._typed: dict[str, Any] = {}
        self._saving: asyncio.Task[Preset] | None = None

    async def async_step_user(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Offer what can be done."""
        if (library := self._library()) is None:
            return self.async_abort(reason="not_loaded")
        if not library.names:
            return await self.async_step_save()
        return self.async_show_menu(step_id="user", menu_options=["save", "rename", "delete"])

    async def async_step_save(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for a name."""
        if (library := self._library()) is None:
            return self.async_abort(reason="not_loaded")
        if user_input is None:
            return self._ask("save", _SAVE)
        self._typed = user_input
        try:
            name = library.check_new(user_input[CONF_NAME])
        except HomeAssistantError as error:
            return self._ask("save", _SAVE, error)
        if library.named(name) is None:
            return await self.async_step_reading()
        return self.async_show_menu(
            step_id="replace",
            menu_options=["reading", "save"],
            description_placeholders={CONF_NAME: as_plain_markdown(name)},
        )

    async def async_step_replace(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask again, should the dialog be reloaded while it asks whether to replace."""
        return await self.async_step_save(self._typed)

    async def async_step_reading(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Show progress: a projector that is warming up takes a while to answer."""
        if self._saving is None:
            if (library := self._library()) is None:
                return self.async_abort(reason="not_loaded")
            work = library.save(self._typed[CONF_NAME], include_source=self._typed[INCLUDE_SOURCE])
            self._saving = self.hass.async_create_task(work, f"{DOMAIN} preset", eager_start=False)
        if self._saving.done():
            remind_browser(self, self.hass.config_entries.subentries)
            return self.async_show_progress_done(next_step_id="read")
        return self.async_show_progress(
            step_id="reading", progress_action="reading", progress_task=self._saving
        )

    async def async_step_read(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Say how saving went."""
        saving, self._saving = self._saving, None
        try:
            return self._done("saved", await saving) if saving else await self.async_step_save()
        except (HomeAssistantError, ProjectorError) as error:
            return self._ask("save", _SAVE, error)

    async def async_step_rename(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for a preset and its new name."""
        if (library := self._library()) is None:
            return self.async_abort(reason="not_loaded")
        form = _one_of(library).extend({vol.Required(NEW_NAME): selector.TextSelector()})
        if user_input is None:
            return self._ask("rename", form)
        self._typed = user_input
        try:
            preset = await library.rename(user_input[CONF_NAME], user_input[NEW_NAME])
        except HomeAssistantError as error:
            return self._ask("rename", form, error)
        return self._done("renamed", preset)

    async def async_step_delete(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for a preset."""
        if (library := self._library()) is None:
            return self.async_abort(reason="not_loaded")
        if user_input is None:
            return self._ask("delete", _one_of(library))
        try:
            return self._done("deleted", await library.delete(user_input[CONF_NAME]))
        except HomeAssistantError as error:
            return self._ask("delete", _one_of(library), error)

    def _library(self) -> PresetLibrary | None:
        """Look it up each time, since the entry may be reloaded while the dialog is open."""
        entry = self.hass.config_entries.async_get_entry(self._entry_id)
        if entry is None or entry.state is not ConfigEntryState.LOADED:
            return None
        library: PresetLibrary = entry.runtime_data.presets
        return library

    def _ask(
        self, step: str, form: vol.Schema, error: HomeAssistantError | ProjectorError | None = None
    ) -> SubentryFlowResult:
        """Show a form again with the message that an action would have given."""
        if isinstance(error, ProjectorError):
            error = translated(error)
        return self.async_show_form(
            step_id=step,
            data_schema=self.add_suggested_values_to_schema(form, self._typed),
            errors={"base": "failed"} if error else None,
            description_placeholders={
                "reason": in_home_language(self.hass, error) if error else ""
            },
        )

    def _done(self, reason: str, preset: Preset) -> SubentryFlowResult:
        name = as_plain_markdown(preset.name)
        return self.async_abort(reason=reason, description_placeholders={CONF_NAME: name})


def _one_of(library: PresetLibrary) -> vol.Schema:
    mode = selector.SelectSelectorMode.DROPDOWN
    names = selector.SelectSelectorConfig(options=library.names, mode=mode)
    return vol.Schema({vol.Required(CONF_NAME): selector.SelectSelector(names)})
