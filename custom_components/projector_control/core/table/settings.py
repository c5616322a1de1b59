"""What a model is made of: choices, toggles, levels, readings, flags and actions."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from typing import Self, override

from ..errors import InvalidLevelError, InvalidOptionError
from .spelling import match_name as match_name  # noqa: PLC0414
from .spelling import parse_number, parse_truth

type Value = bool | int | float | str
# What a protocol carries for a value: a number, or a word.
type Raw = int | str

SOURCE = "source"
VOLUME = "volume"
MUTE = "mute"
PICTURE_MUTE = "picture_mute"
ERROR_STATUS = "error_status"
# A flag that a model may have: whether the projector has locked on to its input signal.
SIGNAL_STABLE = "signal_stable"


class InvalidStepError(InvalidLevelError):
    """`value` lies between the steps of `setting`, which go by `step` from `minimum`."""

    code = "invalid_step"


class Tier(StrEnum):
    """Who a setting is for."""

    EVERYDAY = "everyday"
    SETUP = "setup"
    # Erases something or needs a technician, so it is never part of a preset.
    SERVICE = "service"


class Group(StrEnum):
    """What a setting belongs to, which decides what presets and backups do with it."""

    OTHER = "other"
    # Mode, levels, color, gamma, aspect, light mode and lens memory: what a named preset holds.
    PICTURE = "picture"
    # Kept for each signal, so never carried over to another one. The readings of this group
    # tell one signal from another; the first of them is watched while such rows are written.
    SIGNAL = "signal"
    # A still test pattern, which is never restored.
    PATTERN = "pattern"


class Unit(StrEnum):
    """Units of measurement."""

    HOURS = "h"
    MINUTES = "min"
    HERTZ = "Hz"
    KILOHERTZ = "kHz"
    CELSIUS = "°C"


class Address(ABC):
    """Where a protocol's driver finds a setting."""

    @classmethod
    def of(cls, setting: Setting) -> Self:
        """Give a setting's address, which must be of this kind."""
        if not isinstance(setting.address, cls):
            raise TypeError(f"{setting.key} has no {cls.__name__}")
        return setting.address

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
    group: Group = Group.OTHER
    # Settings that, when they change, can change this one. They are written first.
    follows: tuple[str, ...] = ()
    # Settings to read again after this one is written.
    affects: tuple[str, ...] = ()
    in_standby: bool = False
    # Writing it makes the projector look for the signal again, as a change of source does.
    relocks: bool = False
    # What is guessed about this row; empty if the manual prints all of it.
    inferred: str = ""

    def decode(self, raw: Raw | None) -> Value | None:
        """Give the meaning of what came over the wire, or None if the table has none."""
        return raw


@dataclass(frozen=True, eq=False)
class Choice(Setting):
    """One of several named options."""

    options: Mapping[str, Raw]
    read_only: frozenset[str] = field(default=frozenset(), kw_only=True)

    @override
    def decode(self, raw: Raw | None) -> str | None:
        return _name_of(raw, self.options)

    def encode(self, value: object) -> Raw:
        """Give the number for an option that can be set."""
        settable = [name for name in self.options if name not in self.read_only]
        name: str | None = match_name(str(value), settable) or _undo_yaml(value)
        # Where the wire has words, the projector's own is as good as ours.
        if name not in settable and isinstance(value, str):
            name = self.decode(value)
        if name is None or name not in settable:
            raise InvalidOptionError(setting=self.key, value=value, valid=", ".join(settable))
        return self.options[name]


@dataclass(frozen=True, eq=False)
class Toggle(Setting):
    """On or off."""

    on: Raw = 1
    off: Raw = 0

    @override
    def decode(self, raw: Raw | None) -> bool | None:
        return raw == self.on if raw in (self.on, self.off) else None

    def encode(self, value: object) -> Raw:
        """Give the number for on or off."""
        wanted = number == 1 if (number := parse_number(value)) in (0, 1) else parse_truth(value)
        if wanted is None:
            raise InvalidOptionError(setting=self.key, value=value, valid="true, false")
        return self.on if wanted else self.off


@dataclass(frozen=True, eq=False)
class Level(Setting):
    """A whole number. The range is where we start: readings outside it widen it."""

    minimum: int
    maximum: int
    unit: Unit | None = field(default=None, kw_only=True)
    # Counted from the minimum.
    step: int = field(default=1, kw_only=True)

    @override
    def decode(self, raw: Raw | None) -> int | None:
        return raw if isinstance(raw, int) else None

    def encode(self, value: object, limits: tuple[int, int]) -> int:
        """Check a number against the present limits."""
        number = parse_number(value)
        if number is None or not limits[0] <= number <= limits[1] or number != int(number):
            raise InvalidLevelError(
                setting=self.key, value=value, minimum=limits[0], maximum=limits[1]
            )
        if (int(number) - self.minimum) % self.step:
            raise InvalidStepError(
                setting=self.key, value=value, minimum=self.minimum, step=self.step
            )
        return int(number)


@dataclass(frozen=True, eq=False, kw_only=True)
class Reading(Setting):
    """A number, a text or a named state that can only be read."""

    options: Mapping[str, Raw] | None = None
    unit: Unit | None = None
    divisor: int = 1
    # The number that stands for "none yet", which rules out no other.
    blank: int | None = None
    # The key whose name it bears, where its own would mislead on this model.
    known_as: str = ""

    @override
    def decode(self, raw: Raw | None) -> Value | None:
        if self.options is not None:
            return _name_of(raw, self.options)
        if not isinstance(raw, int):
            return raw
        if self.divisor == 1 or self.unit is Unit.HOURS:
            return raw // self.divisor
        return raw / self.divisor


@dataclass(frozen=True, eq=False, kw_only=True)
class Flag(Setting):
    """A yes or no that can only be read."""

    is_problem: bool = False

    @override
    def decode(self, raw: Raw | None) -> bool | None:
        return raw == 1 if raw in (0, 1) else None


@dataclass(frozen=True, eq=False)
class Action(Setting):
    """A command without a state. With no `affects`, it may change anything."""

    argument: int = 0
    safe_twice: bool = field(default=True, kw_only=True)


type Writable = Choice | Toggle | Level


def numbered(*names: str, first: int = 0) -> dict[str, int]:
    """Give options whose numbers simply count up."""
    return {name: number for number, name in enumerate(names, first)}


def _undo_yaml(value: object) -> str:
    """YAML reads an unquoted off as a boolean, and 16:9 as a number in base 60."""
    if (truth := parse_truth(value)) is not None:
        return "on" if truth else "off"
    return f"{value // 60}_{value % 60}" if isinstance(value, int) else ""


def _name_of(raw: Raw | None, options: Mapping[str, Raw]) -> str | None:
    return next((name for name, number in options.items() if number == raw), None)
