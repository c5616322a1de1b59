"""What to read next when nobody is waiting."""

import asyncio
from collections import Counter
from collections.abc import Collection, Hashable
from contextlib import suppress
from math import inf

from ..errors import BusyError, LinkError, NotNowError, RefusedError
from ..link.request import Priority
from ..protocols.driver import Identity, Phase
from ..table.model import Description
from ..table.settings import SOURCE, Setting
from .power import OFF
from .reader import Reader
from .stages import Stage

# While catching up, power and source are still read this often.
_SLICE = 1.5
_SHORT_SLICE = 0.3
_MOST_SLICES = 30
_STANDBY_ROTATION_PAUSE = 10.0
_TIME_TO_REST = 30.0
_SHORT_LIST = 30
_TRIES_WHILE_OUTDATED = 2
_STEADY = (Phase.STANDBY, Phase.ON)
# Stands among the fresh keys for the projector's name and firmware.
_IDENTITY = ""


class Poller:
    """Reads power and the watched rows every time, and the rest a few at a time."""

    def __init__(self, reader: Reader) -> None:
        """Read nothing yet."""
        self._reader = reader
        self._power, self._values = reader.power, reader.values
        self._now = asyncio.get_running_loop().time
        self.identity: Identity | None = None
        self._described_in: Phase | None = None
        self._read_at: dict[Hashable, float] = {}
        self._rotated_at = -inf
        # How many rows were fresh, if the last poll had nothing to do but take turns.
        self._fresh_at_last_turn: int | None = None
        self._failures: Counter[str] = Counter()

    async def poll(self, wanted: Collection[str]) -> None:
        """Make one round. It is longer when much is outdated, as after a source change."""
        is_brief = self._may_be_brief(wanted)
        fresh = len(self._values.fresh)
        if not await self._read_watched(() if is_brief else wanted):
            return
        await self._identify()
        await self._describe()
        if is_brief and len(self._values.fresh) == fresh:
            return
        needed = self._needed(wanted)
        if not self._outdated(needed):
            self._fresh_at_last_turn = len(self._values.fresh)
            await self._rotate(needed)
            return
        for _ in range(_MOST_SLICES):
            began = self._now()
            for setting in self._outdated(needed):
                if setting.key not in self._values.fresh and self._now() - began < _SLICE:
                    await self._refresh(setting)
            if self._now() - began < _SHORT_SLICE or not await self._read_watched(wanted):
                return
            needed = self._needed(wanted)

    def is_behind(self, wanted: Collection[str]) -> bool:
        """Tell whether the next poll has catching up to do."""
        return self._reader.refusals.are_pending or bool(self._outdated(self._needed(wanted)))

    def _may_be_brief(self, wanted: Collection[str]) -> bool:
        """While nobody adjusts anything, every other poll reads power and source only."""
        values = self._values
        fresh, self._fresh_at_last_turn = self._fresh_at_last_turn, None
        is_at_rest = self._now() - values.adjusted_at > _TIME_TO_REST
        is_short = values.model.rotation > 1 and len(wanted) <= _SHORT_LIST
        return is_at_rest and is_short and fresh == len(values.fresh)

    async def _read_watched(self, wanted: Collection[str]) -> bool:
        """Return whether the projector is in a state to answer more."""
        try:
            await self._reader.read_power(Priority.POLL)
            if self._power.phase in OFF:
                return True
            if self._power.stage is Stage.WARMING_AS_REPORTED:
                return False
            await self._reader.read(self._values.model.source, Priority.POLL)
        except LinkError, NotNowError, RefusedError:
            # If only the source can never be read, the rest must not go stale with it.
            is_on = self._power.failure is None and self._power.phase is Phase.ON
            if not is_on or SOURCE in self._values.answered:
                return False
        for key in self._values.model.watched:
            if key != SOURCE and key in wanted and self._can_be_read(key):
                await self._refresh(self._values.model.settings[key])
        return True

    async def _identify(self) -> None:
        if self.identity is None and _IDENTITY not in self._values.fresh:
            self._values.fresh.add(_IDENTITY)
            with suppress(LinkError, NotNowError, RefusedError):
                self.identity = await self._reader.driver.identify()

    async def _describe(self) -> None:
        """Ask in each run, since firmware changes; and once more when on, if that was in standby.

        A warm-up may call anything undefined, and a standby may be a start that has not shown.
        """
        power, model = self._power, self._values.model
        if not model.describes_itself or self._described_in in (power.phase, Phase.ON):
            return
        if power.failure is not None or power.holds_commands or power.phase not in _STEADY:
            return
        began = power.phase_began_at
        with suppress(LinkError, NotNowError, RefusedError):
            description = await self._description()
            if power.phase_began_at == began and not power.holds_commands:
                self._described_in = power.phase
                if description and description != model.description:
                    self._reader.adopt(description)

    async def _description(self) -> Description | None:
        """Go on reading the power meanwhile, since a slow link makes it take minutes."""
        describing = asyncio.create_task(self._reader.driver.describe(), name="projector survey")
        try:
            while not describing.done():
                await asyncio.wait([describing], timeout=_SLICE)
                await self._read_watched(())
        finally:
            describing.cancel()
            await asyncio.gather(describing, return_exceptions=True)
        return describing.result()

    def _can_be_read(self, key: str) -> bool:
        return self._values.exists(key) and key not in self._values.absent

    def _needed(self, wanted: Collection[str]) -> list[Setting]:
        """Give the wanted rows and those they follow, as far as this phase answers them."""
        keys: set[str] = set()
        for key in wanted:
            if (setting := self._values.resolve(key)) is not None:
                keys.update((setting.key,), setting.follows)
        # Even before an entity asks, since what is stored is not shown until this was tried.
        keys.update(self._values.doubted_status)
        if self._values.model.probed:
            keys |= self._values.model.settings.keys() - self._values.answered
        else:
            keys = set(filter(self._values.exists, keys))
        keys -= self._values.absent
        keys.discard(SOURCE)
        is_off = self._power.phase in OFF
        return [
            setting
            for setting in self._values.model.in_order
            if setting.key in keys and (setting.in_standby or not is_off)
        ]

    def _outdated(self, needed: list[Setting]) -> list[Setting]:
        return [setting for setting in needed if setting.key not in self._values.fresh]

    async def _rotate(self, needed: list[Setting]) -> None:
        count = self._values.model.rotation
        if self._power.phase in OFF:
            if self._now() - self._rotated_at < _STANDBY_ROTATION_PAUSE:
                return
            count = 1
            needed = [setting for setting in needed if self._values.exists(setting.key)]
        self._rotated_at = self._now()
        rows = {
            setting.address.row: setting
            for setting in reversed(needed)
            if setting.key not in self._values.model.watched or not self._can_be_read(setting.key)
        }
        for row in sorted(rows, key=lambda row: self._read_at.get(row, -inf))[:count]:
            await self._refresh(rows[row])

    async def _refresh(self, setting: Setting) -> None:
        key = setting.key
        self._read_at[setting.address.row] = self._now()
        self._values.fresh.add(key)
        try:
            await self._reader.read(setting, Priority.POLL)
        except LinkError, BusyError:
            self._failures[key] += 1
            if self._failures[key] < _TRIES_WHILE_OUTDATED and self._power.phase not in OFF:
                self._values.outdate([key])
        except NotNowError, RefusedError:
            pass
        else:
            self._failures.pop(key, None)
