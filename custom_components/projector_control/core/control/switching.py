"""Turning on and off, for as long as it takes."""

import asyncio
from math import inf

from ..errors import (
    HeldTooLongError,
    LinkError,
    NotNowError,
    ProjectorError,
    ProtectionError,
    RefusedError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.power import OFF
from ..state.reader import Reader
from .retry import HOLD_LIMIT, RETRY_PAUSE

_LONGEST_COOLING = 600.0
# Some projectors need a moment before power reads as changed.
_RESEND_PAUSE = 2.0
_MISSES_TO_BELIEVE = 2


class PowerSwitch:
    """One power command, sent until power reads as wanted."""

    def __init__(self, reader: Reader, *, on: bool) -> None:
        """Send nothing yet."""
        self._reader = reader
        self._power = reader.power
        self._on = on
        self._now = asyncio.get_running_loop().time
        self._asked_at = self._held_since = self._now()
        self._accepted_at = -inf
        self._misses = 0
        self._failure: ProjectorError | None = None
        self._priority = Priority.COMMAND

    async def run(self) -> None:
        """Return once it has worked. A start waits for cooling to end."""
        while (began := self._now()) - self._held_since < HOLD_LIMIT:
            report = await self._read()
            if await (self._start(report) if self._on else self._stop(report)):
                return
            if self._priority is not Priority.COMMAND:
                await asyncio.sleep(began + RETRY_PAUSE - self._now())
        if isinstance(self._failure, LinkError):
            raise self._failure
        raise HeldTooLongError(seconds=round(HOLD_LIMIT)) from self._failure

    @property
    def _fell_silent(self) -> bool:
        """Whether it took the command and stopped talking, as some do between phases."""
        return self._misses >= _MISSES_TO_BELIEVE and self._accepted_at > -inf

    async def _start(self, report: Phase | None) -> bool:
        if report is Phase.ON:
            return True
        if report is Phase.COOLING_DOWN:
            self._held_since = min(self._now(), self._asked_at + _LONGEST_COOLING)
            self._accepted_at = -inf
        elif not self._fell_silent:
            self._power.may_have_started()
            await self._send()
        elif self._power.phase in (*OFF, None):
            self._power.started()
        return False

    async def _stop(self, report: Phase | None) -> bool:
        if report in OFF:
            if self._reader.driver.is_dozing:
                await self._send()
            return True
        if self._fell_silent:
            self._power.stopped()
            return True
        await self._send()
        if self._misses < _MISSES_TO_BELIEVE or not isinstance(self._failure, LinkError):
            return False
        if self._power.is_lost:
            raise self._failure
        return self._power.silence_is_off and self._power.phase is Phase.STANDBY

    async def _read(self) -> Phase | None:
        priority, self._priority = self._priority, Priority.POLL
        report = None
        try:
            report = await self._reader.read_power(
                priority, Phase.ON if self._on else Phase.COOLING_DOWN
            )
        except LinkError as error:
            self._failure = error
        self._misses = self._misses + 1 if report is None else 0
        return report

    async def _send(self) -> None:
        if self._now() - self._accepted_at < _RESEND_PAUSE:
            return
        try:
            await self._reader.driver.write_power(on=self._on)
        except ProtectionError:
            raise
        except (LinkError, NotNowError, RefusedError) as error:
            self._failure = error
        else:
            self._failure, self._accepted_at = None, self._now()
            self._priority = Priority.COMMAND
