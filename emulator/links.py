"""The controller's way in: a pseudo-terminal or a loopback connection."""

from abc import ABC, abstractmethod
import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
import os
import termios
import tty
from typing import override

from .faults import Delivery
from .session import Session
from .telnet import BridgeMode, Telnet

_LOCAL_FLAGS, _OUTPUT_SPEED = 3, 5


class Link(ABC):
    """Carries bytes both ways, and keeps delayed ones in order."""

    def __init__(self, session: Session, on_data: Callable[[Link, bytes], None]) -> None:
        """Hand what arrives to `on_data`."""
        self.session = session
        self.on_data = on_data
        self.loop = asyncio.get_running_loop()
        # A bridge that has stopped working without closing.
        self.is_stalled = False
        self.is_open = True
        self.request_began_at = self.last_byte_at = self.loop.time()
        self.longest_pause = 0.0
        self._on_the_way: deque[tuple[float, bytes]] = deque()
        self._timer: asyncio.TimerHandle | None = None
        self._closes_when_sent = False

    def send(self, delivery: Delivery) -> None:
        """Send each piece after its delay, and after all that was sent before."""
        due = self.loop.time()
        for delay, data in delivery:
            due += delay
            self._on_the_way.append((due, data))
        if self._timer is None:
            self._flush()

    def close(self) -> None:
        """Drop the link and all that is on its way."""
        self.is_open = False
        if self._timer is not None:
            self._timer.cancel()

    def close_when_sent(self) -> None:
        """Hear no more, and drop the link after all that is on its way."""
        self._closes_when_sent = True
        if self._timer is None:
            self.close()

    def is_set_to(self, baud_rate: int) -> bool:
        """Tell whether the controller's end runs at this speed."""
        return True

    @abstractmethod
    def _write(self, data: bytes) -> None: ...

    def _flush(self, due_by: float = 0.0) -> None:
        self._timer = None
        data = b""
        while self._on_the_way and self._on_the_way[0][0] <= max(due_by, self.loop.time()):
            data += self._on_the_way.popleft()[1]
        if data and self.is_open and not self.is_stalled:
            self._write(data)
        if self._on_the_way and self.is_open:
            due = self._on_the_way[0][0]
            self._timer = self.loop.call_at(due, self._flush, due)
        elif self._closes_when_sent:
            self.close()


class PseudoTerminal(Link):
    """Looks like a serial port at `path`."""

    def __init__(self, session: Session, on_data: Callable[[Link, bytes], None]) -> None:
        """Create the terminal. Its far end stays open, so that users can come and go."""
        super().__init__(session, on_data)
        self._near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self._near, False)
        self.path = os.ttyname(self._far)
        self.loop.add_reader(self._near, self._read)

    @override
    def close(self) -> None:
        if self.is_open:
            self.loop.remove_reader(self._near)
            os.close(self._near)
            os.close(self._far)
        super().close()

    @override
    def is_set_to(self, baud_rate: int) -> bool:
        return bool(
            termios.tcgetattr(self._far)[_OUTPUT_SPEED] == getattr(termios, f"B{baud_rate}")
        )

    @override
    def _write(self, data: bytes) -> None:
        with suppress(BlockingIOError):
            os.write(self._near, data)

    def _read(self) -> None:
        self.on_data(self, os.read(self._near, 4096))
        # A pseudo-terminal has no parity, and rejects a request for it unless some other
        # flag changes too. This harmless one gives the next user something to change.
        attributes = termios.tcgetattr(self._far)
        if not attributes[_LOCAL_FLAGS] & termios.ECHOKE:
            attributes[_LOCAL_FLAGS] |= termios.ECHOKE
            termios.tcsetattr(self._far, termios.TCSANOW, attributes)


class TcpLink(Link, asyncio.Protocol):
    """One accepted connection."""

    def __init__(
        self,
        session: Session,
        on_data: Callable[[Link, bytes], None],
        on_connect: Callable[[TcpLink], None],
        mode: BridgeMode = BridgeMode.RAW,
    ) -> None:
        """Call `on_connect` once bytes can be sent."""
        super().__init__(session, on_data)
        self._on_connect = on_connect
        self._telnet = None if mode is BridgeMode.RAW else Telnet(mode)

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.Transport)
        self._transport = transport
        if self._telnet is not None:
            transport.write(Telnet.GREETING)
        self._on_connect(self)

    @override
    def data_received(self, data: bytes) -> None:
        if self._telnet is not None and not self.is_stalled:
            data, answers = self._telnet.take(data)
            self._transport.write(answers)
        if data and not self._closes_when_sent:
            self.on_data(self, data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        super().close()

    @override
    def close(self) -> None:
        super().close()
        self._transport.close()

    @override
    def _write(self, data: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.write(data if self._telnet is None else Telnet.escape(data))
