"""Notices when a lamp, a CRT's tubes or a filter has run for too long."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import timedelta
import re
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later, async_track_time_interval

from .events import watchers
from .targets import describe_projector, entities_of, key_of, targeted_entries

# A CRT's tubes age together, and its `lamp_time` speaks for all three.
COUNTERS = {"lamp": re.compile(r"lamp(_\d)?_time"), "filter": re.compile("filter_time")}
_INTERVAL = timedelta(seconds=10)


class HoursWatch:
    """Tells once of each counter that is over a limit, even if it was so from the start."""

    def __init__(
        self,
        hass: HomeAssistant,
        target: Mapping[str, Any],
        part: str,
        sensors: Sequence[str],
        limit: float,
        tell: Callable[[dict[str, Any]], object],
    ) -> None:
        """Watch these sensors or, without any, the target's counters for this part."""
        self._hass = hass
        self._target, self._part, self._sensors = target, part, sensors
        self._limit = limit
        self._tell = tell
        self._told: set[str] = set()

    @callback
    def start(self) -> CALLBACK_TYPE:
        """Look now and then, and give the function that stops it."""
        stop_first = async_call_later(self._hass, 0, self._look)
        stop_others = async_track_time_interval(
            self._hass, self._look, _INTERVAL, cancel_on_shutdown=True
        )

        @callback
        def stop() -> None:
            stop_first()
            stop_others()

        return stop

    def _counters(self) -> Iterator[er.RegistryEntry]:
        if self._sensors:
            yield from filter(None, map(er.async_get(self._hass).async_get, self._sensors))
            return
        for entry_id in targeted_entries(self._hass, self._target):
            for key, entity in entities_of(self._hass, entry_id).items():
                if COUNTERS[self._part].fullmatch(key):
                    yield entity

    @callback
    def _look(self, _now: object) -> None:
        for counter in self._counters():
            entry_id, key = counter.config_entry_id or "", key_of(counter)
            watcher = watchers(self._hass).get(entry_id)
            # What was only remembered may be the hours of a lamp since replaced.
            if watcher is None or key not in watcher.projector.values.fresh:
                continue
            if not isinstance(hours := watcher.projector.get(key), int | float):
                continue
            if hours <= self._limit:
                self._told.discard(counter.id)
            elif counter.id not in self._told:
                self._told.add(counter.id)
                details = {"entity_id": counter.entity_id, "counter": key, "hours": hours}
                self._tell(describe_projector(self._hass, entry_id) | details)
