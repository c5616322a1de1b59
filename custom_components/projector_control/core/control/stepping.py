"""Brings a level that can only be stepped to its target, and never past it."""

from functools import partial

from ..errors import (
    CoarseStepError,
    LimitError,
    LinkError,
    NotNowError,
    RefusedError,
    WrongWayError,
)
from ..link.request import Priority
from ..state.reader import Reader
from ..table.settings import VOLUME, Level
from .wish import Wish

# Should a stride grow on the way, the volume must still not run away.
_LONGEST_VOLUME_RUN = 8
# A restore's guard looks only between runs, and the source may change during one.
_LONGEST_GUARDED_RUN = 4


class Climb:
    """One attempt. A single step shows the stride and the direction; the rest follow at speed."""

    def __init__(self, reader: Reader, level: Level, wish: Wish, strides: dict[str, int]) -> None:
        """`strides` holds how far an increment was last seen to move each level."""
        self._reader, self._values = reader, reader.values
        self._level, self._wish, self._patience = level, wish, wish.patience
        self._strides, self._name = strides, reader.values.range_name(level)
        self._is_measured = False

    async def run(self, position: int) -> int:
        """Give where it ended, which is the target unless something must come first."""
        wish = self._wish
        is_first = True
        while self._steps_left(position):
            if is_first and wish.must_yield():
                return position
            position = await self._advance(position)
            is_first = False
        if position == self._target or wish.is_relative:
            wish.target = position
            return position
        if self._name == VOLUME and position > self._target and wish.went_up:
            position = await self._advance(position)
        raise CoarseStepError(reached=position, stride=abs(self._stride))

    @property
    def _target(self) -> int:
        return int(self._wish.target or 0)

    @property
    def _stride(self) -> int:
        return self._strides.get(self._name, 1)

    def _steps_left(self, position: int) -> int:
        distance = abs(self._target - position)
        whole = distance // abs(self._stride)
        # An end stops a step short, and a press of louder must do something.
        is_safe = self._target in self._values.limits(self._level)
        is_unmoved_press = self._wish.is_relative and not self._wish.has_moved
        return max(whole, bool(distance) and (is_safe or is_unmoved_press))

    async def _advance(self, start: int) -> int:
        wish, patience = self._wish, self._patience
        if patience.may_write:
            await wish.check_place(self._level, self._reader, reread=patience.has_failed)
            if wish.guard is not None:
                await wish.guard()
        is_upward = self._target > start
        is_probe = not self._is_measured
        predicted = start

        async def send() -> None:
            nonlocal predicted
            for count in range(self._run_length(start)):
                if count and not self._steps_left(predicted):
                    break
                up = self._target > predicted
                wish.wrote = True
                predicted += abs(self._stride) * (1 if up else -1)
                try:
                    await self._reader.driver.step(self._level, up=up == (self._stride > 0))
                except (NotNowError, RefusedError) as error:
                    if not count:
                        raise
                    # The steps before it may be yet to show.
                    raise LinkError from error

        lost = await patience.write(send)
        read = partial(self._reader.read, self._level, Priority.STEP, predicted)
        position = int(
            await patience.watch(read, lambda raw: raw != start if is_probe else raw == predicted)
        )
        if position != predicted:
            try:
                await wish.check_place(self._level, self._reader, reread=True)
            except LinkError, NotNowError, RefusedError:
                # The next attempt must not take the same step the wrong way.
                if is_probe and position != start:
                    self._learn(start, position, is_upward=is_upward)
                raise
        if position == start != predicted:
            raise patience.failed(lost or LimitError(limit=position))
        self._reader.power.obeyed()
        patience.progressed()
        wish.has_moved, wish.went_up = True, position > start
        self._is_measured = position == predicted
        if is_probe and not self._is_measured:
            self._learn(start, position, is_upward=is_upward)
        return position

    def _run_length(self, position: int) -> int:
        if not self._is_measured:
            return 1
        if self._name == VOLUME:
            return max(1, min(_LONGEST_VOLUME_RUN, self._steps_left(position) // 2))
        if self._wish.guard is not None:
            return _LONGEST_GUARDED_RUN
        lowest, highest = self._values.limits(self._level)
        return highest - lowest

    def _learn(self, start: int, position: int, *, is_upward: bool) -> None:
        """Take the stride from a step that did not go as expected. The next is a single one too."""
        sign = 1 if self._stride > 0 else -1
        if (position > start) != is_upward:
            self._wish.wrong_steps += 1
            if self._wish.wrong_steps > 1:
                self._strides.pop(self._name, None)
                raise WrongWayError(reached=position)
            sign = -sign
        size = abs(position - start)
        if position in self._values.limits(self._level):
            size = max(size, abs(self._stride))
        self._strides[self._name] = sign * size
