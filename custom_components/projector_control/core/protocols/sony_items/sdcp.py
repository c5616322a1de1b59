"""SDCP packets: bytes in, replies out, no I/O."""

from collections.abc import Mapping
import struct

from ... import errors
from .item import Message, Reply

PORT = 53484
PROJECTOR_CATEGORY = 0x0A
COMMUNITY_LENGTH = 4
WRONG_COMMUNITY = 0x0201
REFUSALS: Mapping[int, type[errors.ProjectorError]] = {
    0x0101: errors.UnsupportedError,
    0x0102: errors.UnsupportedError,
    0x0103: errors.DataSizeError,
    0x0104: errors.SelectionError,
    0x0111: errors.DataSizeError,
    0x0180: errors.NotNowError,
    **dict.fromkeys((0x1011, 0x1012, 0x1013, 0xF050), errors.DamagedRequestError),
    # The network board got no answer that it could use from the projector behind it.
    **dict.fromkeys((0x2001, 0xF001, 0xF0F0), errors.BusyError),
    0xF010: errors.ChecksumError,
    0xF020: errors.FramingError,
    0xF030: errors.ParityError,
    0xF040: errors.OverrunError,
}
_START = bytes([0x02, PROJECTOR_CATEGORY])
# The start, the community, a type or an outcome, the item, and the length of the data.
_HEADER = struct.Struct(">2s4sBHB")
_SET, _GET = 0, 1
_REFUSED, _OK = 0, 1
_LONGEST_DATA = 128
_LARGEST_SERIAL_NUMBER = 99_999_999


def encode(message: Message, community: bytes) -> bytes:
    """Give the packet for a request."""
    kind = _GET if message.is_get else _SET
    return _HEADER.pack(_START, community, kind, message.item, len(message.data)) + message.data


def encode_reply(reply: Reply, community: bytes) -> bytes:
    """Give the packet that a reply came in."""
    outcome, data = (_OK, reply.data) if reply.code is None else (_REFUSED, reply.code.to_bytes(2))
    return _HEADER.pack(_START, community, outcome, reply.item, len(data)) + data


def text_of(data: bytes) -> str:
    """Give NUL-padded text, or nothing if it is not printable ASCII."""
    text = data.partition(b"\0")[0].decode("latin-1")
    return text.strip() if text.isascii() and text.isprintable() else ""


def serial_number_of(data: bytes) -> str | None:
    """Give the number on the label. A blank one would make two projectors look the same."""
    number = int.from_bytes(data)
    return str(number) if len(data) == 4 and 0 < number <= _LARGEST_SERIAL_NUMBER else None


def mac_of(data: bytes) -> str | None:
    """Give a MAC address, unless it is blank."""
    return data.hex(":") if len(data) == 6 and data.strip(b"\0\xff") else None


class Parser:
    """Finds replies. Their community is not checked: a refusal may carry either side's."""

    def __init__(self, sent: bytes = b"") -> None:
        """Skip an echo of `sent`, which would read as a reply."""
        self._sent = sent
        self.pending = b""
        self.junk_bytes = 0

    def feed(self, data: bytes) -> list[Reply]:
        """Give the replies that are whole."""
        stream, at = self.pending + data, 0
        replies = []
        while len(stream) - at >= _HEADER.size:
            start, _, outcome, item, length = _HEADER.unpack_from(stream, at)
            is_sound = (outcome, length) == (_REFUSED, 2) or (
                outcome == _OK and length <= _LONGEST_DATA
            )
            if start != _START or not is_sound:
                self.junk_bytes += 1
                at += 1
                continue
            if (end := at + _HEADER.size + length) > len(stream):
                break
            if stream[at:end] != self._sent:
                body = stream[end - length : end]
                is_ok = outcome == _OK
                replies.append(
                    Reply(item, body) if is_ok else Reply(item, code=int.from_bytes(body))
                )
            at = end
        self.pending = stream[at:]
        return replies
