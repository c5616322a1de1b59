"""Hitachi frames: bytes in, values out, no I/O."""

from dataclasses import dataclass
from enum import IntEnum
import hashlib
import struct

from ...errors import GarbledError

BARE_PORT = 23
WRAPPED_PORT = 9715
HEADER = bytes.fromhex("BE EF 03 06 00")
BODY_LENGTH = 6
CHALLENGE_LENGTH = 8
_WRAPPER = bytes.fromhex("02 0D")
_AUTHENTICATION_FAILED = bytes.fromhex("04 00")
_HEX_DIGITS = frozenset(b"0123456789abcdefABCDEF")


class Operation(IntEnum):
    """What a frame does; the manuals call it the action."""

    SET = 1
    GET = 2
    INCREMENT = 4
    DECREMENT = 5
    EXECUTE = 6


class Code(IntEnum):
    """The first byte of a reply."""

    ACK = 0x06
    NAK = 0x15
    ERROR = 0x1C
    DATA = 0x1D
    BUSY = 0x1F


_DATA_LENGTHS: dict[int, int] = {
    Code.ACK: 0,
    Code.NAK: 0,
    Code.ERROR: 2,
    Code.DATA: 2,
    Code.BUSY: 2,
}


@dataclass(frozen=True, slots=True)
class Reply:
    """A reply, without its connection ID."""

    code: Code
    data: bytes = b""

    @property
    def denies_access(self) -> bool:
        """Whether this is the authentication error, which shares its code with busy."""
        return self.code is Code.BUSY and self.data == _AUTHENTICATION_FAILED


def body(operation: Operation, item: int, value: int = 0) -> bytes:
    """Give the six bytes that say what to do."""
    return struct.pack("<HHH", operation, item, value)


def frame(command: bytes) -> bytes:
    """Put the header and the CRC before a six-byte body."""
    return HEADER + _crc16_modbus(HEADER + bytes(2) + command).to_bytes(2, "big") + command


def wrap(bare: bytes, connection_id: int) -> bytes:
    """Wrap a frame for TCP port 9715."""
    packet = _WRAPPER + bare
    return packet + bytes([-sum(packet) & 0xFF, connection_id])


def digest(challenge: bytes, password: str) -> bytes:
    """Answer a challenge."""
    answer = hashlib.md5(challenge + password.encode(), usedforsecurity=False)
    return answer.hexdigest().encode()


class ReplyParser:
    """Finds the reply to one request.

    Replies have no framing, so there is no safe way to skip junk: whatever is not
    exactly a reply is an error. Only what can be recognized for certain is skipped: an
    echo of the request, a late challenge, and replies with another connection ID.
    """

    def __init__(self, sent: bytes, connection_id: int | None = None) -> None:
        """Expect the reply to `sent`."""
        self._skippable_echo = sent
        self._connection_id = connection_id
        self.pending = b""

    def feed(self, data: bytes) -> Reply | None:
        """Give the reply once it is whole."""
        self.pending += data
        while self.pending:
            if self.pending[0] not in _DATA_LENGTHS:
                if not self._skip_preamble():
                    return None
                continue
            end = 1 + _DATA_LENGTHS[self.pending[0]]
            length = end if self._connection_id is None else end + 1
            if len(self.pending) < length:
                return None
            packet, self.pending = self.pending[:length], self.pending[length:]
            reply = Reply(Code(packet[0]), packet[1:end])
            # A projector that rejects the digest may not have read as far as the ID.
            if self._connection_id in (None, packet[-1]) or reply.denies_access:
                if self.pending:
                    raise self._give_up()
                return reply
        return None

    def _skip_preamble(self) -> bool:
        """Drop an echo or a challenge; return False if more bytes must come first."""
        echo = self._skippable_echo
        if echo and self.pending.startswith(echo):
            self.pending, self._skippable_echo = self.pending[len(echo) :], b""
            return True
        if echo.startswith(self.pending):
            return False
        if not _HEX_DIGITS.issuperset(self.pending[:CHALLENGE_LENGTH]):
            raise self._give_up()
        if len(self.pending) < CHALLENGE_LENGTH:
            return False
        self.pending = self.pending[CHALLENGE_LENGTH:]
        return True

    def _give_up(self) -> GarbledError:
        self.pending = b""
        return GarbledError()


def _crc_of_byte(remainder: int) -> int:
    for _ in range(8):
        remainder = (remainder >> 1) ^ (0xA001 if remainder & 1 else 0)
    return remainder


_CRC_TABLE = tuple(_crc_of_byte(byte) for byte in range(256))


def _crc16_modbus(data: bytes) -> int:
    crc = 0xFFFF
    for byte in data:
        crc = (crc >> 8) ^ _CRC_TABLE[(crc ^ byte) & 0xFF]
    return crc
