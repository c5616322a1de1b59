"""One message on the line, in either transport: its timing, and which reply is its own."""

from abc import abstractmethod
import asyncio
from collections import deque
from typing import override

from ...errors import GarbledError
from ...link.connection import Connection
from ...link.request import Request
from . import a9, sdcp
from .item import SERIAL_NUMBER, Message, Reply

# Most replies take far less, but a request that does not wait for the slowest is dropped.
_SLOWEST_REPLY = 3.2
_MARGIN = 0.05
# The manuals ask for 45 ms after a key. Owners send the two power-on keys 100 ms apart.
_KEY_TIME = _KEY_GAP = 0.05
# Stands in for the reply to a key that is not waited for.
UNANSWERED = Reply(None)
_HIDDEN_COMMUNITY = b"****"
# The serial number, the location and the network's addresses.
_PRIVATE_ITEMS = range(SERIAL_NUMBER, 0x10000)


class Misses:
    """The items that have been asked for since the last reply. One driver's requests share it."""

    def __init__(self) -> None:
        """Start in step."""
        self._items: deque[int] = deque(maxlen=2)

    @property
    def is_in_step(self) -> bool:
        """Whether every request so far has had its reply."""
        return not self._items

    def note_sent(self, item: int) -> bool:
        """Tell whether a late reply could pass for this item's. After a long silence none comes."""
        is_owed = list(self._items) == [item]
        self._items.append(item)
        return is_owed

    def note_reply(self) -> None:
        """Be in step again."""
        self._items.clear()


class ItemRequest(Request[Reply]):
    """Skips replies to other items, and those of the wrong shape."""

    def __init__(self, message: Message, sent: bytes, misses: Misses, *, awaited: bool) -> None:
        """Send `sent`, and wait for a reply only if it is `awaited`."""
        self.message = message
        self.frame = self._sent = sent
        self.repeatable = message.is_get
        self.is_write = not message.is_get
        self.reply_time = _SLOWEST_REPLY if awaited else _KEY_TIME
        self.gap = _KEY_GAP if message.is_key else 0.0
        self._awaited = awaited
        self._misses = misses
        self._now = asyncio.get_running_loop().time

    @override
    def begin(self, connection: Connection) -> bytes:
        self._parser = self._new_parser()
        self.heard_junk = False
        self._sent_at = self._now()
        self._was_in_step = self._misses.is_in_step
        self._may_be_owed = self._awaited and self._misses.note_sent(self.message.item)
        return self._sent

    @override
    def feed(self, data: bytes) -> Reply | None:
        replies = [reply for reply in self._parser.feed(data) if self._fits(reply)]
        self.heard_junk = bool(self._parser.junk_bytes or self._parser.pending)
        if not replies:
            return None
        sure = [reply for reply in replies if reply.item is not None]
        if not sure and len(replies) > 1:
            raise GarbledError
        self._misses.note_reply()
        if sure and self._may_be_owed:
            # The answer is as good, but the projector may still be at work on this request.
            self.gap = max(self.gap, self._sent_at + _SLOWEST_REPLY + _MARGIN - self._now())
        return (sure or replies)[-1]

    @override
    def is_surely_its_own(self, reply: Reply) -> bool:
        # Another controller's refusal can pass for ours, but one refusal proves nothing anyway.
        return reply.item is not None or (self.message.is_get and self._was_in_step)

    @override
    def reply_without_answer(self) -> Reply | None:
        return None if self._awaited else UNANSWERED

    @override
    def looks_like_reply(self, unasked: bytes) -> bool:
        # A bare result may be the answer to a key of ours.
        return any(reply.data for reply in self._new_parser().feed(unasked))

    def _fits(self, reply: Reply) -> bool:
        has_its_shape = reply.code is not None or bool(reply.data) == self.message.is_get
        return has_its_shape and reply.item in (None, self.message.item)

    @abstractmethod
    def _new_parser(self) -> a9.Parser | sdcp.Parser: ...


class A9Request(ItemRequest):
    """A frame on the serial port."""

    def __init__(self, message: Message, misses: Misses, *, awaited: bool) -> None:
        """Frame the message."""
        super().__init__(message, a9.encode(message), misses, awaited=awaited)

    @override
    def public_reply(self, received: bytes, reply: Reply | None) -> bytes | None:
        # Anything else may be another protocol's login, met during detection.
        return received if reply is not None else None

    @override
    def _new_parser(self) -> a9.Parser:
        return a9.Parser()


class SdcpRequest(ItemRequest):
    """A packet on the projector's own network port."""

    def __init__(
        self, message: Message, community: bytes, misses: Misses, *, awaited: bool
    ) -> None:
        """Put the message in a packet."""
        super().__init__(message, sdcp.encode(message, community), misses, awaited=awaited)
        self.frame = sdcp.encode(message, _HIDDEN_COMMUNITY)

    @override
    def public_reply(self, received: bytes, reply: Reply | None) -> bytes:
        # Built anew, since what came may hold a late reply to another request as well.
        if reply is None or (reply.data and self.message.item in _PRIVATE_ITEMS):
            return b""
        return sdcp.encode_reply(reply, _HIDDEN_COMMUNITY)

    @override
    def _fits(self, reply: Reply) -> bool:
        # A projector that rejects the community may not have read as far as the item.
        return reply.code == sdcp.WRONG_COMMUNITY or super()._fits(reply)

    @override
    def _new_parser(self) -> sdcp.Parser:
        return sdcp.Parser(self._sent)
