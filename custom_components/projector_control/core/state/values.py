"""What is known of a projector's settings, and what needs reading again."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from math import inf
from typing import Any

from ..table.model import Model
from ..table.settings import (
    ERROR_STATUS,
    SOURCE,
    VOLUME,
    Action,
    Choice,
    Flag,
    Level,
    Raw,
    Reading,
    Setting,
    Tier,
    Toggle,
    Value,
)
from .ranges import Ranges


class Values:
    """The last numbers read, by key."""

    def __init__(self, model: Model, on_change: Callable[[], None]) -> None:
        """Know nothing yet."""
        self.model = model
        self._on_change = on_change
        self._now = asyncio.get_running_loop().time
        self.raw: dict[str, Raw] = {}
        # Rows that have answered a read, and rows that this projector does not have.
        self.answered: set[str] = set()
        self.absent: set[str] = set()
        # Tried since whatever last may have changed them.
        self.fresh: set[str] = set()
        self.source_changed_at = self.adjusted_at = -inf
        # What was shown when it was last off, which a scene may have taken a snapshot of.
        self.when_last_off: Mapping[str, Raw] = {}
        # Written, and not read since.
        self.unconfirmed: set[str] = set()
        self._doubted: set[str] = set()
        # Last read before the source changed, and kept for each source.
        self._of_former_source: set[str] = set()
        self._ranges = Ranges()

    def get(self, key: str) -> Value | None:
        """Give the last known value; None if there is none, or the table cannot name it."""
        setting = self.resolve(key)
        raw = None if setting is None else self.raw.get(setting.key)
        return None if setting is None or raw is None else setting.decode(raw)

    def resolve(self, key: str) -> Setting | None:
        """Give the row for a key. The volume is that of the present input, if it has one."""
        if key == VOLUME:
            own = self.model.volume_by_source.get(str(self.get(SOURCE)))
            # Until probing has settled it, the input's own level is the likelier one.
            is_ruled_out = own in self.absent or self.exists(VOLUME)
            if own is not None and (self.exists(own) or not is_ruled_out):
                key = own
        return self.model.settings.get(key)

    def exists(self, key: str) -> bool:
        """Tell whether to offer a row. Where the table only lists candidates, reads decide."""
        setting = self.model.settings.get(key)
        if self.model.describes_itself and self.model.description is None:
            return key in (SOURCE, ERROR_STATUS)
        if setting is None or not self.model.probed or key == SOURCE:
            return setting is not None
        if isinstance(setting, Action):
            return all(map(self.exists, (*setting.follows, *setting.affects[:1])))
        return key in self.answered

    def is_assumed(self, key: str) -> bool:
        """Tell whether the value is merely the last one written."""
        return key in self.absent

    def is_doubted(self, key: str) -> bool:
        """Tell whether a value dates from before a loss or a restart."""
        return key in self._doubted

    def current(self, key: str) -> Raw | None:
        """Give what was last read, unless that was before a loss or a restart."""
        return None if key in self._doubted else self.raw.get(key)

    def vouched_for(self, key: str) -> Raw | None:
        """Give the same, unless a write or a change of source may have outdated it."""
        return None if key in self.unconfirmed | self._of_former_source else self.current(key)

    @property
    def doubted_status(self) -> list[str]:
        """The everyday rows that standby answers too, as far as they are in doubt."""
        rows = (self.model.settings.get(key) for key in self._doubted)
        return [row.key for row in rows if row and row.in_standby and row.tier is Tier.EVERYDAY]

    def limits(self, level: Level) -> tuple[int, int]:
        """Give the table's range, widened to hold every reading so far."""
        return self._ranges.widest(self.range_name(level), level)

    def slider_range(self, level: Level) -> tuple[int, int]:
        """Give the limits, cut down to confirmed ends. The volume's scale is in automations."""
        if level.key in self.model.volume_keys or level.key == VOLUME:
            return self.limits(level)
        return self._ranges.narrowest(level.key, level)

    @property
    def true_volume_top(self) -> int | None:
        """The confirmed top of the volume, if it is below that of the scale in use."""
        if (volume := self.model.volume) is None:
            return None
        top = self._ranges.narrowest(VOLUME, volume)[1]
        return top if 0 < top < self.limits(volume)[1] else None

    def range_name(self, level: Level) -> str:
        """Give the name that a level's range goes by. The inputs' volumes share one."""
        return VOLUME if level.key in self.model.volume_keys else level.key

    def confirm_end(self, level: Level, at: int, *, is_top: bool) -> None:
        """Take an end at which steps stopped working."""
        self._ranges.confirm_end(self.range_name(level), at, is_top=is_top)
        self._on_change()

    def doubt(self) -> None:
        """Note that anything may have changed unseen. Old faults are dropped for good."""
        for setting in self.model.table:
            if setting.key == ERROR_STATUS or (isinstance(setting, Flag) and setting.is_problem):
                self.raw.pop(setting.key, None)
        self._doubted = self.raw.keys() - self.absent

    def trust(self, keys: Iterable[str]) -> None:
        """Show these last known values again, since no better ones are to be had."""
        if self._doubted and (trusted := self._doubted.intersection(keys)):
            self._doubted -= trusted
            self._on_change()

    def unlisted(self) -> dict[str, Raw]:
        """Give the numbers that the table cannot name."""
        settings = self.model.settings
        return {key: raw for key, raw in self.raw.items() if settings[key].decode(raw) is None}

    def adopt(self, model: Model) -> None:
        """Go on with another table for the same projector."""
        self.model = model
        self.raw = {key: raw for key, raw in self.raw.items() if key in model.settings}
        self.answered &= model.settings.keys()
        self.absent.clear()
        self.outdate()
        self._on_change()

    def store(self, numbers: Mapping[str, Raw]) -> None:
        """Take what a read returned."""
        self.fresh.update(numbers)
        self._of_former_source.difference_update(numbers)
        self.unconfirmed.difference_update(numbers)
        news = {
            key: raw
            for key, raw in numbers.items()
            if self.raw.get(key) != raw or key not in self.answered
        }
        if not news:
            self.trust(numbers)
            return
        self._doubted -= numbers.keys()
        self.absent -= news.keys()
        self.answered |= news.keys()
        for key, raw in news.items():
            if key in self.raw and (key == SOURCE or self.model.settings[key].relocks):
                self.source_changed_at = self._now()
            if key == SOURCE:
                followers = {row.key for row in self.model.table if key in row.follows}
                self._of_former_source = followers.difference(self.model.watched)
            self._remember(key, raw)
        self._on_change()

    def assume(self, key: str, raw: Raw) -> None:
        """Take a value that was written and cannot be read."""
        self.absent.add(key)
        self._doubted.discard(key)
        self.unconfirmed.discard(key)
        self._remember(key, raw)
        self._on_change()

    def mark_absent(self, key: str) -> None:
        """Stop reading a row that this projector does not have."""
        if key not in self.absent:
            self.absent.add(key)
            self._doubted.discard(key)
            self._on_change()

    def forget(self, key: str) -> None:
        """Drop a value that does not apply at present."""
        self._doubted.discard(key)
        if self.raw.pop(key, None) is not None:
            self._on_change()

    def forget_if_of_former_source(self, key: str) -> None:
        """Drop a value that cannot be read at present, if it is another input's."""
        if key in self._of_former_source:
            self.forget(key)

    def outdate(self, keys: Iterable[str] | None = None) -> None:
        """Have these rows, or all, read again soon."""
        if keys is None:
            self.fresh.clear()
        else:
            self.fresh.difference_update(keys)

    def snapshot(self) -> dict[str, Any]:
        """Give what is worth keeping across a restart, as JSON types."""
        return {
            "values": dict(self.raw),
            "answered": sorted(self.answered),
            "absent": sorted(self.absent) if self.model.probed else [],
            **self._ranges.snapshot(),
        }

    def restore(self, snapshot: Mapping[str, Any]) -> None:
        """Take back what is sound of a snapshot of the same model."""
        settings = self.model.settings

        def keys_in(part: str) -> set[str]:
            stored = snapshot.get(part)
            return {key for key in settings if isinstance(stored, list) and key in stored}

        stored = snapshot.get("values")
        self.raw = {
            key: raw
            for key, raw in (stored.items() if isinstance(stored, dict) else ())
            if key in settings and _fits(settings[key], raw)
        }
        self.answered = keys_in("answered")
        self.absent = keys_in("absent") - self.answered - {SOURCE} if self.model.probed else set()
        self._ranges.restore(snapshot)
        self.doubt()

    def _remember(self, key: str, raw: Raw) -> None:
        self.raw[key] = raw
        if not isinstance(self.model.settings[key], Reading):
            self.adjusted_at = self._now()
        self.outdate(setting.key for setting in self.model.table if key in setting.follows)
        if isinstance(level := self.model.settings[key], Level) and isinstance(raw, int):
            # The volume's top is the player's 100 %, so it gets no room to spare.
            name = self.range_name(level)
            self._ranges.take_reading(name, level, raw, has_headroom=name != VOLUME)


def _fits(setting: Setting, raw: object) -> bool:
    """Tell whether a stored value is of a type that this row can have."""
    if isinstance(raw, str):
        is_text = isinstance(setting, Reading) and setting.unit is None and not setting.options
        return is_text or (isinstance(setting, Choice | Toggle) and setting.decode(raw) is not None)
    return type(raw) is int
