"""Eco standby, in which a projector leaves the network but for Wake-on-LAN."""

import asyncio
from typing import Self, override

from ..emulator import LOOPBACK, Emulator
from .unit import AdcpUnit

# A real unit left about 135 s after power-off, and so 7 s after its cooling.
_LEAVES_AFTER = 7.0
_LOOK_EVERY = 0.25


class EcoStandby(asyncio.DatagramProtocol):
    """Follows the unit's Network Management and Remote Start settings, for the length of a block.

    Loopback cannot lose a host, so an absent projector refuses connections where a real one
    would let them time out.
    """

    def __init__(self, emulator: Emulator, port: int = 0) -> None:
        """Take an emulator that is listening. Magic packets are heard on UDP `port`."""
        if not isinstance(emulator.unit, AdcpUnit):
            raise TypeError("only an ADCP projector has this eco standby")
        self._emulator, self._unit = emulator, emulator.unit
        self.port = port
        self.magic_packets = 0
        self.is_away = False

    async def __aenter__(self) -> Self:
        """Turn Network Management off and Remote Start on, and start listening."""
        self._unit.menus.put("network_mgmt", "off")
        self._unit.menus.put("remote_start", "on")
        self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: self, local_addr=(LOOPBACK, self.port)
        )
        self.port = self._transport.get_extra_info("sockname")[1]
        self._following = asyncio.create_task(self._follow())
        return self

    async def __aexit__(self, *_: object) -> None:
        """Stop."""
        self._transport.close()
        self._following.cancel()
        await asyncio.wait([self._following])

    @override
    def datagram_received(self, data: bytes, addr: object) -> None:
        mac = bytes.fromhex(self._unit.firmware.mac.replace("-", ""))
        if b"\xff" * 6 + mac * 16 in data:
            self.magic_packets += 1
            if self.is_away and self._unit.menus.get("remote_start") == "on":
                self._unit.press_power(on=True)

    async def _follow(self) -> None:
        while True:
            if self.is_away and self._unit.phase == "on":
                self.is_away = False
                await self._emulator.plug_in()
            elif not self.is_away and self._is_due_to_leave():
                self.is_away = True
                self._emulator.unplug()
            await asyncio.sleep(_LOOK_EVERY)

    def _is_due_to_leave(self) -> bool:
        is_eco = self._unit.menus.get("network_mgmt") == "off"
        return is_eco and self._unit.seconds_in_standby >= _LEAVES_AFTER
