"""The families that callers know as an enum. A new protocol names its own with any string."""

from enum import StrEnum


class Family(StrEnum):
    """One driver each."""

    HITACHI = "hitachi"
    SONY_CRT = "sony_crt"
    SONY_LCD = "sony_lcd"
