"""The integration's own actions. Each is aimed at a projector's player."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import ATTR_COMMAND, ATTR_DEVICE_ID, ATTR_ENTITY_ID, ATTR_NAME, Platform
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_platform_entity_service
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from .core.control.presets import Report
from .core.errors import NoSignalError
from .core.table.settings import SOURCE, match_name
from .core.table.spelling import parse_number, parse_truth
from .dialogs.typed_text import TypingError, parse_hex
from .entity import ProjectorEntity, command, translated
from .runtime.const import DOMAIN
from .runtime.entity_keys import RESETTABLE_COUNTERS
from .runtime.presets import INCLUDE_SOURCE, NEW_NAME

ATTR_COUNTER = "counter"
ATTR_MEMORY = "memory"
ATTR_SETTINGS = "settings"
ATTR_TURN_ON = "turn_on"

_NAME: VolDictType = {vol.Required(ATTR_NAME): cv.string}
_MEMORY: VolDictType = {vol.Required(ATTR_MEMORY): cv.string}
_COUNTER: VolDictType = {vol.Required(ATTR_COUNTER): vol.In(RESETTABLE_COUNTERS)}
_SOURCE: VolDictType = {vol.Optional(SOURCE): vol.Maybe(cv.string)}


@callback
def register_services(hass: HomeAssistant) -> None:
    """Register the actions, whether or not any projector is loaded."""
    only, optional, none = SupportsResponse.ONLY, SupportsResponse.OPTIONAL, SupportsResponse.NONE
    for name, action, schema, response in (
        ("get_settings", _get_settings, {}, only),
        (
            "apply_settings",
            _apply_settings,
            {vol.Required(ATTR_SETTINGS): dict, **_SOURCE},
            optional,
        ),
        ("save_preset", _save_preset, {**_NAME, **_flag(INCLUDE_SOURCE)}, none),
        ("apply_preset", _apply_preset, {**_NAME, **_SOURCE, **_flag(ATTR_TURN_ON)}, optional),
        ("rename_preset", _rename_preset, {**_NAME, vol.Required(NEW_NAME): cv.string}, none),
        ("delete_preset", _delete_preset, _NAME, none),
        ("send_command", _send_command, {vol.Required(ATTR_COMMAND): cv.string}, optional),
        # These reach memories and resets while their buttons are disabled.
        ("load_memory", _load_memory, _MEMORY, none),
        ("save_memory", _save_memory, _MEMORY, none),
        ("reset_counter", _reset_counter, _COUNTER, none),
    ):
        async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.MEDIA_PLAYER,
            func=action,
            schema=schema,
            supports_response=response,
            admin_only=action in (_send_command, _save_memory, _reset_counter),
        )


def in_home_language(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Give an error as `str` does, which is always in English."""
    messages = async_get_cached_translations(hass, hass.config.language, "exceptions", DOMAIN)
    message = messages.get(f"component.{DOMAIN}.exceptions.{error.translation_key}.message")
    if message is None:
        return str(error)
    return message.rstrip(".").format(**error.translation_placeholders or {})


def raise_refusals(hass: HomeAssistant, report: Report) -> None:
    """Make an error of what was refused, for a caller that will not see the report."""
    errors = list(report.refused.values())
    if errors and not report.changed and all(isinstance(each, NoSignalError) for each in errors):
        raise translated(errors[0])
    if errors:
        keys_by_reason: dict[str, list[str]] = {}
        for key, error in report.refused.items():
            keys_by_reason.setdefault(in_home_language(hass, translated(error)), []).append(key)
        reasons = (f"{', '.join(keys)}: {reason}" for reason, keys in keys_by_reason.items())
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="settings_refused",
            translation_placeholders={"refused": "; ".join(reasons)},
        )


@command
async def _get_settings(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    return await player.projector.get_settings()


@command
async def _apply_settings(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    settings = _unwrapped(call.data[ATTR_SETTINGS], player.entity_id)
    panel_names = player.projector.model.source.options
    for key, value in settings.items():
        # A backup holds the panel's names, so here those go before the user's own.
        if match_name(str(key), [SOURCE]) and not match_name(str(value), panel_names):
            settings[key] = player.coordinator.sources.find(str(value))
    report = await player.projector.presets.apply(settings, source=_chosen_source(player, call))
    return _response(report, call)


@command
async def _save_preset(player: ProjectorEntity, call: ServiceCall) -> None:
    name, include_source = call.data[ATTR_NAME], call.data[INCLUDE_SOURCE]
    await player.coordinator.presets.save(name, include_source=include_source)


@command
async def _apply_preset(player: ProjectorEntity, call: ServiceCall) -> dict[str, Any]:
    library = player.coordinator.presets
    report = await library.recall(
        library.find(call.data[ATTR_NAME]),
        source=_chosen_source(player, call),
        turn_on=call.data[ATTR_TURN_ON],
    )
    return _response(report, call)


async def _rename_preset(player: ProjectorEntity, call: ServiceCall) -> None:
    await player.coordinator.presets.rename(call.data[ATTR_NAME], call.data[NEW_NAME])


async def _delete_preset(player: ProjectorEntity, call: ServiceCall) -> None:
    await player.coordinator.presets.delete(call.data[ATTR_NAME])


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


@command
async def _load_memory(player: ProjectorEntity, call: ServiceCall) -> None:
    await player.projector.run(_memory_key(player, "load", call))


@command
async def _save_memory(player: ProjectorEntity, call: ServiceCall) -> None:
    _require_named(player, call)
    await player.projector.run(_memory_key(player, "save", call))


@command
async def _reset_counter(player: ProjectorEntity, call: ServiceCall) -> None:
    _require_named(player, call)
    if not player.projector.may_have(key := f"reset_{call.data[ATTR_COUNTER]}"):
        raise ServiceValidationError(translation_domain=DOMAIN, translation_key="no_such_reset")
    await player.projector.run(key)


def _memory_key(player: ProjectorEntity, verb: str, call: ServiceCall) -> str:
    # Number fields and templates give 1.0 for 1. Nothing is rounded: a save overwrites.
    typed = call.data[ATTR_MEMORY]
    is_whole = (parsed := parse_number(typed)) is not None and parsed == int(parsed)
    number = str(int(parsed or 0)) if is_whole else typed.strip()
    if not player.projector.may_have(key := f"{verb}_memory_{number}"):
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="no_such_memory",
            translation_placeholders={"memory": number},
        )
    return key


def _require_named(player: ProjectorEntity, call: ServiceCall) -> None:
    """Refuse to erase anything on a projector that an area, a label or `all` has caught."""
    entities = cv.ensure_list(call.data.get(ATTR_ENTITY_ID))
    devices = cv.ensure_list(call.data.get(ATTR_DEVICE_ID))
    if player.entity_id not in entities and player.coordinator.device.id not in devices:
        raise ServiceValidationError(translation_domain=DOMAIN, translation_key="must_be_named")


def _flag(name: str) -> VolDictType:
    def truth(typed: object) -> bool:
        return cv.boolean(typed if (said := parse_truth(typed)) is None else said)

    return {vol.Optional(name, default=False): truth}


def _chosen_source(player: ProjectorEntity, call: ServiceCall) -> str | None:
    """Give the source that wins over a preset's. A blueprint's empty input is none."""
    typed = (call.data.get(SOURCE) or "").strip()
    return player.coordinator.sources.find(typed) if typed else None


def _unwrapped(settings: Mapping[str, Any], entity_id: str) -> dict[str, Any]:
    """Give the settings, also from the whole response of `get_settings`."""
    if settings and all(isinstance(each, Mapping) for each in settings.values()):
        if entity_id in settings:
            settings = settings[entity_id]
        elif len(settings) == 1 and str(next(iter(settings))).startswith("media_player."):
            # The player may have been renamed since.
            (settings,) = settings.values()
        else:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="settings_of_others",
                translation_placeholders={
                    "entity_id": entity_id,
                    "found": ", ".join(map(str, settings)),
                },
            )
    return dict(settings)


def _response(report: Report, call: ServiceCall) -> dict[str, Any]:
    if not call.return_response:
        raise_refusals(call.hass, report)
    return {
        "changed": report.changed,
        "unchanged": report.unchanged,
        "skipped": report.skipped,
        "refused": {key: str(translated(error)) for key, error in report.refused.items()},
    }
