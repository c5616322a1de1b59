"""ADCP through the core, beside `sony-projector-protocol` on the same emulated projector."""

import asyncio
from collections.abc import AsyncIterator, Awaitable
from contextlib import asynccontextmanager
import random
from statistics import quantiles
from typing import NamedTuple

from sony_projector_protocol.adcp import AdcpClient  # type: ignore[import-untyped]
from sony_projector_protocol.transport import StreamTransport  # type: ignore[import-untyped]

from custom_components.projector_control.core import Addressing, Line, Projector, network_port
from emulator import Emulator
from emulator.emulator import LOOPBACK

from .report import Figure

_NAME = "VPL-VW295ES"
_PASSWORD = "Projector"
_COMMANDS = (
    "power_status input error signal blank picture_mode aspect contrast brightness color hue "
    "sharpness color_temp gamma_correction hdr motionflow color_space lamp_control real_cre "
    "real_cre_reso real_cre_noise contrast_enh input_lag_red nr mnr smooth_grd clear_white "
    "coltemp_gain_r coltemp_gain_g coltemp_gain_b"
)
_SETTINGS = _COMMANDS.split()
_READS = [f"{name} ?\r\n".encode() for name in _SETTINGS]
_TO_THE_OTHER_CLIENT = 1.05
_EXCHANGES_TO_WAIT = 1.1


class _Timing(NamedTuple):
    seconds: float
    requests: list[bytes]


async def measure_adcp(runs: int = 25, commands: int = 100) -> tuple[list[Figure], list[str]]:
    """Give the figures, and the timing rules that were broken."""
    async with Emulator("sony_adcp") as emulator:
        emulator.password = _PASSWORD
        emulator.unit.skip_to_on()
        await emulator.listen()
        ours, theirs, backup, theirs_as_backup = await _read_side_by_side(emulator, runs)
        wait = await _wait_during_full_read(emulator, commands)
    if not set(ours.requests) >= set(_READS):
        raise RuntimeError("The poll did not read all the settings.")
    exchange = theirs.seconds / len(_READS)
    figures = [
        _ratio(f"Reading {len(_READS)} settings, against sony-projector-protocol", ours, theirs),
        _ratio(
            f"A backup of them, {len(backup.requests)} reads with its checks, against the same",
            backup,
            theirs_as_backup,
        ),
        Figure(
            "Command to first byte during a full read, 95th percentile",
            _NAME,
            wait / exchange,
            _EXCHANGES_TO_WAIT,
            "exchanges",
            f"{exchange * 1000:.1f} ms",
        ),
    ]
    return figures, emulator.referee.violations


def _ratio(work: str, ours: _Timing, theirs: _Timing) -> Figure:
    limit = f"{theirs.seconds * 1000:.1f} ms"
    return Figure(work, _NAME, ours.seconds / theirs.seconds, _TO_THE_OTHER_CLIENT, "times", limit)


@asynccontextmanager
async def _connected(emulator: Emulator) -> AsyncIterator[Projector]:
    async with Line(network_port(LOOPBACK, emulator.port)) as line:
        projector = Projector(line, emulator.model, Addressing(password=_PASSWORD))
        await projector.poll(())
        yield projector
        await projector.close()


async def _read_side_by_side(emulator: Emulator, runs: int) -> list[_Timing]:
    """Give the median run of a poll and of a backup, each followed by the other client's."""
    now = asyncio.get_running_loop().time
    transport = StreamTransport(LOOPBACK, emulator.port, terminator=b"\r\n")
    client = AdcpClient(LOOPBACK, transport=transport, password=_PASSWORD)

    async def read_theirs(requests: list[bytes]) -> None:
        # It has methods for only some of them. This is what those call, less the parsing.
        for request in requests:
            await transport.request(request, timeout=client.timeout)

    async def timed(reading: Awaitable[object]) -> _Timing:
        emulator.log.clear()
        start = now()
        await reading
        return _Timing(now() - start, [each.frame for each in emulator.log])

    async def run_once(projector: Projector) -> tuple[_Timing, ...]:
        # As after a start, when Home Assistant needs every value anew.
        projector.values.outdate()
        ours, theirs = await timed(projector.poll()), await timed(read_theirs(_READS))
        backup = await timed(projector.get_settings())
        return ours, theirs, backup, await timed(read_theirs(backup.requests))

    async with _connected(emulator) as projector:
        # Cut the table down to these settings.
        snapshot = projector.snapshot()
        told = snapshot["description"]
        snapshot["description"] = {name: told[name] for name in _SETTINGS if name in told}
        projector.restore(snapshot)
        await client.connect()
        timings = [await run_once(projector) for _ in range(runs)]
        await client.close()
    return [sorted(column)[runs // 2] for column in zip(*timings, strict=True)]


async def _wait_during_full_read(emulator: Emulator, commands: int) -> float:
    async def keep_reading() -> None:
        while len(waits) < commands:
            await projector.get_settings()

    now = asyncio.get_running_loop().time
    waits: list[float] = []
    dice = random.Random(1)
    async with _connected(emulator) as projector, asyncio.TaskGroup() as group:
        group.create_task(keep_reading())
        for turn in range(commands):
            await asyncio.sleep(dice.uniform(0.02, 0.08))
            emulator.log.clear()
            start = now()
            await projector.set("picture_mute", turn % 2 == 0)
            waits.append(next(each.began for each in emulator.log if each.is_write) - start)
    return quantiles(waits, n=20, method="inclusive")[-1]
