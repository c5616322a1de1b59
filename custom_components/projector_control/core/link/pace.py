"""When the next request may go."""

import asyncio
from collections.abc import Hashable
from typing import Any

from ..errors import GarbledError
from .request import Request

# Bytes that nobody asked for keep the line closed until it has been quiet this long.
QUIET = 0.1
_LONGEST_WAIT_FOR_QUIET = 2.0


class Pace:
    """Keeps the gaps that the manuals ask for, and waits for quiet after noise."""

    def __init__(self) -> None:
        """Start free."""
        self._now = asyncio.get_running_loop().time
        self._free_at = self._busy_until = 0.0
        self._rested_at: dict[Hashable, float] = {}

    def hold_until(self, when: float) -> None:
        """Let nothing go before then."""
        self._free_at = max(self._free_at, when)

    def note_sent(self, request: Request[Any], due: float) -> None:
        """Note that the projector is at work, until its reply is `due`."""
        self._busy_until = due + request.gap

    def note_reply(self, request: Request[Any]) -> None:
        """Start the gap after a reply."""
        self._free_at = self._busy_until = self._now() + request.gap

    def start_rest(self, request: Request[Any]) -> None:
        """Start the pause between two requests that both have a rest."""
        self._rested_at[request.peer] = max(self._now(), self._free_at) + request.rest

    async def wait_for_rest(self, request: Request[Any]) -> None:
        """Return once that pause is over."""
        await asyncio.sleep(self._rested_at.get(request.peer, 0) - self._now())

    async def wait_until_free(self) -> None:
        """Return once a request may go. Raise GarbledError if the noise never stops."""
        give_up_at = max(self._now(), self._free_at) + _LONGEST_WAIT_FOR_QUIET
        while (now := self._now()) < self._free_at:
            if now > give_up_at:
                raise GarbledError
            await asyncio.sleep(self._free_at - now)

    async def wait_for_projector(self) -> None:
        """Return once the projector is ready for its next user, whatever the noise."""
        await asyncio.sleep(self._busy_until - self._now())
