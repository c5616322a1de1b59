"""One sending of a request, and all that comes back until the next."""

import asyncio
from math import inf

from ..errors import GarbledError, NoReplyError, ProjectorError
from .pace import QUIET
from .request import Request

_LONGEST_REPLY = 4096
_LONGEST_STRAY_REPLY = 256


class Attempt[ReplyT]:
    """Feeds the request's parser until there is an outcome, and then watches for strays."""

    def __init__(self, request: Request[ReplyT], due: float) -> None:
        """Start now. On a link without lag, the reply is `due` at that time."""
        loop = asyncio.get_running_loop()
        self.request = request
        self.sent_at, self.due = loop.time(), due
        self.outcome: asyncio.Future[ReplyT] = loop.create_future()
        self.received = b""
        # The seconds until its reply.
        self.took = 0.0
        # When bytes last came after the outcome.
        self.last_stray_at = -inf
        self._strays = b""
        self._is_overdue = False

    def feed(self, data: bytes, now: float) -> bool:
        """Take bytes that came before the outcome, and tell whether they complete the reply."""
        self.received += data[: _LONGEST_REPLY + 1]
        if len(self.received) > _LONGEST_REPLY:
            self.fail(GarbledError())
            return False
        try:
            reply = self.request.feed(data)
        except ProjectorError as error:
            self.fail(error)
            return False
        if reply is not None:
            self.took = now - self.sent_at
            self.outcome.set_result(reply)
        return reply is not None

    def fail(self, error: ProjectorError) -> None:
        """End with an error, unless it has ended."""
        if not self.outcome.done():
            self.outcome.set_exception(error)

    def time_out(self) -> None:
        """Stop waiting."""
        self._is_overdue = not self.outcome.done()
        self.fail(GarbledError() if self.request.heard_junk else NoReplyError())

    def completes_missed_reply(self, data: bytes) -> bool:
        """Tell whether bytes that came after the time-out are, at last, the reply."""
        if not self._is_overdue:
            return False
        try:
            is_whole = self.request.feed(data[:_LONGEST_REPLY]) is not None
        except ProjectorError:
            self._is_overdue = False
            return False
        self._is_overdue = not is_whole and len(data) < _LONGEST_STRAY_REPLY
        return is_whole

    def completes_stray_reply(self, data: bytes, now: float) -> bool:
        """Take bytes that came after the outcome, and tell whether they make a whole reply."""
        earlier = self._strays if now - self.last_stray_at < QUIET else b""
        self.last_stray_at = now
        self._strays = (earlier + data)[: _LONGEST_STRAY_REPLY + 1]
        if len(self._strays) > _LONGEST_STRAY_REPLY:
            return False
        if is_whole := self.request.looks_like_reply(self._strays):
            self._strays = b""
        return is_whole
