"""What a model is made of: choices, toggles, levels, readings, flags and actions."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from typing import override

from ..errors import InvalidLevelError, InvalidOptionError

type Value = bool | int | float | str

SOURCE = "source"
VOLUME = "volume"
MUTE = "mute"
PICTURE_MUTE = "picture_mute"
ERROR_STATUS = "error_status"

_TOGGLE_WORDS = {"on": True, "true": True, "1": True, "off": False, "false": False, "0": False}


class Tier(StrEnum):
    """Who a setting is for."""

    EVERYDAY = "everyday"
    SETUP = "setup"
    # Erases something or needs a technician, so it is never part of a preset.
    SERVICE = "service"


class Unit(StrEnum):
    """Units of measurement."""

    HOURS = "h"
    MINUTES = "min"
    HERTZ = "Hz"
    KILOHERTZ = "kHz"


class Address(ABC):
    """Where a make's driver finds a setting."""

    @property
    @abstractmethod
    def row(self) -> Hashable:
        """The same for all settings that one read returns together."""


@dataclass(frozen=True, eq=False)
class Setting:
    """One row, or one field of a row, of a model's table."""

    key: str
    address: Address
    _: KW_ONLY
    tier: Tier = Tier.SETUP
    # Settings that, when they change, can change this one. They are written first.
    follows: tuple[str, ...] = ()
    # Settings to read again after this one is written.
    affects: tuple[str, ...] = ()
    in_standby: bool = False
    # What is guessed about this row; empty if the manual prints all of it.
    inferred: str = ""

    def decode(self, raw: int) -> Value | None:
        """Give the meaning of a number from the wire, or None if the table has none."""
        return raw


@dataclass(frozen=True, eq=False)
class Choice(Setting):
    """One of several named options."""

    options: Mapping[str, int]
    read_only: frozenset[str] = field(default=frozenset(), kw_only=True)

    @override
    def decode(self, raw: int) -> str | None:
        return _name_of(raw, self.options)

    def encode(self, value: object) -> int:
        """Give the number for an option that can be set."""
        settable = [name for name in self.options if name not in self.read_only]
        if (name := match_name(str(value), settable) or _undo_yaml(value)) not in settable:
            raise InvalidOptionError(setting=self.key, value=value, valid=", ".join(settable))
        return self.options[name]


@dataclass(frozen=True, eq=False)
class Toggle(Setting):
    """On or off."""

    on: int = 1
    off: int = 0

    @override
    def decode(self, raw: int) -> bool | None:
        return {self.on: True, self.off: False}.get(raw)

    def encode(self, value: object) -> int:
        """Give the number for on or off."""
        wanted = _TOGGLE_WORDS.get(str(value).strip().lower())
        if wanted is None:
            raise InvalidOptionError(setting=self.key, value=value, valid="true, false")
        return self.on if wanted else self.off


@dataclass(frozen=True, eq=False)
class Level(Setting):
    """A whole number. The range is where we start: readings outside it widen it."""

    minimum: int
    maximum: int
    unit: Unit | None = field(default=None, kw_only=True)

    def encode(self, value: object, limits: tuple[int, int]) -> int:
        """Check a number against the present limits."""
        try:
            number = float(str(value))
        except ValueError:
            number = float("nan")
        if not (number.is_integer() and limits[0] <= number <= limits[1]):
            raise InvalidLevelError(
                setting=self.key, value=value, minimum=limits[0], maximum=limits[1]
            )
        return int(number)


@dataclass(frozen=True, eq=False, kw_only=True)
class Reading(Setting):
    """A number or a named state that can only be read."""

    options: Mapping[str, int] | None = None
    unit: Unit | None = None
    divisor: int = 1

    @override
    def decode(self, raw: int) -> Value | None:
        if self.options is not None:
            return _name_of(raw, self.options)
        if self.divisor == 1 or self.unit is Unit.HOURS:
            return raw // self.divisor
        return raw / self.divisor


@dataclass(frozen=True, eq=False, kw_only=True)
class Flag(Setting):
    """A yes or no that can only be read."""

    is_problem: bool = False

    @override
    def decode(self, raw: int) -> bool | None:
        return {1: True, 0: False}.get(raw)


@dataclass(frozen=True, eq=False)
class Action(Setting):
    """A command without a state. With no `affects`, it may change anything."""

    argument: int = 0
    safe_twice: bool = field(default=True, kw_only=True)


type Writable = Choice | Toggle | Level


def match_name(typed: str, names: Iterable[str]) -> str | None:
    """Find the name that was meant, whatever its case, spaces and punctuation."""
    candidates = list(names)
    if typed in candidates:
        return typed
    wanted = _letters_and_digits(typed)
    return next(
        (name for name in candidates if wanted and _letters_and_digits(name) == wanted), None
    )


def numbered(*names: str, first: int = 0) -> dict[str, int]:
    """Give options whose numbers simply count up."""
    return {name: number for number, name in enumerate(names, first)}


def _undo_yaml(value: object) -> str:
    """YAML reads an unquoted off as a boolean, and 16:9 as a number in base 60."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return f"{value // 60}_{value % 60}" if isinstance(value, int) else ""


def _letters_and_digits(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _name_of(raw: int, options: Mapping[str, int]) -> str | None:
    return next((name for name, number in options.items() if number == raw), None)
