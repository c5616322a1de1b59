"""One reading of many settings, all of the same source, memory and signal."""

import asyncio
from collections import Counter
from collections.abc import Callable

from ..errors import (
    BusyError,
    LinkError,
    NoSignalError,
    NotNowError,
    PlaceChangedError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..protocols.driver import TRIES
from ..state.power import OFF
from ..state.reader import Reader
from ..state.refusals import UNDEFINED
from ..table.settings import Raw, Setting, Value
from .place import Place
from .preset_errors import BackupStoppedError
from .retry import RETRY_PAUSE, Patience

_LOOKS_FOR_A_SIGNAL = round(5 / RETRY_PAUSE)


class Backup:
    """Holds only what was read, never what is assumed. An attempt carries on from the last."""

    def __init__(self, reader: Reader, wants: Callable[[Setting], bool] | None = None) -> None:
        """Read nothing yet. Without `wants`, every setting is wanted."""
        self._reader, self._values = reader, reader.values
        self._wants = wants
        self._place = Place(reader)
        self._numbers: dict[str, Raw] = {}
        self._passed: set[str] = set()
        self._misses: Counter[str] = Counter()
        self._refusals: Counter[str] = Counter()
        self._without_signal: list[Setting] = []

    @property
    def lacked_signal(self) -> bool:
        """Whether anything was left out for lack of an input signal."""
        return bool(self._without_signal)

    async def attempt(self, patience: Patience) -> dict[str, Value]:
        """Give every value that the projector tells in its present state."""
        table = list(filter(self._wants, self._values.model.in_order))
        try:
            await self._read_all(table, patience)
        except PlaceChangedError as error:
            done = sum(setting.key in self._numbers for setting in table)
            raise BackupStoppedError(
                setting=error.details["leader"], done=done, total=len(table)
            ) from error
        return {
            setting.key: value
            for setting in table
            if (value := setting.decode(self._numbers.get(setting.key))) is not None
        }

    async def _read_all(self, table: list[Setting], patience: Patience) -> None:
        if not self._place.has_arrived:
            await self._place.arrive()
            self._numbers.update(self._place.seen)
        counters = self._reader.trace.counters
        noise = counters["unasked_bytes"]
        await self._read_rest(table, patience, hasty=True)
        if counters["unasked_bytes"] != noise and not self._reader.driver.replies_have_checksums:
            # Noise may have passed for a first value; a second reading would differ from it.
            self._numbers.clear()
            await self._read_rest(table, patience, hasty=False)
        while await self._is_signal_back():
            await self._read_rest(table, patience, hasty=False)
        # Refusals look the same whether a row does not apply or the projector was turned off.
        if self._refusals and await self._reader.read_power(Priority.BULK) in OFF:
            self._passed.clear()
            self._refusals.clear()
            raise StandbyError
        for setting in table:
            self._place.keep(self._place.landmarks(setting), self._numbers)
        await self._place.check()

    async def _read_rest(self, table: list[Setting], patience: Patience, *, hasty: bool) -> None:
        # The second round is for rows that were refused once.
        for _ in range(2):
            for setting in table:
                if setting.key not in self._numbers and setting.key not in self._passed:
                    await self._read_row(setting, hasty=hasty)
                    patience.progressed()
            if self._reader.refusals.are_pending:
                # A refusal counts only once the source has answered after it.
                await self._reader.read(self._values.model.source, Priority.BULK)

    async def _is_signal_back(self) -> bool:
        """Wait a little, since a player drops its signal at each change of frame rate."""
        for _ in range(_LOOKS_FOR_A_SIGNAL if self._without_signal else 0):
            try:
                await self._reader.read_row(self._without_signal[0], Priority.BULK)
            except NoSignalError:
                await asyncio.sleep(RETRY_PAUSE)
                continue
            except NotNowError, RefusedError:
                pass
            self._passed -= {setting.key for setting in self._without_signal}
            self._without_signal.clear()
            return True
        return False

    async def _read_row(self, setting: Setting, *, hasty: bool) -> None:
        key = setting.key
        row = {each.key for each in self._values.model.rows[setting.address.row]}
        try:
            numbers = await self._reader.read_row(setting, Priority.BULK, hasty=hasty)
        except NoSignalError:
            self._without_signal.append(setting)
            self._passed.add(key)
        except LinkError, BusyError:
            await self._missed(key)
            if key not in self._passed:
                raise
        except (NotNowError, RefusedError) as error:
            self._refusals[key] += 1
            if isinstance(error, UNDEFINED) and key in self._values.absent:
                self._passed.add(key)
            elif self._refusals[key] > 1:
                self._passed |= {key} if isinstance(error, UNDEFINED) else row
        else:
            # The first reading stays, so that the check at the end covers all that came after.
            self._numbers = {**numbers, **self._numbers}
            self._passed |= row - numbers.keys()

    async def _missed(self, key: str) -> None:
        self._misses[key] += 1
        if self._misses[key] >= TRIES:
            # It is this row alone only if the source can still be read.
            await self._reader.read(self._values.model.source, Priority.BULK)
        if self._misses[key] >= 2 * TRIES:
            self._passed.add(key)
