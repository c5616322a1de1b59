"""Rows and options that Sony's models share."""

from dataclasses import replace

from ...table.settings import Choice, Group, Setting, Tier, Toggle, numbered
from .field import paired

BYTE = (0, 0xFF)
COLORS = ("red", "green", "blue")
VIDEO_SIGNALS = {"video": 0x10, "s_video": 0x11}


def grouped(group: Group, *settings: Setting) -> list[Setting]:
    """Give these rows as members of a group."""
    return [replace(setting, group=group) for setting in settings]


def language(cmd2: int) -> Choice:
    """Give the language of the menus."""
    names = ("english", "french", "german", "italian", "spanish", "japanese", "chinese")
    return Choice("language", paired(cmd2), numbered(*names))


def service_mode(cmd2: int, inferred: str = "") -> Toggle:
    """Give the switch between the user's menus and the technician's."""
    return Toggle("service_mode", paired(cmd2), tier=Tier.SERVICE, inferred=inferred)
