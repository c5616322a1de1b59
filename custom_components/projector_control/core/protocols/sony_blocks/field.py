"""Where a Sony setting lives."""

from dataclasses import KW_ONLY, dataclass
from typing import override

from ...table.settings import Address


@dataclass(frozen=True)
class Field(Address):
    """Part of a reply, and the command that writes it.

    Commands are hex: CMD1, CMD2, then any leading data. An `m` stands for the digit of
    the active video memory.
    """

    read: str = ""
    write: str = ""
    _: KW_ONLY
    # Below zero it counts from the end of the reply.
    offset: int = 0
    size: int = 1
    # The write carries every field of the row, so the others must be read first.
    writes_whole_row: bool = False
    # Another command, which carries every field of the row.
    write_row: str = ""
    # The lengths of a reply in which this field's place is known; if empty, any.
    lengths: tuple[int, ...] = ()
    is_decimal: bool = False
    # Bytes that some projectors may put before the row.
    optional_lead: int = 0

    @property
    @override
    def row(self) -> str:
        return self.read or self.write

    @property
    def row_command(self) -> str:
        """The command that writes the whole row, if there is one."""
        return self.write if self.writes_whole_row else self.write_row

    def extract(self, data: bytes) -> int | None:
        """Give this field's number, or None if it has no place in the reply."""
        if (span := self._span(data)) is None:
            return None
        number = int.from_bytes(data[span])
        return number // 16 * 10 + number % 16 if self.is_decimal else number

    def replace_in(self, data: bytes, number: int) -> bytes | None:
        """Give the row with this field changed, or None if it has no place there."""
        if (span := self._span(data)) is None:
            return None
        return data[: span.start] + number.to_bytes(self.size) + data[span.stop :]

    def _span(self, data: bytes) -> slice | None:
        if self.lengths and len(data) not in self.lengths:
            return None
        start = self.offset if self.offset >= 0 else len(data) + self.offset
        if len(data) > self.optional_lead:
            start += self.optional_lead
        return slice(start, start + self.size) if 0 <= start <= len(data) - self.size else None

    @override
    def __str__(self) -> str:
        return " / ".join(filter(None, (self.read, self.write)))


def paired(cmd2: int) -> Field:
    """Give a one-byte setting whose sense and select share their CMD2."""
    return Field(f"11 {cmd2:02X}", f"13 {cmd2:02X}")
