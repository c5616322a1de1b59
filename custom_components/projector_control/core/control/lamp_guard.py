"""Stops a `turn_on` as soon as its start may have come and gone."""

import asyncio
from math import inf

from ..errors import StartFailedError, StartFaultError
from ..state.reader import OK, Reader
from ..table.settings import ERROR_STATUS

# No projector lights its lamp, gives up and is back in standby sooner than this.
_SHORTEST_FAILED_START = 3.0
_TRIES_WITH_A_FAULT = 2


def start_failure(fault: str | None) -> StartFailedError:
    """Give the error for a start that came to nothing."""
    if fault in (None, OK):
        return StartFailedError()
    return StartFaultError(fault=str(fault).replace("_", " "))


class LampGuard:
    """Is told what one `turn_on` sends and sees. Each check raises if it must go no further."""

    def __init__(self, reader: Reader) -> None:
        """Suspect nothing yet."""
        self._reader = reader
        self._now = asyncio.get_running_loop().time
        self._earlier_fault = reader.values.get(ERROR_STATUS)
        # When it took the command, or was last known not to have acted on it yet.
        self._unseen_since = inf
        self._sent_into_silence_at = inf
        self._has_lost_sight = False
        self._long_silences = 0

    @property
    def _was_heard(self) -> bool:
        """Whether a power-on went to a projector that was listening."""
        return self._unseen_since < inf

    @property
    def allows_blind_start(self) -> bool:
        """Whether a power-on may go to a projector that does not answer."""
        return not self._was_heard and not self._has_lost_sight

    def note_sent(self, *, into_silence: bool) -> None:
        """Note a power-on."""
        if into_silence:
            self._sent_into_silence_at = min(self._sent_into_silence_at, self._now())
        else:
            self._unseen_since = self._now()

    def note_refused(self) -> None:
        """Note a refused power-on, which an earlier, unanswered one may have caused."""
        self._has_lost_sight |= self._sent_into_silence_at < inf

    def note_no_reading(self) -> None:
        """Note a power read that told nothing."""
        self._has_lost_sight |= self._was_heard

    async def check_cooling(self) -> None:
        """Allow a cooling that cannot be the end of this start."""
        if self._was_heard:
            raise start_failure(await self._reader.read_fault())
        if self._sent_into_silence_at < inf:
            await self._check_silence(self._sent_into_silence_at)
            self._sent_into_silence_at = inf
            self._has_lost_sight = await self._read_fault(even_if_old=False) != OK

    async def check_standby(self) -> None:
        """Allow a standby that has been there all along."""
        await self._check_silence(self._unseen_since)
        # A standby that answers did not hear those: it had no mains, or no link.
        self._sent_into_silence_at = inf
        if self._was_heard:
            self._unseen_since = self._now()

    async def check_fault(self, tries: int) -> None:
        """Allow another power-on, unless a fault is why the last one came to nothing."""
        if doubts := tries + self._has_lost_sight:
            await self._read_fault(even_if_old=doubts >= _TRIES_WITH_A_FAULT)

    async def _read_fault(self, *, even_if_old: bool) -> str | None:
        """Raise for a new fault. An old warning may be no reason why a power-on did nothing."""
        fault = await self._reader.read_fault()
        if fault not in (None, OK) and (even_if_old or fault != self._earlier_fault):
            raise start_failure(fault)
        return fault

    async def _check_silence(self, since: float) -> None:
        if self._now() - since >= _SHORTEST_FAILED_START:
            # It may have lit its lamp in that silence. Only a clean error status says otherwise.
            self._long_silences += 1
            if (fault := await self._reader.read_fault()) != OK or self._long_silences > 1:
                raise start_failure(fault)
