"""Items in SDCP packets."""

from contextlib import suppress
from typing import override

from ...errors import AddressError, NoReplyError, NotNowError, RefusedError, UnsupportedError
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ..contract import AddressField
from ..driver import Identity
from . import sdcp
from .driver import ItemDriver
from .item import MAC_ADDRESS, MODEL_NAME, POWER, SERIAL_NUMBER, Message, Reply
from .requests import SdcpRequest

COMMUNITY = AddressField(
    "community", "SONY", sdcp.COMMUNITY_LENGTH, sdcp.COMMUNITY_LENGTH, network_only=True
)


class SdcpDriver(ItemDriver):
    """Adds the community, and what only the network port tells."""

    refusals = sdcp.REFUSALS

    def __init__(self, line: Line, model: Model, community: str) -> None:
        """Send nothing yet."""
        super().__init__(line, model)
        self._community = community

    @override
    async def write_power(self, *, on: bool) -> None:
        if self._is_later:
            # Unlike a key this is answered. Which models have it rests on others' word.
            with suppress(UnsupportedError):
                await self._ask(Message(POWER, int(on)), Priority.COMMAND)
                return
        await super().write_power(on=on)

    @override
    async def identify(self) -> Identity:
        name = sdcp.text_of(await self.get(MODEL_NAME, Priority.POLL))
        serial_number = sdcp.serial_number_of(await self._if_told(SERIAL_NUMBER))
        mac = sdcp.mac_of(await self._if_told(MAC_ADDRESS))
        firmware = None
        with suppress(NotNowError, NoReplyError):
            firmware = await self._firmware()
        return Identity(name or None, serial_number, firmware, mac)

    @override
    def _request(self, message: Message, *, awaited: bool) -> SdcpRequest:
        if not self._community.isascii() or len(self._community) != sdcp.COMMUNITY_LENGTH:
            raise AddressError(field=COMMUNITY.key)
        return SdcpRequest(message, self._community.encode(), self._misses, awaited=awaited)

    @override
    async def _send(self, message: Message, priority: Priority, *, once: bool) -> Reply:
        reply = await super()._send(message, priority, once=once)
        if reply.code == sdcp.WRONG_COMMUNITY:
            raise AddressError(field=COMMUNITY.key)
        return reply

    async def _if_told(self, item: int) -> bytes:
        """Ask twice, since one lost reply must not change what the projector is known by."""
        for _ in range(2):
            with suppress(NoReplyError, NotNowError, RefusedError):
                return await self.get(item, Priority.POLL)
        return b""
