"""Stand-ins that speak the Hitachi protocol."""

from ..unit import UnitMaker
from .unit import HitachiUnit

UNITS: dict[str, UnitMaker] = {"hitachi": lambda model, _group, _device: HitachiUnit(model)}
