"""Stand-ins that speak Sony's command blocks."""

from ..unit import UnitMaker
from .crt import CrtUnit
from .lcd import LcdUnit

UNITS: dict[str, UnitMaker] = {"sony_crt": CrtUnit, "sony_lcd": LcdUnit}
