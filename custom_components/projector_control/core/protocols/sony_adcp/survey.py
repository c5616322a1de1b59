"""Asks a projector which commands it has, by reads alone."""

from collections import Counter
from collections.abc import Awaitable, Callable

from ...errors import GarbledError, NoReplyError, NotNowError
from ...table.model import Description
from ...table.settings import Action
from ..driver import TRIES
from .command import Command
from .description import KEYS, Range, sound_range
from .errors import InternalFaultError
from .frames import INACTIVE, UNKNOWN, Kind, Reply
from .installation import LENS_MEMORY
from .model import SONY_ADCP

_INPUT = Command.of(SONY_ADCP.source).name
_COMMANDS = tuple(dict.fromkeys([*(Command.of(row).name for row in SONY_ADCP.table), KEYS]))
_ACTIONS = {Command.of(row).name for row in SONY_ADCP.table if isinstance(row, Action)}
# Its firmware describes a lens memory that it does not have.
_WITHOUT_LENS_MEMORY = ("VPL-VW295ES",)
# Stands in for the reply to a question that only ever gets silence or nonsense.
_NO_ANSWER = Reply(Kind.ERROR, "")


class Survey:
    """One round of questions. A miss interrupts it, and it carries on where it stopped."""

    def __init__(self, ask: Callable[[str], Awaitable[Reply]], earlier: Description | None) -> None:
        """Keep from the `earlier` description what the projector will not tell at present."""
        self._ask_once = ask
        self._earlier = earlier or {}
        self._waiting = list(_COMMANDS)
        self._found: dict[str, Range] = {}
        self._misses: Counter[str] = Counter()
        self._answers_range = True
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

    async def _ask(self, question: str) -> Reply:
        if self._misses[question] >= TRIES:
            return _NO_ANSWER
        try:
            if (reply := await self._ask_once(question)).text != UNKNOWN:
                return reply
            # A warm-up may call everything unknown, so that counts only if the input is known.
            if (await self._ask_once(f"{_INPUT} ?")).text == UNKNOWN:
                raise NotNowError
            return await self._ask_once(question)
        except GarbledError, InternalFaultError, NoReplyError:
            # It counts against the question only if the link itself works.
            await self._ask_once("power_status ?")
            self._misses[question] += 1
            raise

    async def _try_info(self) -> bool:
        """Every projector has an input, so this tells "no --info" from "no such command"."""
        for _ in range(TRIES):
            reply = await self._ask(f"{_INPUT} ? --info")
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
        if name not in _ACTIONS and await self._knows(name):
            self._found[name] = await self._range_now(name)

    async def _knows(self, name: str) -> bool:
        reply = await self._ask(f"{name} ?")
        return name in self._earlier if reply is _NO_ANSWER else reply.text != UNKNOWN

    async def _range_now(self, name: str) -> Range:
        """Ask for `--range`, which is only what is valid now, and nothing in standby."""
        reply = await self._ask(f"{name} ? --range") if self._answers_range else _NO_ANSWER
        self._answers_range = reply is not _NO_ANSWER
        told, earlier = sound_range(reply.value), sound_range(self._earlier.get(name))
        if isinstance(told, list) and isinstance(earlier, list):
            return sound_range(earlier + told)
        return told or earlier

    async def _has_lens_memory(self) -> bool:
        name = (await self._ask("modelname ?")).value
        return name not in _WITHOUT_LENS_MEMORY and await self._knows(LENS_MEMORY)
