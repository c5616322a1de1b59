"""Looks for a projector, and for entries that already use its port."""

from collections.abc import Callable
from functools import partial
import os
from typing import Any

from homeassistant.components.usb import get_serial_by_id
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..core import Detection, detect_network, detect_serial, network_port
from ..core.errors import HostRefusedError, HostUnknownError, LinkError
from ..core.protocols.hitachi.frames import BARE_PORT, WRAPPED_PORT
from ..runtime.endpoint import EntryData, addressing_of, line_key, port_of, sets_speed


async def find_projector(
    data: EntryData, on_progress: Callable[[float], None] | None = None
) -> tuple[Detection, dict[str, Any]]:
    """Give what answered, and `data` with the TCP port filled in if it was left open."""
    addressing = addressing_of(data)
    if CONF_DEVICE in data:
        detection = await detect_serial(
            partial(port_of, data),
            addressing,
            speed_is_fixed=not sets_speed(data),
            on_progress=on_progress,
        )
        return detection, dict(data)

    failure: LinkError = HostRefusedError()
    for number in (data[CONF_PORT],) if CONF_PORT in data else (BARE_PORT, WRAPPED_PORT):
        port = network_port(data[CONF_HOST], number)
        try:
            detection = await detect_network(port, number, addressing, on_progress=on_progress)
        except HostUnknownError:
            raise
        except LinkError as error:
            # A closed port says the least, since either of the two may be disabled.
            if isinstance(failure, HostRefusedError):
                failure = error
        else:
            return detection, {**data, CONF_PORT: number}
    raise failure


async def stable_path(hass: HomeAssistant, device: str) -> str:
    """Prefer an adapter's name by ID to its number, which can change."""
    if not device.startswith("/"):
        return device
    return await hass.async_add_executor_job(get_serial_by_id, device)


async def entries_on_port(
    hass: HomeAssistant, data: EntryData, entries: list[ConfigEntry]
) -> list[ConfigEntry]:
    """Give those of `entries` that lead to the same port, by whatever path."""

    def real(key: str) -> str:
        return os.path.realpath(key) if key.startswith("/") else key

    def matching() -> list[ConfigEntry]:
        wanted = real(line_key(data))
        return [entry for entry in entries if real(line_key(entry.data)) == wanted]

    return await hass.async_add_executor_job(matching)
