"""Picks the driver for a model."""

from dataclasses import dataclass, field

from ..link.line import Line
from ..table.model import Family, Model
from .driver import Driver
from .hitachi.driver import HitachiDriver
from .sony_blocks import frames
from .sony_blocks.crt import CrtDriver
from .sony_blocks.lcd import LcdDriver


@dataclass(frozen=True, kw_only=True)
class Addressing:
    """How to reach one projector once its port is open. Each make uses its own part."""

    # Hitachi: the framing of TCP port 9715, and the password if it asks for one.
    wrapped: bool = False
    password: str = field(default="", repr=False)
    # Sony: which unit of a chain.
    group_index: int = 1
    device_index: int = 1


def create_driver(line: Line, model: Model, addressing: Addressing) -> Driver:
    """Give the driver that speaks this model's protocol."""
    if model.family is Family.HITACHI:
        return HitachiDriver(line, model, wrapped=addressing.wrapped, password=addressing.password)
    station = frames.projector(addressing.group_index, addressing.device_index)
    return (CrtDriver if model.family is Family.SONY_CRT else LcdDriver)(line, model, station)
