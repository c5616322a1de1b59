"""Turning on and off, for as long as it takes."""

import asyncio
from math import inf

from .driver import Phase
from .errors import (
    HeldTooLongError,
    LinkError,
    NotNowError,
    ProjectorError,
    ProtectionError,
    RefusedError,
)
from .patience import HOLD_LIMIT, RETRY_PAUSE
from .power import OFF
from .reader import Reader
from .request import Priority

_LONGEST_COOLING = 600.0
# Some projectors need a moment before power reads as changed.
_RESEND_PAUSE = 2.0
_MISSES_TO_BELIEVE = 2


async def switch_power(reader: Reader, *, on: bool) -> None:
    """Send the command until power reads as wanted. A start waits for cooling to end."""
    power, now = reader.power, asyncio.get_running_loop().time
    expected = Phase.ON if on else Phase.COOLING_DOWN
    asked_at = held_since = now()
    accepted_at = -inf
    misses = 0
    failure: ProjectorError | None = None
    priority = Priority.COMMAND
    while now() - held_since < HOLD_LIMIT:
        began = now()
        try:
            report = await reader.read_power(priority, expected)
        except LinkError as error:
            report, failure = None, error
        if report is Phase.ON if on else report in OFF:
            return
        priority = Priority.POLL
        misses = misses + 1 if report is None else 0

        if report is Phase.COOLING_DOWN:
            held_since, accepted_at = min(now(), asked_at + _LONGEST_COOLING), -inf
        elif report is None and accepted_at > -inf:
            # It took the command and stopped talking, as some do while they change phase.
            if misses >= _MISSES_TO_BELIEVE and not on:
                power.stopped()
                return
            if misses >= _MISSES_TO_BELIEVE and power.phase in (*OFF, None):
                power.started()
        elif now() - accepted_at >= _RESEND_PAUSE:
            if (failure := await _send(reader, on=on)) is None:
                accepted_at, priority = now(), Priority.COMMAND
                continue
            if not on and misses >= _MISSES_TO_BELIEVE and isinstance(failure, LinkError):
                if not power.available:
                    raise failure
                if power.silence_is_off and power.phase is Phase.STANDBY:
                    return
        await asyncio.sleep(began + RETRY_PAUSE - now())
    if isinstance(failure, LinkError):
        raise failure
    raise HeldTooLongError(seconds=round(HOLD_LIMIT)) from failure


async def _send(reader: Reader, *, on: bool) -> ProjectorError | None:
    """Give the reason if the command is worth sending again."""
    try:
        await reader.driver.write_power(on=on)
    except ProtectionError:
        raise
    except (LinkError, NotNowError, RefusedError) as error:
        return error
    return None
