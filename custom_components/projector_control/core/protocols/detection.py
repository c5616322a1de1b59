"""Which model is on this line, by reads alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import GarbledError, LinkError, NoReplyError, OpenError, RefusedError
from ..link.line import Line
from ..link.ports import Port
from .contract import Addressing, Detection, LineSetting, Probe, Protocol
from .registry import PROTOCOLS

type Progress = Callable[[float], None]


class _Trial(NamedTuple):
    """One opening of the port."""

    port: Port
    baud_rate: int | None
    probes: Sequence[tuple[Protocol, Probe]]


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

    def trial(setting: LineSetting) -> _Trial:
        probes = [
            (protocol, probe)
            for protocol in serial
            if speed_is_fixed or setting in protocol.line_settings
            for probe in protocol.probes
            if not probe.wrapped
        ]
        return _Trial(port_at(*setting), None if speed_is_fixed else setting.baud_rate, probes)

    factory = list(dict.fromkeys(protocol.line_settings[0] for protocol in serial))
    every = list(dict.fromkeys([*factory, *(each for one in serial for each in one.line_settings)]))
    # The factory settings get a second chance, in case one reply was lost.
    settings = factory[:1] * 2 if speed_is_fixed else every + factory
    return await _detect(list(map(trial, settings)), addressing or Addressing(), on_progress)


async def detect_network(
    port: Port,
    port_number: int,
    addressing: Addressing | None = None,
    *,
    on_progress: Progress | None = None,
) -> Detection:
    """Try the protocol whose port this is, then the rest. Also raises AuthenticationError."""
    probes = [(protocol, probe) for protocol in PROTOCOLS for probe in protocol.probes]
    probes.sort(
        key=lambda pair: (
            port_number not in pair[0].tcp_ports,
            pair[1].wrapped != pair[0].tcp_ports.get(port_number, pair[1].wrapped),
        )
    )
    trial = _Trial(port, None, probes)
    return await _detect([trial, trial], addressing or Addressing(), on_progress)


async def _detect(
    trials: Sequence[_Trial], addressing: Addressing, on_progress: Progress | None
) -> Detection:
    total = sum(len(trial.probes) for trial in trials)
    done = 0
    failure: LinkError = NoReplyError()
    guess = None
    for trial in trials:
        async with Line(trial.port) as line:
            for protocol, probe in await _not_ruled_out(line, trial):
                found = Detection(probe.model, False, None, trial.baud_rate, probe.wrapped)
                try:
                    return await protocol.recognize(
                        line, found, replace(addressing, wrapped=probe.wrapped)
                    )
                except OpenError:
                    raise
                except RefusedError:
                    # Its protocol, it seems; but another probe may get a real answer.
                    guess = guess or found
                except GarbledError as error:
                    failure = error
                except LinkError:
                    pass
                done += 1
                if on_progress is not None:
                    on_progress(done / total)
        if guess is not None:
            return guess
    raise failure


async def _not_ruled_out(line: Line, trial: _Trial) -> Sequence[tuple[Protocol, Probe]]:
    greeting = await line.greeting()
    return [pair for pair in trial.probes if pair[0].claims_greeting(greeting)] or trial.probes
