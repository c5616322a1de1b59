"""One attempt to bring a setting to a wished value, checked by reading it back."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from typing import cast

from ..errors import (
    LimitError,
    LinkError,
    NoEffectError,
    NotNowError,
    ProjectorError,
    RangeError,
    RefusedError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.reader import Reader
from ..table.settings import SOURCE, VOLUME, Level, Raw, Setting
from .retry import Patience


@dataclass(eq=False)
class Wish:
    """The newest value asked of one setting. It may change while it is being applied."""

    key: str
    patience: Patience
    # Whether something that must come first has turned up.
    must_yield: Callable[[], bool]
    # None until a move by `offset` has read its starting point.
    target: Raw | None = None
    offset: int = 0
    only_if_different: bool = False
    wrote: bool = False
    # What the last attempt read back in place of the target.
    stuck_at: Raw | None = None


class Writer:
    """Sets values, and steps the levels that cannot be set."""

    def __init__(self, reader: Reader) -> None:
        """Write nothing yet."""
        self._reader = reader
        self._driver, self._power, self._values = reader.driver, reader.power, reader.values
        self._row_locks: defaultdict[Hashable, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def attempt(self, wish: Wish) -> bool:
        """Return whether the wish, as it stands now, has come true."""
        # Retries queue with the polls, which could otherwise never see the phase change.
        priority = Priority.POLL if wish.patience.has_failed else Priority.COMMAND
        if wish.key == VOLUME and self._values.model.volume_by_source:
            await self._reader.read(self._values.model.source, priority)
        if (setting := self._values.resolve(wish.key)) is None:
            raise NotNowError
        async with self._row_locks[setting.address.row]:
            if wish.target is None:
                await self._find_target(cast("Level", setting), wish, priority)
            reached: Raw | None
            if isinstance(setting, Level) and self._driver.steps_levels:
                reached = await self._step_to(setting, wish, priority)
            else:
                reached = await self._set(setting, wish, priority)
        if wish.wrote:
            self._values.outdate(setting.affects)
        return reached == wish.target

    async def _find_target(self, level: Level, wish: Wish, priority: Priority) -> None:
        start = await self._reader.read(level, priority)
        if wish.target is None:
            lowest, highest = self._values.limits(level)
            wish.target = max(lowest, min(highest, int(start) + wish.offset))

    async def _set(self, setting: Setting, wish: Wish, priority: Priority) -> Raw | None:
        before, wish.stuck_at = wish.stuck_at, None
        should_look = wish.only_if_different or wish.patience.has_failed
        if before is None and (should_look or self._power.may_be_warming):
            try:
                before = await self._reader.read(setting, priority, wish.target)
            except RefusedError:
                # Perhaps it can only be written; but then nothing would show a deaf spell.
                if self._power.phase is not Phase.ON:
                    raise
            if before == wish.target or wish.must_yield():
                return before
        target = cast("int", wish.target)
        if setting.key == SOURCE and not wish.wrote:
            self._values.source_changed_at = asyncio.get_running_loop().time()
        wish.wrote = True
        try:
            await self._driver.write(setting, target)
        except RangeError:
            if wish.target != target:
                return None
            # A CRT takes the nearest value that it can.
            with suppress(LinkError, NotNowError, RefusedError):
                await self._reader.read(setting, Priority.COMMAND)
            raise
        try:
            after = await self._reader.read(setting, Priority.STEP, target)
        except RefusedError:
            if setting.key in self._values.answered or setting.key == SOURCE:
                raise
            self._values.assume(setting.key, target)
            return target
        if after != target:
            wish.stuck_at = after
            raise NoEffectError
        if before not in (None, after):
            self._power.obeyed()
        return after

    async def _step_to(self, level: Level, wish: Wish, priority: Priority) -> int:
        position = int(await self._reader.read(level, priority))
        # One step at a time until it is seen to move as it should.
        careful = wish.patience.has_failed or self._power.may_be_warming
        while position != wish.target and not wish.must_yield():
            start = position
            predicted, failure = await self._run_steps(level, wish, start, single=careful)
            position = int(await self._reader.read(level, Priority.STEP, predicted))
            if position != start:
                self._power.obeyed()
                wish.patience.progressed()
            careful = failure is not None or position != predicted
            target = cast("int", wish.target)
            if careful and abs(target - position) >= abs(target - start) and position != target:
                raise failure or LimitError(limit=position)
        return position

    async def _run_steps(
        self, level: Level, wish: Wish, position: int, *, single: bool
    ) -> tuple[int, ProjectorError | None]:
        """Step toward the newest target. Give where that should be, and what stopped it."""
        while position != wish.target and not wish.must_yield():
            up = cast("int", wish.target) > position
            wish.wrote = True
            try:
                await self._driver.step(level, up=up)
            except (LinkError, NotNowError, RefusedError) as error:
                return position, error
            position += 1 if up else -1
            if single:
                break
        return position, None
