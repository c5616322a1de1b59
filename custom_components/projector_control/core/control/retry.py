"""The one policy for trying again, which power, values and steps all follow.

Send once, then watch. Repeats are few and ever further apart. While the projector refuses
or is silent, wait with reads.
"""

import asyncio
from collections.abc import Awaitable, Callable
import logging
from math import inf

from ..errors import (
    AddressError,
    AuthenticationError,
    BusyError,
    CommandCancelledError,
    DamagedRequestError,
    HeldTooLongError,
    InvalidInputError,
    LimitError,
    LinkError,
    NoEffectError,
    NoSignalError,
    NotNowError,
    OpenError,
    ProjectorError,
    ProtectionError,
    RangeError,
    RefusedError,
    StandbyError,
    StoppedError,
)
from ..state.power import LONGEST_WARM_UP, WATCH, Power
from ..state.stages import Stage
from ..state.values import Values

# From one read to the next, while waiting.
RETRY_PAUSE = 0.25
HOLD_LIMIT = LONGEST_WARM_UP
SILENCE_LIMIT = 20.0

_LOGGER = logging.getLogger(__name__)
_REFUSAL_LIMIT = 0.6
_FIRST_GAP_AFTER_REFUSAL = 0.3
_LONGEST_GAP = 24.0
# A write without effect is tried this often on a projector that has no excuse.
_TRIES = 2
# After a source change a projector refuses things until it has found the signal.
_SETTLING_TIME = 8.0
# A source device that was turned on with the projector may take this long to send a picture.
_SIGNAL_WAIT = 60.0
FINAL = (
    AddressError,
    AuthenticationError,
    CommandCancelledError,
    InvalidInputError,
    ProtectionError,
    RangeError,
    StoppedError,
)


class Patience:
    """The clocks and the counts of one command."""

    def __init__(self, power: Power, values: Values, name: str = "a command") -> None:
        """Start the clocks. `name` is for the log."""
        self._power = power
        self._values = values
        self._name = name
        self._now = asyncio.get_running_loop().time
        self._logged: str | None = None
        self._read_at = -inf
        self.has_failed = False
        # Until when the latest write may still show.
        self.watch_until = -inf
        self.renew()

    def renew(self) -> None:
        """Start again, for a new value or after waiting for something else."""
        self._refused_since = inf
        self.progressed()

    def progressed(self) -> None:
        """Note that the projector is answering and obeying, which wipes the slate."""
        self._since = self._now()
        self._silent_since = inf
        # Writes that it may have heard, and writes that it turned down.
        self.writes = self.refusals = 0
        self._gap = 0.0
        self._next_write_at = -inf
        self._had_no_excuse = False
        self._last_failure: ProjectorError = NotNowError()

    @property
    def may_write(self) -> bool:
        """Whether the gap after the last write has passed."""
        return self._now() >= self._next_write_at

    @property
    def is_overdue(self) -> bool:
        """Whether the command has been held for as long as any is."""
        return self._now() - self._since >= HOLD_LIMIT

    async def write(
        self, send: Callable[[], Awaitable[None]], watch: float = WATCH
    ) -> LinkError | None:
        """Send, if it is time. Give the error if the reply was lost, so that it may have worked.

        If it is not yet time, raise what became of the last write.
        """
        if not self.may_write:
            raise self._last_failure
        lost = None
        self.watch_until = self._now() + watch
        try:
            await send()
        except OpenError:
            self.watch_until = -inf
            raise
        except (DamagedRequestError, NotNowError, RefusedError) as error:
            self.watch_until = -inf
            self.refusals += 1
            self._wait_longer(_FIRST_GAP_AFTER_REFUSAL, error)
            raise
        except LinkError as error:
            lost = error
        self.writes += 1
        self.watch_until = self._now() + watch
        self._had_no_excuse = lost is None and self._is_settled and not self._power.may_be_warming
        self._wait_longer(watch, lost or NoEffectError())
        return lost

    async def watch[T](self, read: Callable[[], Awaitable[T]], shows: Callable[[T], bool]) -> T:
        """Read until the last write shows or has had its time. Give the last reading."""
        while True:
            self._read_at = self._now()
            try:
                reading = await read()
            except (LinkError, NotNowError, RefusedError) as error:
                if isinstance(error, (StandbyError, *FINAL)) or self._now() >= self.watch_until:
                    raise
            else:
                if shows(reading):
                    self.watch_until = -inf
                if self._now() >= self.watch_until:
                    return reading
            self.has_failed = True
            await asyncio.sleep(min(self._read_at + RETRY_PAUSE, self.watch_until) - self._now())

    def failed(self, error: ProjectorError) -> ProjectorError:
        """Note what the last write came to, to be raised again until the next is due."""
        self._last_failure = error
        return error

    async def pause(self) -> None:
        """Wait until the next read is due, or the next write."""
        due = self._read_at + RETRY_PAUSE
        await asyncio.sleep(
            (due if self.may_write else min(due, self._next_write_at)) - self._now()
        )
        self._read_at = self._now()

    def note_hold(self, reason: object) -> None:
        """Log why the command waits, once for each reason."""
        if (text := str(reason)) != self._logged:
            self._logged = text
            _LOGGER.debug("%s: %s is held: %s", self._power.name, self._name, text)

    def endure(self, error: ProjectorError) -> None:
        """Return if the command should be tried again; otherwise raise."""
        self.has_failed = True
        if isinstance(error, FINAL) or self._has_had_enough(error):
            raise error
        if self.is_overdue:
            raise HeldTooLongError(seconds=round(HOLD_LIMIT)) from error
        self.note_hold(error)

    @property
    def _is_settled(self) -> bool:
        return self._now() - self._values.source_changed_at >= _SETTLING_TIME

    def _has_had_enough(self, error: ProjectorError) -> bool:
        now = self._now()
        if self.is_overdue:
            # These are about one setting, where any other says that the projector is not ready.
            return isinstance(error, NoEffectError | NoSignalError | RefusedError)
        if isinstance(error, NoEffectError | LimitError):
            return self._had_no_excuse and self.writes >= _TRIES
        if self._power.may_be_warming:
            return False
        if not isinstance(error, LinkError | BusyError):
            self._refused_since = min(self._refused_since, now)
            return self._is_settled and now - self._refused_since >= _REFUSAL_LIMIT
        self._silent_since = min(self._silent_since, now)
        changed_at = max(self._power.phase_began_at, self._values.source_changed_at)
        if isinstance(error, NoSignalError) and now - changed_at < _SIGNAL_WAIT:
            return False
        return now - self._silent_since >= SILENCE_LIMIT

    def _wait_longer(self, shortest: float, failure: ProjectorError) -> None:
        self._gap = max(shortest, min(2 * self._gap, _LONGEST_GAP))
        # A warm-up that refuses no read shows its end only by obeying, so keep asking briskly.
        if self._power.stage is Stage.WARMING:
            self._gap = min(self._gap, max(shortest, WATCH))
        self._next_write_at = self._now() + self._gap
        self._last_failure = failure
