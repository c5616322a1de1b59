"""Stand-ins that speak Sony's A9 serial and SDCP."""

from ..unit import UnitMaker
from .unit import ItemUnit

UNITS: dict[str, UnitMaker] = {"sony_items": lambda model, _group, _device: ItemUnit(model)}
