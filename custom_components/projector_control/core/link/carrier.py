"""Sends a request once and gives the first reply, whoever it was meant for."""

import asyncio
from typing import Any

from ..errors import LinkError, ProjectorError
from .attempt import Attempt
from .dialer import Dialer
from .lag import Lag
from .open_errors import BridgeNotRawError
from .pace import QUIET, Pace
from .ports import Port
from .request import Request
from .sharing import Sharing
from .trace import Trace

_BITS_PER_BYTE = 11
_SLOWEST_BRIDGE_BAUD = 9600
# This long after a reply was due, we are no longer in the midst of our own traffic.
_IDLE_AFTER = 1.0


class Carrier:
    """Hands what arrives to the latest attempt, and tells the other parts what happened."""

    def __init__(self, port: Port, trace: Trace, lag: Lag, sharing: Sharing) -> None:
        """Open nothing yet."""
        self.dialer = Dialer(port, trace, self._on_data, self._on_end)
        self.latest: Attempt[Any] | None = None
        self._trace, self._lag, self._sharing = trace, lag, sharing
        self._pace = Pace()
        self._loop = asyncio.get_running_loop()

    async def connect(self) -> None:
        """Have a connection to rely on."""
        if self.dialer.hangs_up:
            await self.dialer.await_hang_up()
        if self.dialer.needs_opening:
            if self.dialer.connection is not None:
                await self._pace.wait_for_projector()
            self._pace.hold_until(await self.dialer.open() + QUIET)

    async def get_ready(self) -> None:
        """Return once the port is open and a request may be sent."""
        await self.connect()
        await self._pace.wait_until_free()

    async def rest_before(self, request: Request[Any]) -> None:
        """Keep the pause between two requests that both have a rest."""
        await self._pace.wait_for_rest(request)
        await self.get_ready()

    async def send[ReplyT](self, request: Request[ReplyT]) -> Attempt[ReplyT]:
        """Give the attempt once it has a reply, or raise what became of it."""
        connection = self.dialer.usable()
        data = request.begin(connection)
        if not connection.is_used and request.looks_like_reply(connection.greeting):
            self._sharing.note_foreign_reply()
        baud_rate = self.dialer.port.baud_rate or _SLOWEST_BRIDGE_BAUD
        due = self._loop.time() + len(data) * _BITS_PER_BYTE / baud_rate + request.reply_time
        attempt = self.latest = Attempt(request, due)
        self._pace.note_sent(request, due)
        self.dialer.note_request()

        if (stand_in := request.reply_without_answer()) is not None:
            attempt.outcome.set_result(stand_in)
            connection.write(data)
            self._pace.hold_until(due + request.gap)
            self._record(attempt, "sent")
            return attempt

        deadline = due + self._lag.allowance(request.grace)
        timer = self._loop.call_at(deadline, self._on_time_out, attempt)
        try:
            connection.write(data)
            reply = await attempt.outcome
        except ProjectorError as error:
            self._sharing.note_unanswered()
            # After plain silence the line has been quiet for long enough already.
            if attempt.received or not connection.ended:
                self._pace.hold_until(deadline + (QUIET if attempt.received else 0))
            self._record(attempt, error.code)
            raise
        finally:
            timer.cancel()
            for _ in range(request.other_replies):
                self._sharing.note_foreign_reply()
            if request.rest:
                self._pace.start_rest(request)
        self._lag.note_reply(self._loop.time() - due)
        self._record(attempt, "answered", reply)
        return attempt

    async def close(self) -> None:
        """Free the port, but not before the projector is ready for its next user."""
        if self.dialer.connection is not None:
            await self._pace.wait_for_projector()
            await self.dialer.close()

    def _on_data(self, data: bytes) -> None:
        attempt = self.latest
        if attempt is None or attempt.outcome.done():
            self._discard(data)
        elif self.dialer.gives_up_telnet():
            attempt.fail(BridgeNotRawError())
        elif attempt.feed(data, self._loop.time()):
            self._pace.note_reply(attempt.request)
            self.dialer.note_reply()

    def _discard(self, data: bytes) -> None:
        now, attempt, connection = self._loop.time(), self.latest, self.dialer.connection
        # Only their number is told: they may be a challenge.
        self._trace.log("%d bytes came unasked", len(data))
        quiet = QUIET
        if attempt is not None and connection is not None and connection.is_used:
            self._trace.counters["unasked_bytes"] += len(data)
            if attempt.completes_missed_reply(data):
                self._lag.note_missed_reply(now - attempt.sent_at)
            if attempt.completes_stray_reply(data, now):
                self._sharing.note_stray_reply(while_idle=now > attempt.due + _IDLE_AFTER)
                # Another controller's pauses may be short, and they are our only chance.
                quiet = QUIET / 2 if self._sharing.is_suspected else QUIET
        self._pace.hold_until(now + quiet)

    def _on_time_out(self, attempt: Attempt[Any]) -> None:
        if not attempt.received:
            self._lag.note_silence()
            self.dialer.note_silence(attempt.sent_at)
        attempt.time_out()

    def _on_end(self) -> None:
        if self.latest is not None:
            self.latest.fail(LinkError())

    def _record[ReplyT](
        self, attempt: Attempt[ReplyT], outcome: str, reply: ReplyT | None = None
    ) -> None:
        request, connection = attempt.request, self.dialer.connection
        if (public := request.public_reply(attempt.received, reply)) is not None:
            is_private = not public
        else:
            # Until the first reply, a challenge may still be on its way.
            is_private = self.dialer.port.is_network and (
                connection is None or bool(connection.greeting) or not connection.authenticated
            )
        self._trace.record(
            request.frame,
            public or attempt.received,
            outcome,
            self._loop.time() - attempt.sent_at,
            private=is_private,
            is_text=request.is_text,
        )
