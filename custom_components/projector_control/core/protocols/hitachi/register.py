"""Where a Hitachi setting lives."""

from dataclasses import dataclass
from typing import override

from ...table.settings import Address
from .frames import Operation

POWER = 0x6000
INPUT = 0x2000


@dataclass(frozen=True)
class Register(Address):
    """An item, which the manuals call its type."""

    item: int
    # What an action does with it.
    operation: Operation | None = None
    # Later models keep the upper byte of an hour counter in an item of its own.
    high_item: int | None = None
    # For a toggle over more than two values: what to try for off until one has been seen.
    likely_off: tuple[int, ...] = ()

    @property
    @override
    def row(self) -> tuple[int, Operation | None]:
        return (self.item, self.operation)

    @override
    def __str__(self) -> str:
        if self.high_item is not None:
            return f"{self.item:04X}, {self.high_item:04X}"
        if self.operation is not None:
            return f"{self.operation.name.lower()} {self.item:04X}"
        return f"{self.item:04X}"
