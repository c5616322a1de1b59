"""How far each level goes, as far as the projector has shown."""

from collections.abc import Mapping
from typing import Any

from ..table.settings import Level

_HEADROOM = 64


class Ranges:
    """The table's guesses, widened by readings and narrowed by ends that were run into."""

    def __init__(self) -> None:
        """Know only the table."""
        self._widened: dict[str, tuple[int, int]] = {}
        self._ends: dict[str, tuple[int | None, int | None]] = {}

    def widest(self, name: str, level: Level) -> tuple[int, int]:
        """Give the table's range, widened to hold every reading so far."""
        lowest, highest = self._widened.get(name, (level.minimum, level.maximum))
        return min(lowest, level.minimum), max(highest, level.maximum)

    def narrowest(self, name: str, level: Level) -> tuple[int, int]:
        """Give the same, cut down to the confirmed ends."""
        lowest, highest = self.widest(name, level)
        bottom, top = self._ends.get(name, (None, None))
        return lowest if bottom is None else bottom, highest if top is None else top

    def confirm_end(self, name: str, at: int, *, is_top: bool) -> None:
        """Take an end at which steps stopped working."""
        bottom, top = self._ends.get(name, (None, None))
        self._ends[name] = (bottom, at) if is_top else (at, top)

    def take_reading(self, name: str, level: Level, raw: int, *, has_headroom: bool) -> None:
        """Make room for a reading. An end that it is beyond was none."""
        if name in self._ends:
            bottom, top = self._ends[name]
            self._ends[name] = (
                None if bottom is None or raw < bottom else bottom,
                None if top is None or raw > top else top,
            )
        lowest, highest = self.widest(name, level)
        if not lowest <= raw <= highest:
            room = _HEADROOM * has_headroom
            self._widened[name] = (raw - room, highest) if raw < lowest else (lowest, raw + room)

    def snapshot(self) -> dict[str, Any]:
        """Give both, as JSON types."""
        return {
            "limits": {name: list(pair) for name, pair in self._widened.items()},
            "ends": {name: list(pair) for name, pair in self._ends.items()},
        }

    def restore(self, snapshot: Mapping[str, Any]) -> None:
        """Take back what is sound."""
        for name, pair in _items(snapshot.get("limits")):
            match pair:
                case [int(lowest), int(highest)]:
                    self._widened[name] = (lowest, highest)
        for name, pair in _items(snapshot.get("ends")):
            match pair:
                case [int(bottom), int(top)] if bottom >= top:
                    pass
                case [int() | None as bottom, int() | None as top]:
                    self._ends[name] = (bottom, top)


def _items(stored: object) -> list[tuple[str, object]]:
    return list(stored.items()) if isinstance(stored, dict) else []
