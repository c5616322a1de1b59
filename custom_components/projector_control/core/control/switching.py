"""Turning on and off. Only a read proves either, and one `turn_on` is at most one start."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from math import inf

from ..errors import (
    HeldTooLongError,
    LinkError,
    NotNowError,
    OpenError,
    ProjectorError,
    ProtectionError,
    RefusedError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.power import OFF
from ..state.reader import OK, Reader
from ..state.stages import Stage
from .lamp_guard import LampGuard, start_failure
from .retry import HOLD_LIMIT, SILENCE_LIMIT, Patience

type Wake = Callable[[], Awaitable[None]]

_LONGEST_COOLING = 600.0
_MISSES_TO_BELIEVE = 2
# Unanswered power-ons must all be out before a lamp could have lit, failed and cooled.
_BLIND_STARTS = 3
_WATCH_PAUSE = 1.0


class PowerSwitch:
    """One power command."""

    def __init__(self, reader: Reader, *, on: bool, wake: Wake | None = None) -> None:
        """Send nothing yet."""
        self._reader = reader
        self._power = reader.power
        self._on = on
        self._wake = wake
        self._patience = Patience(reader.power, reader.values, "turn_on" if on else "turn_off")
        self._now = asyncio.get_running_loop().time
        self._asked_at = self._now()
        self._priority = Priority.COMMAND
        self._failure: ProjectorError | None = None
        # Power reads in a row that told nothing.
        self._misses = 0
        self._lamp = LampGuard(reader)
        # Until when the opposite command may still show. A lag is known only roughly.
        is_overtaking = reader.power.awaited is (not on)
        self._opposite_until = self._now() + 2 * reader.power.watch if is_overtaking else -inf

    async def run(self, after_first_read: Wake | None = None) -> bool:
        """Return whether a read confirmed it, rather than a silence that counts as off."""
        phase = await self._read()
        if after_first_read is not None:
            await after_first_read()
        is_done = self._start if self._on else self._stop
        while self._awaits_opposite(phase) or not await is_done(phase):
            if self._patience.is_overdue:
                raise await self._reason_for_giving_up()
            if self._priority is not Priority.COMMAND:
                self._patience.note_hold(self._failure or f"power is {self._power.stage}")
                await self._patience.pause()
            phase = await self._read()
        return phase is not None

    async def turns_up_running(self) -> bool:
        """After an unconfirmed power-off: watch for as long as a silent warm-up can last."""
        while self._now() - self._asked_at < HOLD_LIMIT:
            await asyncio.sleep(_WATCH_PAUSE)
            if (phase := await self._read()) is not None:
                # A warm-up that can be seen only now began after the wish, and overrules it.
                return phase is Phase.ON and await self._reader.look_around(Priority.POLL)
        return False

    def _awaits_opposite(self, phase: Phase | None) -> bool:
        """Tell whether this reading may date from before the opposite command."""
        if phase is not None and (phase in OFF) is self._on:
            self._opposite_until = -inf
        return self._now() < self._opposite_until

    async def _start(self, phase: Phase | None) -> bool:
        if phase is None:
            await self._start_blindly()
        elif phase not in OFF:
            return True
        elif phase is Phase.STANDBY:
            await self._start_from_standby()
        else:
            await self._lamp.check_cooling()
            if self._now() - self._asked_at < _LONGEST_COOLING:
                self._patience.renew()
        return False

    async def _start_blindly(self) -> None:
        # A standby may be silent, or off the network, and still obey.
        is_worth_it = self._lamp.allows_blind_start and self._patience.writes < _BLIND_STARTS
        if self._misses >= _MISSES_TO_BELIEVE and is_worth_it:
            await self._send(is_blind=True)

    async def _start_from_standby(self) -> None:
        patience = self._patience
        await self._lamp.check_standby()
        # A standby that is only inferred from a refusal may be a warm-up, or what follows one.
        is_blind = self._power.stage is Stage.DORMANT
        if patience.may_write and not (is_blind and patience.writes >= _BLIND_STARTS):
            await self._lamp.check_fault(tries=patience.writes + patience.refusals)
            await self._send()

    async def _stop(self, phase: Phase | None) -> bool:
        power, patience = self._power, self._patience
        if phase in OFF:
            if self._reader.driver.is_dozing:
                await self._send()
            return True
        if not patience.writes + patience.refusals and not isinstance(self._failure, OpenError):
            await self._send()
        elif phase is Phase.WARMING_UP or not patience.may_write:
            pass
        elif await self._is_listening(phase):
            await self._send()
        if phase is not None or self._misses < _MISSES_TO_BELIEVE:
            return False
        if power.is_lost and power.failure is not None:
            raise power.failure
        has_gone_quiet = (
            power.stage is Stage.STOPPING and self._now() - power.phase_began_at >= SILENCE_LIMIT
        )
        return power.silence_is_off and (power.stage is Stage.ASLEEP or has_gone_quiet)

    async def _is_listening(self, phase: Phase | None) -> bool:
        """Tell whether a repeat has a chance. While warm-up refuses reads, it has none."""
        if self._power.failure is not None:
            return False
        answers = await self._reader.look_around(Priority.POLL)
        is_refusing = phase is None or self._power.phase is Phase.WARMING_UP
        return self._power.phase not in OFF and (answers or not is_refusing)

    async def _read(self) -> Phase | None:
        """Give the phase if this read proves it."""
        priority, self._priority = self._priority, Priority.POLL
        phase = None
        try:
            phase = await self._reader.read_power(
                priority, Phase.ON if self._on else Phase.COOLING_DOWN
            )
        except LinkError as error:
            self._failure = error
        else:
            self._failure = None
        if self._power.stage is Stage.DORMANT and self._failure is None:
            phase = Phase.STANDBY
        elif self._power.is_presumed:
            phase = None
        self._misses = self._misses + 1 if phase is None else 0
        if phase is None:
            self._lamp.note_no_reading()
        return phase

    async def _send(self, *, is_blind: bool = False) -> None:
        if not self._patience.may_write:
            return
        try:
            lost = await self._patience.write(self._write, self._power.watch)
        except ProtectionError:
            self._power.await_nothing()
            raise
        except (LinkError, NotNowError, RefusedError) as error:
            self._power.await_nothing()
            self._failure = error
            if not isinstance(error, LinkError):
                self._lamp.note_refused()
            return
        self._power.commanded(on=self._on, acknowledged=lost is None)
        self._priority, self._failure = Priority.COMMAND, lost
        self._lamp.note_sent(into_silence=is_blind and lost is not None)

    async def _write(self) -> None:
        # Before the write, since a newer command may cancel this one while it is on the wire.
        self._power.commanded(on=self._on)
        if self._on and self._wake is not None and self._power.failure is not None:
            await self._wake()
            with suppress(OpenError):
                await self._reader.driver.write_power(on=True)
                return
            raise LinkError
        await self._reader.driver.write_power(on=self._on)

    async def _reason_for_giving_up(self) -> ProjectorError:
        if self._power.failure is not None:
            return self._power.failure
        if self._on and (fault := await self._reader.read_fault()) not in (None, OK):
            return start_failure(fault)
        return HeldTooLongError(seconds=round(HOLD_LIMIT))
