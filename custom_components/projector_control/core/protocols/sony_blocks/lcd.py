"""Talks to a VPL-FE100."""

from collections.abc import Mapping
from typing import ClassVar, override

from ...errors import StandbyError, UnsupportedError
from ...link.request import Priority
from ...table.settings import SOURCE, Raw, Setting
from ..driver import Identity, Phase
from . import frames, vpl_fe100
from .driver import NAME_LENGTH, SonyDriver, Timing, text_of

_POWER_SAVING = {b"\x03": Phase.COOLING_DOWN, b"\x04": Phase.STANDBY}
_PHASES = {b"\x00": Phase.STANDBY, b"\x01": Phase.ON, b"\x02": Phase.COOLING_DOWN, **_POWER_SAVING}


class LcdDriver(SonyDriver):
    """Adds the switcher, whose channels only remote keys can select."""

    category = frames.LCD
    timings: ClassVar[Mapping[int, Timing]] = {
        0x11: Timing(reply_time=0.015),
        0x13: Timing(reply_time=0.035),
        0x15: Timing(reply_time=0.020),
        # The manual's 45 ms, and a margin: no reply tells us when the key arrived.
        0x17: Timing(gap=0.065, answered=False, repeatable=False),
        0x30: Timing(reply_time=0.015),
        0x32: Timing(reply_time=0.030),
    }
    unknown_timing = Timing(reply_time=0.035)

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        try:
            code, self.is_standby_inferred = await self.sense(b"\x11\x02", priority), False
        except StandbyError:
            code, self.is_standby_inferred = b"\x00", True
        self.is_dozing = code in _POWER_SAVING
        return _PHASES.get(code)

    @override
    async def write_power(self, *, on: bool) -> None:
        await self.select(bytes([0x13, 0x02, on]))

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        if setting.key != SOURCE:
            return await super().read(setting, priority)
        data = await self.sense(b"\x11\x04", priority)
        if not data:
            raise UnsupportedError
        detail = data[1:2] if data[0] == vpl_fe100.SWITCHER else b""
        return {SOURCE: data[0] * 256 + int.from_bytes(detail)}

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        channel, detail = divmod(int(raw), 256)
        if setting.key != SOURCE:
            await super().write(setting, raw)
        elif channel == vpl_fe100.SWITCHER:
            await self.press(self.model.remote_keys[f"switcher_{detail // 16}_{detail % 16}"])
        else:
            await self.select(bytes([0x13, 0x04, channel, 0]))

    @override
    async def identify(self) -> Identity:
        name = await self.sense(b"\x11\x00", Priority.POLL)
        return Identity(text_of(name[:NAME_LENGTH]) or None)

    @override
    def key_command(self, code: int, repeats: int) -> bytes:
        repeat = bytes([repeats > 0]) + repeats.to_bytes(2)
        return b"\x17\x00" + code.to_bytes(3) + repeat
