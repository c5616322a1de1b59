"""Listens for the announcements of every protocol that has them."""

import asyncio
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any, override

from homeassistant.core import HomeAssistant

from ..core.protocols.contract import Announcement, Announcer
from ..core.protocols.driver import Identity
from ..core.protocols.registry import PROTOCOLS
from ..runtime.identity import unique_id_of
from ..runtime.network import is_this_machine

# A little longer than the half minute from one announcement to the next.
SECONDS = 33
MOST_HEARD = 20
_LOOPBACK = "127.0.0.1"
# Broadcasts reach no socket that is bound to one address.
_EVERYWHERE = "0.0.0.0"


@dataclass
class Heard:
    """One projector at one address."""

    host: str
    announcement: Announcement
    times: int = 0

    @property
    def unique_id(self) -> str | None:
        """The same as a read would give."""
        return unique_id_of(Identity(self.announcement.name, self.announcement.serial_number))

    @property
    def label(self) -> str:
        """What tells it from the others in a list."""
        facts = ", ".join(filter(None, (self.host, self.announcement.serial_number)))
        return f"{self.announcement.name} ({facts})"


def announcement_ports() -> dict[int, list[Announcer]]:
    """Give each UDP port, with the ways to read what arrives there."""
    ports: dict[int, list[Announcer]] = {}
    for announcer in filter(None, (protocol.announcer for protocol in PROTOCOLS)):
        ports.setdefault(announcer.udp_port, []).append(announcer)
    return ports


def listening_address(hass: HomeAssistant) -> str:
    """Open up to the network only if Home Assistant's own web server has."""
    if hass.http.runner is None:
        return _LOOPBACK
    hosts = hass.http.server_host or [_EVERYWHERE]
    return _LOOPBACK if all(map(is_this_machine, hosts)) else _EVERYWHERE


async def listen(hass: HomeAssistant, on_progress: Callable[[float], None]) -> list[Heard]:
    """Give what was heard, the most often heard first. Raises OSError if a port is taken."""
    heard: dict[tuple[str, str, str | None], Heard] = {}
    with ExitStack() as sockets:
        for port, announcers in announcement_ports().items():
            transport, _ = await hass.loop.create_datagram_endpoint(
                partial(_Listener, announcers, heard),
                local_addr=(listening_address(hass), port),
                # Others that listen in the same way still get every broadcast.
                reuse_port=True,
            )
            sockets.callback(transport.close)
        for second in range(SECONDS):
            on_progress(second / SECONDS)
            await asyncio.sleep(1)
    return sorted(heard.values(), key=lambda each: -each.times)


class _Listener(asyncio.DatagramProtocol):
    def __init__(
        self, announcers: list[Announcer], heard: dict[tuple[str, str, str | None], Heard]
    ) -> None:
        self._announcers = announcers
        self._heard = heard

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        parsed = (announcer.parse(data) for announcer in self._announcers)
        if (announcement := next(filter(None, parsed), None)) is None:
            return
        key = (addr[0], announcement.name, announcement.serial_number)
        if key not in self._heard and len(self._heard) == MOST_HEARD:
            self._make_room()
        self._heard.setdefault(key, Heard(addr[0], announcement)).times += 1

    def _make_room(self) -> None:
        """Forget the rarest of the most talkative sender, so that a flood crowds out itself."""
        senders = Counter(each.host for each in self._heard.values())
        rank = {key: (-senders[each.host], each.times) for key, each in self._heard.items()}
        del self._heard[min(rank, key=rank.__getitem__)]
