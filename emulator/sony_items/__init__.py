"""Stand-ins that speak Sony's A9 serial and SDCP."""

from ..unit import UnitMaker

UNITS: dict[str, UnitMaker] = {}
