"""A projector, or a chain of them, at the end of an emulated wire."""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle
from typing import NamedTuple, Self

from custom_components.projector_control.core.protocols.registry import MODELS

from .faults import Faults
from .links import Link, PseudoTerminal, TcpLink
from .referee import Referee
from .registry import UNITS
from .second_client import SecondClient
from .session import Answer, Incoming, PortSettings, Session
from .telnet import BridgeMode

LOOPBACK = "127.0.0.1"
# Half a request is forgotten after this long.
_STALE_BYTES = 0.25
_LAMP_STRIKE_DELAY = 1.5
_HANDOVER = 0.2
_RECENT = 100
_WRONG_SPEED_NOISE = b"\x80\xf8\x00\xfe"


class Exchange(NamedTuple):
    """A request that was heard, and for how long it kept the line."""

    began: float
    frame: bytes
    seconds: float
    is_write: bool


class Emulator:
    """Takes as long as the real wire and the manuals say, and referees the controller."""

    def __init__(self, model: str, indexes: Sequence[tuple[int, int]] = ((1, 1),)) -> None:
        """Create a unit of `model`; for a Sony, one for each group and device index."""
        self.model = MODELS[model]
        self.units = [UNITS[self.model.family](self.model, *index) for index in indexes]
        self.unit = self.units[0]
        self.unit.on_lamp_strike = self._strike_lamp
        self.baud_rate = self.model.baud_rates[0]
        self.faults = Faults()
        self.referee = Referee()
        self.unit.on_step = self.referee.level_stepped
        # The network port's settings. With no password, none is asked for.
        self.wrapped = False
        self.password: str | None = None
        self.digest_every_time = False
        self.challenge_delay = 0.0
        # Whether a hang-up drops what is still on its way, such as a late challenge.
        self.hangs_up_at_once = False
        # It holds for the connections that are made from now on.
        self.bridge_mode = BridgeMode.RAW
        self.second_client: SecondClient | None = None
        self.log: deque[Exchange] = deque(maxlen=20_000)
        self.exchanges = self.connections = 0
        self.port = 0
        self.link: Link | None = None
        self._links: list[Link] = []
        self._loop = asyncio.get_running_loop()
        self._server: asyncio.Server | None = None
        self._timers: set[asyncio.TimerHandle] = set()
        self._is_bridge, self._host = True, LOOPBACK

    async def __aenter__(self) -> Self:
        """Run for the length of a block."""
        return self

    async def __aexit__(self, *_: object) -> None:
        """Stop."""
        await self.close()

    def open_terminal(self) -> str:
        """Be on a pseudo-terminal, and give its path."""
        terminal = self.link = PseudoTerminal(self._new_session(), self._receive)
        return terminal.path

    async def listen(self, port: int = 0, *, bridge: bool = False, host: str = LOOPBACK) -> int:
        """Be on a loopback port: the projector's own, or that of a raw serial bridge."""
        self._is_bridge, self._host = bridge, host
        self._server = await self._loop.create_server(self._new_tcp_link, host, port)
        self.port = int(self._server.sockets[0].getsockname()[1])
        return self.port

    def unplug(self) -> None:
        """Drop the connection, and refuse new ones."""
        if self._server is not None:
            self._server.close()
        self.disconnect()

    async def plug_in(self) -> None:
        """Be on the same port again."""
        await self.listen(self.port, bridge=self._is_bridge, host=self._host)

    def disconnect(self) -> None:
        """Drop the connection."""
        for link in filter(None, (*self._links, self.link)):
            link.close()

    def send_unasked(self, data: bytes) -> None:
        """Put bytes on the line."""
        if self.link is not None:
            self.link.send([(0.0, data)])

    def share_line(self, period: float, frames: Sequence[bytes] = ()) -> SecondClient:
        """Have a second client send these in turn, or else reads that the first has sent."""
        self.stop_sharing()
        turns = cycle(frames)

        def next_frame() -> bytes:
            if frames or not self.log:
                return next(turns, b"")
            exchange = self.log[-self.faults.dice.randint(1, min(len(self.log), _RECENT))]
            return b"" if exchange.is_write else exchange.frame

        self.second_client = SecondClient(
            self._new_session(),
            next_frame,
            self.send_unasked,
            period=period,
            baud_rate=self.baud_rate,
        )
        return self.second_client

    def stop_sharing(self) -> None:
        """Have the second client leave."""
        if self.second_client is not None:
            self.second_client.leave()
            self.second_client = None

    async def close(self) -> None:
        """Stop for good."""
        self.unplug()
        self.stop_sharing()
        for unit in self.units:
            unit.drop_changes()
        for timer in self._timers:
            timer.cancel()
        await asyncio.sleep(0)

    def _new_session(self) -> Session:
        port = PortSettings(
            not self._is_bridge, self.wrapped, self.password, self.digest_every_time
        )
        return self.unit.new_session(self.units, port)

    def _new_tcp_link(self) -> TcpLink:
        return TcpLink(self._new_session(), self._receive, self._connected, self.bridge_mode)

    def _connected(self, link: TcpLink) -> None:
        self.connections += 1
        if not self.unit.admits_controller:
            link.close()
            return
        self._links = [each for each in self._links if each.is_open] + [link]
        for previous in self._links[: -(1 if self._is_bridge else self.unit.most_connections)]:
            self._later(_HANDOVER, partial(self._evict, previous))
        self.link = link
        link.send([(self.challenge_delay, link.session.greeting())])
        if not self._is_bridge and self.unit.idle_close is not None:
            self._close_when_idle(link, self.unit.idle_close)

    def _evict(self, link: Link) -> None:
        if link.is_open:
            self.referee.violations.append("a second connection while the first was open")
            link.close()

    def _close_when_idle(self, link: Link, limit: float) -> None:
        remaining = link.last_byte_at + limit - self._loop.time()
        if remaining <= 1e-6:
            link.close()
        elif link.is_open:
            self._later(remaining, lambda: self._close_when_idle(link, limit))

    def _receive(self, link: Link, data: bytes) -> None:
        now = self._loop.time()
        if link.is_stalled or (self.second_client and self.second_client.is_drowning):
            return
        if not link.is_set_to(self.baud_rate):
            if self.unit.hears():
                link.send([(0.01, _WRONG_SPEED_NOISE)])
            return
        if self.faults.echo:
            link.send([(0.0, data)])
        pause, link.last_byte_at = now - link.last_byte_at, now
        if link.session.buffer and pause < _STALE_BYTES:
            link.longest_pause = max(link.longest_pause, pause)
        else:
            link.session.buffer.clear()
            link.request_began_at, link.longest_pause = now, 0.0
        link.session.buffer += data
        while (request := link.session.take_request()) is not None:
            if self.referee.admits(request, link.request_began_at, link.longest_pause):
                self._serve(link, request, now)

    def _serve(self, link: Link, request: Incoming, now: float) -> None:
        answer = request.serve()
        byte_time = link.session.bits_per_byte / self.baud_rate
        seconds = (len(request.frame) + len(answer.data)) * byte_time + answer.delay
        self.exchanges += 1
        is_write = self.unit.is_write(request.frame)
        self.log.append(Exchange(now, request.frame, seconds + request.gap, is_write))
        if is_write:
            self.referee.written(request.frame)
        if answer.data:
            self.referee.reply_pending(now + seconds)
            self._later(
                now + seconds - self._loop.time(), lambda: self._reply(link, request, answer)
            )
        else:
            self.referee.finished(request, now + seconds)

    def _reply(self, link: Link, request: Incoming, answer: Answer) -> None:
        self.referee.finished(request, self._loop.time())
        if isinstance(link, TcpLink) and self.faults.happens(self.faults.disconnect):
            link.close()
        link.send(self.faults.deliver(answer.data))
        if answer.hang_up and self.hangs_up_at_once:
            link.close()
        elif answer.hang_up or (self.faults.hang_up and isinstance(link, TcpLink)):
            link.close_when_sent()

    def _strike_lamp(self) -> None:
        self.referee.lamp_struck()
        is_noisy = self.faults.junk_at_lamp_strike and self.unit.makes_noise_at_lamp_strike
        if is_noisy and self._is_bridge:
            self._later(_LAMP_STRIKE_DELAY, lambda: self.send_unasked(self.faults.junk()))

    def _later(self, delay: float, work: Callable[[], None]) -> None:
        def run() -> None:
            self._timers.discard(timer)
            work()

        timer = self._loop.call_later(delay, run)
        self._timers.add(timer)
