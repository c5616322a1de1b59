import asyncio

import pytest

from custom_components.projector_control.core import MODELS, Addressing, Detection
from custom_components.projector_control.core.protocols.hitachi.recognition import recognize
from emulator.hitachi.later import LATER_TABLES, LP_WU6600, LW650
from emulator.hitachi.unit import BUSY, ERROR, NAK
from tests.models import A100, GENERIC, HITACHIS, writes

from .test_later_models import gets, refuse


@pytest.fixture
def recognized(connect):
    async def ask(emulator):
        line = (await connect(emulator, poll=False)).driver.line
        found = await recognize(line, Detection(MODELS[GENERIC], is_certain=False), Addressing())
        assert writes(emulator) == []
        return found.model.key, found.is_certain

    return ask


@pytest.mark.parametrize("name", LATER_TABLES)
async def test_later_models(later, recognized, name):
    assert await recognized(later(LATER_TABLES[name])) == (GENERIC, True)


@pytest.mark.parametrize("reply", [NAK, ERROR, b""])
@pytest.mark.parametrize("model", HITACHIS)
async def test_older_models_however_they_refuse(emulate, recognized, model, reply):
    emulator = emulate(model, on=True)
    emulator.unit.reply_to_unknown_item = reply
    assert await recognized(emulator) == (model, True)
    assert not reply or max(gets(emulator).values()) == 2


async def test_power_4_is_a_warm_up(later, recognized):
    emulator = later(LP_WU6600, on=False)
    emulator.unit.press_power(on=True)
    assert await recognized(emulator) == (GENERIC, False)


@pytest.mark.parametrize("reply", [NAK, ERROR, BUSY, b""])
async def test_one_refusal_of_each_mark_changes_nothing(later, recognized, reply):
    """Fault 32."""
    emulator = later(LW650)
    for item in (0x109E, 0x2405, 0x2407):
        refuse(emulator.unit, item, [reply])
    assert await recognized(emulator) == (GENERIC, True)


async def test_a_mark_that_stays_busy_leaves_it_open(emulate, recognized):
    emulator = emulate(A100, on=True)
    refuse(emulator.unit, 0x300A, [BUSY] * 9)
    assert await recognized(emulator) == (GENERIC, False)


@pytest.mark.parametrize("tenths", range(2, 12))
async def test_warm_up_that_ends_among_the_marks(later, recognized, tenths):
    emulator = later(LW650, on=False)
    emulator.unit.press_power(on=True)
    await asyncio.sleep(emulator.unit.warm_up - tenths / 10)
    assert (await recognized(emulator))[0] == GENERIC


async def test_a_running_login_is_not_disturbed(emulate, connect):
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password, emulator.digest_every_time = True, "pw", True
    projector = await connect(emulator, bridge=False, wrapped=True, password="pw")
    connections = emulator.connections
    guess = Detection(MODELS[GENERIC], is_certain=False)
    found = await recognize(projector.driver.line, guess, Addressing(wrapped=True, password="pw"))
    assert (found.model.key, emulator.connections) == (A100, connections)
