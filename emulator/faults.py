"""What can go wrong between a projector and its controller."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
import random

from .sony_blocks import mishaps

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
    # These two happen only to a Sony's command blocks.
    wrong_length: float = 0.0
    switcher_block: float = 0.0
    # Not a chance: the seconds by which every reply is late.
    lag: float = 0.0
    # The other end closes the connection after each reply.
    hang_up: bool = False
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
        delivery = self._mishandle(reply)
        return [(delivery[0][0] + self.lag, delivery[0][1]), *delivery[1:]] if delivery else []

    def _mishandle(self, reply: bytes) -> Delivery:
        if self.scripted:
            return self.scripted.popleft()(reply)
        if self.happens(self.lose):
            return []
        delivery = []
        if mishaps.is_data_reply(reply):
            if self.happens(self.switcher_block):
                delivery.append((0.0, mishaps.from_switcher(reply, self.dice)))
            if self.happens(self.wrong_length):
                reply = mishaps.of_wrong_length(reply, self.dice)
        if self.happens(self.truncate):
            reply = reply[: self.dice.randrange(len(reply))]
        delivery += [(0.0, self.junk())] if self.happens(self.noise) else []
        delay = self.dice.uniform(0.3, 3.0) if self.happens(self.late) else 0.001 * len(delivery)
        if len(reply) > 1 and self.happens(self.split):
            cut = self.dice.randrange(1, len(reply))
            return [*delivery, (delay, reply[:cut]), (self.dice.uniform(0.001, 0.05), reply[cut:])]
        return [*delivery, (delay, reply)]
