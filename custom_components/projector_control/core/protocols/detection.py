"""Which model is on this line, by reads alone."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple, override

from ..errors import GarbledError, HungUpError, LinkError, NoReplyError, OpenError, RefusedError
from ..link.line import Line
from ..link.ports import Port
from ..link.request import Priority, Request
from .contract import Addressing, Detection, LineSetting, Probe, Protocol
from .registry import PROTOCOLS

type Progress = Callable[[float], None]
type _Probes = Sequence[tuple[Protocol, Probe]]

# How late a reply may be at the second chance, in case the link is slow.
_PATIENCE = 1.6
# A bridge may turn one or two connections away while it lets go of the last.
_HANG_UPS_TO_BE_SURE = 3
# At a wrong speed every reply is nonsense, and some protocols wait seconds for each.
_SECONDS_OF_NONSENSE = 1.2


class _OnlyNonsenseError(LinkError):
    """Ends a probe, where a driver would take a GarbledError as a reason to ask again."""


class _ProbedLine(Line):
    """Cuts a driver's repeats short, as long as no reply has made sense."""

    _repeats_until = inf

    def begin_probe(self) -> None:
        """Start the time for repeats."""
        self._repeats_until = asyncio.get_running_loop().time() + _SECONDS_OF_NONSENSE

    @override
    async def exchange[ReplyT](self, request: Request[ReplyT], priority: Priority) -> ReplyT:
        try:
            reply = await super().exchange(request, priority)
        except GarbledError as error:
            if asyncio.get_running_loop().time() > self._repeats_until:
                raise _OnlyNonsenseError from error
            raise
        self._repeats_until = inf
        return reply


class _Trial(NamedTuple):
    """One pass over the protocols, at one line setting."""

    port: Port
    baud_rate: int | None
    probes: _Probes
    patience: float = 0.0


async def detect_serial(
    port_at: Callable[[int, bool], Port],
    addressing: Addressing | None = None,
    *,
    speed_is_fixed: bool = False,
    on_progress: Progress | None = None,
) -> Detection:
    """Try each protocol at each of its speeds. `port_at` takes a baud rate and even parity.

    Raises OpenError, NoReplyError, or GarbledError if only nonsense came back.
    """
    serial = [protocol for protocol in PROTOCOLS if protocol.line_settings]

    def trial(setting: LineSetting, patience: float = 0.0) -> _Trial:
        probes = [
            (protocol, probe)
            for protocol in serial
            if speed_is_fixed or setting in protocol.line_settings
            for probe in protocol.probes
            if not probe.wrapped
        ]
        baud_rate = None if speed_is_fixed else setting.baud_rate
        return _Trial(port_at(*setting), baud_rate, probes, patience)

    factory = list(dict.fromkeys(protocol.line_settings[0] for protocol in serial))
    every = list(dict.fromkeys([*factory, *(each for one in serial for each in one.line_settings)]))
    if speed_is_fixed:
        every = factory = factory[:1]
    # The factory settings get a second chance, in case one reply was lost or late.
    trials = [*map(trial, every), *(trial(setting, _PATIENCE) for setting in factory)]
    return await _Search(trials, addressing or Addressing(), on_progress).run()


async def detect_network(
    port: Port,
    port_number: int,
    addressing: Addressing | None = None,
    *,
    on_progress: Progress | None = None,
    protocols: Sequence[Protocol] | None = None,
) -> Detection:
    """Try the protocol whose port this is, then the rest, or only those of `protocols`.

    Also raises AuthenticationError and AddressError, at the first rejection.
    """
    probes = [(protocol, probe) for protocol in protocols or PROTOCOLS for probe in protocol.probes]
    probes.sort(
        key=lambda pair: (
            port_number not in pair[0].tcp_ports,
            pair[1].wrapped != pair[0].tcp_ports.get(port_number, pair[1].wrapped),
        )
    )
    trials = [_Trial(port, None, probes), _Trial(port, None, probes, _PATIENCE)]
    return await _Search(trials, addressing or Addressing(), on_progress).run()


class _Search:
    """Goes through the trials, and remembers what is worth saying if none finds a projector."""

    def __init__(
        self, trials: Sequence[_Trial], addressing: Addressing, on_progress: Progress | None
    ) -> None:
        self._trials, self._addressing, self._on_progress = trials, addressing, on_progress
        self._probes_done = 0
        self._failures: list[LinkError] = []

    async def run(self) -> Detection:
        for trial in self._trials:
            if (found := await self._try(trial)) is not None:
                return found
        if self._failures and all(isinstance(each, HungUpError) for each in self._failures):
            raise HungUpError
        if any(isinstance(each, GarbledError | _OnlyNonsenseError) for each in self._failures):
            raise GarbledError
        raise NoReplyError

    async def _try(self, trial: _Trial) -> Detection | None:
        waiting = trial.probes
        while waiting:
            async with _ProbedLine(trial.port, trial.patience) as line:
                greeting = await line.greeting()
                waiting = [pair for pair in waiting if pair[0].claims_greeting(greeting)] or waiting
                for protocol in dict.fromkeys(protocol for protocol, _ in waiting):
                    probes = [probe for each, probe in waiting if each is protocol]
                    if found := await self._ask(line, trial, protocol, probes):
                        return found
                    waiting = [pair for pair in waiting if pair[0] is not protocol]
                    # A network port may never get over another protocol's bytes.
                    if trial.port.is_network:
                        break
        return None

    async def _ask(
        self, line: _ProbedLine, trial: _Trial, protocol: Protocol, probes: Sequence[Probe]
    ) -> Detection | None:
        """Give the first real answer; failing that, what shows at least the protocol."""
        refused = unsupported = None
        for probe in probes:
            guess = Detection(probe.model, False, None, trial.baud_rate, probe.wrapped)
            try:
                found = await self._recognize(line, protocol, guess)
            except RefusedError:
                refused = refused or guess
            else:
                if found is not None and found.unsupported_name != "":
                    return found
                # Nameless and strange to this probe, it may still be another probe's model.
                unsupported = unsupported or found
            self._probes_done += 1
            if self._on_progress is not None:
                total = sum(len(each.probes) for each in self._trials)
                self._on_progress(self._probes_done / total)
        return refused or unsupported

    async def _recognize(
        self, line: _ProbedLine, protocol: Protocol, guess: Detection
    ) -> Detection | None:
        addressing = replace(self._addressing, wrapped=guess.wrapped)
        for _ in range(_HANG_UPS_TO_BE_SURE):
            line.begin_probe()
            try:
                return await protocol.recognize(line, guess, addressing)
            except HungUpError:
                continue
            except OpenError:
                raise
            except LinkError as error:
                self._failures.append(HungUpError() if _was_hung_up_on(line, error) else error)
                return None
        raise HungUpError


def _was_hung_up_on(line: Line, error: LinkError) -> bool:
    """Tell whether a host answered a request by closing, without a byte."""
    return type(error) is LinkError and line.port.baud_rate is None and not line.last_received
