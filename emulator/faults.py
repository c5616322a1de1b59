"""What can go wrong between a projector and its controller."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
import random

# Pieces of a reply, each with its delay after the one before.
type Delivery = list[tuple[float, bytes]]

# Noise is at its worst when it holds reply codes and frame delimiters.
_NOISE = bytes.fromhex("06 15 1C 1D 1F A5 5A 00 FF 37 80")


@dataclass
class Faults:
    """Each number is the chance that it happens to a reply."""

    lose: float = 0.0
    late: float = 0.0
    split: float = 0.0
    truncate: float = 0.0
    noise: float = 0.0
    disconnect: float = 0.0
    # The request comes back, as on a two-wire adapter.
    echo: bool = False
    junk_at_lamp_strike: bool = True
    # Each is used once, on the next reply, in place of the chances.
    scripted: deque[Callable[[bytes], Delivery]] = field(default_factory=deque)
    dice: random.Random = field(default_factory=lambda: random.Random(0))

    def happens(self, chance: float) -> bool:
        """Throw the dice."""
        return chance > 0 and self.dice.random() < chance

    def junk(self) -> bytes:
        """Give a burst of noise."""
        return bytes(self.dice.choices(_NOISE, k=self.dice.randint(1, 12)))

    def deliver(self, reply: bytes) -> Delivery:
        """Decide what becomes of a reply on its way."""
        if self.scripted:
            return self.scripted.popleft()(reply)
        if self.happens(self.lose):
            return []
        if self.happens(self.truncate):
            reply = reply[: self.dice.randrange(len(reply))]
        delivery = [(0.0, self.junk())] if self.happens(self.noise) else []
        delay = self.dice.uniform(0.3, 3.0) if self.happens(self.late) else 0.001 * len(delivery)
        if len(reply) > 1 and self.happens(self.split):
            cut = self.dice.randrange(1, len(reply))
            return [*delivery, (delay, reply[:cut]), (self.dice.uniform(0.001, 0.05), reply[cut:])]
        return [*delivery, (delay, reply)]
