"""One emulated projector in the benchmark's Home Assistant."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
import time

from emulator import Emulator
from emulator.emulator import Exchange
from tooling.client import Client


@dataclass
class Subject:
    """Both ends of it: the API, and the emulator's log."""

    client: Client
    emulator: Emulator

    @property
    def name(self) -> str:
        """The model's name, which is also the device's."""
        return self.emulator.model.name

    @property
    def family(self) -> str:
        """Its protocol."""
        return self.emulator.model.family

    def entity(self, platform: str, key: str = "") -> str:
        """Give the ID of one of its entities."""
        return f"{platform}.{self.name.lower().replace('-', '_')}_{key}".removesuffix("_")

    async def add_with_all_entities(self) -> None:
        """Add it on a pseudo-terminal, and enable everything."""
        device = self.emulator.open_terminal()
        entry_id = await self.client.add_projector(self.name, device=device)
        for entity in await self.client.ask("config/entity_registry/list"):
            if entity["config_entry_id"] == entry_id and entity["disabled_by"]:
                await self.client.ask(
                    "config/entity_registry/update", entity_id=entity["entity_id"], disabled_by=None
                )

    async def slide(self, value: int) -> None:
        """Set the brightness."""
        await self.client.call("number.set_value", self.entity("number", "brightness"), value=value)

    async def read_all(self) -> None:
        """Read every setting."""
        player = self.entity("media_player")
        await self.client.call("projector_control.get_settings", player, respond=True)

    def exchanges_since(self, start: float) -> list[Exchange]:
        """Give what the projector has heard since a moment."""
        return [exchange for exchange in self.emulator.log if exchange.began >= start]

    async def next_exchange(self, matches: Callable[[bytes], bool]) -> None:
        """Return just after the projector has heard such a frame."""
        start = time.monotonic()
        while not ((last := self.emulator.log[-1]).began > start and matches(last.frame)):  # noqa: ASYNC110
            await asyncio.sleep(0.005)


def is_power_read(frame: bytes) -> bool:
    """Tell whether a frame is the one that starts a poll."""
    return frame[7:11] == b"\x02\x00\x00\x60" or frame[11:13] in (b"\x11\x02", b"\x11\x0b")
