"""One command block on the line, and which reply is its own."""

from dataclasses import dataclass
from typing import override

from ...errors import GarbledError
from ...link.connection import Connection
from ...link.request import Request
from . import frames
from .frames import Block

# A CRT counts its hours in hundredths of a second, so no two reads agree.
_RUNNING_CLOCKS = {(0x11, 0x30, frames.CRT), (0x11, 0x31, frames.CRT)}
# A CRT's name ends in its serial number.
_NAME = (0x11, 0x00, frames.CRT)
_SERIAL_AND_END = 6
_SENSES = (0x11, 0x30)
# This CMD1 has senses below this CMD2, and selects from there on.
_MIXED, _FIRST_MIXED_SELECT = 0x15, 0x20


@dataclass(frozen=True)
class Timing:
    """The rules for one CMD1."""

    reply_time: float = 0.0
    gap: float = 0.0
    rest: float = 0.0
    answered: bool = True
    repeatable: bool = True


@dataclass(frozen=True)
class Expectation:
    """What the reply should look like, unless it is a NAK."""

    # Its CMD2. With None, any will do, and the command is not sent twice.
    kind: int | None
    length: int | None = None
    # Whether even a reply that looks right must be read twice.
    must_be_confirmed: bool = False


class Command(Request[Block]):
    """Passes over blocks between other stations, and replies of the wrong kind."""

    doubts_early_replies = True

    def __init__(self, block: Block, timing: Timing, expected: Expectation) -> None:
        """Frame the block."""
        self.frame = block.encode()
        self.peer = self._station = block.receiver
        self.reply_time, self.gap, self.rest = timing.reply_time, timing.gap, timing.rest
        self.repeatable = timing.repeatable and expected.kind is not None
        self.is_write = block.cmd1 not in _SENSES and not (
            block.cmd1 == _MIXED and block.cmd2 < _FIRST_MIXED_SELECT
        )
        self._row = (block.cmd1, block.cmd2, block.cmd3)
        self._expected = expected
        self._stand_in = None if timing.answered else block

    @override
    def begin(self, connection: Connection) -> bytes:
        self._connection = connection
        self._parser = frames.BlockParser()
        self.heard_junk, self.other_replies = False, 0
        return self.frame

    @override
    def feed(self, data: bytes) -> Block | None:
        replies = [block for block in self._parser.feed(data) if block.is_reply]
        fitting = [block for block in replies if self._fits(block)]
        self.other_replies += len(replies) - len(fitting[:1])
        self.heard_junk = bool(self._parser.junk_bytes or self._parser.pending) or any(
            block.answers(self._station) for block in replies
        )
        if len(fitting) > 1:
            raise GarbledError
        if not fitting:
            return None
        self._connection.authenticated = True
        return fitting[0]

    @override
    def needs_confirming(self, reply: Block) -> bool:
        expected = self._expected
        return reply.cmd2 == frames.ACK_WITH_DATA and (
            expected.must_be_confirmed or expected.length not in (None, len(reply.data))
        )

    @override
    def replies_agree(self, first: Block, second: Block) -> bool:
        if self._row in _RUNNING_CLOCKS and first.cmd2 == second.cmd2 == frames.ACK_WITH_DATA:
            return len(first.data) == len(second.data) and first.data[:1] == second.data[:1]
        return first == second

    @override
    def reply_without_answer(self) -> Block | None:
        return self._stand_in

    @override
    def public_reply(self, received: bytes, reply: Block | None) -> bytes | None:
        if self._row != _NAME or (reply is not None and reply.cmd2 == frames.NAK):
            return None
        return b"" if reply is None else reply.encode()[:-_SERIAL_AND_END]

    @override
    def looks_like_reply(self, unasked: bytes) -> bool:
        return any(block.is_reply for block in frames.BlockParser().feed(unasked))

    def _fits(self, reply: Block) -> bool:
        kind = self._expected.kind
        return reply.answers(self._station) and (kind is None or reply.cmd2 in (kind, frames.NAK))
