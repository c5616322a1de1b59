"""Which model is on this line, by reads alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..errors import GarbledError, LinkError, NoReplyError, NotNowError, OpenError, RefusedError
from ..link.line import Line
from ..link.ports import Port
from ..link.request import Priority
from ..table.model import Family, Model
from .contract import Addressing, create_driver
from .driver import TRIES, Phase
from .hitachi.cp_a100 import CP_A100
from .hitachi.cp_x260 import CP_X260
from .hitachi.driver import HitachiDriver
from .hitachi.frames import WRAPPED_PORT
from .hitachi.generic import GENERIC
from .hitachi.s10 import S10
from .sony_blocks.vph import VPH_D50, VPH_G70
from .sony_blocks.vpl_fe100 import VPL_FE100

type Progress = Callable[[float], None]

# Gets that tell the models apart. Later models also answer the older ones', so they lead.
_HITACHI_MARKS = (
    (GENERIC, (0x20A0, 0x2063, 0x109E, 0x6001)),
    (CP_A100, (0x300A, 0x3500)),
    (CP_X260, (0x200F, 0x2630)),
    (S10, (0x30A0, 0x2005, 0x220A)),
)
_SONY_NAMES = {"G70": VPH_G70, "D50": VPH_D50, "FE100": VPL_FE100}
_LATER_SONY_START, _LATER_SONY_END = b"\xa9", b"\x9a"


@dataclass(frozen=True)
class Detection:
    """What answered."""

    model: Model
    # False if only the protocol is known, as when the projector is in standby.
    is_certain: bool = True
    # Set for a Sony that speaks other commands; empty if it did not give its name.
    unsupported_name: str | None = None
    baud_rate: int | None = None
    wrapped: bool = False


class _Probe(NamedTuple):
    model: Model
    wrapped: bool = False


class _Trial(NamedTuple):
    port: Port
    baud_rate: int | None
    probes: Sequence[_Probe]


_HITACHI = _Probe(GENERIC)
_SONY = (_Probe(VPL_FE100), _Probe(VPH_G70))


async def detect_serial(
    port_at: Callable[[int, bool], Port],
    addressing: Addressing | None = None,
    *,
    speed_is_fixed: bool = False,
    on_progress: Progress | None = None,
) -> Detection:
    """Try each make at each of its speeds. `port_at` takes a baud rate and even parity.

    Raises OpenError, NoReplyError, or GarbledError if only nonsense came back.
    """
    hitachi_rate = GENERIC.baud_rates[0]
    if speed_is_fixed:
        trials = [_Trial(port_at(hitachi_rate, False), None, (_HITACHI, *_SONY))]
    else:
        trials = [_Trial(port_at(hitachi_rate, False), hitachi_rate, (_HITACHI,))]
        trials += [_Trial(port_at(rate, True), rate, _SONY) for rate in VPH_G70.baud_rates]
    # The factory settings get a second chance, in case one reply was lost.
    return await _detect([*trials, *trials[:2]], addressing or Addressing(), on_progress)


async def detect_network(
    port: Port,
    port_number: int,
    addressing: Addressing | None = None,
    *,
    on_progress: Progress | None = None,
) -> Detection:
    """Try both Hitachi framings, then Sony behind a bridge. Also raises AuthenticationError."""
    wrapped = port_number == WRAPPED_PORT
    probes = (_Probe(GENERIC, wrapped), _Probe(GENERIC, not wrapped), *_SONY)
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
            for probe in trial.probes:
                found = Detection(probe.model, False, None, trial.baud_rate, probe.wrapped)
                try:
                    return await _probe(line, found, replace(addressing, wrapped=probe.wrapped))
                except OpenError:
                    raise
                except RefusedError:
                    # Its protocol, it seems; but another probe may get a real answer.
                    guess = guess or found
                except GarbledError as error:
                    failure = error
                    if _is_later_sony(line.wire.last_received):
                        return replace(found, model=VPL_FE100, unsupported_name="")
                except LinkError:
                    pass
                done += 1
                if on_progress is not None:
                    on_progress(done / total)
        if guess is not None:
            return guess
    raise failure


async def _probe(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    driver = create_driver(line, guess.model, addressing)
    if guess.model.family is not Family.HITACHI:
        try:
            name = (await driver.identify()).name or ""
        except NotNowError, RefusedError:
            name = ""
        for mark, model in _SONY_NAMES.items():
            if mark in name.upper():
                return replace(guess, model=model, is_certain=True)
        if name:
            return replace(guess, unsupported_name=name)
    try:
        phase = await driver.read_power(Priority.COMMAND)
    except NotNowError:
        return guess
    if phase is None:
        raise GarbledError
    if isinstance(driver, HitachiDriver) and phase is Phase.ON:
        for model, items in _HITACHI_MARKS:
            for item in items:
                if await _answers(driver, item):
                    return replace(guess, model=model, is_certain=True)
    return guess


async def _answers(driver: HitachiDriver, item: int) -> bool:
    for _ in range(TRIES):
        try:
            await driver.get(item, Priority.COMMAND)
        except LinkError:
            continue
        except NotNowError, RefusedError:
            break
        return True
    return False


def _is_later_sony(received: bytes) -> bool:
    return received.startswith(_LATER_SONY_START) and received.endswith(_LATER_SONY_END)
