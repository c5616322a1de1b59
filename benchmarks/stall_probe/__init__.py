"""Loaded into the benchmark's Home Assistant, to watch its event loop from inside."""

import asyncio

from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

DOMAIN = "stall_probe"
CONFIG_SCHEMA = cv.empty_config_schema(DOMAIN)
_TICK = 0.002


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register an action that gives the longest stall within some seconds."""

    async def watch(call: ServiceCall) -> ServiceResponse:
        longest, end = 0.0, hass.loop.time() + call.data["seconds"]
        while (before := hass.loop.time()) < end:
            await asyncio.sleep(_TICK)
            longest = max(longest, hass.loop.time() - before - _TICK)
        return {"longest": longest}

    hass.services.async_register(DOMAIN, "watch", watch, supports_response=SupportsResponse.ONLY)
    return True
