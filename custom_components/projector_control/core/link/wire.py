"""One exchange on one port: gaps, time-outs, late replies and reconnection."""

import asyncio
from collections.abc import Hashable
from contextlib import suppress
from typing import Any

from ..errors import GarbledError, LinkError, NoReplyError, OpenError
from .connection import Connection
from .ports import Port
from .request import Request
from .sharing import Sharing
from .trace import Trace

# Bytes that nobody asked for keep the line closed until it has been quiet this long.
QUIET = 0.1
_LONGEST_WAIT_FOR_QUIET = 2.0
_GREETING_WAIT = 0.3
_SLOW_GREETING_WAIT = 3.0
_REOPEN_PAUSE = 0.5
# A network port hangs up after 30 s; a request must not race that.
_IDLE_LIMIT = 25.0
# A bridge can stop answering without closing, and only a new connection cures it.
_SILENCE_BEFORE_REOPENING = 4.0
_TRIES_TO_GET_IN_STEP = 4
_LONGEST_LAG = 2.5
_LAG_DECAY = 0.9
_LONGEST_REPLY = 4096
_BITS_PER_BYTE = 11
_SLOWEST_BRIDGE_BAUD = 9600


class Wire:
    """Carries one exchange at a time. The line decides whose."""

    def __init__(self, port: Port) -> None:
        """Open nothing yet."""
        self.port = port
        self.trace = Trace()
        self._loop = asyncio.get_running_loop()
        self.sharing = Sharing(self._loop.time)
        self._connection: Connection | None = None
        self._greeting_wait = _GREETING_WAIT
        self._must_reopen = False
        self._awaited: tuple[Request[Any], asyncio.Future[Any]] | None = None
        self._received = b""
        self._strays = 0
        self._sent_at = self._free_at = self._reopen_at = self._busy_until = 0.0
        self._silent_since: float | None = None
        self._rested_at: dict[Hashable, float] = {}
        # Units that still owe a reply, which could be mistaken for the next one.
        self._in_doubt: set[Hashable] = set()
        self._overdue: Request[Any] | None = None
        # How much longer than the projector itself this link takes.
        self._lag = 0.0
        self._was_late = False

    @property
    def last_received(self) -> bytes:
        """What came back during the latest exchange, whatever it was."""
        return self._received

    def expect_slow_greeting(self) -> None:
        """Connect again, and from now on wait longer for the other end to speak first."""
        self._greeting_wait = _SLOW_GREETING_WAIT
        self._must_reopen = True

    async def greeting(self) -> bytes:
        """Open the port, and give what the other end said first."""
        if self._needs_opening():
            await self._reopen()
        return b"" if self._connection is None else self._connection.greeting

    async def get_ready(self) -> None:
        """Return once the port is open and a request may be sent."""
        if self._needs_opening():
            await self._reopen()
        give_up_at = max(self._loop.time(), self._free_at) + _LONGEST_WAIT_FOR_QUIET
        while (now := self._loop.time()) < self._free_at:
            if now > give_up_at:
                raise GarbledError
            await asyncio.sleep(self._free_at - now)

    async def exchange[ReplyT](self, request: Request[ReplyT]) -> ReplyT:
        """Send a request, and give the reply that surely belongs to it."""
        if request.rest:
            await asyncio.sleep(self._rested_at.get(request.peer, 0) - self._loop.time())
            await self.get_ready()
        if request.peer not in self._in_doubt or request.reply_without_answer() is not None:
            return await self._attempt(request)

        # The next reply may be the owed one. If so, another follows it; and in case that
        # one is late too, only two lone replies in a row put the line back in step.
        lone_replies = 0
        for _ in range(_TRIES_TO_GET_IN_STEP):
            reply = await self._attempt(request)
            if not (is_sure := request.is_surely_its_own(reply)):
                lone_replies = lone_replies + 1 if await self._stays_quiet(request) else 0
            if is_sure or lone_replies == 2:
                self._in_doubt.discard(request.peer)
                self._was_late = False
                return reply
            if not request.repeatable:
                if lone_replies:
                    return reply
                break
        raise GarbledError

    async def close(self) -> None:
        """Free the port, but not before the projector is ready for its next user."""
        if self._connection is not None:
            await asyncio.sleep(self._busy_until - self._loop.time())
            await self._connection.close()
            self._connection = None

    async def _stays_quiet(self, request: Request[Any]) -> bool:
        strays = self._strays
        self._hold_until(self._sent_at + request.reply_time + self._lag + QUIET)
        await self.get_ready()
        return self._strays == strays

    def _needs_opening(self) -> bool:
        now = self._loop.time()
        return (
            self._connection is None
            or self._connection.ended
            or self._must_reopen
            or (self.port.is_network and now - self._sent_at > _IDLE_LIMIT)
            or (
                self._silent_since is not None
                and now - self._silent_since > _SILENCE_BEFORE_REOPENING
            )
        )

    async def _reopen(self) -> None:
        await self.close()
        await asyncio.sleep(self._reopen_at - self._loop.time())
        self._must_reopen = False
        self._silent_since = None
        try:
            self._connection = await Connection.open(self.port, self._on_data, self._on_end)
        except OpenError:
            self.trace.counters["failed_opens"] += 1
            raise
        finally:
            self._sent_at = self._loop.time()
            self._reopen_at = self._sent_at + _REOPEN_PAUSE
        self.trace.counters["opens"] += 1
        self._overdue = None
        self._hold_until(self._sent_at + QUIET)
        if self.port.is_network:
            await self._connection.wait_for_greeting(self._greeting_wait)

    async def _attempt[ReplyT](self, request: Request[ReplyT]) -> ReplyT:
        if self._connection is None or self._connection.ended:
            raise LinkError
        data = request.begin(self._connection)
        baud_rate = self.port.baud_rate or _SLOWEST_BRIDGE_BAUD
        self._sent_at = self._loop.time()
        due = self._sent_at + len(data) * _BITS_PER_BYTE / baud_rate + request.reply_time
        self._busy_until = due + request.gap
        self._received = b""
        self._overdue = None

        if (stand_in := request.reply_without_answer()) is not None:
            self._connection.write(data)
            self._hold_until(due + request.gap)
            self._record(request, "sent")
            return stand_in

        deadline = due + request.grace + 2 * self._lag
        outcome: asyncio.Future[ReplyT] = self._loop.create_future()
        self._awaited = (request, outcome)
        timer = self._loop.call_at(deadline, self._on_time_out)
        try:
            self._connection.write(data)
            reply = await outcome
        except LinkError as error:
            self._in_doubt.add(request.peer)
            # After plain silence the line has been quiet for long enough already.
            self._hold_until(deadline + (QUIET if self._received else 0))
            self._record(request, error.code)
            raise
        finally:
            timer.cancel()
            self._awaited = None
            if request.rest:
                self._rested_at[request.peer] = max(self._loop.time(), self._free_at) + request.rest
        self._lag = max(self._lag * _LAG_DECAY, min(self._loop.time() - due, _LONGEST_LAG))
        self._record(request, "answered", reply)
        return reply

    def _on_data(self, data: bytes) -> None:
        now = self._loop.time()
        self._silent_since = None
        if self._awaited is None or self._awaited[1].done():
            self._discard(data, now)
            return
        request, outcome = self._awaited
        self._received += data[: _LONGEST_REPLY + 1]
        if len(self._received) > _LONGEST_REPLY:
            outcome.set_exception(GarbledError())
            return
        try:
            reply = request.feed(data)
        except GarbledError as error:
            outcome.set_exception(error)
            return
        if reply is not None:
            self._free_at = self._busy_until = now + request.gap
            outcome.set_result(reply)

    def _discard(self, data: bytes, now: float) -> None:
        self._strays += 1
        self._hold_until(now + QUIET)
        if self._connection is not None and not self._connection.greeting.endswith(data):
            self.trace.counters["unasked_bytes"] += len(data)
        overdue, self._overdue = self._overdue, None
        with suppress(GarbledError):
            if overdue is not None and overdue.feed(data[:_LONGEST_REPLY]) is not None:
                # Once may be junk; twice running, the link is slower than we allowed for.
                if self._was_late:
                    self._lag = max(self._lag, min(now - self._sent_at, _LONGEST_LAG))
                self._was_late = True

    def _on_time_out(self) -> None:
        if self._awaited is None or self._awaited[1].done():
            return
        request, outcome = self._awaited
        if not self._received:
            self._overdue = request
            # Half still covers a slow link, and a silent projector is asked more often.
            self._lag /= 2
            if self._silent_since is None:
                self._silent_since = self._sent_at
        outcome.set_exception(GarbledError() if request.heard_junk else NoReplyError())

    def _on_end(self) -> None:
        if self._awaited is not None and not self._awaited[1].done():
            self._awaited[1].set_exception(LinkError())

    def _hold_until(self, when: float) -> None:
        self._free_at = max(self._free_at, when)

    def _record(self, request: Request[Any], outcome: str, reply: object = None) -> None:
        connection = self._connection
        # Until the first reply, a challenge may still be on its way.
        may_hold_secrets = connection is None or connection.greeting or not connection.authenticated
        public = request.public_reply(self._received, reply)
        self.trace.record(
            request.frame,
            public or self._received,
            outcome,
            self._loop.time() - self._sent_at,
            private=self.port.is_network and bool(may_hold_secrets)
            if public is None
            else not public,
            is_text=request.is_text,
        )
