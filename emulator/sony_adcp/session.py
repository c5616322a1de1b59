"""One connection to a projector that speaks ADCP."""

from collections.abc import Callable
import hashlib
from math import inf
import secrets
from typing import override

from ..session import Answer, Incoming, PortSettings, Session

END = b"\r\n"
_LONGEST_REQUEST = 512
_DENIED = Answer(b"err_auth" + END, 0.005)
# The report says only "repeated", and 15 to 30 s.
_FAILURES_BEFORE_LOCK_OUT = 3
_LOCK_OUT = 30.0


class Gate:
    """Counts failed logins over all connections. After a few, it lets nobody in for a while."""

    def __init__(self, now: Callable[[], float]) -> None:
        """Start open."""
        self.failures = 0
        self._now = now
        self._in_a_row = 0
        self._locked_until = -inf

    def admits(self, *, is_right: bool) -> bool:
        """Judge one login."""
        if is_right and self._now() >= self._locked_until:
            self._in_a_row = 0
            return True
        self.failures += 1
        self._in_a_row += 1
        if not is_right and self._in_a_row >= _FAILURES_BEFORE_LOCK_OUT:
            self._locked_until = self._now() + _LOCK_OUT
        return False


class AdcpSession(Session):
    """Lines of text. On the network port with a password, the first one is the login."""

    def __init__(
        self,
        serve: Callable[[str], Answer],
        hears: Callable[[], bool],
        gate: Gate,
        port: PortSettings,
    ) -> None:
        """Pass each line after the login to `serve`."""
        super().__init__()
        self.bits_per_byte = 0 if port.is_network else 11
        self._serve_line, self._hears, self._gate = serve, hears, gate
        self._is_network = port.is_network
        self._password = port.password if port.is_network else None
        self._challenge = secrets.token_hex(4)
        self.digest = hashlib.sha256(f"{self._challenge}{self._password}".encode()).hexdigest()
        # None until the one login of this connection has been judged.
        self._is_open = True if self._password is None else None
        self._unfinished = b""

    @override
    def greeting(self) -> bytes:
        if not self._is_network or not self._hears():
            return b""
        return (b"NOKEY" if self._password is None else self._challenge.encode()) + END

    @override
    def take_request(self) -> Incoming | None:
        # Bytes without a line end, such as another protocol's, spoil the next line however late.
        line, end, rest = (self._unfinished + self.buffer).partition(END)
        self._unfinished = rest if end else line[-_LONGEST_REQUEST:]
        self.buffer.clear()
        return Incoming(line + END, lambda: self._serve(line)) if end else None

    def _serve(self, line: bytes) -> Answer:
        if not self._hears():
            return Answer()
        if self._is_open is None:
            self._is_open = self._gate.admits(is_right=line == self.digest.encode())
            return Answer(b"OK" + END, 0.005) if self._is_open else _DENIED
        if not self._is_open:
            return _DENIED
        is_too_long = len(line + END) > _LONGEST_REQUEST
        return self._serve_line("" if is_too_long else line.decode("latin-1"))
