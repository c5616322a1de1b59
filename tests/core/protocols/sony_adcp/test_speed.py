"""The benchmark on the simulated clock, where only exchanges and pauses take time."""

from benchmarks.adcp import measure_adcp


async def test_no_exchange_and_no_pause_is_wasted(clock, socket_enabled):
    (reading, backup, wait), broken = await measure_adcp(runs=3, commands=30)
    assert (round(reading.measured, 3), round(backup.measured, 3), broken) == (1, 1, [])
    assert 0.5 < wait.measured <= 1
