"""Where a projector is, as a config entry's data says."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
import ipaddress
from typing import Any
from urllib.parse import urlsplit

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_PORT

from ..core import Addressing, Port, network_port
from ..core.link.ports import without_secrets
from ..core.protocols.registry import PROTOCOLS, addressing_from
from .serial_ports import open_serial

type EntryData = Mapping[str, Any]

_RAW_BRIDGES = ("socket://", "tcp://")
_OWN_PORTS = 0


def port_of(data: EntryData, baud_rate: int, even_parity: bool) -> Port:
    """Give the way to open it."""
    if CONF_HOST in data:
        return network_port(data[CONF_HOST], data[CONF_PORT])
    opener = partial(open_serial, data[CONF_DEVICE], baud_rate, even_parity)
    return Port(opener, baud_rate if sets_speed(data) else None, name=describe(data))


def addressing_of(data: EntryData) -> Addressing:
    """Give the way to address the projector once its port is open."""
    return addressing_from(data)


def place_of(data: EntryData) -> dict[str, Any]:
    """Give the part of the data that says where the port is."""
    return {
        key: data[key] for key in (CONF_DEVICE, CONF_HOST, CONF_PORT, CONF_PASSWORD) if key in data
    }


def sets_speed(data: EntryData) -> bool:
    """Tell whether we choose the baud rate, rather than a bridge."""
    return CONF_DEVICE in data and not data[CONF_DEVICE].startswith(_RAW_BRIDGES)


def line_key(data: EntryData) -> str:
    """Give a name that is the same for all ways to write one port. It may hold a key."""
    host, port = data.get(CONF_HOST), data.get(CONF_PORT)
    if CONF_DEVICE in data and not sets_speed(data):
        with suppress(ValueError):
            url = urlsplit(data[CONF_DEVICE])
            host, port = url.hostname, url.port
    if host is None:
        return str(data[CONF_DEVICE])
    host = host.removesuffix(".")
    with suppress(ValueError):
        host = str(ipaddress.ip_address(host))
    # A projector's several own ports lead to the same projector.
    if port is None or any(port in protocol.tcp_ports for protocol in PROTOCOLS):
        port = _OWN_PORTS
    return host_and_port(host, port)


def host_and_port(host: str, port: int) -> str:
    """Join them, with the brackets that IPv6 needs."""
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def describe(data: EntryData) -> str:
    """Name the place, without any credentials or query that a URL holds."""
    if CONF_HOST in data:
        host: str = data[CONF_HOST]
        return host_and_port(host, data[CONF_PORT]) if CONF_PORT in data else host
    return without_secrets(data[CONF_DEVICE])
