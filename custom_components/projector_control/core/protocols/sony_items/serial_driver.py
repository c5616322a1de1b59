"""Items in A9 frames."""

from typing import override

from ...errors import NoReplyError
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ..driver import Identity
from . import a9
from .driver import ItemDriver
from .item import Message, Reply
from .requests import UNANSWERED, A9Request


class A9Driver(ItemDriver):
    """Learns whether this projector answers keys, since the manuals allow both."""

    # An OR misses every damaged bit that another byte also has.
    replies_have_checksums = False
    refusals = a9.REFUSALS

    def __init__(self, line: Line, model: Model) -> None:
        """Send nothing yet."""
        super().__init__(line, model)
        self._answers_keys: bool | None = None

    @override
    async def identify(self) -> Identity:
        return Identity(firmware=await self._firmware())

    @override
    def _request(self, message: Message, *, awaited: bool) -> A9Request:
        return A9Request(message, self._misses, awaited=awaited)

    @override
    def _may_sleep_through_a_key(self) -> bool:
        # One that answered the key was awake, and a second might cut into its reply.
        return self._seems_asleep or (self._start_is_unheeded and not self._answers_keys)

    @override
    async def _send(self, message: Message, priority: Priority, *, once: bool) -> Reply:
        if not message.is_key or self._answers_keys is False:
            return await super()._send(message, priority, once=once)
        try:
            reply = await self.line.exchange(self._request(message, awaited=True), priority)
        except NoReplyError:
            # After an answered key, one silence may be a lost reply.
            if not self._seems_asleep:
                self._learn(answers_keys=None if self._answers_keys else False)
            return UNANSWERED
        self._learn(answers_keys=True)
        return reply

    def _learn(self, *, answers_keys: bool | None) -> None:
        self._answers_keys = answers_keys
        self.findings["keys"] = "answered" if answers_keys else "not answered"
