"""One open stream pair, from its opening to its end."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Self

from .ports import Port, Streams, explain_open_failure

OPEN_TIMEOUT = 4.0
_CLOSE_TIMEOUT = 1.0
_CHUNK = 65536
_FLOOD_BYTES = 1024
_FLOOD_PAUSE = 0.01
_GREETING_LIMIT = 64


class Connection:
    """Passes on what arrives, and keeps what was said before the first request."""

    def __init__(
        self,
        port: Port,
        streams: Streams,
        on_data: Callable[[bytes], None],
        on_end: Callable[[], None],
    ) -> None:
        """Start reading."""
        self.is_network = port.is_network
        self._reader, self._writer = streams
        self._on_data = on_data
        self._on_end = on_end
        self._written = False
        self._greeted = asyncio.Event()
        self.greeting = b""
        # Set by a driver once the other end has served it, with or without a password.
        self.authenticated = False
        self.ended = False
        self._reading = asyncio.create_task(self._read(), name="projector line reader")

    @classmethod
    async def open(
        cls, port: Port, on_data: Callable[[bytes], None], on_end: Callable[[], None]
    ) -> Self:
        """Open the port, or raise an OpenError that names the cause."""
        try:
            async with asyncio.timeout(OPEN_TIMEOUT):
                streams = await port.open()
        except Exception as error:  # noqa: BLE001 - every serial library has its own errors
            raise explain_open_failure(error) from None
        return cls(port, streams, on_data, on_end)

    async def wait_for_greeting(self, seconds: float) -> None:
        """Give the other end time to speak first."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._greeted.wait()

    def write(self, data: bytes) -> None:
        """Send a request in one write."""
        self._written = True
        try:
            self._writer.write(data)
        except Exception:  # noqa: BLE001 - as in open
            self._end()

    async def close(self) -> None:
        """Free the port."""
        self.ended = True
        self._reading.cancel()
        with suppress(Exception):
            self._writer.close()
            async with asyncio.timeout(_CLOSE_TIMEOUT):
                await self._writer.wait_closed()
        await asyncio.wait([self._reading])

    async def _read(self) -> None:
        while data := await self._next_chunk():
            if not self._written:
                self.greeting = (self.greeting + data)[:_GREETING_LIMIT]
                self._greeted.set()
            self._on_data(data)
            if len(data) > _FLOOD_BYTES:
                await asyncio.sleep(_FLOOD_PAUSE)
        self._end()

    async def _next_chunk(self) -> bytes:
        try:
            return await self._reader.read(_CHUNK)
        except Exception:  # noqa: BLE001 - as in open
            return b""

    def _end(self) -> None:
        self.ended = True
        self._greeted.set()
        self._on_end()
