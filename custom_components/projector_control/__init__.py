"""Projector Control: Sony and Hitachi-protocol projectors in Home Assistant."""

import asyncio
from contextlib import AsyncExitStack

from homeassistant.const import CONF_MODEL, EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .core import MODELS, Projector
from .dashboard import offer_dashboard
from .entity import remove_entities_of_other_models
from .runtime.blueprint_files import offer_blueprints
from .runtime.const import CONF_INVERT_MUTE, CONF_SILENCE_IS_OFF, CONF_VOLUME_TOP, DOMAIN
from .runtime.endpoint import addressing_of
from .runtime.events import watch_events
from .runtime.lines import use_line
from .runtime.preset_file import PresetFile
from .runtime.repair_issues import delete_issues
from .runtime.stored_values import store_for
from .runtime.waking import waker_for
from .services import register_services

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = (
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SCENE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
)
_IN_SCENES = (Platform.MEDIA_PLAYER, Platform.NUMBER, Platform.SELECT, Platform.SWITCH)
# Long enough for a projector that answers, so that its entities do not start unavailable.
_FIRST_CONTACT = 0.5


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions."""
    register_services(hass)
    offer_blueprints(hass)
    offer_dashboard(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Set up a projector, whether or not it answers: it may simply have no mains."""
    model, options = MODELS[entry.data[CONF_MODEL]], entry.options
    model = model.adjusted(
        volume_top=options.get(CONF_VOLUME_TOP) if model.volume_top_unknown else None,
        invert_mute=model.mute_may_be_inverted and options.get(CONF_INVERT_MUTE, False),
    )
    wake = waker_for(hass, entry)
    resources = AsyncExitStack()
    entry.async_on_unload(resources.aclose)
    projector = Projector(
        await resources.enter_async_context(use_line(hass, entry.data, model)),
        model,
        addressing_of(entry.data),
        silence_is_off=options.get(CONF_SILENCE_IS_OFF, False) or wake is not None,
        wake=wake,
        name=entry.title,
    )
    coordinator = entry.runtime_data = ProjectorCoordinator(hass, entry, projector)
    await coordinator.memory.restore()
    await coordinator.presets.load()
    resources.callback(coordinator.repairs.close)
    resources.push_async_callback(coordinator.memory.save)
    resources.push_async_callback(projector.close)
    resources.push_async_callback(coordinator.async_shutdown)

    async def free_port(_: Event) -> None:
        await resources.aclose()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, free_port))

    first_poll = entry.async_create_background_task(hass, coordinator.async_refresh(), "first poll")
    await asyncio.wait([first_poll], timeout=_FIRST_CONTACT)
    remove_entities_of_other_models(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await watch_events(hass, entry, coordinator, projector)
    await _preload_scene_support(hass)
    if coordinator.is_available:
        # Only now is it known what the entities need.
        entry.async_create_background_task(hass, coordinator.async_refresh(), "first values")
    return True


async def _preload_scene_support(hass: HomeAssistant) -> None:
    # Imported only by the first scene, the player's part would arrive after the levels.
    for platform in _IN_SCENES:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")


async def async_unload_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Unload a projector."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Delete the last known values and the presets."""
    delete_issues(hass, entry)
    await store_for(hass, entry.entry_id).async_remove()
    await PresetFile(hass, entry).remove()
