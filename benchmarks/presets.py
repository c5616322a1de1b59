"""Presets and restores on a VPH-G70, whose every write takes 0.8 s."""

import asyncio
from collections.abc import Awaitable, Iterable, Mapping

from custom_components.projector_control.core import Line, Projector, network_port
from custom_components.projector_control.core.control.plan import is_restorable
from custom_components.projector_control.core.protocols.sony_blocks.field import Field
from custom_components.projector_control.core.table.settings import (
    SOURCE,
    Choice,
    Group,
    Setting,
    Tier,
    Toggle,
    Value,
)
from emulator import Emulator
from emulator.emulator import LOOPBACK, Exchange

from .report import Figure

_PICTURE = {"contrast": 80, "brightness": 40, "tint": 45, "sharpness": 20, "color": 60}
# Long enough for the signal to settle, and for the polls to catch up.
_QUIET = 6


async def measure_presets() -> tuple[list[Figure], list[str]]:
    """Give the four figures, and the timing rules that were broken. Polls run meanwhile."""
    async with Emulator("sony_vph_g70") as emulator:
        emulator.unit.skip_to_on()
        emulator.unit.remote(SOURCE, "Input A")
        port = network_port(LOOPBACK, await emulator.listen(bridge=True))
        async with Line(port) as line, asyncio.TaskGroup() as group:
            projector = Projector(line, emulator.model)
            polls = group.create_task(_keep_polling(projector))
            figures = await _measure(projector, emulator)
            polls.cancel()
            await projector.close()
    return figures, emulator.referee.violations


async def _keep_polling(projector: Projector) -> None:
    everyday = {row.key for row in projector.model.in_order if row.tier is Tier.EVERYDAY}
    while True:
        await projector.poll(everyday)
        await asyncio.sleep(projector.model.poll_interval)


async def _measure(projector: Projector, emulator: Emulator) -> list[Figure]:
    name, now = emulator.model.name, asyncio.get_running_loop().time

    async def timed(work: Awaitable[object]) -> tuple[float, list[Exchange]]:
        await asyncio.sleep(_QUIET)
        start = now()
        await work
        return now() - start, [each for each in emulator.log if each.began >= start]

    async def apply(
        work: str, settings: Mapping[str, Value], target: float, unit: str, *, differ: bool
    ) -> Figure:
        rows = _restorable(emulator, settings)
        seconds, exchanges = await timed(projector.apply_settings(settings))
        if any(emulator.unit.value(row.key) != settings[row.key] for row in rows):
            raise RuntimeError(f"{work}: not everything was applied.")
        reads, writes = _fewest(rows, rows if differ else [])
        limit = reads * _mean(exchanges, is_write=False) + writes * _mean(exchanges, is_write=True)
        note = f"{limit:.2f} s: {reads} reads, {writes} writes"
        return Figure(work, name, seconds if unit == "s" else seconds / limit, target, unit, note)

    await asyncio.sleep(_QUIET)
    backup = await projector.get_settings()
    figures = [
        await apply("Restore, nothing differs", backup, 2.5, "s", differ=False),
        await apply("Five picture values", _PICTURE, 1.2, "times", differ=True),
    ]
    _change_everything(emulator, backup)
    figures.append(await apply("Restore, everything differs", backup, 55, "s", differ=True))
    _, exchanges = await timed(projector.set(SOURCE, "Switcher 2-3"))
    writes = sum(each.is_write for each in exchanges)
    return [*figures, Figure("Selecting a switcher channel", name, writes, 1, "writes", "1 write")]


def _restorable(emulator: Emulator, settings: Mapping[str, Value]) -> list[Setting]:
    return [
        row
        for row in emulator.model.in_order
        if row.key in settings
        and row.group is not Group.PATTERN
        and is_restorable(row, settings[row.key])
    ]


def _change_everything(emulator: Emulator, backup: Mapping[str, Value]) -> None:
    """Change each value in the place that it will be restored to, and then the way there."""
    unit = emulator.unit
    rows = _restorable(emulator, backup)
    last = [row for row in rows if row.relocks] + [emulator.model.source]
    memory = emulator.model.settings["video_memory"]
    for row in (*(row for row in rows if row not in (memory, *last)), memory, *last):
        was = row.decode(unit.peek(row.key))
        if isinstance(row, Choice):
            unit.remote(row.key, next(name for name in row.options if name != was))
        else:
            unit.remote(row.key, not was if isinstance(row, Toggle) else int(was or 0) + 1)


def _fewest(rows: list[Setting], differing: list[Setting]) -> tuple[int, int]:
    """Count a read of each row, and for what differs the fewest writes and one read back."""

    def senses(settings: Iterable[Setting]) -> set[str]:
        return {Field.of(each).read for each in settings}

    # A memory's rows are addressed by its number, so that has to be read too.
    memory = {"11 F1"} if any("m" in sense for sense in senses(rows)) else set()
    writes = {Field.of(each).row_command or Field.of(each).write for each in differing}
    return len(senses(rows) | memory) + len(senses(differing)), len(writes)


def _mean(exchanges: list[Exchange], *, is_write: bool) -> float:
    seconds = [each.seconds for each in exchanges if each.is_write == is_write]
    return sum(seconds) / len(seconds) if seconds else 0
