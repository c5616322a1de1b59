"""Commands that users type in hex, and the items that they may not reach."""

from ...errors import InvalidInputError
from . import a9
from .item import Message

_SERVICE_MODE = 0x0105
_MEMORY_RESETS = range(0x0300, 0x0400)
# These carry any A9 frame, a service item included.
_TUNNELS = (0x7000, 0x7001)
_NETWORK_SETTINGS = range(0x9000, 0x9100)


class InvalidItemCommandError(InvalidInputError):
    """A raw command of `length` bytes is no get, no set and no whole frame."""

    code = "invalid_item_command"


class ServiceItemError(InvalidInputError):
    """`item` could erase the projector's memory, or take it off the network."""

    code = "service_item"


def message_of(command: bytes) -> Message:
    """Read an item, a type and data, bare or in an A9 frame. A get needs no data."""
    body = command[1:6] if command == a9.frame(command[1:6]) else command
    item = int.from_bytes(body[:2])
    match list(body[2:]):
        case [a9.GET] | [a9.GET, 0, 0]:
            message = Message(item)
        case [a9.SET, _, _]:
            message = Message(item, int.from_bytes(body[3:]))
        case _:
            raise InvalidItemCommandError(length=len(command))
    is_service = item in (_SERVICE_MODE, *_TUNNELS) or item in _MEMORY_RESETS
    if is_service or (item in _NETWORK_SETTINGS and not message.is_get):
        raise ServiceItemError(item=f"{item:04X}")
    return message
