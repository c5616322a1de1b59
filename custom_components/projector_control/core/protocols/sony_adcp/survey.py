"""Asks a projector which commands it has, by reads alone."""

from collections.abc import Awaitable, Callable

from ...errors import GarbledError, NoReplyError, NotNowError
from ...table.model import Description
from ...table.settings import Action
from ..driver import TRIES
from .command import Command
from .description import KEYS, Range, sound_range
from .frames import INACTIVE, UNKNOWN, Kind, Reply
from .installation import LENS_MEMORY
from .model import SONY_ADCP

_INPUT = Command.of(SONY_ADCP.source).name
_COMMANDS = tuple(dict.fromkeys([*(Command.of(row).name for row in SONY_ADCP.table), KEYS]))
_ACTIONS = {Command.of(row).name for row in SONY_ADCP.table if isinstance(row, Action)}
# Its firmware describes a lens memory that it does not have.
_WITHOUT_LENS_MEMORY = ("VPL-VW295ES",)


class Survey:
    """One round of questions. After a lost link it carries on where it stopped."""

    def __init__(self, ask: Callable[[str], Awaitable[Reply]], earlier: Description | None) -> None:
        """Keep from the `earlier` description what the projector will not tell at present."""
        self._ask = ask
        self._earlier = earlier or {}
        self._waiting = list(_COMMANDS)
        self._found: dict[str, Range] = {}
        self.answers_info: bool | None = None

    async def run(self) -> Description:
        """Give the description."""
        if self.answers_info is None:
            self.answers_info = await self._try_info()
        while self._waiting:
            await self._look_up(self._waiting[0])
            del self._waiting[0]
        if LENS_MEMORY in self._found and not await self._has_lens_memory():
            del self._found[LENS_MEMORY]
        return {_INPUT: None} | self._found

    async def _try_info(self) -> bool:
        """Every projector has an input, so this tells "no --info" from "no such command"."""
        for _ in range(TRIES):
            try:
                reply = await self._ask(f"{_INPUT} ? --info")
            except GarbledError, NoReplyError:
                # Raises again if it is the link that fails, rather than the question.
                await self._ask(f"{_INPUT} ?")
                continue
            if isinstance(reply.value, dict):
                return True
            if reply.text == INACTIVE and (await self._ask("power_status ?")).value != "on":
                raise NotNowError
        return False

    async def _look_up(self, name: str) -> None:
        if self.answers_info:
            reply = await self._ask(f"{name} ? --info")
            if reply.text == UNKNOWN:
                return
            if isinstance(info := reply.value, dict):
                told = sound_range(info.get("range", info))
                if told is not None or info.get("type") in ("sys_stat", "menu_exec"):
                    self._found[name] = told
                    return
        # A projector that does not parse questions as we expect might run an action's name.
        if name not in _ACTIONS and (await self._ask(f"{name} ?")).text != UNKNOWN:
            self._found[name] = await self._range_now(name)

    async def _range_now(self, name: str) -> Range:
        """Ask for `--range`, which is only what is valid now, and nothing in standby."""
        earlier = sound_range(self._earlier.get(name))
        try:
            told = sound_range((await self._ask(f"{name} ? --range")).value)
        except GarbledError, NoReplyError:
            await self._ask(f"{_INPUT} ?")
            return earlier
        if isinstance(told, list) and isinstance(earlier, list):
            return sound_range(earlier + told)
        return told or earlier

    async def _has_lens_memory(self) -> bool:
        name = await self._ask("modelname ?")
        if name.kind is Kind.DATA and name.value in _WITHOUT_LENS_MEMORY:
            return False
        return (await self._ask(f"{LENS_MEMORY} ?")).text != UNKNOWN
