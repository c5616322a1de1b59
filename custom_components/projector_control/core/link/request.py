"""What the line needs to know about one request, whatever the make."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from enum import IntEnum

from .connection import Connection


class Priority(IntEnum):
    """Who goes first."""

    COMMAND = 0
    STEP = 1
    BULK = 2
    POLL = 3


class Request[ReplyT](ABC):
    """A request, its timing rules, and a parser for its reply."""

    # The bytes to show in diagnostics and logs: never a digest or an address field's text.
    frame: bytes
    # Whether it and its reply are shown as text rather than in hex.
    is_text: bool = False
    # Whether sending it twice does the same as sending it once.
    repeatable: bool
    # Whether it changes something. The line then never sends it again by itself.
    is_write: bool = False
    # Which unit of a chain it is for.
    peer: Hashable = None
    # How long the projector usually takes to answer, and how much more it may take.
    reply_time: float = 0.0
    grace: float = 0.4
    # From its reply to any next request.
    gap: float = 0.0
    # From its reply to the next request that also has a rest.
    rest: float = 0.0
    # Set by `feed` when bytes arrive that are neither a frame nor an echo.
    heard_junk: bool = False
    # Counted by `feed`: sound replies that it passed over, as answers to something else.
    other_replies: int = 0
    # Whether a reply that comes sooner than any before it may be another controller's.
    doubts_early_replies: bool = False

    @abstractmethod
    def begin(self, connection: Connection) -> bytes:
        """Forget any earlier attempt, and give the bytes to send."""

    @abstractmethod
    def feed(self, data: bytes) -> ReplyT | None:
        """Give the reply once it is whole. Raise GarbledError if there can be none."""

    def is_surely_its_own(self, reply: ReplyT) -> bool:
        """Tell whether a reply cannot be a late one to an earlier request."""
        return False

    def needs_confirming(self, reply: ReplyT) -> bool:
        """Tell whether to believe this reply to a read only if a second one agrees."""
        return False

    def replies_agree(self, first: ReplyT, second: ReplyT) -> bool:
        """Tell whether two replies say the same."""
        return first == second

    def reply_without_answer(self) -> ReplyT | None:
        """Give a stand-in reply if the projector never answers this request."""
        return None

    def public_reply(self, received: bytes, reply: ReplyT | None) -> bytes | None:
        """Give what diagnostics and logs may show of all that came back; `reply` if it was one.

        With None, all is shown unless the connection may have a login, and then nothing.
        """
        return None

    def looks_like_reply(self, unasked: bytes) -> bool:
        """Tell whether bytes that came when none were owed are a whole reply, and not noise."""
        return False
