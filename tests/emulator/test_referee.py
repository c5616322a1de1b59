"""The referee must be able to fail a test, or its silence proves nothing."""

import asyncio

import pytest

from tests.manuals import SONY_HEAD
from tests.models import A100, FE100, G70

GET_POWER = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")
LCD_KEY = bytes.fromhex(f"{SONY_HEAD} 17 00 80 08 00 06 40 54 2E 00 00 00 A1 5A")
CRT_KEY = bytes.fromhex(f"{SONY_HEAD} 16 29 10 04 00 02 00 00 2B 5A")


@pytest.mark.parametrize(
    ("model", "first", "second", "too_soon", "soon_enough", "complaint"),
    [
        (A100, GET_POWER, GET_POWER, 0.048, 0.049, "too early"),
        (A100, GET_POWER, GET_POWER, 0.005, 0.049, "before the last reply"),
        (FE100, LCD_KEY, LCD_KEY, 0.052, 0.053, "too early"),
        (G70, CRT_KEY, CRT_KEY, 0.221, 0.223, "key"),
        (G70, CRT_KEY[:9], CRT_KEY[9:], 0.005, 0.003, "between its bytes"),
    ],
)
async def test_each_rule(clock, emulate, model, first, second, too_soon, soon_enough, complaint):
    emulator = emulate(model, on=True)
    _, writer = await asyncio.open_connection("127.0.0.1", await emulator.listen())
    for pause, expected in ((soon_enough, 0), (too_soon, 1)):
        writer.write(first)
        await asyncio.sleep(pause)
        writer.write(second)
        await asyncio.sleep(1)
        assert len(emulator.referee.violations) == expected
    assert complaint in emulator.referee.violations.pop()
    writer.close()
