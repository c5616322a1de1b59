"""What kind of place on a network an entry has."""

from ipaddress import ip_address

from homeassistant.const import CONF_HOST
from homeassistant.util.network import is_ip_address, is_loopback

from ..core.protocols.contract import Protocol
from .const import CONF_WRAPPED
from .endpoint import EntryData


def is_own_port(protocol: Protocol, place: EntryData) -> bool:
    """Tell a projector's own network port from a serial line, as far as the framing does."""
    return CONF_HOST in place and place.get(CONF_WRAPPED) in protocol.tcp_ports.values()


def is_this_machine(host: str) -> bool:
    """Tell whether a host is loopback."""
    return is_loopback(ip_address(host)) if is_ip_address(host) else host == "localhost"
