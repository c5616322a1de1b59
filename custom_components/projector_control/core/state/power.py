"""Which power phase a projector is in, and whether it is there at all."""

import asyncio
from collections.abc import Callable
from math import inf

from ..errors import LinkError
from ..protocols.driver import Phase

LONGEST_WARM_UP = 120.0
# Assumed for a projector that answers reads all through its warm-up.
_USUAL_WARM_UP = 30.0
_SURELY_REFUSING = 2
# Counted from the first missed reply. From standby, someone may have started it by
# remote, and it may warm up in silence.
_SILENCE_ALLOWED = {
    None: 4.0,
    Phase.ON: 13.0,
    Phase.STANDBY: 90.0,
    Phase.COOLING_DOWN: 90.0,
    Phase.WARMING_UP: LONGEST_WARM_UP,
}
OFF = (Phase.STANDBY, Phase.COOLING_DOWN)


class Power:
    """Deduces the phase from what a projector reports, refuses and leaves unanswered."""

    def __init__(self, on_change: Callable[[], None], *, silence_is_off: bool) -> None:
        """Know nothing yet."""
        self._on_change = on_change
        self._now = asyncio.get_running_loop().time
        self.silence_is_off = silence_is_off
        self.phase: Phase | None = None
        # Both are false until the first answer, or the first few seconds without one.
        self.available = self.is_lost = False
        # Why the latest power read failed, if it did.
        self.failure: LinkError | None = None
        # The phase from which it became unavailable.
        self.lost_from: Phase | None = None
        self._silent_since = inf
        self._started_at = -inf
        self._refusals = 0
        self._just_met = False

    @property
    def may_be_warming(self) -> bool:
        """Whether it started lately and has not yet been seen to obey."""
        return self._now() - self._started_at < LONGEST_WARM_UP

    def reported(self, phase: Phase | None) -> None:
        """Take the answer to a power read; None if it was refused or is unlisted."""
        if phase is Phase.ON and self.is_lost:
            self.may_have_started()
        self.failure = self.lost_from = None
        self.is_lost = False
        self._silent_since = inf
        if phase is not Phase.ON:
            self._enter(phase or self.phase)
        elif self.phase in OFF:
            self.started()
        elif self.phase is not Phase.WARMING_UP or not self.may_be_warming:
            self._just_met |= self.phase is None
            self._enter(Phase.ON)

    def heard(self) -> None:
        """Note an answer to anything else, which shows just as well that it is there."""
        self._silent_since = inf

    def missed(self, failure: LinkError) -> None:
        """Take a power read that got no answer."""
        self.failure = failure
        self._silent_since = min(self._silent_since, self._now())
        if self._now() - self._silent_since < _SILENCE_ALLOWED[self.phase]:
            return
        if self.silence_is_off:
            self._enter(Phase.STANDBY)
        elif not self.is_lost:
            self.is_lost, self.lost_from = True, self.phase
            self._enter(None, available=False)

    def started(self) -> None:
        """Note that warm-up has begun."""
        self._started_at = self._now()
        self._silent_since = inf
        self._refusals = 0
        self._just_met = False
        self._enter(Phase.WARMING_UP)

    def may_have_started(self) -> None:
        """Note that a start could have gone unseen, so that commands wait it out."""
        self._started_at = self._now()

    def stopped(self) -> None:
        """Note that it accepted a power-off and has said nothing since."""
        self._enter(Phase.COOLING_DOWN)

    def source_read(self, *, answered: bool, lost: bool = False) -> None:
        """Take the outcome of reading the source, which warm-up usually prevents."""
        if answered:
            self._just_met = False
            was_refusing, self._refusals = self._refusals >= _SURELY_REFUSING, 0
            is_due = was_refusing or self._now() - self._started_at >= _USUAL_WARM_UP
            if self.phase is Phase.WARMING_UP and is_due:
                self._enter(Phase.ON)
            return
        # One lost reply proves nothing.
        self._refusals += 1 if lost else _SURELY_REFUSING
        if self._just_met and self.phase is Phase.ON and self._refusals >= _SURELY_REFUSING:
            self.started()
            self._refusals = _SURELY_REFUSING

    def obeyed(self) -> None:
        """Note that a write changed a value, which ends any warm-up."""
        self._started_at = -inf
        if self.phase is Phase.WARMING_UP:
            self._enter(Phase.ON)

    def _enter(self, phase: Phase | None, *, available: bool = True) -> None:
        if (phase, available) != (self.phase, self.available):
            self.phase, self.available = phase, available
            self._on_change()
