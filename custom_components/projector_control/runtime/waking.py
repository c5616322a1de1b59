"""Wake-on-LAN, for a projector that leaves the network in standby."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MODEL
from homeassistant.core import HomeAssistant
import wakeonlan

from ..core import MODELS, ProjectorError
from ..core.protocols.registry import protocol_of
from .const import CONF_WAKE_ADDRESS, CONF_WAKE_MAC, CONF_WAKE_ON_LAN, CONF_WAKE_PORT
from .endpoint import EntryData
from .network import is_own_port, is_this_machine

WAKE_DETAILS = (CONF_WAKE_MAC, CONF_WAKE_ADDRESS, CONF_WAKE_PORT)


class WakeError(ProjectorError):
    """The magic packet could not be sent to `address`."""

    code = "wake_failed"


def can_wake(data: EntryData) -> bool:
    """Tell whether an entry is for the network port of a projector that can be woken."""
    protocol = protocol_of(MODELS[data[CONF_MODEL]])
    return protocol.wakes_on_lan and is_own_port(protocol, data)


def waker_for(hass: HomeAssistant, entry: ConfigEntry) -> Callable[[], Awaitable[None]] | None:
    """Give the function that starts the projector, if its owner has asked for that."""
    options, data = entry.options, entry.data
    if not (options.get(CONF_WAKE_ON_LAN) and can_wake(data)):
        return None
    # No broadcast leads to this machine itself, as in the demo.
    usual = data[CONF_HOST] if is_this_machine(data[CONF_HOST]) else wakeonlan.BROADCAST_IP
    address = options.get(CONF_WAKE_ADDRESS, usual)
    send = partial(
        wakeonlan.send_magic_packet,
        options[CONF_WAKE_MAC],
        ip_address=address,
        port=options.get(CONF_WAKE_PORT, wakeonlan.DEFAULT_PORT),
    )

    async def wake() -> None:
        try:
            await hass.async_add_executor_job(send)
        except OSError as error:
            raise WakeError(address=address) from error

    return wake


def without_waking(options: Mapping[str, Any]) -> dict[str, Any]:
    """Give the options with Wake-on-LAN off, and its target forgotten."""
    dropped = (CONF_WAKE_ON_LAN, *WAKE_DETAILS)
    return {key: value for key, value in options.items() if key not in dropped}
