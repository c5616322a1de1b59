"""A plain client with one first-come lock, doing the same work without Home Assistant."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from custom_components.projector_control.core.protocols.families import Family
from emulator import Emulator
from emulator.emulator import LOOPBACK

from .limits import HITACHI_GAP


class PlainClient:
    """Replays frames that the integration was seen to send."""

    def __init__(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, gap: float
    ) -> None:
        """Use an open connection."""
        self._reader, self._writer, self._gap = reader, writer, gap
        self._lock = asyncio.Lock()

    async def send(self, frames: Sequence[bytes]) -> None:
        """Make these exchanges, one after another."""
        for frame in frames:
            await asyncio.shield(self._exchange(frame))

    async def poll(self, frames: Sequence[bytes], interval: float) -> None:
        """Ask for all of one poll's values at once, for ever."""
        while True:
            await asyncio.gather(asyncio.sleep(interval), *(self.send([frame]) for frame in frames))

    async def finish(self) -> None:
        """Wait for what is queued, and hang up."""
        async with self._lock:
            self._writer.close()

    async def _exchange(self, frame: bytes) -> None:
        async with self._lock:
            self._writer.write(frame)
            await self._reader.read(4096)
            await asyncio.sleep(self._gap)


@asynccontextmanager
async def plain_client(emulator: Emulator, poll: Sequence[bytes]) -> AsyncIterator[PlainClient]:
    """Connect to an emulator, and poll it for the length of a block."""
    streams = await asyncio.open_connection(LOOPBACK, await emulator.listen(bridge=True))
    client = PlainClient(*streams, HITACHI_GAP if emulator.model.family is Family.HITACHI else 0)
    polling = asyncio.create_task(client.poll(poll, emulator.model.poll_interval))
    try:
        yield client
    finally:
        polling.cancel()
        await client.finish()
