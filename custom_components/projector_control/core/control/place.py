"""Where values are read from and land: the source, its memory or mode, and its signal."""

import asyncio
from collections.abc import Iterable, Mapping
from math import inf, isclose

from ..errors import PlaceChangedError, RefusedError
from ..link.request import Priority
from ..state.reader import Reader
from ..table.settings import (
    SIGNAL_STABLE,
    SOURCE,
    Choice,
    Flag,
    Group,
    Raw,
    Reading,
    Setting,
    Unit,
    Value,
)
from ..table.spelling import match_name, parse_number, parse_truth
from .retry import RETRY_PAUSE

# For this long after a switch, reads may still give the values of the former input.
SETTLING_TIME = 3.0
_SOURCE_WATCH = 0.5
_LONGEST_INSTABILITY = 10.0
# A reading this young is not repeated before a write.
_FRESH = 0.1
# A measured frequency wavers in its last digit.
_WAVER, _RELATIVE_WAVER = 0.15, 0.005


class Place:
    """Remembers the place that a backup or a restore began in, and notices when it changes."""

    def __init__(self, reader: Reader) -> None:
        """Know none yet."""
        self._reader, self._values = reader, reader.values
        self._now = asyncio.get_running_loop().time
        self._expected: dict[str, Raw] = {}
        self._read_at: dict[str, float] = {}
        # All that its own reads have returned.
        self.seen: dict[str, Raw] = {}
        self.has_arrived = False
        self.is_stable = True

    @property
    def marks(self) -> list[Setting]:
        """The readings that tell one signal from another."""
        table = self._values.model.table
        return [s for s in table if s.group is Group.SIGNAL and isinstance(s, Reading | Flag)]

    def landmarks(self, setting: Setting) -> list[Setting]:
        """Give the rows that decide which of its stored values a setting stands for."""
        model = self._values.model
        leaders = (model.settings.get(key) for key in setting.follows if key != SOURCE)
        modes = [s for s in leaders if isinstance(s, Choice) and s.group is Group.PICTURE]
        marks = self.marks if setting.group is Group.SIGNAL else []
        watched = [mark for mark in marks if mark.address.row == marks[0].address.row]
        return [*watched, *modes, model.source] if SOURCE in setting.follows else []

    async def arrive(self) -> None:
        """Return once the source has been the same for a while, and its signal is stable."""
        source = self._values.model.source
        while not self.has_arrived:
            changed_at = self._values.source_changed_at
            while (left := changed_at + SETTLING_TIME - self._now()) > _SOURCE_WATCH:
                # Someone may go through the inputs with the remote control meanwhile.
                await asyncio.sleep(_SOURCE_WATCH)
                await self._read(source)
                self._compare(source)
            await asyncio.sleep(max(0, left))
            await self._wait_for_signal()
            await self._read(source)
            self._compare(source)
            self.has_arrived = self._values.source_changed_at == changed_at
        self.keep([source], self.seen)

    async def find(self, landmarks: Iterable[Setting]) -> None:
        """Read those that are not known yet."""
        for setting in (unknown := [s for s in landmarks if s.key not in self._expected]):
            if setting.key not in self._expected and setting.key not in self._values.absent:
                self.keep(unknown, await self._read(setting))

    def keep(self, landmarks: Iterable[Setting], numbers: Mapping[str, Raw]) -> None:
        """Expect these to stay at these numbers, unless something else is expected already."""
        for setting in landmarks:
            if setting.key in numbers:
                self._expected.setdefault(setting.key, numbers[setting.key])

    def settle(self, setting: Setting, raw: Raw) -> None:
        """Expect a value that has been restored to stay, if others' places depend on it."""
        followers = (each for each in self._values.model.table if setting.key in each.follows)
        if any(setting in self.landmarks(each) for each in followers):
            self.keep([setting], {setting.key: raw})

    def release(self, written: Setting) -> None:
        """Stop expecting what a write may rightly have changed."""
        for key in list(self._expected):
            follows = self._values.model.settings[key].follows
            if key == written.key or key in written.affects or written.key in follows:
                del self._expected[key]
        if written.key == SOURCE or written.relocks:
            self._expected = {key: raw for key, raw in self._expected.items() if key == SOURCE}
            self.has_arrived = False

    async def check(self, landmarks: Iterable[Setting] | None = None) -> None:
        """Raise PlaceChangedError unless these, or all that are known, are as they were."""
        if landmarks is None:
            landmarks = [self._values.model.settings[key] for key in self._expected]
        began = self._now()
        for setting in (each for each in landmarks if each.key in self._expected):
            if began - self._read_at.get(setting.key, -inf) > _FRESH:
                await self._read(setting)
            self._compare(setting)
        # A write may follow, and the next one gets readings of its own.
        self._read_at.clear()

    async def _read(self, setting: Setting) -> Mapping[str, Raw]:
        try:
            numbers = await self._reader.read_row(setting, Priority.STEP)
        except RefusedError:
            if setting.key in self._expected:
                raise
            self.seen.pop(setting.key, None)
            return {}
        self.seen.update(numbers)
        self._read_at.update(dict.fromkeys(numbers, self._now()))
        return numbers

    def _compare(self, setting: Setting) -> None:
        before, now = self._expected.get(setting.key), self.seen.get(setting.key)
        if before is None or now is None or before == now:
            return
        meant, meaning = setting.decode(before), setting.decode(now)
        # A mode that calls itself custom after an adjustment is still the same mode.
        if isinstance(setting, Choice) and setting.key != SOURCE and meaning in setting.read_only:
            return
        if meant is None or meaning is None or not is_same(setting, meant, meaning):
            raise PlaceChangedError(leader=setting.key.replace("_", " "))

    async def _wait_for_signal(self) -> None:
        flag = self._values.model.settings.get(SIGNAL_STABLE)
        if flag is None or flag.key in self._values.absent:
            return
        give_up_at = self._now() + _LONGEST_INSTABILITY
        while True:
            self.is_stable = flag.decode((await self._read(flag)).get(flag.key)) is not False
            if self.is_stable or self._now() >= give_up_at:
                return
            await asyncio.sleep(RETRY_PAUSE)


def is_same(setting: Setting, saved: object, present: Value) -> bool:
    """Tell whether a value from a backup, however it is spelled, is the present one."""
    number = parse_number(saved)
    if isinstance(present, str):
        return match_name(str(saved), [present]) is not None
    if number is None:
        return isinstance(present, bool) and parse_truth(saved) is present
    if isinstance(setting, Reading) and setting.unit in (Unit.HERTZ, Unit.KILOHERTZ):
        return isclose(number, present, rel_tol=_RELATIVE_WAVER, abs_tol=_WAVER)
    return number == present or (
        isinstance(setting, Reading) and setting.blank in (number, present)
    )
