"""Reads a projector, and passes on only what can be believed."""

from collections import Counter
from collections.abc import Awaitable, Callable, Container, Mapping

from ..errors import (
    BusyError,
    GarbledError,
    LinkError,
    NotNowError,
    NotUnderstoodError,
    ProtectionError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..link.trace import Trace
from ..protocols.driver import TRIES, Driver, Phase
from ..table.model import Description
from ..table.settings import SOURCE, Raw, Setting
from .power import Power
from .values import Values

# One refusal can be an accident of timing; this many in a row are an answer.
_REFUSALS_TO_BELIEVE = 2


class Reader:
    """Feeds the power phase and the known values from a driver's reads."""

    def __init__(self, driver: Driver, power: Power, values: Values) -> None:
        """Read nothing yet."""
        self.driver = driver
        self.power = power
        self.values = values
        self._reported: Phase | None = None
        self._refusals: Counter[str] = Counter()
        # While even the source is refused, a refusal says nothing about its own row.
        self._is_listening = True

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
        try:
            phase = await self._confirmed(lambda: self.driver.read_power(priority), believable)
        except LinkError as error:
            self.power.missed(error)
            raise
        except RefusedError, NotNowError:
            phase = None
        self._reported = phase
        self.power.reported(phase)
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
        known = self.values.raw.get(key)
        try:
            if hasty and known is None:
                numbers = await self.driver.read(setting, priority)
            else:
                numbers = await self._confirmed(
                    lambda: self.driver.read(setting, priority), [{key: known}, {key: expected}]
                )
        except (LinkError, RefusedError, NotNowError) as error:
            if key == SOURCE:
                self._is_listening = SOURCE not in self.values.answered
                self.power.source_read(answered=False, lost=isinstance(error, LinkError))
            elif self.power.phase is Phase.ON and self._is_listening:
                self._learn_from_refusal(setting, error)
            raise
        self.power.heard()
        self._refusals.pop(key, None)
        self.values.store(numbers)
        if key == SOURCE:
            self._is_listening = True
            self.power.source_read(answered=True)
        return numbers

    async def _confirmed[T](
        self, read: Callable[[], Awaitable[T]], believable: Container[object]
    ) -> T:
        """Where noise can pass for a reply, believe a surprise only when it is repeated."""
        result = await read()
        if self.driver.replies_have_checksums or result in believable:
            return result
        for _ in range(TRIES):
            previous, result = result, await read()
            if result == previous or result in believable:
                return result
        raise GarbledError

    def _learn_from_refusal(self, setting: Setting, error: Exception) -> None:
        if isinstance(error, LinkError | BusyError | StandbyError | ProtectionError):
            return
        key = setting.key
        self._refusals[key] += 1
        is_sure = self._refusals[key] >= _REFUSALS_TO_BELIEVE
        if isinstance(error, RefusedError) and key not in self.values.answered:
            if is_sure or not isinstance(error, NotUnderstoodError):
                self.values.mark_absent(key)
        elif is_sure and not setting.in_standby and key not in self.values.model.watched:
            self.values.forget(key)
