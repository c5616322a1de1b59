"""The options dialog."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import CONF_MODEL
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import MODELS
from ..core.table.model import Model
from ..core.table.settings import match_name
from ..runtime.const import (
    CONF_INVERT_MUTE,
    CONF_POLL_INTERVAL,
    CONF_SILENCE_IS_OFF,
    CONF_SOURCE_NAMES,
    CONF_SOURCES,
    CONF_VOLUME_TOP,
    CONF_WAKE_MAC,
    CONF_WAKE_ON_LAN,
)
from ..runtime.identity import mac_of
from ..runtime.sources import Sources
from ..runtime.waking import can_wake, without_waking
from . import wake_form
from .forms import whole_number
from .typed_text import LONGEST_NAME, TypingError, parse_name

_LONGEST_POLL_INTERVAL = 300
_HIGHEST_VOLUME_TOP = 255


class ProjectorOptionsFlow(OptionsFlowWithReload):
    """First the settings, then a name for each source that is shown."""

    def __init__(self) -> None:
        """Start with no answers."""
        self._options: dict[str, Any] = {}

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the options that apply to this model."""
        errors = {}
        if user_input is not None:
            if user_input[CONF_SOURCES]:
                self._options = {**self.config_entry.options, **user_input}
                if user_input.get(CONF_WAKE_ON_LAN):
                    return await self.async_step_wake()
                return await self.async_step_source_names()
            errors[CONF_SOURCES] = "no_sources"
        schema = self.add_suggested_values_to_schema(self._settings_form(), user_input)
        return self.async_show_form(step_id="init", data_schema=schema, errors=errors)

    async def async_step_wake(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask where to send Wake-on-LAN."""
        errors: dict[str, str] = {}
        if user_input is not None:
            details, errors = wake_form.read(user_input)
            if not errors:
                self._options = {**without_waking(self._options), CONF_WAKE_ON_LAN: True, **details}
                return await self.async_step_source_names()
        told = {CONF_WAKE_MAC: mac_of(self.hass, self.config_entry)}
        return self.async_show_form(
            step_id="wake",
            data_schema=self.add_suggested_values_to_schema(
                wake_form.SCHEMA, user_input or told | self._options
            ),
            errors=errors,
        )

    async def async_step_source_names(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the user's own names. Each field is labelled with the panel's name."""
        sources = Sources(self._model, self._options)
        names: dict[str, str] = dict(self._options.get(CONF_SOURCE_NAMES, {}))
        errors: dict[str, str] = {}
        if user_input is not None:
            typed, errors = _read_names(sources.shown, user_input)
            if not errors:
                return self.async_create_entry(data=self._options | sources.renamed(names | typed))
        fields = {vol.Optional(source): selector.TextSelector() for source in sources.shown}
        return self.async_show_form(
            step_id="source_names",
            data_schema=self.add_suggested_values_to_schema(
                vol.Schema(fields), user_input or names
            ),
            description_placeholders={"longest": str(LONGEST_NAME)},
            errors=errors,
        )

    @property
    def _model(self) -> Model:
        """The table in use: a projector that describes itself has its own sources."""
        model = MODELS[self.config_entry.data[CONF_MODEL]]
        if model.describes_itself and self.config_entry.state is ConfigEntryState.LOADED:
            model = self.config_entry.runtime_data.projector.model
        return model

    def _settings_form(self) -> vol.Schema:
        model, options = self._model, self.config_entry.options

        def field(key: str, default: object) -> Any:  # noqa: ANN401
            return vol.Required(key, default=options.get(key, default))

        sources = selector.SelectSelectorConfig(options=list(model.source.options), multiple=True)
        fields = {
            vol.Required(
                CONF_SOURCES, default=Sources(model, options).shown
            ): selector.SelectSelector(sources),
            field(CONF_POLL_INTERVAL, model.poll_interval): whole_number(
                1, _LONGEST_POLL_INTERVAL, "s"
            ),
            field(CONF_SILENCE_IS_OFF, False): selector.BooleanSelector(),
        }
        if model.volume_top_unknown and model.volume is not None:
            fields[field(CONF_VOLUME_TOP, model.volume.maximum)] = whole_number(
                1, _HIGHEST_VOLUME_TOP
            )
        if model.mute_may_be_inverted:
            fields[field(CONF_INVERT_MUTE, False)] = selector.BooleanSelector()
        if can_wake(self.config_entry.data):
            fields[field(CONF_WAKE_ON_LAN, False)] = selector.BooleanSelector()
        return vol.Schema(fields)


def _read_names(shown: list[str], answers: dict[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """Give each source's name, and the form's errors."""
    names: dict[str, str] = {}
    errors = {}
    for source in shown:
        try:
            name = parse_name(answers.get(source, "")) or source
        except TypingError as error:
            errors[source] = error.key
            continue
        if match_name(name, names.values()):
            errors[source] = "duplicate_name"
        names[source] = name
    return names, errors
