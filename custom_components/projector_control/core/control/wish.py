"""The newest value asked of one setting, and what a write for it must check first."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from ..errors import PlaceChangedError
from ..link.request import Priority
from ..protocols.driver import Phase
from ..state.reader import Reader
from ..table.settings import Choice, Raw, Setting
from .retry import Patience

# Awaited before each write. An error that it raises ends the command.
type Guard = Callable[[], Awaitable[None]]


@dataclass(eq=False)
class Wish:
    """It may change while it is being applied."""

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
    guard: Guard | None = None
    follows: tuple[str, ...] = ()
    # Whether it asks for louder or brighter, rather than for one number.
    is_relative: bool = False
    # Whether it came together with a power-off, as in a scene, and so goes before it.
    precedes_turn_off: bool = False
    made_at: float = field(default_factory=lambda: asyncio.get_running_loop().time())
    # Of a stepped level: whether it has moved at all, which way last, and how often wrongly.
    has_moved: bool = False
    went_up: bool = False
    wrong_steps: int = 0
    # The source and the modes for which it was first written.
    place: dict[str, Raw] | None = None
    # Held while a write of it is under way or being watched.
    writing: asyncio.Lock = field(default_factory=asyncio.Lock)

    def aim_at(self, target: Raw) -> None:
        """Take a newer value, which is meant for whatever source is there now."""
        if target != self.target:
            self.target, self.place = target, None
            self.patience.renew()

    async def check_place(self, setting: Setting, reader: Reader, *, reread: bool) -> None:
        """Raise rather than let a repeat land in another input's or mode's calibration."""
        values = reader.values
        leaders = [
            leader
            for key in self.follows
            if isinstance(leader := values.model.settings.get(key), Choice)
            and key in values.raw
            and key not in setting.affects
        ]
        # What a warm-up has ignored belongs nowhere yet.
        if (place := self.place) is None or reader.power.phase is Phase.WARMING_UP:
            self.place = {leader.key: values.raw[leader.key] for leader in leaders}
            return
        for leader in (leader for leader in leaders if leader.key in place):
            if reread and not values.is_assumed(leader.key):
                await reader.read(leader, Priority.STEP)
            if values.raw.get(leader.key) != place[leader.key]:
                raise PlaceChangedError(leader=leader.key.replace("_", " "))
