"""How much longer than the projector itself a link takes."""

from collections import deque
from math import inf

LONGEST_LAG = 2.5
_DECAY = 0.9
_REPLIES_COMPARED = 6
_CLEARLY_SOONER = 0.9


class Lag:
    """Learns from replies, and sets how long to wait for the next."""

    def __init__(self, patience: float = 0.0) -> None:
        """Allow every reply at least `patience` seconds beyond its time."""
        self.seconds = 0.0
        self._patience = patience
        # Until a reply has come in time, the first late one is believed.
        self._was_late = True
        self._quickest = inf
        self._latest: deque[float] = deque(maxlen=_REPLIES_COMPARED)

    @property
    def least(self) -> float:
        """By how much even the promptest of the latest replies was late."""
        return min(self._latest, default=0.0)

    def note_plausible_reply(self, late_by: float) -> None:
        """Add a reply to those that the next is compared with."""
        self._latest.append(min(late_by, LONGEST_LAG))

    def allowance(self, grace: float) -> float:
        """Give how long past its time to wait for a reply."""
        return max(grace + 2 * self.seconds, self._patience)

    def note_reply(self, late_by: float) -> None:
        """Follow a slower link at once, and a quicker one by degrees."""
        self.seconds = max(self.seconds * _DECAY, min(late_by, LONGEST_LAG))
        self._was_late = False

    def note_silence(self) -> None:
        """Halve it: that still covers a slow link, and a silent projector is asked more often."""
        self.seconds /= 2

    def note_missed_reply(self, took: float) -> None:
        """Note a reply after its time-out. Once may be junk; twice running, the link is slow."""
        if self._was_late:
            self.raise_to(took)
        self._was_late = True

    def raise_to(self, seconds: float) -> None:
        """Allow for at least this much."""
        self.seconds = max(self.seconds, min(seconds, LONGEST_LAG))

    def is_early(self, took: float) -> bool:
        """Tell whether a reply came clearly sooner than any that was surely ours."""
        return took < self._quickest * _CLEARLY_SOONER

    def is_known_early(self, took: float) -> bool:
        """Tell the same, but not before there has been one to compare with."""
        return self._quickest < inf and self.is_early(took)

    def note_sure_reply(self, took: float) -> None:
        """Note how soon a reply can come."""
        self._quickest = min(self._quickest, took)
