"""Fault 21, through the real recorder."""

from datetime import timedelta

from homeassistant.components.recorder import get_instance, statistics
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
    do_adhoc_statistics,
)

from tests.models import A100, G70

TICKS_PER_HOUR = 360_000


@pytest.fixture
async def clock(recorder_mock):
    """Keep the real clock, since the recorder has a thread of its own."""


def set_hours(unit, hours):
    if unit.model.key == G70:
        unit.tube_ticks[0] = hours * TICKS_PER_HOUR
    else:
        unit.poke("lamp_time", hours)


@pytest.mark.parametrize(
    ("model", "counts", "shown"),
    [(A100, [2000, 2002, 0, 3], "3"), (G70, [11_928, 11_930, 11_931, 11_934], "3")],
    ids=["reset", "wrap"],
)
async def test_hours_keep_adding_up(hass, add, emulate, model, counts, shown):
    start = dt_util.utcnow()
    start = start.replace(minute=start.minute // 5 * 5, second=0, microsecond=0)
    emulator = emulate(model)
    set_hours(emulator.unit, counts[0])
    rig = await add(emulator, settle=0)
    for hours in counts:
        set_hours(rig.unit, hours)
        rig.projector.values.outdate()
        await rig.entry.runtime_data.async_refresh()
    assert rig.state("lamp_time") == shown

    await async_wait_recording_done(hass)
    # The states may straddle two periods.
    for period in (start, start + timedelta(minutes=5)):
        do_adhoc_statistics(hass, start=period)
        await async_wait_recording_done(hass)
    entity_id = rig.entity_id("lamp_time")
    latest = await get_instance(hass).async_add_executor_job(
        statistics.get_last_short_term_statistics, hass, 1, entity_id, False, {"sum"}
    )
    assert latest[entity_id][0]["sum"] == 5
