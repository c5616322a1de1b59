"""Stand-ins that speak Sony's ADCP."""

from ..unit import UnitMaker

UNITS: dict[str, UnitMaker] = {}
