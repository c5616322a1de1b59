"""Tells the Hitachi-protocol models apart, by Gets alone."""

from dataclasses import replace

from ...errors import BusyError, GarbledError, LinkError, NotNowError, RefusedError
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ..contract import Addressing, Detection
from ..driver import Phase
from .cp_a100 import CP_A100
from .cp_x260 import CP_X260
from .driver import HitachiDriver, create_driver
from .generic import GENERIC
from .register import INPUT
from .s10 import S10

# Later models also answer the older ones' marks, so they lead.
_MARKS = [
    (model, item)
    for model, items in (
        (GENERIC, (0x20A0, 0x2063, 0x109E, 0x6001, 0x2405, 0x2407)),
        (CP_A100, (0x300A, 0x3500)),
        (CP_X260, (0x200F, 0x2630)),
        (S10, (0x30A0, 0x2005, 0x220A)),
    )
    for item in items
]
# On the line of a running projector, its owner's commands go first.
_PRIORITY = Priority.POLL


async def recognize(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    """Name the model if it is on; otherwise only the protocol shows."""
    driver = create_driver(line, guess.model, addressing)
    try:
        phase = await driver.read_power(_PRIORITY)
    except NotNowError:
        return guess
    if phase is None:
        raise GarbledError
    if phase is not Phase.ON:
        return guess
    try:
        model = await _first_to_answer(driver, before=None)
        # A refusal may have been an accident, or the last moment of a warm-up.
        if model is not None or await _answers(driver, INPUT):
            model = await _first_to_answer(driver, before=model) or model
    except BusyError:
        return guess
    return guess if model is None else replace(guess, model=model, is_certain=True)


async def _first_to_answer(driver: HitachiDriver, before: Model | None) -> Model | None:
    for model, item in _MARKS:
        if model is before:
            break
        if not driver.lacks(item) and await _answers(driver, item):
            return model
    return None


async def _answers(driver: HitachiDriver, item: int) -> bool:
    """Raise BusyError if it stays busy, which says nothing about the item."""
    for is_last in (False, True):
        try:
            await driver.get(item, _PRIORITY, naks=1)
        except BusyError:
            if is_last:
                raise
        except LinkError:
            pass
        except NotNowError, RefusedError:
            break
        else:
            return True
    return False
