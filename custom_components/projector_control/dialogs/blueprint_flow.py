"""The repair that installs or updates the blueprints."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from ..runtime.blueprint_files import Offer, accept, review_blueprints
from ..runtime.const import DOMAIN
from ..runtime.markdown import as_plain_markdown

type _Input = dict[str, Any] | None


class BlueprintFlow(RepairsFlow):
    """Lists what would be written, and writes it on request."""

    def __init__(self, offer: Offer) -> None:
        """Serve one of the offers."""
        self._offer = offer

    async def async_step_init(self, user_input: _Input = None) -> RepairsFlowResult:
        """Ask, unless the files have been seen to meanwhile."""
        if not (names := (await review_blueprints(self.hass))[self._offer].values()):
            return self.async_create_entry(data={})
        return self.async_show_menu(
            step_id="init",
            menu_options=["accept", "decline"],
            description_placeholders={"names": "\n".join(f"- {name}" for name in names)},
        )

    async def async_step_accept(self, user_input: _Input = None) -> RepairsFlowResult:
        """Write the files."""
        try:
            await accept(self.hass, self._offer)
        except (OSError, HomeAssistantError) as error:
            return self.async_abort(
                reason="failed", description_placeholders={"error": as_plain_markdown(str(error))}
            )
        return self.async_create_entry(data={})

    async def async_step_decline(self, user_input: _Input = None) -> RepairsFlowResult:
        """Ignore the issue, which Home Assistant has no button for if it is fixable."""
        if ir.async_get(self.hass).async_get_issue(DOMAIN, self._offer) is not None:
            ir.async_ignore_issue(self.hass, DOMAIN, self._offer, ignore=True)
        return self.async_abort(reason="declined")
