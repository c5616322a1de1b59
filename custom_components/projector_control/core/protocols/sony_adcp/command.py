"""Where an ADCP setting lives."""

from dataclasses import dataclass
from typing import override

from ...table.settings import Address


@dataclass(frozen=True)
class Command(Address):
    """A command's name, followed by its selector if it takes one."""

    name: str
    # The member of the reply that holds a reading.
    member: str | None = None
    # What an action sends after the name.
    argument: str | None = None

    @property
    @override
    def row(self) -> tuple[str, str | None]:
        return (self.name, self.argument)

    @override
    def __str__(self) -> str:
        return " ".join(filter(None, (self.name, self.argument)))
