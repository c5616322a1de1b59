"""Whether another controller uses the line, going by replies that we did not ask for."""

from collections import deque
from collections.abc import Callable

# One or two may be our own, repeated by a bridge or very late.
_SIGNS_TO_BE_SURE = 3
_REMEMBERED_FOR = 600.0


class Sharing:
    """Keeps the times of the latest foreign replies."""

    def __init__(self, now: Callable[[], float]) -> None:
        """Start with the line to ourselves."""
        self._now = now
        self._signs: deque[float] = deque(maxlen=_SIGNS_TO_BE_SURE)

    @property
    def is_suspected(self) -> bool:
        """Whether there has lately been any sign at all."""
        return bool(self._signs) and self._now() - self._signs[-1] < _REMEMBERED_FOR

    @property
    def is_sure(self) -> bool:
        """Whether there have been several, with no long quiet between or after them."""
        return len(self._signs) == _SIGNS_TO_BE_SURE and self.is_suspected

    def note_sign(self) -> None:
        """Note a sound reply that cannot be ours."""
        if not self.is_suspected:
            self._signs.clear()
        self._signs.append(self._now())
