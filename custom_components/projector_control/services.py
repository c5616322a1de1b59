"""The integration's own actions. Each is aimed at a projector's player."""

from typing import Any

from homeassistant.const import ATTR_COMMAND, Platform
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_platform_entity_service
import voluptuous as vol

from .core.table.settings import SOURCE, match_name
from .dialogs.typed_text import TypingError, parse_hex
from .entity import ProjectorEntity, command, translated
from .runtime.const import DOMAIN

ATTR_SETTINGS = "settings"


@callback
def register_services(hass: HomeAssistant) -> None:
    """Register the actions, whether or not any projector is loaded."""
    for name, action, schema, response, admin_only in (
        ("get_settings", _get_settings, {}, SupportsResponse.ONLY, False),
        (
            "apply_settings",
            _apply_settings,
            {vol.Required(ATTR_SETTINGS): dict},
            SupportsResponse.OPTIONAL,
            False,
        ),
        (
            "send_command",
            _send_command,
            {vol.Required(ATTR_COMMAND): cv.string},
            SupportsResponse.OPTIONAL,
            True,
        ),
    ):
        async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.MEDIA_PLAYER,
            func=action,
            schema=schema,
            supports_response=response,
            admin_only=admin_only,
        )


@command
async def _get_settings(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    return await player.projector.get_settings()


@command
async def _apply_settings(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    settings = dict(call.data[ATTR_SETTINGS])
    panel_names = player.projector.model.source.options
    # A backup holds the panel's names, so here those go before the user's own.
    if SOURCE in settings and not match_name(str(settings[SOURCE]), panel_names):
        settings[SOURCE] = player.coordinator.sources.find(str(settings[SOURCE]))
    report = await player.projector.apply_settings(settings)
    refused = {key: str(translated(error)) for key, error in report.refused.items()}
    if refused and not call.return_response:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="settings_refused",
            translation_placeholders={
                "refused": "; ".join(f"{key}: {reason}" for key, reason in refused.items())
            },
        )
    return {
        "changed": report.changed,
        "unchanged": report.unchanged,
        "skipped": report.skipped,
        "refused": refused,
    }


@command
async def _send_command(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    try:
        typed = call.data[ATTR_COMMAND]
        is_text = player.projector.driver.raw_is_text
        data = typed.strip().encode() if is_text else parse_hex(typed)
    except TypingError as error:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=error.key,
            translation_placeholders={"part": error.part},
        ) from error
    reply = await player.projector.send_command(data)
    if reply.refusal is not None and not call.return_response:
        raise reply.refusal
    shown = reply.data.decode(errors="replace") if is_text else reply.data.hex(" ").upper()
    return {"result": reply.result, "data": shown}
