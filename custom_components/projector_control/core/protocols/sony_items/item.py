"""Where a setting lives, and the messages that both transports carry."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, override

from ...table.settings import Address

POWER_STATUS = 0x0102
SOFTWARE_VERSION = 0x011E
POWER = 0x0130
POWER_ON_KEY = 0x172E
POWER_OFF_KEY = 0x172F
# SDCP only.
MODEL_NAME = 0x8001
SERIAL_NUMBER = 0x8002
MAC_ADDRESS = 0x9000

_KEY_PAGES = (0x17, 0x19, 0x1B)


@dataclass(frozen=True)
class Item(Address):
    """An item's number."""

    number: int
    # For a flag: the value of its bit.
    bit: int = 0
    # Where sources disagree: other numbers that may be read, each with the one that it stands for.
    aliases: Mapping[int, int] = field(default_factory=dict, hash=False)

    @property
    @override
    def row(self) -> int:
        return self.number

    @override
    def __str__(self) -> str:
        return f"{self.number:04X}" + (f" & {self.bit:02X}" if self.bit else "")


class Message(NamedTuple):
    """A get, or with a value a set."""

    item: int
    value: int | None = None

    @property
    def is_get(self) -> bool:
        """Whether it asks for data."""
        return self.value is None

    @property
    def is_key(self) -> bool:
        """Whether it presses a key of the remote control."""
        return not self.is_get and self.item >> 8 in _KEY_PAGES

    @property
    def data(self) -> bytes:
        """The value as it is sent."""
        return b"" if self.value is None else (self.value & 0xFFFF).to_bytes(2)


class Reply(NamedTuple):
    """Data, an acknowledgement, or the code of a refusal."""

    # None if the reply does not say what it answers.
    item: int | None
    data: bytes = b""
    code: int | None = None
