"""Stand-ins that speak Sony's ADCP."""

from ..unit import UnitMaker
from .unit import AdcpUnit

UNITS: dict[str, UnitMaker] = {"sony_adcp": lambda model, _group, _device: AdcpUnit(model)}
