"""Looks for a projector, and for entries that already use its port."""

import asyncio
from collections.abc import Callable
from functools import partial
import os
from typing import Any

from homeassistant.components.usb import get_serial_by_id
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.util.network import is_ip_address

from ..core import Detection, detect_network, detect_serial, network_port
from ..core.errors import (
    HostRefusedError,
    HostUnknownError,
    HostUnreachableError,
    LinkError,
    NoReplyError,
    OpenError,
)
from ..core.protocols.contract import Protocol
from ..core.protocols.registry import PROTOCOLS, addressing_from
from ..runtime.endpoint import EntryData, line_key, port_of, sets_speed

type Progress = Callable[[float], None]

# From what says the least. A refusal shows at least that the host is there.
_VAGUE_FAILURES = (HostUnreachableError, HostRefusedError, NoReplyError)


def usual_ports() -> dict[int, bool]:
    """Give every protocol's TCP ports in the order to try, each with whether it is wrapped."""
    return {port: wrapped for each in PROTOCOLS for port, wrapped in each.tcp_ports.items()}


async def find_projector(
    data: EntryData, on_progress: Progress | None = None
) -> tuple[Detection, dict[str, Any]]:
    """Give what answered, and `data` with the TCP port filled in if it was left open."""
    if CONF_DEVICE in data:
        detection = await detect_serial(
            partial(port_of, data),
            addressing_from(data),
            speed_is_fixed=not sets_speed(data),
            on_progress=on_progress,
        )
        return detection, dict(data)
    if CONF_PORT in data:
        return await _ask(data, data[CONF_PORT], PROTOCOLS, on_progress)
    return await _ask_usual_ports(data, on_progress or (lambda _: None))


async def _ask_usual_ports(
    data: EntryData, on_progress: Progress
) -> tuple[Detection, dict[str, Any]]:
    """Ask one port at a time, so that a rejected password ends the search."""
    tries = [(port, [each]) for each in PROTOCOLS for port in each.tcp_ports]
    usual = len(tries)
    failures: list[LinkError] = []
    for done, (port, protocols) in enumerate(tries):
        on_progress(done / (done + 1) if done >= usual else done / (usual + 1))
        try:
            return await _ask(data, port, protocols)
        except HostUnknownError:
            raise
        except LinkError as error:
            failures.append(error)
            if done < usual and not isinstance(error, OpenError):
                # It may be a bridge to any other make, which is tried last.
                tries.append((port, [each for each in PROTOCOLS if each not in protocols]))
    raise max(failures, key=_how_telling)


async def _ask(
    data: EntryData, number: int, protocols: list[Protocol], on_progress: Progress | None = None
) -> tuple[Detection, dict[str, Any]]:
    port = network_port(data[CONF_HOST], number)
    detection = await detect_network(
        port, number, addressing_from(data), on_progress=on_progress, protocols=protocols
    )
    return detection, {**data, CONF_PORT: number}


def _how_telling(failure: LinkError) -> int:
    kind = type(failure)
    return _VAGUE_FAILURES.index(kind) if kind in _VAGUE_FAILURES else len(_VAGUE_FAILURES)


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


async def entries_at_address(address: str, entries: list[ConfigEntry]) -> list[ConfigEntry]:
    """Give those of `entries` whose host is this IP address, or a name for it."""
    hosts = [(entry, entry.data[CONF_HOST]) for entry in entries if CONF_HOST in entry.data]
    return [entry for entry, host in hosts if address in await _addresses_of(host)]


async def _addresses_of(host: str) -> set[str]:
    if is_ip_address(host):
        return {host}
    try:
        found = await asyncio.get_running_loop().getaddrinfo(host, None)
    except OSError:
        return set()
    return {str(place[0]) for *_, place in found}
