"""Reads a projector, and passes on only what can be believed."""

from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
import operator

from ..errors import (
    BusyError,
    GarbledError,
    LinkError,
    NoSignalError,
    NotNowError,
    ProtectionError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..link.trace import Trace
from ..protocols.driver import TRIES, Driver, Phase
from ..table.model import Description
from ..table.settings import ERROR_STATUS, SOURCE, Raw, Setting
from .power import OFF, Power
from .refusals import Refusals
from .stages import Stage
from .values import Values

OK = "ok"
_NOT_ABOUT_THE_ROW = (LinkError, BusyError, StandbyError, ProtectionError)


class Reader:
    """Feeds the power phase and the known values from a driver's reads."""

    def __init__(self, driver: Driver, power: Power, values: Values) -> None:
        """Read nothing yet."""
        self.driver = driver
        self.power = power
        self.values = values
        self._reported: Phase | None = None
        self.refusals = Refusals(values)

    @property
    def trace(self) -> Trace:
        """The counters of the line."""
        return self.driver.line.trace

    def adopt(self, description: Description) -> None:
        """Go on with the table that the projector describes."""
        self.driver.model = self.driver.described(description)
        self.values.adopt(self.driver.model)

    async def read_power(self, priority: Priority, expected: Phase | None = None) -> Phase | None:
        """Give the reported phase, or None if the projector will not say."""
        believable = {self._reported, expected} - {None}
        is_sure = not self._doubts(priority, is_first=self._reported is None)
        try:
            phase = await _confirmed(
                lambda: self.driver.read_power(priority), lambda read: is_sure or read in believable
            )
        except LinkError as error:
            self.power.missed(error)
            raise
        except RefusedError, NotNowError:
            phase = None
        self._reported = phase
        self.power.reported(phase, is_inferred=self.driver.is_standby_inferred)
        return phase

    async def read(self, setting: Setting, priority: Priority, expected: Raw | None = None) -> Raw:
        """Give a setting's number."""
        return (await self.read_row(setting, priority, expected))[setting.key]

    async def read_row(
        self,
        setting: Setting,
        priority: Priority,
        expected: Raw | None = None,
        *,
        hasty: bool = False,
    ) -> Mapping[str, Raw]:
        """Give all that comes with a setting. If `hasty`, believe a first value at once."""
        key = setting.key
        is_first = key not in self.values.raw
        is_sure = (hasty and is_first) or not self._doubts(priority, is_first=is_first)

        def is_believable(read: Mapping[str, Raw]) -> bool:
            if is_sure or self._agree(read, known := self.values.raw, key):
                return True
            return self._agree(read, {**known, key: expected}, key)

        try:
            numbers = await _confirmed(
                lambda: self.driver.read(setting, priority),
                is_believable,
                lambda read, previous: self._agree(read, previous, key),
            )
        except (LinkError, RefusedError, NotNowError) as error:
            self._failed(setting, error)
            raise
        self.power.heard()
        self.refusals.answered(setting)
        self.values.store(numbers)
        if key == SOURCE:
            self.refusals.source_read(is_listening=True)
            self.power.source_read(answered=True)
        return numbers

    async def look_around(self, priority: Priority) -> bool:
        """Read the power and the source. Return whether it is on and answers."""
        try:
            await self.read_power(priority)
            if self.power.phase in OFF and self.power.stage is not Stage.STOPPING:
                return False
            await self.read(self.values.model.source, priority)
        except LinkError, NotNowError, RefusedError:
            return False
        return True

    async def read_fault(self) -> str | None:
        """Give the error status, `OK` included; None if it cannot be read."""
        if (status := self.values.model.settings.get(ERROR_STATUS)) is None:
            return None
        for _ in range(TRIES):
            with suppress(LinkError, NotNowError, RefusedError):
                raw = await self.read(status, Priority.COMMAND)
                return str(self.values.get(ERROR_STATUS) or raw)
        return None

    def _doubts(self, priority: Priority, *, is_first: bool = False) -> bool:
        """Tell whether to confirm a surprise: noise, or another's reply, can pass for ours."""
        if not self.driver.replies_have_checksums or self.driver.line.may_be_shared:
            return True
        # Nobody waits for a poll, and a shared line may not have shown itself yet.
        return priority is Priority.POLL and not is_first

    def _agree(self, read: Mapping[str, Raw], other: Mapping[str, Raw | None], key: str) -> bool:
        """Compare meanings, since a counter of ticks never gives the same number twice."""
        if key in other and read.items() <= other.items():
            return True
        settings = self.values.model.settings
        return key in other and all(
            _meaning(settings[name], raw) == _meaning(settings[name], other[name])
            for name, raw in read.items()
            if name in other
        )

    def _failed(self, setting: Setting, error: Exception) -> None:
        is_lost = isinstance(error, LinkError)
        if setting.key == SOURCE:
            self.refusals.source_read(is_listening=SOURCE not in self.values.answered)
            self.power.source_read(
                answered=False, lost=is_lost, not_on=isinstance(error, StandbyError)
            )
        elif isinstance(error, NoSignalError):
            self.values.forget_if_of_former_source(setting.key)
        elif self.power.phase is Phase.ON and not isinstance(error, _NOT_ABOUT_THE_ROW):
            self.refusals.refused(setting, error)
        elif self.power.phase in OFF and not is_lost:
            # The last known value is the best that standby has.
            self.values.trust([setting.key])


def _meaning(setting: Setting, raw: Raw | None) -> object:
    return ("unlisted", raw) if (value := setting.decode(raw)) is None else value


async def _confirmed[T](
    read: Callable[[], Awaitable[T]],
    is_believable: Callable[[T], bool],
    agree: Callable[[T, T], bool] = operator.eq,
) -> T:
    """Believe a surprise only when it is repeated."""
    result = await read()
    if is_believable(result):
        return result
    for _ in range(TRIES):
        previous, result = result, await read()
        if agree(result, previous) or is_believable(result):
            return result
    raise GarbledError
