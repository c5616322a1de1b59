"""Runs the benchmark and prints its table."""

import argparse
import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from functools import partial
from importlib.metadata import version
import os
from pathlib import Path
import platform
import selectors
import sys
from tempfile import TemporaryDirectory

from emulator import Emulator
from tooling.client import DOMAIN
from tooling.instance import Instance

from .adcp import measure_adcp
from .phases import measure_phases
from .presets import measure_presets
from .report import Figure, table
from .scale import measure_scale
from .speed import measure_speed
from .subject import Subject

type _Measure = Callable[[], Awaitable[tuple[list[Figure], list[str]]]]

_MODELS = ("hitachi_cp_a100", "sony_vpl_fe100", "sony_vph_g70")
_PARTS = ("speed", "phases", "start", "scale", "adcp", "presets")
# Enabling entities makes Home Assistant reload their entry 30 s later.
_RELOAD_AND_CATCH_UP = 50


def _say(text: str) -> None:
    print(f"==> {text}", file=sys.stderr, flush=True)


async def _measure_three(folder: Path, parts: list[str]) -> tuple[list[Figure], list[str]]:
    """Measure one model of each family, side by side in one Home Assistant."""
    instance = Instance(folder, {"recorder": {}})
    figures: list[Figure] = []
    async with AsyncExitStack() as stack:
        emulators = [await stack.enter_async_context(Emulator(model)) for model in _MODELS]
        _say("Starting Home Assistant, and enabling every entity")
        async with instance.running() as client:
            subjects = [Subject(client, emulator) for emulator in emulators]
            for subject in subjects:
                subject.emulator.unit.skip_to_on()
                await subject.add_with_all_entities()
            await asyncio.sleep(_RELOAD_AND_CATCH_UP)
            database = folder / "home-assistant_v2.db"
            if "speed" in parts:
                _say("Commands, sliders and full reads")
                for found in await asyncio.gather(*map(measure_speed, subjects)):
                    figures += found
            if "phases" in parts:
                _say("Polling and warm-up")
                for found in await asyncio.gather(*(measure_phases(s, database) for s in subjects)):
                    figures += found
        for state in ("answering", "silent") if "start" in parts else ():
            _say(f"Starting with the projectors {state}")
            for emulator in emulators:
                emulator.unit.set_mains(on=state == "answering")
            async with instance.running() as client:
                times = await client.ask("integration/setup_info")
            seconds = next(each["seconds"] for each in times if each["domain"] == DOMAIN)
            figures.append(Figure("Set-up at start", f"All three, {state}", seconds, 1, "s"))
    return figures, [rule for emulator in emulators for rule in emulator.referee.violations]


async def _run(folder: Path, parts: list[str]) -> int:
    figures: list[Figure] = []
    broken: list[str] = []
    on_their_own: dict[str, tuple[str, _Measure]] = {
        "scale": ("0, 5 and 50 projectors", partial(measure_scale, folder / "many")),
        "adcp": ("ADCP, beside another client", measure_adcp),
        "presets": ("Presets and backups on a CRT", measure_presets),
    }
    if set(parts) - on_their_own.keys():
        figures, broken = await _measure_three(folder / "three", parts)
    for part, (title, measure) in on_their_own.items():
        if part in parts:
            _say(title)
            more, more_broken = await measure()
            figures, broken = figures + more, broken + more_broken
    print(
        f"Home Assistant {version('homeassistant')}, Python {platform.python_version()}, ", end=""
    )
    print(f"{os.process_cpu_count()} {platform.machine()} cores\n\n{table(figures)}\n")
    print(f"Timing rules broken: {len(broken)}", *broken[:10], sep="\n")
    return bool(broken) or not all(figure.is_met for figure in figures)


def main() -> None:
    """Exit with 1 if a target is missed or a timing rule broken."""
    parser = argparse.ArgumentParser(prog="script/benchmark", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", choices=_PARTS, help="default: all, in about 25 minutes"
    )
    parts = parser.parse_args().parts or list(_PARTS)
    with TemporaryDirectory() as folder:
        # select() times in microseconds; epoll would slow the emulated wire by up to 1 ms.
        status = asyncio.run(
            _run(Path(folder), parts),
            loop_factory=lambda: asyncio.SelectorEventLoop(selectors.SelectSelector()),
        )
    sys.exit(status)


if __name__ == "__main__":
    main()
