"""Toggles over registers that have more than two values."""

from collections import Counter

from ...table.settings import Raw, Toggle
from .register import Register


def is_wide(toggle: Toggle) -> bool:
    """Tell whether a toggle's register has more than two values."""
    return bool(Register.of(toggle).likely_off)


class WideToggles:
    """Each is off at any value but one, and returns to the value that it was found at."""

    def __init__(self, notes: dict[str, Raw]) -> None:
        """Keep what was found in `notes`, which outlast a restart."""
        self._notes = notes
        self._last_read: dict[str, int] = {}
        self._guesses: Counter[str] = Counter()

    def take(self, toggle: Toggle, number: int) -> Raw:
        """Take a reading of the register, and give it as on or off."""
        # Noise can pass for one reply, but hardly for two.
        is_repeated = self._last_read.get(toggle.key) == number
        self._last_read[toggle.key] = number
        if number == toggle.on:
            return toggle.on
        if is_repeated:
            self._notes[_note_key(toggle)] = number
        return toggle.off

    def is_news(self, toggle: Toggle, number: int) -> bool:
        """Tell whether a reading is an off that has not been noted."""
        return number not in (toggle.on, self._notes.get(_note_key(toggle)))

    def ways_off(self, toggle: Toggle) -> tuple[int, ...]:
        """Give the value that was found, or else the likely ones in the order to try."""
        found = self._notes.get(_note_key(toggle))
        if isinstance(found, int) and 0 <= found <= 0xFFFF and found != toggle.on:
            return (found,)
        # A wrong one may be acknowledged and ignored, so each attempt leads with the next.
        likely = Register.of(toggle).likely_off
        first = self._guesses[toggle.key] % len(likely)
        self._guesses[toggle.key] += 1
        return likely[first:] + likely[:first]


def _note_key(toggle: Toggle) -> str:
    return f"{toggle.key}_off"
