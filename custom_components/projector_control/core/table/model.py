"""A projector model: its table, and the family whose protocol it speaks."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from .settings import MUTE, SOURCE, VOLUME, Action, Choice, Level, Setting, Toggle

# What a projector has told of its own settings, as JSON types. Only its protocol reads it.
type Description = Mapping[str, Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    """Everything that differs from one model to the next."""

    key: str
    maker: str
    name: str
    # Names the driver, and through it the protocol.
    family: str
    table: tuple[Setting, ...]
    # The first is the factory's.
    baud_rates: tuple[int, ...]
    even_parity: bool = False
    poll_interval: int = 2
    # How many of the slow-changing rows one poll reads.
    rotation: int = 2
    # Read in every poll, with power.
    watched: tuple[str, ...]
    # Sources that are offered only once the user asks for them.
    optional_sources: frozenset[str] = frozenset()
    volume_by_source: Mapping[str, str] = field(default_factory=dict)
    remote_keys: Mapping[str, int] = field(default_factory=dict)
    # The table lists what may exist; reads find out what does.
    probed: bool = False
    # The table lists what may exist; the projector's description says what does, and its ranges.
    describes_itself: bool = False
    description: Description | None = None
    # Several can share one port, told apart by their indexes.
    chainable: bool = False
    volume_top_unknown: bool = False
    mute_may_be_inverted: bool = False

    @cached_property
    def settings(self) -> Mapping[str, Setting]:
        """The table, by key."""
        return {setting.key: setting for setting in self.table}

    @property
    def source(self) -> Choice:
        """The input selector, which every model has."""
        if not isinstance(source := self.settings[SOURCE], Choice):
            raise TypeError(f"the source of {self.key} is no choice")
        return source

    @property
    def default_sources(self) -> list[str]:
        """The sources to offer until the user chooses."""
        return [name for name in self.source.options if name not in self.optional_sources]

    @cached_property
    def volume_keys(self) -> frozenset[str]:
        """Every level that the player's volume can stand for."""
        return frozenset({VOLUME, *self.volume_by_source.values()} & self.settings.keys())

    @cached_property
    def volume(self) -> Level | None:
        """A level with the range of the player's volume; None for a model without sound."""
        level = self.settings.get(min(self.volume_keys, default=VOLUME))
        return replace(level, key=VOLUME, follows=(SOURCE,)) if isinstance(level, Level) else None

    @cached_property
    def in_order(self) -> tuple[Setting, ...]:
        """What has a value, each after all that it follows, and the source first."""

        def depth(setting: Setting) -> int:
            leaders = (self.settings[key] for key in setting.follows if key in self.settings)
            return -1 if setting.key == SOURCE else 1 + max(map(depth, leaders), default=-1)

        readable = (setting for setting in self.table if not isinstance(setting, Action))
        return tuple(sorted(readable, key=lambda setting: (depth(setting), bool(setting.follows))))

    @cached_property
    def rows(self) -> Mapping[object, list[Setting]]:
        """The settings that one read returns together, by their row."""
        rows: dict[object, list[Setting]] = {}
        for setting in self.table:
            rows.setdefault(setting.address.row, []).append(setting)
        return rows

    def adjusted(self, *, volume_top: int | None = None, invert_mute: bool = False) -> Self:
        """Give this model with its owner's corrections to what the manuals leave open."""

        def adjust(setting: Setting) -> Setting:
            if volume_top and isinstance(setting, Level) and setting.key in self.volume_keys:
                return replace(setting, maximum=volume_top)
            if invert_mute and isinstance(setting, Toggle) and setting.key == MUTE:
                return replace(setting, on=setting.off, off=setting.on)
            return setting

        return replace(self, table=tuple(map(adjust, self.table)))
