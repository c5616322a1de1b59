"""How long each row is. A reply does not say which row it is, so its length is the one check."""

from collections.abc import Iterator

from ...table.model import Model
from . import frames
from .field import Field

# Where the table's fields do not tell, by category and by the start of the sense.
_LENGTHS = {
    frames.CRT: {b"\x11\x0a": 1, b"\x11\x0b": 1, b"\x11\x70": 3, b"\x11\x80": 48, b"\x30\x60": 9},
    frames.LCD: {b"\x11\x02": 1, b"\x11\x04": 2},
}
_MEMORY_DIGITS = "0123456789A"


class RowLengths:
    """Starts from the table, and takes on another length that a projector keeps to."""

    def __init__(self, model: Model, category: int) -> None:
        """Work out the usual length of each row of `model`."""
        self._stated = _LENGTHS[category]
        self._usual: dict[bytes, int] = {}
        self._fixed: set[bytes] = set()
        for settings in model.rows.values():
            fields = [Field.of(each) for each in settings]
            # A damaged manual leaves room for other layouts; a row that is written whole has none.
            is_fixed = category == frames.LCD and all(
                field.write and not setting.inferred
                for field, setting in zip(fields, settings, strict=True)
            )
            for sense in _senses_of(fields[0].read):
                needed = max(field.offset + field.size for field in fields)
                self._usual[sense] = self._stated.get(sense[:2], needed)
                if is_fixed and sense[:2] not in self._stated:
                    self._fixed.add(sense)
        self._tabled = dict(self._usual)

    def usual(self, sense: bytes) -> int | None:
        """Give the length to expect, if there is one to go by."""
        return self._usual.get(sense, self._stated.get(sense[:2]))

    def are_as_tabled(self, template: str) -> bool:
        """Tell whether a row has only ever had the length that its layout was inferred for."""
        return all(self._usual[sense] == self._tabled[sense] for sense in _senses_of(template))

    def accepts(self, sense: bytes, length: int) -> bool:
        """Tell whether a row can be this long; if it can, expect that from now on."""
        if sense in self._fixed:
            return length == self._usual[sense]
        self._usual[sense] = length
        return True


def _senses_of(template: str) -> Iterator[bytes]:
    """Give a row's sense for each video memory; none if it is not read with one command."""
    if template and "," not in template:
        for digit in _MEMORY_DIGITS if "m" in template else "0":
            yield bytes.fromhex(template.replace("m", digit))
