"""One open stream pair, from its opening to its end."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
import logging
import re
from typing import Self

from .ports import Port, Streams, explain_open_failure, outline_of

_LOGGER = logging.getLogger(__name__)
OPEN_TIMEOUT = 4.0
_CLOSE_TIMEOUT = 1.0
_CHUNK = 65536
_FLOOD_BYTES = 1024
_FLOOD_PAUSE = 0.01
_GREETING_LIMIT = 64
# WILL, WON'T, DO or DON'T, and one of the options that serial bridges open with.
_TELNET_OFFER = re.compile(rb"\xff(?:[\xfb\xfd]\x00|[\xfb-\xfe][\x01\x03\x18\x1f\x22\x2c])")
_OFFER_LENGTH = 3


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
        self._first_bytes = b""
        self.is_used = False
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
            failure = explain_open_failure(error)
            _LOGGER.debug("%s: did not open: %s (%s)", port.name, failure, outline_of(error))
            raise failure from None
        return cls(port, streams, on_data, on_end)

    @property
    def has_spoken(self) -> bool:
        """Whether the other end has sent anything at all."""
        return bool(self._first_bytes)

    @property
    def speaks_telnet(self) -> bool:
        """Whether it began to negotiate, before the first request or ahead of its reply."""
        return bool(_TELNET_OFFER.match(self._first_bytes) or _TELNET_OFFER.search(self.greeting))

    async def wait_for_greeting(self, seconds: float) -> None:
        """Give the other end time to speak first."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._greeted.wait()

    async def wait_for_end(self, seconds: float) -> None:
        """Give the other end time to hang up."""
        if not self.ended:
            await asyncio.wait([self._reading], timeout=seconds)

    def write(self, data: bytes) -> None:
        """Send a request in one write."""
        self.is_used = True
        try:
            self._writer.write(data)
        except Exception:  # noqa: BLE001 - as in open
            self._end()

    async def close(self) -> None:
        """Free the port."""
        self.ended = True
        self._reading.cancel()
        is_closed = False
        try:
            with suppress(Exception):
                self._writer.close()
                async with asyncio.timeout(_CLOSE_TIMEOUT):
                    await self._writer.wait_closed()
                is_closed = True
        finally:
            # An orderly close waits for the other end, which may have hung for good.
            if not is_closed:
                with suppress(Exception):
                    self._writer.transport.abort()
        await asyncio.wait([self._reading])

    async def _read(self) -> None:
        while data := await self._next_chunk():
            if len(self._first_bytes) < _OFFER_LENGTH:
                self._first_bytes += data[:_OFFER_LENGTH]
            if not self.is_used:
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
