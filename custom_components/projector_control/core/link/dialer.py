"""Keeps a connection open, and knows when only a new one will do."""

import asyncio
from collections.abc import Callable
from math import inf

from ..errors import HungUpError, LinkError, OpenError
from .connection import Connection
from .open_errors import BridgeNotRawError
from .ports import Port
from .trace import Trace

_GREETING_WAIT = 0.3
_SLOW_GREETING_WAIT = 3.0
_REOPEN_PAUSE = 0.5
# A network port hangs up after 30 s; a request must not race that.
_IDLE_LIMIT = 25.0
# A bridge can stop answering without closing, and only a new connection cures it.
_SILENCE_BEFORE_REOPENING = 4.0
# A hang-up this soon after a connection's only reply is taken for a habit.
_HANG_UP_WAIT = 0.5


class Dialer:
    """Opens the port, and opens it again after an end, a silence or a long rest."""

    def __init__(
        self, port: Port, trace: Trace, on_data: Callable[[bytes], None], on_end: Callable[[], None]
    ) -> None:
        """Open nothing yet."""
        self.port = port
        self.connection: Connection | None = None
        self._trace, self._on_data, self._on_end = trace, on_data, on_end
        self._now = asyncio.get_running_loop().time
        self._greeting_wait = _GREETING_WAIT
        self._reopen_at = self._renew_at = -inf
        self._silent_since = inf
        self._replies = 0
        self._replied_at = -inf
        # Whether the other end closes every connection after one reply.
        self.hangs_up = False

    @property
    def needs_opening(self) -> bool:
        """Whether there is no connection, or none to rely on."""
        now = self._now()
        return (
            self.connection is None
            or self.connection.ended
            or now > self._renew_at
            or now - self._silent_since > _SILENCE_BEFORE_REOPENING
        )

    def usable(self) -> Connection:
        """Give the connection, or raise the LinkError that says why it is of no use."""
        connection = self.connection
        if connection is not None and not connection.is_used:
            if self.gives_up_telnet():
                raise BridgeNotRawError
            if connection.ended and not connection.has_spoken and self.port.baud_rate is None:
                raise HungUpError
        if connection is None or connection.ended:
            raise LinkError
        return connection

    def gives_up_telnet(self) -> bool:
        """Tell whether a new connection speaks Telnet; if so, it is not used again."""
        is_new_bridge = self.port.baud_rate is None and not self._replies
        if is_new_bridge and self.connection is not None and self.connection.speaks_telnet:
            self._trace.log("the bridge speaks Telnet")
            self._renew_at = -inf
            return True
        return False

    def expect_slow_greeting(self) -> None:
        """Connect again, and from now on wait longer for the other end to speak first."""
        self._greeting_wait = _SLOW_GREETING_WAIT
        self._renew_at = -inf

    def note_request(self) -> None:
        """Note that the connection is in use."""
        if self.port.is_network and self._renew_at > -inf:
            self._renew_at = self._now() + _IDLE_LIMIT

    def note_reply(self) -> None:
        """Note that it has served a request."""
        self._replies += 1
        self._replied_at = self._now()

    def note_silence(self, since: float) -> None:
        """Note that nothing at all came back."""
        self._silent_since = min(self._silent_since, since)

    async def await_hang_up(self) -> None:
        """Let a habitual hang-up come, so that no request races it."""
        if self._replies and self.connection is not None:
            await self.connection.wait_for_end(self._replied_at + _HANG_UP_WAIT - self._now())
            self.hangs_up = self.connection.ended

    async def open(self) -> float:
        """Replace the connection, let a network port speak first, and give when it opened."""
        old = self.connection
        is_routine = self.hangs_up and self._replies > 0
        has_greeted = old is not None and bool(old.greeting)
        may_greet = not is_routine or has_greeted or self._greeting_wait > _GREETING_WAIT
        # A port whose challenge is late may hang up, without a byte, on a request that precedes it.
        was_too_early = old is not None and old.is_used and old.ended and not old.has_spoken
        await self.close()
        if not is_routine:
            await asyncio.sleep(self._reopen_at - self._now())
        self._silent_since, self._replies = inf, 0
        try:
            self.connection = await Connection.open(self.port, self._heard, self._ended)
        except OpenError:
            self._trace.counters["failed_opens"] += 1
            raise
        finally:
            self._reopen_at = self._now() + _REOPEN_PAUSE
        opened_at = self._now()
        self._renew_at = opened_at + _IDLE_LIMIT if self.port.is_network else inf
        self._trace.counters["opens"] += 1
        self._trace.log("opened, at %s baud", self.port.baud_rate or "the other end's")
        if self.port.is_network and may_greet:
            wait = _SLOW_GREETING_WAIT if was_too_early else self._greeting_wait
            await self.connection.wait_for_greeting(wait)
            if self.connection.greeting:
                self._greeting_wait = wait
        return opened_at

    async def close(self) -> None:
        """Free the port."""
        if self.connection is not None:
            await self.connection.close()
            self.connection = None

    def _heard(self, data: bytes) -> None:
        self._silent_since = inf
        self._on_data(data)

    def _ended(self) -> None:
        self._trace.log("closed by the other end")
        if self._replies == 1 and self._now() - self._replied_at < _HANG_UP_WAIT:
            self.hangs_up = True
        self._on_end()
