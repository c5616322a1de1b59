"""What one projector's firmware knows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto


class Needs(Enum):
    """The least that a setting needs to be read. To be set, each needs the projector on."""

    MAINS = auto()
    POWER = auto()
    SIGNAL = auto()


@dataclass(frozen=True)
class Menu:
    """A setting: a list of words, or a range of numbers."""

    values: tuple[str, ...] | range
    start: str | int
    needs: Needs
    # The settings for each of whose values it has a value of its own.
    kept_per: tuple[str, ...] = ()
    # Another setting, and the value without which this one is inactive.
    only_with: tuple[str, str] | None = None


@dataclass(frozen=True, kw_only=True)
class Firmware:
    """Commands are keyed by their name and selector, as in `blanking --top`."""

    name: str
    serial_number: str
    mac: str
    versions: Mapping[str, str]
    menus: Mapping[str, Menu]
    keys: tuple[str, ...]
    # Run by their bare names.
    resets: tuple[str, ...] = ()
    # What `complete_maintenance` takes.
    parts: tuple[str, ...] = ()
    has_lens_memory: bool = False
    # Words that are read back as other words.
    read_as: Mapping[str | int, str] = field(default_factory=dict)
    # Further things that can only be read, with their JSON values.
    status: Mapping[str, object] = field(default_factory=dict)


def words(
    listed: str,
    needs: Needs = Needs.SIGNAL,
    *,
    start: str | None = None,
    kept_per: tuple[str, ...] = (),
    only_with: tuple[str, str] | None = None,
) -> Menu:
    """Give a list of words that starts on its first, unless told otherwise."""
    values = tuple(listed.split())
    return Menu(values, start or values[0], needs, kept_per, only_with)


def numbers(
    lowest: int,
    highest: int,
    needs: Needs = Needs.SIGNAL,
    *,
    start: int = 0,
    step: int = 1,
    kept_per: tuple[str, ...] = (),
    only_with: tuple[str, str] | None = None,
) -> Menu:
    """Give a range that includes both its ends."""
    return Menu(range(lowest, highest + 1, step), start, needs, kept_per, only_with)
