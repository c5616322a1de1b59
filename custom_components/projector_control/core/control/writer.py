"""One attempt to bring a setting to a wished value, checked by reading it back."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Hashable, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial

from ..errors import LinkError, NoEffectError, NotNowError, RangeError, RefusedError
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.reader import Reader
from ..state.refusals import UNDEFINED
from ..table.settings import SOURCE, VOLUME, Level, Raw, Setting
from .retry import Patience
from .stepping import Climb
from .wish import Wish


class Writer:
    """Sets values, and has the levels stepped that cannot be set."""

    def __init__(self, reader: Reader) -> None:
        """Write nothing yet."""
        self._reader = reader
        self._driver, self._power, self._values = reader.driver, reader.power, reader.values
        self._now = asyncio.get_running_loop().time
        self._row_locks: defaultdict[Hashable, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._watched_until: dict[Hashable, float] = {}
        self._strides: dict[str, int] = {}

    async def attempt(self, wish: Wish) -> bool:
        """Return whether the wish, as it stands now, has come true."""
        # Retries queue with the polls, which could otherwise never see the phase change.
        priority = Priority.POLL if wish.patience.has_failed else Priority.COMMAND
        if wish.key == VOLUME and self._values.model.volume_by_source:
            await self._reader.read(self._values.model.source, priority)
        if (setting := self._values.resolve(wish.key)) is None:
            raise NotNowError
        async with self._row(setting, wish.patience), wish.writing:
            reached: Raw | None
            if not isinstance(setting, Level) or (wish.target is not None and not self._steps):
                reached = await self._set(setting, wish, priority)
            else:
                reached = await self._move(setting, wish, priority)
        if wish.wrote:
            self._values.outdate(setting.affects)
        return reached is not None and reached == wish.target

    async def write_together(self, targets: Mapping[Setting, Raw], patience: Patience) -> set[str]:
        """Write fields of one row in one go, once. Give the keys that then read as wished."""
        first = next(iter(targets))

        def shown(row: Mapping[str, Raw]) -> set[str]:
            return {each.key for each, raw in targets.items() if row.get(each.key) == raw}

        async with self._row(first, patience):
            await patience.write(partial(self._driver.write_row, targets))
            read = partial(self._reader.read_row, first, Priority.STEP, targets[first])
            keys = shown(await patience.watch(read, lambda row: len(shown(row)) == len(targets)))
        if keys:
            self._power.obeyed()
        self._values.outdate(key for setting in targets for key in setting.affects)
        return keys

    def note_end(self, wish: Wish) -> None:
        """Take where a level stuck as its end, if this wish had moved it that way."""
        level = self._values.resolve(wish.key)
        if not isinstance(level, Level) or not wish.has_moved:
            return
        at, target = self._values.raw.get(level.key), wish.target
        if isinstance(at, int) and isinstance(target, int) and (target > at) == wish.went_up:
            self._values.confirm_end(level, at, is_top=wish.went_up)

    @property
    def _steps(self) -> bool:
        return self._driver.steps_levels

    @asynccontextmanager
    async def _row(self, setting: Setting, patience: Patience) -> AsyncIterator[None]:
        """Keep a row to one writer, and let what a dropped command wrote to it show first."""
        row = setting.address.row
        async with self._row_locks[row]:
            if (until := self._watched_until.pop(row, 0.0)) > self._now():
                patience.watch_until = until
            try:
                if patience.watch_until > self._now():
                    await asyncio.sleep(patience.watch_until - self._now())
                yield
            finally:
                self._watched_until[row] = patience.watch_until

    async def _move(self, level: Level, wish: Wish, priority: Priority) -> Raw | None:
        # A slider is many exchanges, so even its first lets a single command go ahead.
        first = max(priority, Priority.STEP) if self._steps else priority
        start = int(await self._reader.read(level, first))
        if wish.target is None:
            lowest, highest = self._values.slider_range(level)
            wish.target = max(lowest, min(highest, start + wish.offset))
        if self._steps:
            return await Climb(self._reader, level, wish, self._strides).run(start)
        return await self._set(level, wish, priority)

    async def _set(self, setting: Setting, wish: Wish, priority: Priority) -> Raw | None:
        patience, before = wish.patience, None
        if wish.only_if_different or patience.has_failed or self._power.may_be_warming:
            before = await self._look(setting, wish, priority)
        if (target := wish.target) is None or before == target or wish.must_yield():
            return before
        if patience.may_write:
            await wish.check_place(setting, self._reader, reread=patience.has_failed)
            if wish.guard is not None:
                await wish.guard()
        if (setting.key == SOURCE or setting.relocks) and not wish.wrote:
            self._values.source_changed_at = self._now()
        try:
            lost = await patience.write(partial(self._write, setting, target, wish))
        except RangeError:
            if self._is_overtaken(wish, target):
                return None
            # A CRT takes the nearest value that it can.
            with suppress(LinkError, NotNowError, RefusedError):
                await self._reader.read(setting, Priority.COMMAND)
            self._values.outdate([setting.key])
            raise
        read = partial(self._read_back, setting, target)
        after = await patience.watch(read, lambda raw: raw in (target, None))
        if after is None and lost is None:
            self._values.assume(setting.key, target)
            return target
        if after != target:
            wish.stuck_at = after
            if self._is_overtaken(wish, target):
                return None
            await wish.check_place(setting, self._reader, reread=True)
            raise patience.failed(lost or NoEffectError())
        if before not in (None, after):
            self._power.obeyed()
        return None if self._is_overtaken(wish, target) else after

    def _is_overtaken(self, wish: Wish, written: Raw) -> bool:
        """Tell whether a newer value has come, which then starts with a clean slate."""
        if wish.target != written:
            wish.patience.renew()
        return wish.target != written

    async def _write(self, setting: Setting, target: Raw, wish: Wish) -> None:
        wish.wrote = True
        await self._driver.write(setting, target)
        self._power.heard()

    async def _look(self, setting: Setting, wish: Wish, priority: Priority) -> Raw | None:
        try:
            return await self._reader.read(setting, priority, wish.target)
        except UNDEFINED:
            # Perhaps it can only be written; but then nothing would show a deaf spell.
            if self._power.phase is not Phase.ON or setting.key in self._values.answered:
                raise
        return None

    async def _read_back(self, setting: Setting, target: Raw) -> Raw | None:
        """Give None once it is sure that this projector has no read for the row."""
        try:
            return await self._reader.read(setting, Priority.STEP, target)
        except UNDEFINED:
            if setting.key not in (SOURCE, *self._values.answered, *self._values.absent):
                await self._reader.read(self._values.model.source, Priority.STEP)
            if setting.key not in self._values.absent:
                raise
        return None
