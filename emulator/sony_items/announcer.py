"""SDAP announcements, sent to one loopback address and never broadcast."""

import asyncio
from collections.abc import Callable
from ipaddress import IPv4Address
import socket
from typing import Self


def announcement(
    name: str, serial_number: int, power: int, community: str = "SONY", location: str = ""
) -> bytes:
    """Give the 50 bytes."""
    texts = ((community, 4), (name, 12), (location, 24))
    word, model, place = (text.encode().ljust(size, b"\0")[:size] for text, size in texts)
    return b"DA\x01\x0a" + word + model + serial_number.to_bytes(4) + power.to_bytes(2) + place


class Announcer:
    """For the length of a block, sends each packet twice and from a new port, as a real unit."""

    def __init__(
        self,
        packet: Callable[[], bytes | None],
        port: int,
        host: str = "127.0.0.1",
        *,
        interval: float = 30.0,
        sender: str = "",
    ) -> None:
        """Ask `packet` each time; it gives None while the projector is off the network."""
        self._sender = sender or host
        for address in (host, self._sender):
            if not IPv4Address(address).is_loopback:
                raise ValueError(f"{address} is not a loopback address")
        self._packet, self._address, self._interval = packet, (host, port), interval
        self._timer: asyncio.TimerHandle | None = None

    def __enter__(self) -> Self:
        """Announce now, and after each interval."""
        self._announce()
        return self

    def __exit__(self, *_: object) -> None:
        """Stop."""
        if self._timer is not None:
            self._timer.cancel()

    def _announce(self) -> None:
        if (packet := self._packet()) is not None:
            for _ in range(2):
                with socket.socket(type=socket.SOCK_DGRAM) as sender:
                    sender.bind((self._sender, 0))
                    sender.sendto(packet, self._address)
        self._timer = asyncio.get_running_loop().call_later(self._interval, self._announce)
