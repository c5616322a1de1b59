"""ADCP through the core, beside `sony-projector-protocol` on the same emulated projector."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
import random
from statistics import median, quantiles
from time import monotonic

from sony_projector_protocol.adcp import AdcpClient  # type: ignore[import-untyped]
from sony_projector_protocol.transport import StreamTransport  # type: ignore[import-untyped]

from custom_components.projector_control.core import Addressing, Line, Projector, network_port
from emulator import Emulator
from emulator.emulator import LOOPBACK

from .report import Figure

_NAME = "VPL-VW295ES"
_PASSWORD = "Projector"
_COMMANDS = (
    "input error signal blank picture_mode aspect contrast brightness color hue sharpness "
    "color_temp gamma_correction hdr motionflow color_space lamp_control real_cre real_cre_reso "
    "real_cre_noise contrast_enh input_lag_red nr mnr smooth_grd clear_white xvcolor "
    "coltemp_gain_r coltemp_gain_g coltemp_gain_b"
)
_SETTINGS = _COMMANDS.split()
_RUNS = 25
_SAMPLES = 100


async def measure_adcp() -> tuple[list[Figure], list[str]]:
    """Give the two figures, and the timing rules that were broken."""
    async with Emulator("sony_adcp") as emulator:
        emulator.password = _PASSWORD
        emulator.unit.skip_to_on()
        await emulator.listen()
        ours, theirs = await _read_side_by_side(emulator)
        wait = await _wait_during_full_read(emulator)
    exchange = theirs / len(_SETTINGS)
    figures = [
        Figure(
            f"Reading {len(_SETTINGS)} settings, against sony-projector-protocol",
            _NAME,
            ours / theirs,
            1.05,
            "times",
            f"{theirs * 1000:.1f} ms",
        ),
        Figure(
            "Command to first byte during a full read, 95th percentile",
            _NAME,
            wait / exchange,
            1.1,
            "exchanges",
            f"{exchange * 1000:.1f} ms",
        ),
    ]
    return figures, emulator.referee.violations


@asynccontextmanager
async def _connected(emulator: Emulator) -> AsyncIterator[Projector]:
    async with Line(network_port(LOOPBACK, emulator.port)) as line:
        projector = Projector(line, emulator.model, Addressing(password=_PASSWORD))
        await projector.poll(())
        yield projector
        await projector.close()


async def _read_side_by_side(emulator: Emulator) -> tuple[float, float]:
    """Give the median seconds of a backup, and of the same reads by the other client."""
    transport = StreamTransport(LOOPBACK, emulator.port, terminator=b"\r\n")
    client = AdcpClient(LOOPBACK, transport=transport, password=_PASSWORD)
    requests = [f"{name} ?\r\n".encode() for name in _SETTINGS]

    async def read_theirs() -> None:
        # It has methods for only some of them. This is what those call, less the parsing.
        for request in requests:
            await transport.request(request, timeout=client.timeout)

    async def timed(read: Callable[[], Awaitable[object]]) -> float:
        start = monotonic()
        await read()
        seconds = monotonic() - start
        if not {each.frame for each in emulator.log if each.began >= start} >= set(requests):
            raise RuntimeError("A client did not read all the settings.")
        return seconds

    async with _connected(emulator) as projector:
        # A backup reads the whole table, so cut the table down to these settings.
        snapshot = projector.snapshot()
        snapshot["description"] = {name: snapshot["description"][name] for name in _SETTINGS}
        projector.restore(snapshot)
        await client.connect()
        runs = [
            (await timed(projector.get_settings), await timed(read_theirs)) for _ in range(_RUNS)
        ]
        await client.close()
    return median(ours for ours, _ in runs), median(theirs for _, theirs in runs)


async def _wait_during_full_read(emulator: Emulator) -> float:
    async def keep_reading() -> None:
        while len(waits) < _SAMPLES:
            await projector.get_settings()

    waits: list[float] = []
    dice = random.Random(1)
    async with _connected(emulator) as projector, asyncio.TaskGroup() as group:
        group.create_task(keep_reading())
        for turn in range(_SAMPLES):
            await asyncio.sleep(dice.uniform(0.02, 0.08))
            start = monotonic()
            await projector.set("picture_mute", turn % 2 == 0)
            sent = next(each.began for each in emulator.log if each.is_write and each.began > start)
            waits.append(sent - start)
    return quantiles(waits, n=20, method="inclusive")[-1]
