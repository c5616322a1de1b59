"""Turns what a projector reports, refuses and leaves unanswered into evidence for the table."""

import asyncio
from collections.abc import Callable
import logging
from math import inf
import time
from typing import Any

from ..errors import LinkError
from ..protocols.driver import Phase
from .stages import LONGEST_WARM_UP, MEANINGS, NEXT, Evidence, Stage

__all__ = ["LONGEST_WARM_UP", "OFF", "WATCH", "Power"]

OFF = (Phase.STANDBY, Phase.COOLING_DOWN)
# How long an acknowledged write may take to show.
WATCH = 3.0

_LOGGER = logging.getLogger(__name__)
# One lost or refused reply proves nothing.
_TO_BELIEVE = 2
_READINGS = {
    Phase.STANDBY: Evidence.READS_STANDBY,
    Phase.WARMING_UP: Evidence.READS_WARMING,
    Phase.ON: Evidence.READS_ON,
    Phase.COOLING_DOWN: Evidence.READS_COOLING,
}
_UNAVAILABLE = (Stage.UNKNOWN, Stage.RESUMED, Stage.LOST)
_HOLDING = (Stage.QUIET, Stage.STARTING, Stage.WARMING_AS_REPORTED)


class Power:
    """Holds the present stage, and the clocks that say when it has outlived its evidence."""

    def __init__(
        self,
        on_change: Callable[[], None],
        *,
        silence_is_off: bool,
        name: str = "Projector",
        reports_warm_up: bool = False,
        lag: float = 0.0,
    ) -> None:
        """Know nothing yet. The last two are the driver's; `name` is for the log."""
        self._on_change = on_change
        self._now = asyncio.get_running_loop().time
        self.silence_is_off = silence_is_off
        self.name = name
        self._reports_warm_up = reports_warm_up
        # How long a power command may take to show.
        self.watch = max(WATCH, lag)
        self.stage = Stage.UNKNOWN
        self.phase_began_at = self._now()
        # Why the latest power read failed, if it did.
        self.failure: LinkError | None = None
        # The phase from which it became unavailable.
        self.lost_from: Phase | None = None
        self._silent_since = self._unread_since = inf
        self._misses = self._source_refusals = 0
        # The latest power command: whether it was on, until when it may show, and if it was taken.
        self._command = (False, -inf, False)

    @property
    def phase(self) -> Phase | None:
        """None while it is unknown."""
        return MEANINGS[self.stage].phase

    @property
    def is_presumed(self) -> bool:
        """Whether the phase is taken from silence rather than read."""
        return MEANINGS[self.stage].is_presumed

    @property
    def available(self) -> bool:
        """False until the first answer, and after a long silence."""
        return self.stage not in _UNAVAILABLE

    @property
    def is_lost(self) -> bool:
        """Whether it has been silent for too long."""
        return self.stage is Stage.LOST

    @property
    def is_ready(self) -> bool:
        """Whether it is on, and has been checked for a warm-up."""
        return self.phase is Phase.ON and self.stage not in (Stage.MET, Stage.MET_AGAIN)

    @property
    def may_be_warming(self) -> bool:
        """Whether a refusal, or a write without effect, may be down to a start."""
        is_unproven = self.phase is Phase.ON and self.stage is not Stage.ON
        is_unclear = self.stage in (Stage.UNTOLD, Stage.RESUMED)
        return is_unproven or is_unclear or self.phase is Phase.WARMING_UP or self.holds_commands

    @property
    def holds_commands(self) -> bool:
        """Whether a start is or may be under way, which only power reads can follow."""
        return self.stage in _HOLDING or (self.awaited is True and self.phase in OFF)

    @property
    def awaited(self) -> bool | None:
        """The on or off that was last sent, while it may still show."""
        on, until, _ = self._command
        return on if self._now() < until else None

    def commanded(self, *, on: bool, acknowledged: bool = False) -> None:
        """Note a power command that the projector may have heard."""
        self._command = (on, self._now() + self.watch, acknowledged)

    def await_nothing(self) -> None:
        """Note that the command has shown, or never will."""
        self._command = (False, -inf, False)

    def reported(self, phase: Phase | None, *, is_inferred: bool = False) -> None:
        """Take the answer to a power read; None if it was refused or is unlisted.

        A standby `is_inferred` if the read was refused as "not on".
        """
        self.failure = None
        self.heard()
        if phase is None or (is_inferred and phase is Phase.STANDBY):
            self._refused(says_not_on=phase is not None)
            return
        self._misses, self._unread_since = 0, inf
        awaited = self.awaited
        if awaited == (phase not in OFF):
            self.await_nothing()
        if phase is Phase.ON and self._reports_warm_up:
            self._take(Evidence.READS_READY)
        elif phase is Phase.ON and awaited:
            self._take(Evidence.READS_STARTED)
        self._take(_READINGS[phase])
        if self._now() - self.phase_began_at >= MEANINGS[self.stage].lasts:
            self._take(Evidence.TIME_IS_UP)

    def heard(self) -> None:
        """Note an answer to anything, which shows that it is there."""
        self._silent_since = inf

    def missed(self, failure: LinkError) -> None:
        """Take a power read that got no answer."""
        self.failure = failure
        self._silent_since = min(self._silent_since, self._now())
        self._unread(Evidence.NO_READING)
        if self._now() - self._silent_since >= MEANINGS[self.stage].silence:
            self._take(Evidence.LONG_SLEEP if self.silence_is_off else Evidence.LONG_SILENCE)

    def started(self) -> None:
        """Note that it took a power-on and has said nothing since."""
        self._take(Evidence.NO_READING)
        self._take(Evidence.NO_READING_AFTER_ON)

    def may_have_started(self) -> None:
        """Note a power-on that went out by another way than `turn_on`."""
        self.commanded(on=True)

    def stopped(self) -> None:
        """Note that it took a power-off and has said nothing since."""
        self._take(Evidence.NO_READING_AFTER_OFF)

    def source_read(self, *, answered: bool, lost: bool = False, not_on: bool = False) -> None:
        """Take the outcome of reading the source, which warm-up usually prevents."""
        self._source_refusals = 0 if answered else self._source_refusals + 1
        if answered:
            self._take(Evidence.SOURCE_ANSWERS)
        elif not_on and not lost:
            self._take(Evidence.SOURCE_SAYS_NOT_ON)
        if self._source_refusals >= _TO_BELIEVE:
            self._take(Evidence.SOURCE_REFUSED)

    def obeyed(self) -> None:
        """Note that a write changed a value, which ends any warm-up."""
        self._take(Evidence.OBEYS)

    def snapshot(self) -> dict[str, Any]:
        """Give what the next run needs in order to recognize a warm-up."""
        if self.phase is Phase.WARMING_UP or self.awaited:
            began = self.phase_began_at if self.phase is Phase.WARMING_UP else self._now()
            return {"started_at": time.time() - (self._now() - began)}
        return {"was_running": self.stage in (Stage.ON, Stage.UNKNOWN)}

    def restore(self, snapshot: object) -> None:
        """Start from a snapshot, if it is sound."""
        match snapshot:
            case {"started_at": float(at)} if 0 <= (age := time.time() - at) < LONGEST_WARM_UP:
                self.stage, self.phase_began_at = Stage.STARTING, self._now() - age
                self._command = (True, self.phase_began_at + self.watch, True)
            case {"started_at": float()} | {"was_running": False}:
                self.stage = Stage.RESUMED

    def _refused(self, *, says_not_on: bool) -> None:
        # A refusal that is new since a power-on is the start's, whatever it says.
        is_of_start = self.awaited is True and self.stage is not Stage.DORMANT
        self._unread(
            Evidence.SAYS_NOT_ON if says_not_on and not is_of_start else Evidence.NO_READING
        )
        if says_not_on and self.stage is Stage.DORMANT:
            self._unread_since = inf
        # With nothing better to show, there is nothing to wait for.
        patience = max(MEANINGS[self.stage].silence, MEANINGS[Stage.STANDBY].silence)
        if self.available and self._now() - self._unread_since < patience:
            return
        if says_not_on:
            self._take(Evidence.LONG_NOT_ON)
        elif self.silence_is_off and self.available:
            self._take(Evidence.LONG_SLEEP)
        else:
            self._take(Evidence.LONG_REFUSAL)

    def _unread(self, evidence: Evidence) -> None:
        self._misses += 1
        self._unread_since = min(self._unread_since, self._now())
        self._take(evidence)
        *_, was_acknowledged = self._command
        if self.awaited is not None and was_acknowledged and self._misses >= _TO_BELIEVE:
            self._take(
                Evidence.NO_READING_AFTER_ON if self.awaited else Evidence.NO_READING_AFTER_OFF
            )

    def _take(self, evidence: Evidence) -> None:
        before, phase = self.stage, self.phase
        if (after := NEXT.get((before, evidence), before)) is before:
            return
        _LOGGER.debug(
            "%s: power goes from %s to %s (%s)", self.name, before, after, evidence.name.lower()
        )
        self.stage = after
        self.lost_from = phase if after is Stage.LOST else None
        if self.phase is not phase:
            self.phase_began_at, self._source_refusals = self._now(), 0
        if after in (Stage.STARTING, Stage.STOPPING):
            self._silent_since = self._unread_since = self._now()
        self._on_change()
