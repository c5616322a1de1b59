"""One line out and one line back, after a login if the connection asks for one."""

import asyncio
from math import inf
import re
from typing import override

from ...errors import AuthenticationError, GarbledError, NoReplyError
from ...link.connection import Connection
from ...link.line import Line
from ...link.request import Priority, Request
from ..driver import TRIES
from . import frames
from .frames import Kind, Reply

# Longer than the lock-out that repeated failures bring.
_PAUSE_AFTER_UNANSWERED_LOGINS = 40.0
_UNANSWERED_LOGINS_BEFORE_PAUSE = 2
# A serial number or a MAC. Going by their looks also catches one that arrives late.
_IDENTIFYING = re.compile(rb'"\d{5}|"[0-9a-f]{2}[-:][0-9a-f]{2}[-:]', re.IGNORECASE)


class _NotGreetedError(NoReplyError):
    """A port that is known to speak first has not."""


class _Login:
    """Decides when the password is tried, for all the requests in the queue."""

    def __init__(self, password: str) -> None:
        self._password = password
        self._now = asyncio.get_running_loop().time
        # Whether this is the projector's own port, rather than its serial port or a bridge.
        self.port_greets = False
        self.is_rejected = False
        self._tried_on: Connection | None = None
        self._tried_at = -inf
        self._unanswered = 0

    def due_on(self, connection: Connection) -> bytes | None:
        """Give the digest, if it must go before any request."""
        if self.is_rejected:
            raise AuthenticationError
        if connection.authenticated or connection is self._tried_on or not connection.is_network:
            return None
        if frames.is_greeting(connection.greeting):
            self.port_greets = True
        elif self.port_greets:
            # A request now would count as a wrong password.
            raise _NotGreetedError
        if (challenge := frames.challenge_in(connection.greeting)) is None:
            return None
        if not self._password:
            # None was given, and a try with none would count toward the lock-out.
            raise AuthenticationError
        if (
            self._unanswered >= _UNANSWERED_LOGINS_BEFORE_PAUSE
            and self._now() - self._tried_at < _PAUSE_AFTER_UNANSWERED_LOGINS
        ):
            raise NoReplyError
        self._tried_on, self._tried_at = connection, self._now()
        self._unanswered += 1
        return frames.digest(challenge, self._password)

    def note(self, reply: Reply, connection: Connection) -> None:
        """Learn from a reply. Only a denial after our digest means a wrong password."""
        if reply.kind is Kind.DENIED:
            self.port_greets = connection.is_network
            self.is_rejected = connection is self._tried_on
        else:
            connection.authenticated = True
            self._unanswered = 0


class _Exchange(Request[Reply]):
    """Sends its line, or the login in its place. Which one is decided only at its turn."""

    is_text = True
    reply_time = 0.05
    # The manual allows a second, and the longest reply takes a third of one on a serial line.
    grace = 1.4

    def __init__(self, line: bytes, expected: Kind | None, login: _Login) -> None:
        self.frame = self._line = line
        self.repeatable = expected is Kind.DATA
        self.is_write = expected is Kind.DONE
        self._expected = expected
        self._login = login
        self._logs_in = False

    @override
    def begin(self, connection: Connection) -> bytes:
        digest = self._login.due_on(connection)
        self._logs_in = digest is not None
        self.frame = b"(login)" if self._logs_in else self._line
        self._connection = connection
        self._may_greet = connection.is_network and not connection.authenticated
        self._parser = frames.ReplyParser(digest or self._line, may_greet=self._may_greet)
        self.heard_junk = False
        return (digest or self._line) + frames.END

    @override
    def feed(self, data: bytes) -> Reply | None:
        reply = self._parser.feed(data)
        self.heard_junk = bool(self._parser.pending)
        if reply is None:
            return None
        if not self._fits(reply.kind):
            raise GarbledError
        self._login.note(reply, self._connection)
        return reply

    @override
    def is_surely_its_own(self, reply: Reply) -> bool:
        return reply.kind in (Kind.LOGGED_IN, Kind.DENIED)

    @override
    def public_reply(self, received: bytes, reply: Reply | None) -> bytes:
        if self._line.startswith((b"serialnum", b"mac_address")) or _IDENTIFYING.search(received):
            return b""
        if self._may_greet or self._logs_in:
            return b"" if reply is None else reply.text.encode()
        return received

    @override
    def looks_like_reply(self, unasked: bytes) -> bool:
        if self._login.port_greets:
            # The projector answers each of its connections apart.
            return False
        try:
            return frames.ReplyParser(self._line, may_greet=True).feed(unasked) is not None
        except GarbledError:
            return False

    def _fits(self, kind: Kind) -> bool:
        if kind is Kind.DENIED:
            return True
        if self._logs_in or kind is Kind.LOGGED_IN:
            return self._logs_in and kind is Kind.LOGGED_IN
        return kind is Kind.ERROR or self._expected in (None, kind)


class Conversation:
    """Carries lines to one projector. A rejected password is never sent again."""

    def __init__(self, line: Line, password: str) -> None:
        """Send nothing yet."""
        self._line = line
        self._login = _Login(password)

    @property
    def is_direct(self) -> bool:
        """Whether no serial line, with its noise, lies between us and the projector."""
        return self._login.port_greets

    async def say(self, line: bytes, expected: Kind | None, priority: Priority) -> Reply:
        """Give a reply of the expected kind, or an error line. Only a read is ever repeated."""
        tries = TRIES if expected is Kind.DATA else 1
        # A login, and a greeting that came too late, each take a turn without sending the line.
        for _ in range(TRIES + tries):
            try:
                reply = await self._line.exchange(_Exchange(line, expected, self._login), priority)
            except _NotGreetedError:
                self._line.expect_slow_greeting()
                raise NoReplyError from None
            except GarbledError:
                if not (tries := tries - 1):
                    raise
                continue
            if self._login.is_rejected:
                raise AuthenticationError
            if reply.kind is Kind.DENIED:
                self._line.expect_slow_greeting()
            elif reply.kind is not Kind.LOGGED_IN:
                return reply
        raise GarbledError
