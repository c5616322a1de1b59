"""What is known of a projector's settings, and what needs reading again."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from math import inf
from typing import Any

from ..table.model import Model
from ..table.settings import ERROR_STATUS, SOURCE, VOLUME, Action, Level, Raw, Setting, Value

_HEADROOM = 64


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
        self.source_changed_at = -inf
        self._limits: dict[str, tuple[int, int]] = {}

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

    def limits(self, level: Level) -> tuple[int, int]:
        """Give the table's range, widened to hold every reading so far."""
        lowest, highest = self._limits.get(self._limits_key(level), (level.minimum, level.maximum))
        return min(lowest, level.minimum), max(highest, level.maximum)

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
        news = {
            key: raw
            for key, raw in numbers.items()
            if self.raw.get(key) != raw or key not in self.answered
        }
        if not news:
            return
        self.absent -= news.keys()
        self.answered |= news.keys()
        for key, raw in news.items():
            if key == SOURCE and key in self.raw:
                self.source_changed_at = self._now()
            self._remember(key, raw)
        self._on_change()

    def assume(self, key: str, raw: Raw) -> None:
        """Take a value that was written and cannot be read."""
        self.absent.add(key)
        self._remember(key, raw)
        self._on_change()

    def mark_absent(self, key: str) -> None:
        """Stop reading a row that this projector does not have."""
        if key not in self.absent:
            self.absent.add(key)
            self._on_change()

    def forget(self, key: str) -> None:
        """Drop a value that does not apply at present."""
        if self.raw.pop(key, None) is not None:
            self._on_change()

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
            "limits": {key: list(limits) for key, limits in self._limits.items()},
        }

    def restore(self, snapshot: Mapping[str, Any]) -> None:
        """Take back a snapshot of the same model."""
        known = self.model.settings.keys()
        self.raw = {key: raw for key, raw in snapshot["values"].items() if key in known}
        self.answered = known & snapshot["answered"]
        self.absent = known & snapshot["absent"]
        self._limits = {key: (low, high) for key, (low, high) in snapshot["limits"].items()}

    def _remember(self, key: str, raw: Raw) -> None:
        self.raw[key] = raw
        self.outdate(setting.key for setting in self.model.table if key in setting.follows)
        if isinstance(level := self.model.settings[key], Level) and isinstance(raw, int):
            self._widen(level, raw)

    def _widen(self, level: Level, raw: int) -> None:
        lowest, highest = self.limits(level)
        if lowest <= raw <= highest:
            return
        # The volume's top is the player's 100 %, so it gets no room to spare.
        room = 0 if level.key in self.model.volume_keys else _HEADROOM
        widened = (raw - room, highest) if raw < lowest else (lowest, raw + room)
        self._limits[self._limits_key(level)] = widened

    def _limits_key(self, level: Level) -> str:
        return VOLUME if level.key in self.model.volume_keys else level.key
