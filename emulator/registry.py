"""The stand-in for each family."""

from . import hitachi, sony_adcp, sony_blocks, sony_items

UNITS = hitachi.UNITS | sony_blocks.UNITS | sony_adcp.UNITS | sony_items.UNITS
