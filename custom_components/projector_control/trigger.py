"""Triggers. Those that triggers.yaml leaves out serve the blueprints, and no editor lists them."""

from typing import Any, ClassVar, override

from homeassistant.const import (
    CONF_ABOVE,
    CONF_COMMAND,
    CONF_ENTITY_ID,
    CONF_OPTIONS,
    CONF_SENSORS,
    CONF_TARGET,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
    async_validate_trigger_config,
)
from homeassistant.helpers.typing import ConfigType
import voluptuous as vol

from .runtime.events import HAPPENED, Happening
from .runtime.hours import COUNTERS, HoursWatch
from .runtime.targets import describe_projector, targeted_entries
from .runtime.voice import Listener, sentence_trigger, voice

CONF_PART = "part"


class ProjectorTrigger(Trigger):
    """Has a target, which is looked up anew each time, since areas and names change."""

    options_schema: ClassVar[dict[Any, Any]] = {}

    @classmethod
    @override
    async def async_validate_complete_config(
        cls, hass: HomeAssistant, complete_config: ConfigType
    ) -> ConfigType:
        """Take a blueprint's entity picker that was left empty for no entity."""
        if complete_config.get(CONF_TARGET) in ({CONF_ENTITY_ID: ""}, {CONF_ENTITY_ID: None}):
            complete_config = complete_config | {CONF_TARGET: {CONF_ENTITY_ID: []}}
        return await super().async_validate_complete_config(hass, complete_config)

    @classmethod
    @override
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        schema = {
            vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
            vol.Required(CONF_OPTIONS, default={}): cls.options_schema,
        }
        return dict(vol.Schema(schema)(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Keep the configuration."""
        super().__init__(hass, config)
        self._name = config.key.partition(".")[2]
        self._target = config.target or {}
        self._options = config.options or {}


class HappeningTrigger(ProjectorTrigger):
    """Fires for the happening whose name it bears."""

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def happened(entry_id: str, what: Happening, details: dict[str, Any]) -> None:
            if what == self._name and entry_id in targeted_entries(self._hass, self._target):
                projector = describe_projector(self._hass, entry_id)
                run_action(projector | details, f"{what} of {projector['entity_id']}")

        return async_dispatcher_connect(self._hass, HAPPENED, happened)


class HoursTrigger(ProjectorTrigger):
    """Unlike a numeric state trigger, it also fires for hours that are already too many."""

    options_schema: ClassVar[dict[Any, Any]] = {
        vol.Required(CONF_PART): vol.In(COUNTERS),
        vol.Required(CONF_ABOVE): vol.Coerce(float),
        vol.Required(CONF_SENSORS, default=[]): cv.entity_ids_or_uuids,
    }

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        return HoursWatch(
            self._hass,
            self._target,
            self._options[CONF_PART],
            self._options[CONF_SENSORS],
            self._options[CONF_ABOVE],
            lambda details: run_action(details, f"hours of {details['entity_id']}"),
        ).start()


class SentenceTrigger(ProjectorTrigger):
    """A sentence trigger that knows the names of a projector, its sources and its presets."""

    options_schema: ClassVar[dict[Any, Any]] = {
        vol.Required(CONF_COMMAND): vol.All(cv.ensure_list, [cv.string])
    }

    @classmethod
    @override
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        config = await super().async_validate_config(hass, config)
        if sentences := config[CONF_OPTIONS][CONF_COMMAND]:
            await async_validate_trigger_config(hass, [sentence_trigger(sentences)])
        return config

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        return await voice(self._hass).add(
            Listener(
                self._target,
                self._options[CONF_COMMAND],
                lambda details: run_action(details, f"sentence for {details['entity_id']}"),
            )
        )


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Give the triggers by name."""
    return {
        **{happening.value: HappeningTrigger for happening in Happening},
        "hours_above": HoursTrigger,
        "sentence": SentenceTrigger,
    }
