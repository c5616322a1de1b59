"""Set-up, reconfiguration and reauthentication. The steps are in `dialogs/steps`."""

from typing import override

from homeassistant.config_entries import ConfigEntry, ConfigFlowResult, ConfigSubentryFlow
from homeassistant.core import callback

from .dialogs.options_flow import ProjectorOptionsFlow
from .dialogs.presets_flow import PresetsFlow
from .dialogs.steps.base import UserInput
from .dialogs.steps.dhcp import DhcpSteps
from .dialogs.steps.reauth import ReauthSteps
from .dialogs.steps.search import SearchSteps
from .runtime.const import DOMAIN


class ProjectorConfigFlow(SearchSteps, DhcpSteps, ReauthSteps, domain=DOMAIN):
    """Asks where the projector is, finds out what it is, and has that confirmed."""

    VERSION = 1

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {"presets": PresetsFlow}

    @override
    async def async_step_user(self, user_input: UserInput = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=["serial", "network", "search"])

    async def async_step_reconfigure(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go through set-up again, starting from what is stored."""
        return await self.async_step_user()
