"""A9 frames: bytes in, replies out, no I/O."""

from collections.abc import Mapping
from functools import reduce
from operator import or_

from ... import errors
from .item import Message, Reply

BAUD_RATE = 38400
LENGTH = 8
NOT_APPLICABLE = 0x010A
REFUSALS: Mapping[int, type[errors.ProjectorError]] = {
    0x0101: errors.UnsupportedError,
    0x0104: errors.DataSizeError,
    0x0105: errors.SelectionError,
    0x0106: errors.RangeError,
    NOT_APPLICABLE: errors.NotNowError,
    0xF010: errors.ChecksumError,
    0xF020: errors.FramingError,
    0xF030: errors.ParityError,
    0xF040: errors.OverrunError,
    0xF050: errors.DamagedRequestError,
}
SET, GET, _DATA, _RESULT = range(4)
_START, _END = 0xA9, 0x9A


def encode(message: Message) -> bytes:
    """Give the frame for a request."""
    kind = GET if message.is_get else SET
    return frame(message.item.to_bytes(2) + bytes([kind]) + (message.data or bytes(2)))


def frame(body: bytes) -> bytes:
    """Frame an item, a type and data. The sum is a bitwise OR."""
    return bytes([_START, *body, reduce(or_, body, 0), _END])


class Parser:
    """Finds replies by their length, since both delimiters can also be data."""

    def __init__(self) -> None:
        """Start between frames."""
        self.pending = b""
        self.junk_bytes = 0

    def feed(self, data: bytes) -> list[Reply]:
        """Give the replies that are whole. Requests, such as an echo of ours, are skipped."""
        stream, at = self.pending + data, 0
        replies = []
        while (start := stream.find(_START, at)) >= 0 and start + LENGTH <= len(stream):
            candidate = stream[start : start + LENGTH]
            item, kind, value = int.from_bytes(candidate[1:3]), candidate[3], candidate[4:6]
            if kind > _RESULT or candidate != frame(candidate[1:6]):
                self.junk_bytes += start + 1 - at
                at = start + 1
                continue
            self.junk_bytes += start - at
            at = start + LENGTH
            if kind == _DATA:
                replies.append(Reply(item, value))
            elif kind == _RESULT:
                replies.append(Reply(None, code=item or None))
        self.pending = stream[start:] if start >= 0 else b""
        self.junk_bytes += len(stream) - at - len(self.pending)
        return replies
