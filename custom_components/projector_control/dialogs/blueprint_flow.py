"""The repair that installs or updates the blueprints."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.exceptions import HomeAssistantError
import voluptuous as vol

from ..runtime.blueprint_files import Offer, accept, review_blueprints
from .typed_text import as_plain_markdown


class BlueprintFlow(RepairsFlow):
    """Lists what would be written, and writes it on request."""

    def __init__(self, offer: Offer) -> None:
        """Serve one of the offers."""
        self._offer = offer

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> RepairsFlowResult:
        """Ask first. This step's input is only the issue's ID."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Show the list, or write the files."""
        if user_input is not None:
            try:
                await accept(self.hass, self._offer)
            except (OSError, HomeAssistantError) as error:
                return self.async_abort(
                    reason="failed",
                    description_placeholders={"error": as_plain_markdown(str(error))},
                )
        elif names := (await review_blueprints(self.hass))[self._offer].values():
            return self.async_show_form(
                step_id="confirm",
                data_schema=vol.Schema({}),
                description_placeholders={"names": "\n".join(f"- {name}" for name in names)},
            )
        return self.async_create_entry(data={})
