"""Holds commands until the projector takes them. For each setting the newest wins."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import Any

from ..errors import (
    CommandCancelledError,
    DamagedRequestError,
    LinkError,
    NotNowError,
    OpenError,
    ProjectorError,
    StandbyError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.power import OFF
from ..state.reader import Reader
from ..table.settings import SOURCE, Raw, Setting
from .retry import RETRY_PAUSE, Patience
from .switching import PowerSwitch
from .writer import Wish, Writer

# A scene sends its settings and its turn_on at once, in no fixed order.
_WAIT_FOR_TURN_ON = 2.0
# A scene sends its source only when its turn_on has returned.
_WAIT_FOR_SOURCE = 0.05


class Commands:
    """Runs each command as a task of its own, so that it outlives an impatient caller."""

    def __init__(self, reader: Reader) -> None:
        """Hold nothing yet."""
        self._reader = reader
        self._power, self._values = reader.power, reader.values
        self._writer = Writer(reader)
        self._tasks: set[asyncio.Task[Any]] = set()
        self._wishes: dict[str, tuple[Wish, asyncio.Task[bool]]] = {}
        self._switching: tuple[bool, asyncio.Task[None]] | None = None
        self._turning_on = asyncio.Event()
        self._closed = False

    async def switch(self, *, on: bool) -> None:
        """Turn on or off. Turning off drops everything that is held."""
        if self._switching is None or self._switching[0] != on:
            if self._switching is not None:
                self._switching[1].cancel()
            if on:
                self._turning_on.set()
            else:
                self._cancel_all()
            self._switching = (on, self._start(self._switch(on=on)))
        await _outcome(self._switching[1])

    async def set(self, setting: Setting, raw: Raw, *, only_if_different: bool = False) -> bool:
        """Return, once this value or a newer one is applied, whether anything was written."""
        wish, task = self._wish_for(setting)
        wish.target, wish.only_if_different = raw, only_if_different
        return await _outcome(task)

    async def move(self, setting: Setting, offset: int, limits: tuple[int, int]) -> None:
        """Move a level from where it is, or from where it is going."""
        wish, task = self._wish_for(setting)
        if wish.target is None:
            wish.offset += offset
        else:
            wish.target = max(limits[0], min(limits[1], int(wish.target) + offset))
        await _outcome(task)

    async def when_on[T](
        self, attempt: Callable[[Patience], Awaitable[T]], follows: tuple[str, ...] = ()
    ) -> T:
        """Run something that no read-back can check, once warm-up is surely over."""
        patience = Patience(self._power, self._values)

        async def after_warm_up() -> T:
            if self._power.phase is not Phase.ON:
                await self._reader.read_power(Priority.POLL)
                await self._reader.read(self._values.model.source, Priority.POLL)
            if self._power.phase is not Phase.ON:
                raise NotNowError
            return await attempt(patience)

        return await _outcome(self._start(self._persist(after_warm_up, patience, follows)))

    async def once_when_on(
        self, send: Callable[[], Awaitable[None]], *, check_first: bool = True
    ) -> None:
        """Like `when_on`, for a key or a step: if its reply is lost, it is not sent again."""

        async def attempt(patience: Patience) -> LinkError | None:
            # It gets one chance, so first make sure that the projector is listening.
            if check_first or patience.has_failed:
                await self._reader.read_power(Priority.COMMAND)
            if self._power.phase is not Phase.ON:
                raise NotNowError
            try:
                await send()
            except DamagedRequestError, OpenError:
                raise
            except LinkError as error:
                return error
            return None

        if (lost := await self.when_on(attempt, (SOURCE,))) is not None:
            raise lost

    async def close(self) -> None:
        """Drop everything that is held, and take no more."""
        self._closed = True
        self._cancel_all()
        if self._tasks:
            await asyncio.wait(self._tasks)

    def _wish_for(self, setting: Setting) -> tuple[Wish, asyncio.Task[bool]]:
        key, follows = setting.key, setting.follows
        if key in self._wishes:
            self._wishes[key][0].patience.renew()
            return self._wishes[key]
        patience = Patience(self._power, self._values)
        wish = Wish(key, patience, lambda: self._leader(follows) is not None)
        self._wishes[key] = (wish, self._start(self._grant(wish, follows)))
        return self._wishes[key]

    async def _grant(self, wish: Wish, follows: tuple[str, ...]) -> bool:
        try:
            while not await self._persist(
                lambda: self._writer.attempt(wish), wish.patience, follows
            ):
                pass
            return wish.wrote
        finally:
            if self._wishes.get(wish.key, (None,))[0] is wish:
                del self._wishes[wish.key]

    async def _switch(self, *, on: bool) -> None:
        try:
            await PowerSwitch(self._reader, on=on).run()
        finally:
            if self._switching is not None and self._switching[1] is asyncio.current_task():
                self._switching = None
                self._turning_on.clear()

    async def _persist[T](
        self, attempt: Callable[[], Awaitable[T]], patience: Patience, follows: tuple[str, ...]
    ) -> T:
        now = asyncio.get_running_loop().time
        while True:
            await self._wait_for_turn(patience, follows)
            began = now()
            try:
                return await attempt()
            except ProjectorError as error:
                failure = error
            try:
                patience.endure(failure)
            except NotNowError:
                # The likeliest reason is that someone has just turned it off.
                if not await self._is_off():
                    raise
            await asyncio.sleep(began + RETRY_PAUSE - now())

    async def _wait_for_turn(self, patience: Patience, follows: tuple[str, ...]) -> None:
        while True:
            if self._switching is not None:
                on, task = self._switching
                was_off = self._power.phase in OFF
                await asyncio.wait([task])
                if on and not task.cancelled():
                    task.result()
                    await asyncio.sleep(_WAIT_FOR_SOURCE)
                if was_off:
                    patience.renew()
            elif (leader := self._leader(follows)) is not None:
                await asyncio.wait([leader])
            elif self._power.phase in OFF:
                await self._wait_for_turn_on()
            else:
                return

    async def _wait_for_turn_on(self) -> None:
        # The last poll may be older than someone's press of the remote control.
        if not await self._is_off():
            return
        try:
            async with asyncio.timeout(_WAIT_FOR_TURN_ON):
                await self._turning_on.wait()
        except TimeoutError:
            if self._power.phase in OFF:
                raise StandbyError from None

    async def _is_off(self) -> bool:
        with suppress(LinkError):
            await self._reader.read_power(Priority.COMMAND)
        return self._power.phase in OFF

    def _leader(self, follows: tuple[str, ...]) -> asyncio.Task[Any] | None:
        """Give a command that must finish before one that follows these settings."""
        if self._switching is not None:
            return self._switching[1]
        return next((self._wishes[key][1] for key in follows if key in self._wishes), None)

    def _start[T](self, work: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
        if self._closed:
            work.close()
            raise CommandCancelledError
        task = asyncio.create_task(work, name="projector command")
        self._tasks.add(task)
        task.add_done_callback(self._finished)
        return task

    def _finished(self, task: asyncio.Task[Any]) -> None:
        self._tasks.discard(task)
        # Its caller may be gone, and asyncio would log an error that nobody fetched.
        if not task.cancelled():
            task.exception()

    def _cancel_all(self) -> None:
        for task in self._tasks:
            task.cancel()
        self._wishes.clear()
        self._switching = None
        self._turning_on.clear()


async def _outcome[T](task: asyncio.Task[T]) -> T:
    await asyncio.wait([task])
    if task.cancelled():
        raise CommandCancelledError
    return task.result()
