"""How close commands, sliders and full reads come to the wire's limit."""

import asyncio
from collections.abc import Awaitable, Callable
from itertools import count, pairwise
import random
from statistics import median, quantiles
from time import monotonic

from custom_components.projector_control.core.protocols.families import Family
from emulator import Emulator

from .baseline import plain_client
from .limits import MOVE, READ
from .report import Figure
from .subject import Subject, is_power_read

type Work = Callable[[int], Awaitable[None]]

_STEPS = 30
_RUNS = 5
_SAMPLES: dict[str, int] = {Family.HITACHI: 100, Family.SONY_LCD: 100, Family.SONY_CRT: 40}


async def measure_speed(subject: Subject) -> list[Figure]:
    """Measure the integration, then a plain client that replays its frames."""
    family, emulator = subject.family, subject.emulator
    mute = subject.entity("switch", "picture_mute")
    ours: dict[str, Work] = {
        "command": lambda _: subject.client.call("switch.toggle", mute),
        "read": lambda _: subject.read_all(),
        "slide": lambda turn: subject.slide(_STEPS * (1 - turn % 2)),
    }
    await subject.slide(0)
    await subject.read_all()
    poll = await _one_poll(subject)
    frames = {name: await _frames_of(subject, work) for name, work in ours.items()}
    await subject.slide(0)
    rows = list(dict.fromkeys(frames["read"]))
    seconds = {exchange.frame: exchange.seconds for exchange in emulator.log}
    limits = {
        "read": sum(seconds[row] for row in rows),
        "slide": _STEPS * MOVE[family] + READ[family],
    }
    command = next(filter(emulator.unit.is_write, frames["command"]))
    results = await _measure(emulator, ours, command)

    async with Emulator(emulator.model.key) as other, plain_client(other, poll) as plain:
        other.unit.skip_to_on()
        theirs: dict[str, Work] = {
            "command": lambda _: plain.send(frames["command"]),
            "read": lambda _: plain.send(rows),
            "slide": lambda _: plain.send(frames["slide"]),
        }
        baseline = await _measure(other, theirs, command)

    def figure(
        work: str, key: str, limit: float, target: float, unit: str, note: str = ""
    ) -> Figure:
        shown = f"{limit * 1000:.1f} ms{note}"
        return Figure(
            work, subject.name, results[key] / limit, target, unit, shown, baseline[key] / limit
        )

    waiting = "Action to first byte during {}, 95th percentile"
    figures = [
        figure(waiting.format("a full read"), "wait in read", READ[family], 1.1, "exchanges"),
        figure(waiting.format("a slider"), "wait in slide", MOVE[family], 1.1, "exchanges"),
        figure(
            "Reading every setting", "read", limits["read"], 1.08, "times", f", {len(rows)} reads"
        ),
    ]
    if family is Family.HITACHI:
        figures.append(figure("30-step slider, read back", "slide", limits["slide"], 1.10, "times"))
    return [*figures, *await _drag(subject)]


async def _one_poll(subject: Subject) -> list[bytes]:
    await asyncio.sleep(subject.emulator.model.poll_interval + 1)
    await subject.next_exchange(is_power_read)
    start = subject.emulator.log[-1].began
    await asyncio.sleep(1)
    return [exchange.frame for exchange in subject.exchanges_since(start)]


async def _frames_of(subject: Subject, work: Work) -> list[bytes]:
    """Give what some work sends. Polls only ever come after it, so they are cut off."""
    await subject.next_exchange(is_power_read)
    await asyncio.sleep(0.8)
    start = monotonic()
    await work(0)
    frames = [exchange.frame for exchange in subject.exchanges_since(start)]
    return frames[:-1] if is_power_read(frames[-1]) else frames


async def _measure(emulator: Emulator, works: dict[str, Work], command: bytes) -> dict[str, float]:
    results = {}
    dice = random.Random(0)
    for name in ("slide", "read"):
        times = []
        for turn in range(_RUNS):
            await asyncio.sleep(dice.uniform(0.1, 2))
            start = monotonic()
            await works[name](turn)
            times.append(monotonic() - start)
        results[name] = median(times)
        results[f"wait in {name}"] = await _wait_during(
            emulator, works[name], works["command"], command
        )
    return results


async def _wait_during(emulator: Emulator, background: Work, work: Work, command: bytes) -> float:
    done = asyncio.Event()

    async def keep_busy() -> None:
        for turn in count(1):
            await background(turn)
            if done.is_set():
                return

    busy = asyncio.create_task(keep_busy())
    dice, family = random.Random(1), emulator.model.family
    waits = []
    for turn in range(_SAMPLES[family]):
        await asyncio.sleep(dice.uniform(0.05, 0.05 + 2 * MOVE[family]))
        start = monotonic()
        await work(turn)
        # The same command, whichever value it carries.
        address = slice(7, 11) if family is Family.HITACHI else slice(11, 13)
        sent = (each.began for each in emulator.log if each.frame[address] == command[address])
        waits.append(next(began for began in sent if began > start) - start)
    done.set()
    await busy
    return quantiles(waits, n=20, method="inclusive")[-1]


async def _drag(subject: Subject) -> list[Figure]:
    """Send 50 values in a second: far up, then back below where the level has got to."""
    await subject.slide(2)
    values = [*range(8, 33), *(1, 0) * 12, 1]
    calls, start = [], monotonic()
    turned_at = 0.0
    for index, value in enumerate(values):
        await asyncio.sleep(start + index / len(values) - monotonic())
        if value == 1 and not turned_at:
            turned_at = monotonic()
        calls.append(asyncio.create_task(subject.slide(value)))
    await asyncio.gather(*calls)
    writes = [each for each in subject.exchanges_since(start) if each.is_write]
    if subject.emulator.unit.value("brightness") != values[-1]:
        raise RuntimeError("The slider did not end on its last value.")

    is_stepped = subject.family is Family.HITACHI
    is_back = [each.frame[7] == 5 if is_stepped else each.frame[-3] < 2 for each in writes]
    outdated = sum(
        each.began > turned_at and not back for each, back in zip(writes, is_back, strict=True)
    )
    replay = sum(abs(b - a) for a, b in pairwise([2, *values])) if is_stepped else len(values)
    limit = f"{len(writes)} writes; a replay takes {replay}"
    return [
        Figure(
            "50 slider values in 1 s: outdated writes", subject.name, outdated, 1, "writes", limit
        )
    ]
