"""Talks to a VPH-G70 or VPH-D50."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from math import inf
from typing import ClassVar, override

from ...errors import NotNowError, RefusedError, StandbyError, UnsupportedError
from ...link.request import Priority
from ...table.settings import ERROR_STATUS, SOURCE, Raw, Setting
from ..driver import Identity, Phase
from . import frames, vph
from .driver import NAME_LENGTH, OTHER_LAYOUT, SonyDriver, Timing, text_of

_WRITE = Timing(reply_time=0.8)
# The manual gives no time for reads.
_READ = Timing(reply_time=0.05)
# Printed as 0B, but beside a request that is 0A.
_POWER_SENSES = (b"\x11\x0b", b"\x11\x0a")
_PHASES = {b"\x00": Phase.STANDBY, b"\x01": Phase.ON}
_DETAIL_SELECTS = {vph.VIDEO: 0x75, vph.SWITCHER: 0x72}
_CHANNEL_AND_SLOT = "13 70"
# A reading of the video memory this young is not repeated.
_FRESH = 0.1
_SERIAL_LENGTH = 4
_VERSION_LENGTH = 4


class CrtDriver(SonyDriver):
    """Adds video memories, the two-part input selector and the error summary."""

    category = frames.CRT
    timings: ClassVar[Mapping[int, Timing]] = {
        0x11: _READ,
        0x13: _WRITE,
        0x15: _WRITE,
        0x16: Timing(reply_time=0.05, rest=0.185, repeatable=False),
        0x30: _READ,
        0x32: _WRITE,
    }
    unknown_timing = _WRITE

    _power_sense: bytes | None = None
    _memory: int | None = None
    _memory_read_at = -inf

    @override
    async def read_power(self, priority: Priority) -> Phase | None:
        self.is_standby_inferred = False
        for command in (self._power_sense,) if self._power_sense else _POWER_SENSES:
            try:
                data = await self.sense(command, priority)
            except StandbyError:
                self.is_standby_inferred = True
                return Phase.STANDBY
            except RefusedError:
                if self._power_sense or command == _POWER_SENSES[-1]:
                    raise
                continue
            if data in _PHASES:
                self._power_sense = command
                self.findings["power_sense"] = command.hex(" ").upper()
                return _PHASES[data]
        return None

    @override
    async def write_power(self, *, on: bool) -> None:
        await self.select(bytes([0x13, 0x0A, on]))

    @override
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        if setting.key == SOURCE:
            return await self._read_source(priority)
        if setting.key == ERROR_STATUS:
            return await self._read_error(priority)
        numbers = await super().read(setting, priority)
        if setting.key == vph.VIDEO_MEMORY:
            self._memory, self._memory_read_at = numbers[setting.key], _now()
        return numbers

    @override
    async def write(self, setting: Setting, raw: Raw) -> None:
        if setting.key in (SOURCE, vph.VIDEO_MEMORY):
            self._memory = None
        if setting.key != SOURCE:
            await super().write(setting, raw)
            return
        channel, detail = divmod(int(raw), 256)
        if channel == vph.SWITCHER and self.takes_row(_CHANNEL_AND_SLOT):
            with suppress(*OTHER_LAYOUT):
                command = bytes.fromhex(_CHANNEL_AND_SLOT) + bytes([channel, detail, 0])
                await self.select_row(_CHANNEL_AND_SLOT, command, Priority.COMMAND)
                return
        if channel in _DETAIL_SELECTS:
            await self.select(bytes([0x13, _DETAIL_SELECTS[channel], detail]))
            # A write takes 800 ms, so a read that may save one is worth it.
            with suppress(RefusedError):
                if (await self.sense(b"\x11\x70", Priority.COMMAND))[:1] == bytes([channel]):
                    return
        await self.select(bytes([0x13, 0x71, channel]))

    @override
    async def identify(self) -> Identity:
        data = await self.sense(b"\x11\x00", Priority.POLL)
        name, serial = data[:-_SERIAL_LENGTH][:NAME_LENGTH], data[-_SERIAL_LENGTH:]
        firmware = None
        with suppress(RefusedError):
            versions = await self.sense(b"\x11\x03", Priority.POLL)
            parts = range(0, len(versions), _VERSION_LENGTH)
            firmware = " / ".join(_version(versions[at : at + _VERSION_LENGTH]) for at in parts)
        return Identity(text_of(name) or None, str(int.from_bytes(serial)), firmware)

    @override
    def key_command(self, code: int, repeats: int) -> bytes:
        return bytes([0x16, code & 0xFF, repeats > 0, repeats])

    @override
    async def expand(self, template: str, priority: Priority) -> bytes:
        if "m" not in template:
            return bytes.fromhex(template)
        memory = self._memory
        # The remote may have changed the memory, and a write must not land in the old one.
        is_stale = _now() - self._memory_read_at > _FRESH
        if memory is None or (priority <= Priority.STEP and is_stale):
            numbers = await self.read(self.model.settings[vph.VIDEO_MEMORY], priority)
            memory = numbers[vph.VIDEO_MEMORY]
        if memory > vph.MEMORIES:
            raise NotNowError
        return bytes.fromhex(template.replace("m", f"{memory:X}"))

    # These two take a second row, and pass on its other fields to save reading it again.

    async def _read_source(self, priority: Priority) -> dict[str, int]:
        data = await self.sense(b"\x11\x70", priority)
        if not data:
            raise UnsupportedError
        if data[0] != vph.VIDEO:
            slot = data[1:2] if data[0] == vph.SWITCHER else b""
            return {SOURCE: data[0] * 256 + int.from_bytes(slot)}
        video = await self.sense(b"\x11\x74", priority)
        return {SOURCE: int.from_bytes(video[:1]), **self.fields_of("11 74", video)}

    async def _read_error(self, priority: Priority) -> dict[str, int]:
        codes = self.fields_of("11 08", await self.sense(b"\x11\x08", priority))
        for processor, code in enumerate(codes.values(), 1):
            if code:
                return {ERROR_STATUS: processor, **codes}
        with suppress(RefusedError, StandbyError):
            codes |= self.fields_of("11 17", await self.sense(b"\x11\x17", priority))
        return {ERROR_STATUS: vph.ERRORS["protection" if any(codes.values()) else "ok"], **codes}


def _now() -> float:
    return asyncio.get_running_loop().time()


def _version(data: bytes) -> str:
    """Show a version as text if it is text; the manual does not say."""
    return text_of(data) if len(text_of(data)) == len(data) else data.hex().upper()
