"""The meeting point of a protocol and the emulated wire."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class PortSettings:
    """How the port that a connection came in on is set up."""

    # False for the serial port, whether or not a bridge is before it.
    is_network: bool
    wrapped: bool
    # With None, no password is asked for.
    password: str | None
    digest_every_time: bool


@dataclass(frozen=True)
class Answer:
    """What a projector sends back, and how long it thinks first."""

    data: bytes = b""
    delay: float = 0.0
    hang_up: bool = False


@dataclass(frozen=True)
class Incoming:
    """One whole request, and the manual's rules for it."""

    frame: bytes
    serve: Callable[[], Answer]
    # From its reply, or from its own end if there is none, to any next request.
    gap: float = 0.0
    # From its reply to the next key.
    key_gap: float = 0.0
    longest_pause_within: float | None = None


class Session(ABC):
    """The protocol state of one connection."""

    bits_per_byte: int

    def __init__(self) -> None:
        """Start between requests."""
        self.buffer = bytearray()

    def greeting(self) -> bytes:
        """Give what is sent unasked to a new connection."""
        return b""

    @abstractmethod
    def take_request(self) -> Incoming | None:
        """Remove the next whole request, and any junk before it, from the buffer."""
