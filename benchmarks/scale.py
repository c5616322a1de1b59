"""What many projectors cost one Home Assistant."""

import asyncio
from contextlib import AsyncExitStack
from itertools import cycle, islice
from pathlib import Path
import shutil
from typing import NamedTuple

import psutil

from emulator import Emulator
from emulator.emulator import LOOPBACK
from tooling.client import Client
from tooling.instance import Instance

from .report import Figure

# Five, so that both crowds have the same mix.
_MODELS = ("sony_vph_g70", "sony_vpl_fe100", "hitachi_cp_a100", "3m_s10", "hitachi_generic")
_FEW, _MANY = 5, 50
_SETTLE, _WINDOW = 45, 60


class _Cost(NamedTuple):
    processor: float
    megabytes: float


async def measure_scale(folder: Path) -> tuple[list[Figure], list[str]]:
    """Give the figures, and any broken timing rules."""
    instance = Instance(folder, {"recorder": {}, "stall_probe": {}})
    shutil.copytree(
        Path(__file__).with_name("stall_probe"), folder / "custom_components/stall_probe"
    )
    async with AsyncExitStack() as stack:
        emulators = [
            await stack.enter_async_context(Emulator(model))
            for model in islice(cycle(_MODELS), _MANY)
        ]
        client = await stack.enter_async_context(instance.running())
        costs = {}
        for total in (0, _FEW, _MANY):
            fresh = [(index, each) for index, each in enumerate(emulators[:total]) if not each.port]
            for index, emulator in fresh:
                await _add(client, f"P{index}", emulator)
            costs[total] = await _cost(psutil.Process(instance.pid))
        stall = await _stall_while_all_are_used(client)

    def added(total: int) -> _Cost:
        return _Cost(*(now - idle for now, idle in zip(costs[total], costs[0], strict=True)))

    few, many = added(_FEW), added(_MANY)
    growth = (many.processor / _MANY) / (few.processor / _FEW)
    crowd = f"{_MANY} projectors"
    return [
        Figure("Processor time added", f"{_FEW} projectors", few.processor, 1.5, "% of a core"),
        Figure("Processor time added", crowd, many.processor, 6, "% of a core"),
        Figure(f"Processor time each, against {_FEW}", crowd, growth, 1.2, "times"),
        Figure("Memory added, each", crowd, many.megabytes / _MANY, 1, "MB"),
        Figure("Longest event-loop stall", crowd, stall * 1000, 50, "ms"),
    ], [rule for emulator in emulators for rule in emulator.referee.violations]


async def _add(client: Client, name: str, emulator: Emulator) -> None:
    emulator.unit.skip_to_on()
    await client.add_projector(
        name, device=f"socket://{LOOPBACK}:{await emulator.listen(bridge=True)}"
    )


async def _cost(process: psutil.Process) -> _Cost:
    await asyncio.sleep(_SETTLE)
    process.cpu_percent()
    await asyncio.sleep(_WINDOW)
    return _Cost(process.cpu_percent(), process.memory_info().rss / 1e6)


async def _stall_while_all_are_used(client: Client) -> float:
    async def use_each() -> None:
        for index in range(_MANY):
            await client.call(
                "media_player.select_source", f"media_player.p{index}", source="S-Video"
            )

    watching = client.ask(
        "call_service",
        domain="stall_probe",
        service="watch",
        service_data={"seconds": _WINDOW},
        return_response=True,
    )
    result, _ = await asyncio.gather(watching, use_each())
    return float(result["response"]["longest"])
