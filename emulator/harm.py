"""What a controller has cost a projector, or its owner's ears."""

from dataclasses import dataclass, field
from itertools import pairwise


@dataclass(eq=False)
class Harm:
    """Starts of the lamp, writes, and the values that each stepped level went through."""

    starts: int = 0
    writes: list[bytes] = field(default_factory=list)
    paths: dict[str, list[int]] = field(default_factory=dict)

    def overshoot(self, key: str, target: int) -> int:
        """Give how far a level went past its target."""
        path = self.paths.get(key, [target])
        return max(0, max(path) - target if path[0] <= target else target - min(path))

    def wrong_steps(self, key: str, target: int) -> int:
        """Give the number of steps that led away from the target."""
        steps = pairwise(self.paths.get(key, ()))
        return sum((after - before) * (target - before) <= 0 for before, after in steps)

    def beyond(self, starts: int, writes: int | None, level: tuple[str, int] | None) -> list[str]:
        """Name each count that is over its limit."""
        counts = [("starts", self.starts, starts), ("writes", len(self.writes), writes)]
        if level is not None:
            counts.append((f"{level[0]} past its target", self.overshoot(*level), 0))
            counts.append((f"steps of {level[0]} the wrong way", self.wrong_steps(*level), 1))
        return [
            f"harm: {count} {name}, where {limit} are allowed"
            for name, count, limit in counts
            if limit is not None and count > limit
        ]
