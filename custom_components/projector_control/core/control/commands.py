"""Takes commands. For each setting the newest wins, and a power-off drops what is held."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
import logging
from typing import Any

from ..errors import (
    HeldTooLongError,
    LimitError,
    LinkError,
    NotNowError,
    ProjectorError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.reader import Reader
from ..table.settings import SOURCE, Raw, Setting
from .retry import SILENCE_LIMIT, Patience
from .switching import PowerSwitch, Wake
from .tasks import Tasks, outcome
from .turns import Held, Switching, Turns
from .wish import Guard, Wish
from .writer import Writer

_LOGGER = logging.getLogger(__name__)
# The commands of one scene arrive within this many seconds, and turns of the event loop.
_TOGETHER = 0.02
_TURNS_TOGETHER = 6


@dataclass
class RowOutcome:
    """What became of each field of a row."""

    changed: list[str] = field(default_factory=list)
    refused: dict[str, ProjectorError] = field(default_factory=dict)


class Commands:
    """Each method returns once a read has shown its result."""

    def __init__(self, reader: Reader, wake: Wake | None = None) -> None:
        """Hold nothing yet. `wake` starts a projector that cannot be reached."""
        self.reader, self._wake = reader, wake
        self._power, self._values = reader.power, reader.values
        self._now = asyncio.get_running_loop().time
        self._writer = Writer(reader)
        self._tasks = Tasks()
        self._turns = Turns(reader)
        # Watches over a power-off that only silence has confirmed.
        self._vigil: asyncio.Task[None] | None = None

    @property
    def is_starting(self) -> bool:
        """Whether a power-on is held or under way."""
        return self._turns.switching is not None and self._turns.switching.on

    async def switch(self, *, on: bool) -> None:
        """Turn on or off."""
        await outcome(self._begin_switching(on=on))

    async def set(
        self,
        setting: Setting,
        raw: Raw,
        *,
        only_if_different: bool = False,
        guard: Guard | None = None,
    ) -> bool:
        """Return, once this value or a newer one is applied, whether anything was written."""
        wish, task = self._wish_for(setting)
        wish.aim_at(raw)
        wish.only_if_different, wish.guard, wish.is_relative = only_if_different, guard, False
        return await outcome(task)

    async def set_row(
        self, targets: Mapping[Setting, Raw], guard: Guard | None = None
    ) -> RowOutcome:
        """Set fields of one row that are known to differ: in one write, where that can be done."""
        result, first = RowOutcome(), next(iter(targets))
        shown: set[str] = set()
        is_row = self.reader.driver.writes_together(targets)

        async def attempt(patience: Patience) -> None:
            if guard is not None:
                await guard()
            # Whatever did not work is tried field by field, which also tells which is to blame.
            with suppress(LinkError, NotNowError, RefusedError):
                shown.update(await self._writer.write_together(targets, patience))

        if is_row and self._power.phase is Phase.ON:
            await self.when_on(attempt, first.follows)
        for setting, raw in targets.items():
            try:
                if setting.key not in shown:
                    await self.set(setting, raw, only_if_different=is_row, guard=guard)
            except StandbyError, HeldTooLongError:
                raise
            except (NotNowError, RefusedError) as error:
                result.refused[setting.key] = error
            else:
                result.changed.append(setting.key)
        return result

    async def move(self, setting: Setting, offset: int, limits: tuple[int, int]) -> None:
        """Move a level from where it is, or from where it is going."""
        wish, task = self._wish_for(setting)
        if wish.target is None:
            wish.offset += offset
            wish.is_relative = True
        else:
            wish.aim_at(max(limits[0], min(limits[1], int(wish.target) + offset)))
        await outcome(task)

    async def when_on[T](
        self, attempt: Callable[[Patience], Awaitable[T]], follows: tuple[str, ...] = ()
    ) -> T:
        """Run something that no read-back can check, once warm-up is surely over."""
        patience = Patience(self._power, self._values)

        async def after_warm_up() -> T:
            if not self._power.is_ready:
                await self.reader.look_around(Priority.POLL)
            if not self._power.is_ready:
                raise self._power.failure or NotNowError
            return await attempt(patience)

        return await self.run(self._turns.persist(after_warm_up, patience, follows))

    async def once_when_on(
        self,
        send: Callable[[], Awaitable[None]],
        *,
        check_first: bool = True,
        follows: tuple[str, ...] = (),
        safe_twice: bool = False,
    ) -> None:
        """Like `when_on`, for a key or a button. If its reply is lost, it is not sent again."""

        async def attempt(patience: Patience) -> LinkError | None:
            # It may get one chance, so first make sure that the projector is listening.
            if check_first or patience.has_failed:
                await self.reader.read_power(Priority.COMMAND)
            if self._power.phase is not Phase.ON:
                raise NotNowError
            if (lost := await patience.write(send)) is not None and safe_twice:
                raise lost
            return lost

        if (lost := await self.when_on(attempt, (SOURCE, *follows))) is not None:
            raise lost

    async def run[T](self, work: Coroutine[Any, Any, T]) -> T:
        """Run several commands as one, which a power-off or closing drops as a whole."""
        return await outcome(self._tasks.start(work))

    def end_vigil(self) -> None:
        """Forget an unconfirmed power-off, since something newer has been asked of the power."""
        if self._vigil is not None:
            self._vigil.cancel()

    async def close(self) -> None:
        """Drop everything that is held, and take no more."""
        await self._tasks.close()

    def _begin_switching(self, *, on: bool) -> asyncio.Task[None]:
        turns = self._turns
        if turns.switching is not None:
            if turns.switching.on == on:
                return turns.switching.task
            turns.switching.task.cancel()
        self.end_vigil()
        turns.switching = None
        if on:
            for wish, _ in turns.wishes.values():
                wish.precedes_turn_off = False
        else:
            turns.wishes = {
                key: held for key, held in turns.wishes.items() if self._joins(held.wish)
            }
            self._tasks.cancel(but=[held.task for held in turns.wishes.values()])
        turns.switching = Switching(on, self._tasks.start(self._switch(on=on)), self._now())
        return turns.switching.task

    def _joins(self, wish: Wish) -> bool:
        """Tell whether a wish came with the power-off that is being asked for, and mark it so."""
        is_together = self._now() - wish.made_at < _TOGETHER and not wish.wrote
        wish.precedes_turn_off = is_together and self._power.phase is Phase.ON
        return wish.precedes_turn_off

    async def _switch(self, *, on: bool) -> None:
        switch = PowerSwitch(self.reader, on=on, wake=self._wake)
        try:
            is_confirmed = await switch.run(None if on else self._finish_scene)
        finally:
            if (mine := self._turns.switching) is not None and mine.task is asyncio.current_task():
                self._turns.switching = None
        _LOGGER.debug("%s: turn_%s is done", self._power.name, "on" if on else "off")
        if not is_confirmed:
            self._vigil = self._tasks.start(self._keep_vigil(switch))

    async def _finish_scene(self) -> None:
        if tasks := [task for wish, task in self._turns.wishes.values() if wish.precedes_turn_off]:
            for late in (await asyncio.wait(tasks, timeout=SILENCE_LIMIT))[1]:
                late.cancel()

    async def _keep_vigil(self, switch: PowerSwitch) -> None:
        if await switch.turns_up_running():
            self._begin_switching(on=False)

    def _wish_for(self, setting: Setting) -> Held:
        turns, key, follows = self._turns, setting.key, setting.follows
        if key not in turns.wishes:
            patience = Patience(self._power, self._values, key)
            wish: Wish = Wish(
                key, patience, lambda: turns.leader(follows, wish) is not None, follows=follows
            )
            if (off := turns.switching) and not off.on and self._now() - off.asked_at < _TOGETHER:
                self._joins(wish)
            turns.wishes[key] = Held(wish, self._tasks.start(self._grant(wish)))
            # While it waits for the rest of its scene, a read must not take the line.
            self.reader.driver.line.expect_command(_TURNS_TOGETHER + 2)
        return turns.wishes[key]

    async def _grant(self, wish: Wish) -> bool:
        turns = self._turns
        try:
            for _ in range(_TURNS_TOGETHER):
                await asyncio.sleep(0)
            while not self._is_of_former_source(wish) and not await turns.persist(
                lambda: self._writer.attempt(wish), wish.patience, wish.follows, wish
            ):
                pass
        except StandbyError:
            if wish.wrote or wish.target is None or self._last_known(wish) != wish.target:
                raise
        except LimitError:
            self._writer.note_end(wish)
            raise
        except asyncio.CancelledError:
            if wish.wrote and (setting := self._values.resolve(wish.key)) is not None:
                self._values.unconfirmed.add(setting.key)
            raise
        finally:
            if (held := turns.wishes.get(wish.key)) is not None and held.wish is wish:
                del turns.wishes[wish.key]
        _LOGGER.debug("%s: %s is done", self._power.name, wish.key)
        return wish.wrote

    def _last_known(self, wish: Wish) -> Raw | None:
        setting = self._values.resolve(wish.key)
        return None if setting is None else self._values.vouched_for(setting.key)

    def _is_of_former_source(self, wish: Wish) -> bool:
        # A snapshot taken while off has the values of the source of that time, which it keeps.
        then, now = self._values.when_last_off, self._values.raw
        return (
            wish.precedes_turn_off
            and wish.key in then
            and then[wish.key] == wish.target
            and SOURCE in wish.follows
            and then.get(SOURCE) != now.get(SOURCE)
            and wish.key not in self._values.model.watched
        )
