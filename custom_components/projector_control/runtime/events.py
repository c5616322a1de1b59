"""Tells what really happened to a projector from what only became known again.

Entities' states also change with each reload, restart and lost link. So what was last read
is kept through all of those, and only a read that differs from it is news.
"""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.storage import Store
from homeassistant.helpers.translation import async_translate_state
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..core import Phase, Projector
from ..core.state.power import OFF
from ..core.state.stages import Stage
from ..core.table.settings import ERROR_STATUS, Raw
from .const import DOMAIN

# Longer than any projector cools, for one that falls silent instead of reporting standby.
SILENT_COOLING = 300
# After a longer gap, standby more likely means that the mains are back for a new evening.
_LATEST_NEWS_OF_COOLING = 600


class Happening(StrEnum):
    """The values are the names of triggers."""

    READY = "ready"
    COOLED_DOWN = "cooled_down"
    FAULT = "fault"


HAPPENED: SignalType[str, Happening, dict[str, Any]] = SignalType(f"{DOMAIN}_happened")


@dataclass
class _Story:
    """What is known of one projector. A restart keeps only the first two."""

    error_code: Raw | None = None
    was_ready: bool = False
    # The last phase that was more than a guess, and since when none has been.
    phase: Phase | None = None
    gap_since: float | None = None
    looked_off: bool = False
    was_read_off: bool = False
    is_ready_due: bool = False
    is_cooling_due: bool = False


class _Stories:
    """All projectors' stories, which outlive their entries' reloads."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store: Store[dict[str, Any]] = Store(hass, 1, f"{DOMAIN}.events")
        self._by_entry: dict[str, _Story] = {}

    async def load(self) -> None:
        """Keep what is sound. Without a story, the first read is simply no news."""
        with suppress(HomeAssistantError):
            stored = await self._store.async_load()
            for entry_id, kept in stored.items() if isinstance(stored, dict) else ():
                if isinstance(kept, dict) and isinstance(kept.get("error_code"), int | str | None):
                    story = _Story(kept.get("error_code"), kept.get("was_ready") is True)
                    self._by_entry[entry_id] = story

    def of(self, entry_id: str) -> _Story:
        return self._by_entry.setdefault(entry_id, _Story())

    def save(self) -> None:
        self._store.async_delay_save(self._content)

    def _content(self) -> dict[str, Any]:
        return {
            entry_id: {"error_code": story.error_code, "was_ready": story.was_ready}
            for entry_id, story in self._by_entry.items()
            if self._hass.config_entries.async_get_entry(entry_id) is not None
        }


class Watcher:
    """Follows one loaded projector."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, projector: Projector, stories: _Stories
    ) -> None:
        """Go on with its story."""
        self.projector = projector
        self._hass, self._entry_id, self._stories = hass, entry_id, stories
        self._story = stories.of(entry_id)
        self._now = asyncio.get_running_loop().time
        self._is_heard = False
        self._has_been_silent_for_long = False
        self._stop_timing_silence: CALLBACK_TYPE | None = None

    @property
    def is_ready(self) -> bool:
        """Whether it is on and has warmed up."""
        return self.projector.power.is_ready

    @property
    def is_in_standby(self) -> bool:
        """Whether it said so when last asked, and nobody is starting it."""
        return self._read_phase is Phase.STANDBY and self._is_at_rest

    @property
    def is_cool(self) -> bool:
        """Whether it is in standby, as far as can be known of one that is silent there."""
        if not self._has_been_silent_for_long:
            return self.is_in_standby
        # A cable that broke during the film looks just the same.
        was_lit = self._story.was_ready or self._story.phase is Phase.WARMING_UP
        return not was_lit and not self.projector.is_starting

    @property
    def _is_at_rest(self) -> bool:
        return self.projector.power.failure is None and not self.projector.is_starting

    @property
    def _looks_off(self) -> bool:
        power = self.projector.power
        if power.stage is Stage.UNTOLD:
            return self._story.phase in OFF
        return (power.is_presumed and power.phase is Phase.STANDBY) or self._may_still_cool

    @property
    def _may_still_cool(self) -> bool:
        """Whether it only refuses as "not on", and no cooling was seen before that."""
        return self.projector.power.stage is Stage.DORMANT and not self._story.was_read_off

    @property
    def _read_phase(self) -> Phase | None:
        phase = self.projector.phase
        is_unsure = self._looks_off or (phase is Phase.ON and not self.is_ready)
        return None if is_unsure else phase

    @callback
    def start(self, _hass: HomeAssistant) -> None:
        """Begin once Home Assistant has started: until then no automation listens."""
        self._is_heard = True
        self.look()

    @callback
    def stop(self) -> None:
        """Leave a gap in the story."""
        self._time_silence(is_silent=False)
        self._story.gap_since = self._story.gap_since or self._now()

    @callback
    def look(self) -> None:
        """Compare the projector with its story."""
        if not self._is_heard:
            return
        story = self._story
        kept = (story.error_code, story.was_ready)
        self._time_silence(is_silent=self._looks_off)
        if (phase := self._read_phase) is None:
            self._follow_gap()
        else:
            self._follow_phase(phase)
        self._follow_errors()
        if kept != (story.error_code, story.was_ready):
            self._stories.save()

    def _follow_gap(self) -> None:
        story = self._story
        if self._may_still_cool and story.phase not in OFF:
            story.is_cooling_due &= story.gap_since is None
            story.phase, story.was_ready = Phase.COOLING_DOWN, False
        story.gap_since = story.gap_since or self._now()
        story.looked_off |= self._looks_off
        # One that is silent in standby, and while it warms up, is next heard of when it is on.
        fell_asleep = self.projector.power.is_lost and story.phase in OFF
        story.is_ready_due |= fell_asleep or (self._looks_off and not story.was_ready)

    def _follow_phase(self, phase: Phase) -> None:
        story = self._story
        if story.gap_since is not None:
            is_late = self._now() - story.gap_since > _LATEST_NEWS_OF_COOLING
            # Lit before the gap and in standby after it, it may just have lost its mains.
            story.is_cooling_due &= story.phase is Phase.COOLING_DOWN and not is_late
        # A power-off that was only acknowledged may have had no effect.
        story.was_read_off = phase in OFF and not self.projector.power.is_presumed
        if phase in OFF:
            story.is_ready_due |= story.was_read_off
            story.was_ready = False
        elif phase is Phase.WARMING_UP:
            # On first contact, a few lost replies can pass for a warm-up.
            is_doubtful = self.projector.power.stage is Stage.WARMING_AND_REFUSING
            story.is_ready_due |= not (is_doubtful and story.was_ready) or story.looked_off
        else:
            story.was_ready = True
            if story.is_ready_due:
                story.is_ready_due = False
                self._tell(Happening.READY)
        if phase is not Phase.STANDBY:
            story.is_cooling_due = True
        elif story.is_cooling_due and not self.projector.is_starting:
            story.is_cooling_due = False
            self._tell(Happening.COOLED_DOWN)
        story.phase, story.gap_since, story.looked_off = phase, None, False

    def _follow_errors(self) -> None:
        story, code = self._story, self.projector.values.raw.get(ERROR_STATUS)
        if code is None or code == story.error_code:
            return
        is_news, story.error_code = story.error_code is not None, code
        if is_news and (fault := self.projector.get(ERROR_STATUS)) != "ok":
            key = str(fault or "unknown")
            name = async_translate_state(self._hass, key, "sensor", DOMAIN, ERROR_STATUS, None)
            self._tell(Happening.FAULT, fault=key, fault_name=name, code=code)

    def _time_silence(self, *, is_silent: bool) -> None:
        if is_silent and self._stop_timing_silence is None:
            self._stop_timing_silence = async_call_later(
                self._hass, SILENT_COOLING, self._silent_for_long
            )
        elif not is_silent and self._stop_timing_silence is not None:
            self._stop_timing_silence()
            self._stop_timing_silence, self._has_been_silent_for_long = None, False

    @callback
    def _silent_for_long(self, _now: object) -> None:
        self._has_been_silent_for_long = True
        if self._story.is_cooling_due and self.is_cool:
            self._story.is_cooling_due = False
            self._tell(Happening.COOLED_DOWN)

    def _tell(self, what: Happening, **details: object) -> None:
        # After the entities have written the states that an automation will look at.
        self._hass.loop.call_soon(
            async_dispatcher_send, self._hass, HAPPENED, self._entry_id, what, details
        )


@singleton(f"{DOMAIN}_watchers")
@callback
def watchers(hass: HomeAssistant) -> dict[str, Watcher]:
    """Give those of the loaded projectors, by entry ID."""
    return {}


@singleton(HassKey[_Stories](f"{DOMAIN}_stories"), async_=True)
async def _stories(hass: HomeAssistant) -> _Stories:
    stories = _Stories(hass)
    await stories.load()
    return stories


async def watch_events(
    hass: HomeAssistant,
    entry: ConfigEntry,
    coordinator: DataUpdateCoordinator[None],
    projector: Projector,
) -> None:
    """Follow a projector until its entry is unloaded."""
    watcher = Watcher(hass, entry.entry_id, projector, await _stories(hass))
    watchers(hass)[entry.entry_id] = watcher

    @callback
    def forget() -> None:
        watchers(hass).pop(entry.entry_id).stop()

    entry.async_on_unload(forget)
    entry.async_on_unload(coordinator.async_add_listener(watcher.look, frozenset([ERROR_STATUS])))
    entry.async_on_unload(async_at_started(hass, watcher.start))
