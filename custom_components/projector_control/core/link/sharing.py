"""Whether another controller uses the line, going by replies that we did not ask for."""

from collections import deque
from collections.abc import Callable
from math import inf

# One or two may be our own, repeated by a bridge or very late.
_SIGNS_TO_BE_SURE = 3
_WEAK_SIGN = 0.25
_SURE_FOR = 600.0
_SUSPECTED_FOR = 30.0
_OWED_FOR = 10.0
_MOST_OWED = 32


class Sharing:
    """Keeps count of the replies that we are owed. Any beyond those are someone else's."""

    def __init__(self, now: Callable[[], float]) -> None:
        """Start with the line to ourselves."""
        self._now = now
        self._owed_since: deque[float] = deque(maxlen=_MOST_OWED)
        self._suspected_until = self._sure_until = -inf
        self._signs = 0.0

    @property
    def is_suspected(self) -> bool:
        """Whether any reply has lately not been ours."""
        return self._now() < self._suspected_until or self.is_sure

    @property
    def is_sure(self) -> bool:
        """Whether there have been several, with no long quiet between or after them."""
        return self._signs >= _SIGNS_TO_BE_SURE and self._now() < self._sure_until

    def note_unanswered(self) -> None:
        """Note a request whose reply may still come."""
        self._owed_since.append(self._now())

    def note_foreign_reply(self) -> None:
        """Note a sound reply that did not fit our request, or came ahead of our first."""
        self._note_extra_reply(0)

    def note_stray_reply(self, *, while_idle: bool) -> None:
        """Note a sound reply that came when no request was waiting.

        Amid our own traffic it proves little: it may be ours, after noise that passed for it.
        Only a run of those counts.
        """
        is_in_a_run = self._now() < self._suspected_until
        self._note_extra_reply(1 if while_idle else _WEAK_SIGN * is_in_a_run)

    def _note_extra_reply(self, weight: float) -> None:
        now = self._now()
        while self._owed_since:
            if now - self._owed_since.popleft() < _OWED_FOR:
                return
        self._suspected_until = now + _SUSPECTED_FOR
        if weight:
            self._signs = self._signs + weight if now < self._sure_until else weight
            self._sure_until = now + _SURE_FOR
