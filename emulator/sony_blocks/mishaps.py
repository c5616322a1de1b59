"""Blocks with a sound checksum that are still not the reply that was asked for."""

import random

from .unit import block

_SWITCHER = bytes.fromhex("02 0001 0001")
_DATA = slice(17, -2)


def is_data_reply(reply: bytes) -> bool:
    """Tell whether this is a block that answers a sense."""
    return reply[:1] == b"\xa5" and reply[11:13] == b"\x10\x20"


def of_wrong_length(reply: bytes, dice: random.Random) -> bytes:
    """Give the reply with its first byte of data lost, or with others put before it."""
    data = reply[_DATA]
    extra = dice.randrange(3)
    return block(reply[1:14], dice.randbytes(extra) + data if extra else data[1:])


def from_switcher(reply: bytes, dice: random.Random) -> bytes:
    """Give a block that the projector relays: it names a switcher, and one of the same two."""
    kept = dice.choice((reply[1:6], reply[6:11]))
    return block(kept + _SWITCHER + reply[11:14], dice.randbytes(len(reply[_DATA])))
