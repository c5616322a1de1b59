"""What polling costs and how soon it notices, and how soon held commands follow warm-up."""

import asyncio
from contextlib import closing
from pathlib import Path
import sqlite3
import time
from time import monotonic

from custom_components.projector_control.core.protocols.families import Family
from emulator import Refusal

from .report import Figure
from .subject import Subject, is_power_read

_IDLE_WINDOW = 60
_RECORDER_COMMIT = 6
# Spread, so that warm-up ends at different points of the retry cycle.
_WARM_UPS = (3.0, 3.17, 3.33)


async def measure_phases(subject: Subject, database: Path) -> list[Figure]:
    """Start with the projector on, and leave it on."""
    is_crt = subject.family is Family.SONY_CRT
    unit, player = subject.emulator.unit, subject.entity("media_player")
    unit.cool_down = min(unit.cool_down, 1)
    await subject.read_all()
    await asyncio.sleep(_RECORDER_COMMIT)
    idle_since = time.time()
    in_use_on = await _line_in_use(subject)
    rows = await asyncio.to_thread(_rows_recorded, database, subject, idle_since)

    noticed = []
    for source in ("Video", "S-Video") * 2:
        await _just_after_a_poll(subject)
        start = monotonic()
        unit.remote("source", source)
        await subject.client.shows(player, source, "source")
        noticed.append(monotonic() - start)
    unit.warm_up = 1
    for state in ("off", "on", "off"):
        await _just_after_a_poll(subject)
        start = monotonic()
        unit.press_power(on=state == "on")
        await subject.client.shows(player, state)
        noticed.append(monotonic() - start)
        await asyncio.sleep(20)
    in_use_off = await _line_in_use(subject)
    refused = await _held(subject, [each for each in Refusal if each is not Refusal.NO_EFFECT])
    ignored = await _held(subject, [Refusal.NO_EFFECT])

    name = subject.name
    return [
        Figure("Remote control shown, worst case", name, max(noticed), 6 if is_crt else 2.5, "s"),
        Figure("Line in use, idle and on", name, in_use_on, 5 if is_crt else 25, "%"),
        Figure("Line in use, in standby", name, in_use_off, 5 if is_crt else 10, "%"),
        Figure("State rows while idle, besides hours", name, rows, 0, "rows"),
        Figure("Held command after a refusing warm-up, worst case", name, refused, 1, "s"),
        Figure("Held command after an ignoring warm-up, worst case", name, ignored, 4, "s"),
    ]


async def _just_after_a_poll(subject: Subject) -> None:
    """Wait until power and source have just been read, so that the next poll is far off."""
    await asyncio.sleep(subject.emulator.model.poll_interval * 2)
    await subject.next_exchange(is_power_read)
    await asyncio.sleep(0.1)


async def _line_in_use(subject: Subject) -> float:
    start = monotonic()
    await asyncio.sleep(_IDLE_WINDOW)
    return 100 * sum(each.seconds for each in subject.exchanges_since(start)) / _IDLE_WINDOW


def _rows_recorded(database: Path, subject: Subject, since: float) -> int:
    query = (
        "SELECT last_updated_ts FROM states JOIN states_meta AS meta USING (metadata_id) "
        "WHERE meta.entity_id LIKE ? AND meta.entity_id NOT LIKE '%_time'"
    )
    with closing(sqlite3.connect(f"file:{database}?mode=ro", uri=True)) as connection:
        rows = connection.execute(query, (subject.entity("%") + "%",)).fetchall()
    if not rows:
        raise RuntimeError("The recorder has recorded nothing at all.")
    return sum(written >= since for (written,) in rows)


async def _held(subject: Subject, refusals: list[Refusal]) -> float:
    """Try these ways to refuse, with power reads answered and not."""
    unit, client, player = subject.emulator.unit, subject.client, subject.entity("media_player")
    delays = []
    for refusal in refusals:
        for index, unit.warm_up in enumerate(_WARM_UPS):
            unit.refusal, unit.refuses_power_reads_while_warming = refusal, index > 0
            await client.call("media_player.turn_off", player)
            source = "Video" if unit.value("source") != "Video" else "S-Video"
            await client.call("media_player.turn_on", player)
            await client.call("media_player.select_source", player, source=source)
            delays.append(unit.changed_at - unit.ready_at)
    return max(delays)
