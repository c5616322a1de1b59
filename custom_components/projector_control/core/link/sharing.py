"""Whether another controller uses the line, going by replies that we did not ask for."""

from collections import deque
from collections.abc import Callable
from math import inf

# One or two may be our own, repeated by a bridge or very late.
_SIGNS_TO_BE_SURE = 3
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
        self._signs = 0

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

    def note_extra_reply(self, *, while_idle: bool) -> None:
        """Note a sound reply that no request took.

        Amid our own traffic it proves little: it may be ours, after noise that passed for it.
        """
        now = self._now()
        while self._owed_since:
            if now - self._owed_since.popleft() < _OWED_FOR:
                return
        self._suspected_until = now + _SUSPECTED_FOR
        if while_idle:
            self._signs = self._signs + 1 if now < self._sure_until else 1
            self._sure_until = now + _SURE_FOR
