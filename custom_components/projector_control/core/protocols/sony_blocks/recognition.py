"""Picks the driver for a family, and tells the models apart by their names."""

from dataclasses import replace

from ...errors import GarbledError, NotNowError, RefusedError, UnsupportedError
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ..contract import Addressing, Detection
from ..families import Family
from . import frames
from .crt import CrtDriver
from .driver import SonyDriver
from .lcd import LcdDriver
from .vph import VPH_D50, VPH_G70
from .vpl_fe100 import VPL_FE100

_NAMES = {"G70": VPH_G70, "D50": VPH_D50, "FE100": VPL_FE100}


def create_driver(line: Line, model: Model, addressing: Addressing) -> SonyDriver:
    """Give the driver for one unit of a line."""
    station = frames.projector(addressing.group_index, addressing.device_index)
    return (CrtDriver if model.family == Family.SONY_CRT else LcdDriver)(line, model, station)


async def recognize(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    """Ask for its name, or else for its power, which shows the family."""
    driver = create_driver(line, guess.model, addressing)
    try:
        name = (await driver.identify()).name or ""
    except NotNowError, RefusedError:
        name = ""
    for mark, model in _NAMES.items():
        if mark in name.upper():
            return replace(guess, model=model, is_certain=True)
    if name:
        return replace(guess, unsupported_name=name)
    try:
        phase = await driver.read_power(Priority.COMMAND)
    except NotNowError:
        return guess
    except UnsupportedError:
        return replace(guess, unsupported_name="")
    if phase is None:
        raise GarbledError
    return guess
