"""Puts a stand-in where a search can find it: on its own port, and announcing itself."""

from collections.abc import Callable
from functools import partial

from custom_components.projector_control.core.protocols.registry import protocol_of

from .emulator import LOOPBACK, Emulator
from .sony_adcp.unit import AdcpUnit
from .sony_items.announcer import Announcer, announcement
from .sony_items.unit import ItemUnit
from .unit import Unit

_SDAP_PORT = 53862
_ANNOUNCED_POWER = {"standby": 0, "warming_up": 1, "on": 3, "cooling_down": 5}


def has_network_port(emulator: Emulator) -> bool:
    """Tell whether it can be reached without a serial bridge."""
    return emulator.unit.idle_close is not None


def own_port(emulator: Emulator) -> int:
    """Give the TCP port on which a real one listens, in the framing that is chosen."""
    ports = protocol_of(emulator.model).tcp_ports
    return min(ports, key=lambda port: ports[port] != emulator.wrapped)


def announcing(emulator: Emulator, host: str, interval: float = 30) -> Announcer:
    """Give a block in which it announces, to this machine only, that it is on `host`."""
    packet = _packet_of(emulator.unit)
    if packet is None or not has_network_port(emulator):
        raise ValueError(f"{emulator.model.key} does not announce itself")
    return Announcer(packet, _SDAP_PORT, LOOPBACK, interval=interval, sender=host)


def _packet_of(unit: Unit) -> Callable[[], bytes | None] | None:
    if isinstance(unit, ItemUnit):
        return unit.announcement
    return partial(_adcp_packet, unit) if isinstance(unit, AdcpUnit) else None


def _adcp_packet(unit: AdcpUnit) -> bytes | None:
    name, serial_number = unit.firmware.name, int(unit.firmware.serial_number)
    return announcement(name, serial_number, _ANNOUNCED_POWER[unit.phase]) if unit.hears() else None
