"""Whose turn it is: power first, then the source, then what depends on it."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, NamedTuple

from ..errors import (
    BusyError,
    LimitError,
    LinkError,
    NoEffectError,
    NotNowError,
    ProjectorError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.power import OFF
from ..state.reader import OK, Reader
from .lamp_guard import start_failure
from .retry import FINAL, Patience
from .wish import Wish

# A scene sends its settings and its turn_on at once, in no fixed order.
_WAIT_FOR_TURN_ON = 2.0
# A scene sends its source only when its turn_on has returned.
_WAIT_FOR_SOURCE = 0.05


class Switching(NamedTuple):
    """The power command that is under way."""

    on: bool
    task: asyncio.Task[Any]
    asked_at: float


class Held(NamedTuple):
    """A wish, and the task that works on it."""

    wish: Wish
    task: asyncio.Task[bool]


class Turns:
    """Holds an attempt until nothing must come before it, and repeats it by the policy."""

    def __init__(self, reader: Reader) -> None:
        """Hold nothing yet."""
        self._reader, self._power = reader, reader.power
        self.wishes: dict[str, Held] = {}
        self._switching: Switching | None = None
        self._turning_on = asyncio.Event()

    @property
    def switching(self) -> Switching | None:
        """The power command that is under way."""
        return self._switching

    @switching.setter
    def switching(self, command: Switching | None) -> None:
        self._switching = command
        if command is not None and command.on:
            self._turning_on.set()
        else:
            self._turning_on.clear()

    def leader(self, follows: tuple[str, ...], wish: Wish | None) -> asyncio.Task[Any] | None:
        """Give a command that must finish before one that follows these settings."""
        if self._switching is not None and not (wish is not None and wish.precedes_turn_off):
            return self._switching.task
        return next((self.wishes[key].task for key in follows if key in self.wishes), None)

    async def persist[T](
        self,
        attempt: Callable[[], Awaitable[T]],
        patience: Patience,
        follows: tuple[str, ...],
        wish: Wish | None = None,
    ) -> T:
        """Attempt something whenever it is its turn, until it works or patience runs out."""
        has_seen_warm_up = False
        while True:
            has_seen_warm_up |= self._power.phase is Phase.WARMING_UP
            if await self._wait_for_others(patience, follows, wish):
                continue
            if self._power.phase in OFF and not self._power.holds_commands:
                await self._wait_for_turn_on(has_seen_warm_up=has_seen_warm_up)
                continue
            try:
                if not self._power.holds_commands:
                    return await attempt()
                await self._reader.read_power(Priority.POLL)
                if self._power.holds_commands:
                    raise BusyError
            except ProjectorError as error:
                if (cause := await self._cause_of(error)) is not None:
                    patience.endure(cause)
                    await patience.pause()

    async def _cause_of(self, error: ProjectorError) -> ProjectorError | None:
        """Tell a refusal of one setting from a projector that is off, or refuses everything."""
        if (
            not isinstance(error, NotNowError | RefusedError)
            or isinstance(error, FINAL)
            or self._power.holds_commands
        ):
            return error
        is_listening = await self._reader.look_around(Priority.POLL)
        if self._power.phase in OFF:
            return None
        is_about_a_write = isinstance(error, BusyError | NoEffectError | LimitError)
        return error if is_listening or is_about_a_write else BusyError()

    async def _wait_for_others(
        self, patience: Patience, follows: tuple[str, ...], wish: Wish | None
    ) -> bool:
        """Return whether there was anything to wait for."""
        switching = self._switching
        if (leader := self.leader(follows, wish)) is None:
            return wish is not None and await self._let_followers_finish(wish)
        was_off = self._power.phase in OFF
        patience.note_hold("another command goes first")
        await asyncio.wait([leader])
        if switching is not None and leader is switching.task:
            if switching.on and not leader.cancelled():
                leader.result()
                await asyncio.sleep(_WAIT_FOR_SOURCE)
            if was_off:
                patience.renew()
        return True

    async def _let_followers_finish(self, leader: Wish) -> bool:
        # A level that is half-way must end in the input for which it began.
        if self._power.phase is Phase.WARMING_UP:
            return False
        for wish, _ in self.wishes.values():
            if leader.key in wish.follows and wish.writing.locked():
                async with wish.writing:
                    return True
        return False

    async def _wait_for_turn_on(self, *, has_seen_warm_up: bool) -> None:
        # The last poll may be older than someone's press of the remote control.
        with suppress(LinkError):
            await self._reader.read_power(Priority.COMMAND)
        if self._power.phase not in OFF or self._power.holds_commands:
            return
        if has_seen_warm_up and (fault := await self._reader.read_fault()) not in (None, OK):
            raise start_failure(fault)
        try:
            async with asyncio.timeout(_WAIT_FOR_TURN_ON):
                await self._turning_on.wait()
        except TimeoutError:
            if self._power.phase in OFF and not self._power.holds_commands:
                raise (start_failure(None) if has_seen_warm_up else StandbyError()) from None
