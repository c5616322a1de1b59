"""One exchange on one port, ending in a reply that surely belongs to its request."""

import asyncio
from collections.abc import Hashable
from typing import Any

from ..errors import GarbledError, LinkError
from .attempt import Attempt
from .carrier import Carrier
from .lag import LONGEST_LAG, Lag
from .pace import QUIET
from .ports import Port
from .request import Request
from .sharing import Sharing
from .trace import Trace

_TRIES_TO_GET_IN_STEP = 4
_TRIES_TO_AGREE = 8
# A reply that comes sooner than ours do was probably under way before we asked.
_HASTY_VOTE = 0.34
# A reply that is later than this may be one of a train of late ones, a time-out apart.
_PROMPT = 0.1
_SHORTEST_TIME_OUT = 0.5


class Wire:
    """Carries one exchange at a time. The line decides whose.

    Most replies do not say what they answer. So after a miss, or where another controller may
    be asking too, a reply counts only if no second one follows it, and a read is sent again.
    """

    def __init__(self, port: Port, patience: float = 0.0) -> None:
        """Open nothing yet. Every reply may be at least `patience` seconds late."""
        self._now = asyncio.get_running_loop().time
        self.trace = Trace(port.name)
        self.sharing = Sharing(self._now)
        self._lag = Lag(patience)
        self._carrier = Carrier(port, self.trace, self._lag, self.sharing)
        self._dialer = self._carrier.dialer
        # Units that still owe a reply, which could be mistaken for the next, and since when.
        self._in_doubt: dict[Hashable, float] = {}

    @property
    def port(self) -> Port:
        """The way to the projector. Another takes effect at the next opening."""
        return self._dialer.port

    @port.setter
    def port(self, port: Port) -> None:
        self._dialer.port = port

    @property
    def last_received(self) -> bytes:
        """What came back during the latest exchange, whatever it was."""
        return b"" if self._carrier.latest is None else self._carrier.latest.received

    def expect_slow_greeting(self) -> None:
        """Connect again, and from now on wait longer for the other end to speak first."""
        self._dialer.expect_slow_greeting()

    async def greeting(self) -> bytes:
        """Open the port, and give what the other end said first."""
        await self._carrier.connect()
        return b"" if self._dialer.connection is None else self._dialer.connection.greeting

    async def get_ready(self) -> None:
        """Return once the port is open and a request may be sent."""
        await self._carrier.get_ready()

    async def exchange[ReplyT](self, request: Request[ReplyT]) -> ReplyT:
        """Send a request, and give the reply that surely belongs to it."""
        if request.rest:
            await self._carrier.rest_before(request)
        attempt = await self._send(request)
        reply = attempt.outcome.result()
        if request.reply_without_answer() is not None:
            return reply
        if request.is_surely_its_own(reply):
            self._in_doubt.pop(request.peer, None)
            return reply

        # Junk can pass for a reply. On a slow link the real one would then answer the next request.
        late_by = attempt.sent_at + attempt.took - attempt.due
        if max(late_by, 0) < self._lag.least - QUIET and not await self._came_alone(attempt):
            self._in_doubt[request.peer] = attempt.sent_at
        else:
            self._lag.note_plausible_reply(late_by)

        in_doubt = request.peer in self._in_doubt
        if not _may_repeat(request):
            is_unsure = in_doubt or (self.sharing.is_suspected and not request.is_write)
            if is_unsure and not await self._came_alone(attempt):
                raise GarbledError
        elif self.sharing.is_suspected or request.needs_confirming(reply):
            return await self._read_until_agreed(attempt)
        elif in_doubt:
            return await self._get_in_step(attempt)
        elif self._lag.is_early(attempt.took):
            return await self._check_early_reply(attempt)
        return reply

    async def close(self) -> None:
        """Free the port, but not before the projector is ready for its next user."""
        await self._carrier.close()

    async def _send[ReplyT](self, request: Request[ReplyT]) -> Attempt[ReplyT]:
        sent_at, hung_up_before = self._now(), self._dialer.hangs_up
        try:
            return await self._carrier.send(request)
        except LinkError:
            # The first time that the other end hangs up after a reply, a request may race it.
            has_raced = self._dialer.hangs_up and not hung_up_before
            self._in_doubt[request.peer] = sent_at
            if not (has_raced and _may_repeat(request)):
                raise
        return await self._send_again(request)

    async def _send_again[ReplyT](self, request: Request[ReplyT]) -> Attempt[ReplyT]:
        await self.get_ready()
        return await self._send(request)

    async def _check_early_reply[ReplyT](self, attempt: Attempt[ReplyT]) -> ReplyT:
        """Behind a bridge it may be the first sign of another controller."""
        request, reply = attempt.request, attempt.outcome.result()
        if request.doubts_early_replies and self.port.baud_rate is None:
            if not await self._came_alone(attempt):
                return await self._read_until_agreed(attempt)
            # It also comes alone if our request collided with the other's, and was lost.
            if self._lag.is_known_early(attempt.took):
                second = (await self._send_again(request)).outcome.result()
                if not request.replies_agree(reply, second):
                    self.sharing.note_foreign_reply()
                    return await self._read_until_agreed(await self._send_again(request))
        self._lag.note_sure_reply(attempt.took)
        return reply

    async def _get_in_step[ReplyT](self, attempt: Attempt[ReplyT]) -> ReplyT:
        """Ask until two replies in a row come alone: the first may have had a late follower."""
        request, lone_replies = attempt.request, 0
        for turn in range(_TRIES_TO_GET_IN_STEP):
            if turn:
                attempt = await self._send_again(request)
            reply = attempt.outcome.result()
            if not (is_sure := request.is_surely_its_own(reply)):
                lone_replies = lone_replies + 1 if await self._came_alone(attempt) else 0
            if is_sure or lone_replies == 2:
                del self._in_doubt[request.peer]
                if request.needs_confirming(reply):
                    return await self._read_until_agreed(attempt)
                return reply
        raise GarbledError

    async def _read_until_agreed[ReplyT](self, attempt: Attempt[ReplyT]) -> ReplyT:
        """Ask until one answer leads by two: if our request collides, another's reply is alone."""
        request = attempt.request
        votes: list[tuple[ReplyT, float]] = []
        for turn in range(_TRIES_TO_AGREE):
            if turn:
                attempt = await self._send_again(request)
            reply = attempt.outcome.result()
            if not (is_sure := request.is_surely_its_own(reply)):
                if not await self._came_alone(attempt):
                    continue
                is_hasty = self.sharing.is_suspected and self._lag.is_known_early(attempt.took)
                votes.append((reply, _HASTY_VOTE if is_hasty else 1))
                lead = sum(
                    weight if request.replies_agree(each, reply) else -weight
                    for each, weight in votes
                )
                is_sure = lead >= 2
                if is_hasty:
                    # Fall out of step with it, or the next request collides too.
                    await asyncio.sleep(QUIET * turn / 2)
            if is_sure:
                self._in_doubt.pop(request.peer, None)
                return reply
        raise GarbledError

    async def _came_alone(self, attempt: Attempt[Any]) -> bool:
        """Wait for as long as our own reply could take if this was another's, and tell."""
        request, now = attempt.request, self._now()
        missed_at = self._in_doubt.get(request.peer, -LONGEST_LAG)
        if now - attempt.due > _PROMPT and now - missed_at < 2 * LONGEST_LAG:
            await self._sit_out_late_replies(attempt, attempt.sent_at - missed_at)
        else:
            due = attempt.sent_at + request.reply_time + max(self._lag.seconds, self._lag.least)
            await asyncio.sleep(max(due, now) + QUIET - now)
        return attempt.last_stray_at < attempt.sent_at

    async def _sit_out_late_replies(self, attempt: Attempt[Any], since_miss: float) -> None:
        """On a link slower than the time-out, each reply answers the request before last."""
        apart = min(max(since_miss, _SHORTEST_TIME_OUT), LONGEST_LAG) + QUIET
        heard_at = self._now()
        while (now := self._now()) < heard_at + apart and heard_at < attempt.due + LONGEST_LAG:
            await asyncio.sleep(heard_at + apart - now)
            if attempt.last_stray_at <= heard_at or self.sharing.is_suspected:
                return
            heard_at = attempt.last_stray_at
            self._lag.raise_to(heard_at - attempt.due)


def _may_repeat(request: Request[Any]) -> bool:
    return request.repeatable and not request.is_write
