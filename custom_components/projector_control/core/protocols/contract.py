"""What a protocol's folder declares. Detection and the dialogs know protocols by this alone."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..link.line import Line
from ..table.model import Model
from ..table.settings import Raw
from .driver import Driver, Identity


@dataclass(frozen=True)
class AddressField:
    """Something that set-up asks in order to address a unit. Its key is stored in the entry."""

    key: str
    default: Raw
    # Of a number, or of the length of a text.
    minimum: int
    maximum: int
    # Only the framing of the projector's own network port carries it.
    network_only: bool = False


@dataclass(frozen=True, kw_only=True)
class Addressing:
    """How to reach one projector once its port is open. Each protocol uses its own part."""

    # Whether to use the framing of a network port, where that differs from the serial one.
    wrapped: bool = False
    # For the login, if the projector asks for one.
    password: str = field(default="", repr=False)
    # Which unit of a chain.
    group_index: int = 1
    device_index: int = 1
    # The values of any other address fields, by key.
    others: Mapping[str, Raw] = field(default_factory=dict, repr=False, hash=False)

    def value_of(self, wanted: AddressField) -> Raw:
        """Give what was entered for a field."""
        indexes = {"group_index": self.group_index, "device_index": self.device_index}
        return {**self.others, **indexes}.get(wanted.key, wanted.default)


@dataclass(frozen=True)
class Detection:
    """What answered."""

    model: Model
    # False if only the protocol is known, as when the projector is in standby.
    is_certain: bool = True
    # Set for a projector that speaks other commands; empty if it did not give its name.
    unsupported_name: str | None = None
    baud_rate: int | None = None
    wrapped: bool = False
    identity: Identity | None = None
    # Set if the projector can never tell its model, so that the user must pick one of these.
    candidates: tuple[Model, ...] = ()


class LineSetting(NamedTuple):
    """A serial line's speed and parity. All have 8 data bits and 1 stop bit."""

    baud_rate: int
    even_parity: bool = False


class Probe(NamedTuple):
    """One way to ask: as this model, and in this framing."""

    model: Model
    wrapped: bool = False


@dataclass(frozen=True)
class Announcement:
    """What a projector tells the network unasked."""

    name: str
    serial_number: str | None = None
    # Address fields that it gives away, by key.
    fields: Mapping[str, Raw] = field(default_factory=dict, hash=False)


class Announcer(NamedTuple):
    """Where announcements arrive. `parse` gives None for anything else, and never raises."""

    udp_port: int
    parse: Callable[[bytes], Announcement | None]


@dataclass(frozen=True, eq=False, kw_only=True)
class Protocol:
    """One folder's entry in the registry."""

    key: str
    models: tuple[Model, ...]
    create_driver: Callable[[Line, Model, Addressing], Driver]
    # Improves on a guess by reads alone. It raises a LinkError if no such projector is there,
    # and a RefusedError if it was answered in this protocol but learned nothing.
    recognize: Callable[[Line, Detection, Addressing], Awaitable[Detection]]
    # In the order to try. Wrapped ones are not tried on a serial line.
    probes: tuple[Probe, ...]
    # The factory's first.
    line_settings: tuple[LineSetting, ...] = ()
    # The projector's own ports, in the order to try, each with whether its framing is wrapped.
    tcp_ports: Mapping[int, bool] = field(default_factory=dict)
    address_fields: tuple[AddressField, ...] = ()
    # Whether what a network port said unasked is surely this protocol's. No other is then tried,
    # since its bytes would count as a wrong password.
    claims_greeting: Callable[[bytes], bool] = lambda _: False
    announcer: Announcer | None = None
    # Whether a magic packet starts a projector that has left the network.
    wakes_on_lan: bool = False
