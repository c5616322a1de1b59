"""The options dialog."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import CONF_MODEL
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import MODELS
from ..core.table.settings import match_name
from ..runtime.const import (
    CONF_INVERT_MUTE,
    CONF_POLL_INTERVAL,
    CONF_SILENCE_IS_OFF,
    CONF_SOURCE_NAMES,
    CONF_SOURCES,
    CONF_VOLUME_TOP,
)
from ..runtime.sources import Sources
from .forms import whole_number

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
                return await self.async_step_source_names()
            errors[CONF_SOURCES] = "no_sources"
        schema = self.add_suggested_values_to_schema(self._settings_form(), user_input)
        return self.async_show_form(step_id="init", data_schema=schema, errors=errors)

    async def async_step_source_names(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the user's own names. Each field is labelled with the panel's name."""
        shown = Sources(MODELS[self.config_entry.data[CONF_MODEL]], self._options).shown
        names: dict[str, str] = dict(self._options.get(CONF_SOURCE_NAMES, {}))
        errors = {}
        if user_input is not None:
            used: list[str] = []
            for source in shown:
                name = names[source] = user_input.get(source, "").strip() or source
                if match_name(name, used):
                    errors[source] = "duplicate_name"
                used.append(name)
            if not errors:
                renamed = {source: name for source, name in names.items() if name != source}
                return self.async_create_entry(data={**self._options, CONF_SOURCE_NAMES: renamed})
        schema = vol.Schema({vol.Optional(source): selector.TextSelector() for source in shown})
        return self.async_show_form(
            step_id="source_names",
            data_schema=self.add_suggested_values_to_schema(schema, user_input or names),
            errors=errors,
        )

    def _settings_form(self) -> vol.Schema:
        model, options = MODELS[self.config_entry.data[CONF_MODEL]], self.config_entry.options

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
        return vol.Schema(fields)
