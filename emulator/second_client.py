"""Another controller on the same bridge, whose replies reach both."""

import asyncio
from collections.abc import Callable
from math import inf

from .session import Session


class SecondClient:
    """Asks at a steady pace. The referee does not judge it."""

    def __init__(
        self,
        session: Session,
        next_frame: Callable[[], bytes],
        pass_on: Callable[[bytes], None],
        *,
        period: float,
        baud_rate: int,
    ) -> None:
        """Start asking at once; `pass_on` gets each reply."""
        # Whether a request that comes while one of its own is being served is lost.
        self.drowns_requests = False
        self.replies = 0
        self._session, self._next_frame, self._pass_on = session, next_frame, pass_on
        self._byte_time = session.bits_per_byte / baud_rate
        self._loop = asyncio.get_running_loop()
        self._served_at = -inf
        self._asking = asyncio.create_task(self._ask(period))

    @property
    def is_drowning(self) -> bool:
        """Whether a request that came now would be lost."""
        return self.drowns_requests and self._loop.time() < self._served_at

    def leave(self) -> None:
        """Stop asking."""
        self._asking.cancel()

    async def _ask(self, period: float) -> None:
        while True:
            began = self._loop.time()
            self._session.buffer += self._next_frame()
            if (request := self._session.take_request()) is not None:
                answer = request.serve()
                seconds = (len(request.frame) + len(answer.data)) * self._byte_time + answer.delay
                self._served_at = began + seconds
                await asyncio.sleep(seconds)
                self.replies += 1
                self._pass_on(answer.data)
            await asyncio.sleep(began + period - self._loop.time())
