"""Conditions. Those that conditions.yaml leaves out serve the blueprints."""

from abc import abstractmethod
from typing import Unpack, override

from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import (
    ATTR_BEHAVIOR,
    BEHAVIOR_ALL,
    BEHAVIOR_ANY,
    Condition,
    ConditionCheckParams,
    ConditionConfig,
)
from homeassistant.helpers.typing import ConfigType
import voluptuous as vol

from .runtime.events import Watcher, watchers
from .runtime.targets import targeted_entries

_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
        vol.Required(CONF_OPTIONS, default={}): {
            vol.Required(ATTR_BEHAVIOR, default=BEHAVIOR_ANY): vol.In([BEHAVIOR_ANY, BEHAVIOR_ALL])
        },
    }
)


class ProjectorCondition(Condition):
    """Never holds for a projector that is not loaded, nor for a target without one."""

    @classmethod
    @override
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        return dict(_SCHEMA(config))

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        """Keep the configuration."""
        super().__init__(hass, config)
        self._target = config.target or {}
        self._needs_all = (config.options or {})[ATTR_BEHAVIOR] == BEHAVIOR_ALL

    @abstractmethod
    def holds(self, watcher: Watcher) -> bool:
        """Test one projector."""

    @override
    def _async_check(self, **kwargs: Unpack[ConditionCheckParams]) -> bool:
        loaded = watchers(self._hass)
        results = [
            entry_id in loaded and self.holds(loaded[entry_id])
            for entry_id in targeted_entries(self._hass, self._target)
        ]
        return any(results) and (all(results) or not self._needs_all)


class IsReady(ProjectorCondition):
    """It is on, and has warmed up."""

    @override
    def holds(self, watcher: Watcher) -> bool:
        return watcher.is_ready


class IsInStandby(ProjectorCondition):
    """It says itself that it is in standby."""

    @override
    def holds(self, watcher: Watcher) -> bool:
        return watcher.is_in_standby


class IsCool(ProjectorCondition):
    """It is in standby, or has been silent for long since it was last known to be off."""

    @override
    def holds(self, watcher: Watcher) -> bool:
        return watcher.is_cool


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Give the conditions by name."""
    return {"is_ready": IsReady, "is_in_standby": IsInStandby, "is_cool": IsCool}
