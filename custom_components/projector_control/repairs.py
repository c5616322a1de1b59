"""The repairs that one click fixes."""

from collections.abc import Awaitable, Callable
from typing import override

from homeassistant.components.repairs import ConfirmRepairFlow, RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from .core import MODELS
from .dialogs.blueprint_flow import BlueprintFlow
from .runtime.blueprint_files import Offer
from .runtime.const import CONF_VOLUME_TOP
from .runtime.model_change import change_model
from .runtime.repair_issues import ENTRY_ID, PROPOSAL, Topic

type _IssueData = dict[str, str | int | float | None]
type _Fix = Callable[[HomeAssistant, ConfigEntry, str], Awaitable[None]]


async def _take_model(hass: HomeAssistant, entry: ConfigEntry, key: str) -> None:
    await change_model(hass, entry, MODELS[key])


async def _take_volume_top(hass: HomeAssistant, entry: ConfigEntry, top: str) -> None:
    options = {**entry.options, CONF_VOLUME_TOP: int(top)}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.config_entries.async_reload(entry.entry_id)


_FIXES: dict[str, _Fix] = {Topic.OTHER_MODEL: _take_model, Topic.VOLUME_TOP: _take_volume_top}


class ProposalFlow(ConfirmRepairFlow):
    """Shows what would change in an entry, and changes it once that is confirmed."""

    def __init__(self, fix: _Fix, data: _IssueData) -> None:
        """Change nothing yet."""
        self._fix = fix
        self._entry_id, self._proposal = str(data[ENTRY_ID]), str(data[PROPOSAL])

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        if user_input is not None:
            entry = self.hass.config_entries.async_get_entry(self._entry_id)
            # The form may have stood open while the entry was removed or reconfigured.
            issue = ir.async_get(self.hass).async_get_issue(self.handler, self.issue_id)
            if entry is None or issue is None:
                return self.async_abort(reason="outdated")
            await self._fix(self.hass, entry, self._proposal)
        return await super().async_step_confirm(user_input)


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: _IssueData | None
) -> RepairsFlow:
    """Give the flow for a fixable issue."""
    if issue_id in Offer:
        return BlueprintFlow(Offer(issue_id))
    topic = issue_id.removesuffix(f"_{(data or {}).get(ENTRY_ID)}")
    return ProposalFlow(_FIXES[topic], data or {})
