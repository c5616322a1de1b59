"""Records every broken timing rule, and counts harm."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from .harm import Harm
from .session import Incoming

# Sums of floats on a simulated clock differ in their last digits.
_ROUNDING = 1e-6
# A reply this overdue means that the emulator was starved, which is not the controller's fault.
_OWN_DELAY = 0.2


class Referee:
    """Judges at the projector's end of the wire, before any fault delays a reply."""

    def __init__(self) -> None:
        """Start with a clean sheet."""
        self.violations: list[str] = []
        self._tallies: list[Harm] = []
        self._reply_due: float | None = None
        self._free_at = self._next_key_at = -inf

    def admits(self, request: Incoming, began: float, longest_pause: float) -> bool:
        """Judge a request whose first byte came at `began`; return whether it is heard."""
        name = request.frame.hex(" ")
        if self._reply_due is not None:
            if began < self._reply_due + _OWN_DELAY:
                self.violations.append(f"{name}: sent before the last reply")
            return False
        if (early := self._free_at - began) > _ROUNDING:
            self.violations.append(f"{name}: {early * 1000:.1f} ms too early")
        if request.key_gap and (early := self._next_key_at - began) > -_ROUNDING:
            self.violations.append(f"{name}: key {early * 1000:.1f} ms too early")
        if request.longest_pause_within and longest_pause > request.longest_pause_within:
            self.violations.append(f"{name}: {longest_pause * 1000:.1f} ms between its bytes")
        return True

    def reply_pending(self, due: float) -> None:
        """Note that the projector is working on a request."""
        self._reply_due = due

    def finished(self, request: Incoming, at: float) -> None:
        """Note the end of an exchange."""
        self._reply_due = None
        self._free_at = at + request.gap
        if request.key_gap:
            self._next_key_at = at + request.key_gap

    @contextmanager
    def allowing(
        self, *, starts: int = 0, writes: int | None = None, level: tuple[str, int] | None = None
    ) -> Iterator[Harm]:
        """Count the harm done within a block. More than this is a broken rule.

        `level` is a key and its target, which no step may pass.
        """
        harm = Harm()
        self._tallies.append(harm)
        try:
            yield harm
        finally:
            self._tallies.remove(harm)
            self.violations += harm.beyond(starts, writes, level)

    def lamp_struck(self) -> None:
        """Note a start."""
        for harm in self._tallies:
            harm.starts += 1

    def written(self, frame: bytes) -> None:
        """Note a write, whether or not it was obeyed."""
        for harm in self._tallies:
            harm.writes.append(frame)

    def level_stepped(self, key: str, before: int, after: int) -> None:
        """Note a step."""
        for harm in self._tallies:
            harm.paths.setdefault(key, [before]).append(after)
