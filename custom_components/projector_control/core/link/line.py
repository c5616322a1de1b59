"""One port, shared: one exchange at a time, the most urgent first."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import heapq
from itertools import count
from typing import Any, NamedTuple, Self

from ..errors import CommandCancelledError, LinkError
from .ports import Port
from .request import Priority, Request
from .trace import Trace
from .wire import Wire


class _Waiting(NamedTuple):
    priority: Priority
    arrival: int
    request: Request[Any]
    outcome: asyncio.Future[Any]


class Line:
    """A priority queue before a port. It opens the port when there is work for it."""

    def __init__(self, port: Port, patience: float = 0.0) -> None:
        """Open nothing yet. Needs a running event loop.

        A line learns how slow its link is. With `patience`, replies may be so many seconds
        late from the start.
        """
        self.wire = Wire(port, patience)
        self._queue: list[_Waiting] = []
        self._arrivals = count()
        self._in_use = asyncio.Lock()
        self._worker: asyncio.Task[None] | None = None
        self._closed = False
        self._turns_kept_free = 0

    async def __aenter__(self) -> Self:
        """Use the line for the length of a block."""
        return self

    async def __aexit__(self, *_: object) -> None:
        """Close the line."""
        await self.close()

    @property
    def port(self) -> Port:
        """The way to the projector."""
        return self.wire.port

    @property
    def trace(self) -> Trace:
        """Counters, and the latest exchanges."""
        return self.wire.trace

    @property
    def last_received(self) -> bytes:
        """What came back during the latest exchange, whatever it was."""
        return self.wire.last_received

    @property
    def is_shared(self) -> bool:
        """Whether another controller surely uses the line. It lapses after ten quiet minutes."""
        return self.wire.sharing.is_sure

    @property
    def may_be_shared(self) -> bool:
        """Whether it does, or a reply of the last half minute was not ours."""
        return self.wire.sharing.is_suspected

    def expect_slow_greeting(self) -> None:
        """Connect again, and from now on wait longer for the other end to speak first."""
        self.wire.expect_slow_greeting()

    async def greeting(self) -> bytes:
        """Open the port, and give what the other end said before it was asked anything."""
        async with self._in_use:
            return await self.wire.greeting()

    async def change_port(self, port: Port) -> None:
        """Go on with other settings."""
        async with self.released():
            self.wire.port = port

    async def exchange[ReplyT](self, request: Request[ReplyT], priority: Priority) -> ReplyT:
        """Wait for a turn, and give the reply. An exchange once begun runs to its end."""
        if self._closed:
            raise CommandCancelledError
        outcome: asyncio.Future[ReplyT] = asyncio.get_running_loop().create_future()
        heapq.heappush(self._queue, _Waiting(priority, next(self._arrivals), request, outcome))
        if self._worker is None or self._worker.done():
            self._worker = asyncio.create_task(self._work(), name="projector line")
        return await outcome

    def expect_command(self, turns: int) -> None:
        """Let nothing else go until a command is queued, for so many turns of the event loop."""
        self._turns_kept_free = turns

    @asynccontextmanager
    async def released(self) -> AsyncIterator[None]:
        """Lend the port to someone else. Requests wait meanwhile."""
        async with self._in_use:
            await self.wire.close()
            yield

    async def close(self) -> None:
        """Drop what waits, and free the port for good."""
        self._closed = True
        self._fail_waiting(CommandCancelledError)
        if self._worker is not None:
            self._worker.cancel()
            await asyncio.wait([self._worker])
        await self.wire.close()

    async def _work(self) -> None:
        while self._queue:
            async with self._in_use:
                try:
                    await self.wire.get_ready()
                except LinkError as error:
                    self._fail_waiting(type(error))
                    continue
                # Chosen only now, after the gap, so that a latecomer can still go first.
                if self._is_kept_free():
                    self._turns_kept_free -= 1
                elif (waiting := self._next()) is not None:
                    self._turns_kept_free = 0
                    await self._serve(waiting)
            # Let the caller queue its follow-up before something less urgent slips in.
            await asyncio.sleep(0)

    def _is_kept_free(self) -> bool:
        return self._turns_kept_free > 0 and all(
            waiting.priority is not Priority.COMMAND for waiting in self._queue
        )

    def _next(self) -> _Waiting | None:
        while self._queue:
            waiting = heapq.heappop(self._queue)
            if not waiting.outcome.done():
                return waiting
        return None

    async def _serve(self, waiting: _Waiting) -> None:
        outcome = waiting.outcome
        try:
            reply = await self.wire.exchange(waiting.request)
        except Exception as error:  # noqa: BLE001 - raised again in the caller
            if not outcome.done():
                outcome.set_exception(error)
        else:
            if not outcome.done():
                outcome.set_result(reply)
        finally:
            if not outcome.done():
                outcome.set_exception(CommandCancelledError())

    def _fail_waiting(self, error: type[Exception]) -> None:
        while (waiting := self._next()) is not None:
            waiting.outcome.set_exception(error())
