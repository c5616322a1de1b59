"""Tells the Hitachi-protocol models apart, by Gets alone."""

from dataclasses import replace

from ...errors import GarbledError, LinkError, NotNowError, RefusedError
from ...link.line import Line
from ...link.request import Priority
from ..contract import Addressing, Detection
from ..driver import TRIES, Phase
from .cp_a100 import CP_A100
from .cp_x260 import CP_X260
from .driver import HitachiDriver, create_driver
from .generic import GENERIC
from .s10 import S10

# Later models also answer the older ones' marks, so they lead.
_MARKS = (
    (GENERIC, (0x20A0, 0x2063, 0x109E, 0x6001)),
    (CP_A100, (0x300A, 0x3500)),
    (CP_X260, (0x200F, 0x2630)),
    (S10, (0x30A0, 0x2005, 0x220A)),
)


async def recognize(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    """Name the model if it is on; otherwise only the protocol shows."""
    driver = create_driver(line, guess.model, addressing)
    try:
        phase = await driver.read_power(Priority.COMMAND)
    except NotNowError:
        return guess
    if phase is None:
        raise GarbledError
    for model, items in _MARKS if phase is Phase.ON else ():
        for item in items:
            if await _answers(driver, item):
                return replace(guess, model=model, is_certain=True)
    return guess


async def _answers(driver: HitachiDriver, item: int) -> bool:
    for _ in range(TRIES):
        try:
            await driver.get(item, Priority.COMMAND)
        except LinkError:
            continue
        except NotNowError, RefusedError:
            break
        return True
    return False
