"""What a Sony keeps for each input and signal, behind the rows that are in use."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple


class Place(NamedTuple):
    """An input, and what tells its present signal from others."""

    source: int
    signal: Hashable


class Memories:
    """Swaps the content of the rows in use. A place that is new starts as the factory left it."""

    def __init__(
        self,
        rows: Mapping[bytes, bytearray],
        per_input: tuple[bytes, ...],
        per_signal: tuple[bytes, ...],
        place: Place,
    ) -> None:
        """Keep the rows whose reads start with any of these bytes."""
        self._rows = rows
        self._per_signal = per_signal
        self._factory = {
            read: bytes(row)
            for read, row in rows.items()
            if read.startswith(per_input + per_signal)
        }
        self._stored: dict[tuple[bytes, Hashable], bytes] = {}
        self.loaded = place

    def load(self, place: Place) -> None:
        """Put away what is in use, and take out what belongs to this place."""
        for read, factory in self._factory.items():
            row = self._rows[read]
            self._stored[read, self._shelf(read, self.loaded)] = bytes(row)
            row[:] = self._stored.get((read, self._shelf(read, place)), factory[: len(row)])
        self.loaded = place

    def _shelf(self, read: bytes, place: Place) -> Hashable:
        return place if read.startswith(self._per_signal) else place.source
