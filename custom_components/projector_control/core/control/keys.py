"""Sequences of the remote control's keys."""

import asyncio
from collections.abc import Iterable
from functools import partial
from itertools import islice

from ..errors import InvalidHoldError, InvalidPauseError, TooManyKeysError
from ..protocols.driver import Phase
from ..state.reader import Reader
from .catalog import Catalog
from .commands import Commands

# A CRT counts the repeats of a held key in one byte.
_LONGEST_HOLD = 10
_LONGEST_PAUSE = 30
_MOST_PRESSES = 200
_POWER_KEYS = ("power_on", "power_off", "power_toggle")


class Keys:
    """Checks a whole sequence, then presses it as one command."""

    def __init__(self, reader: Reader, catalog: Catalog, commands: Commands) -> None:
        """Press nothing yet."""
        self._driver, self._power = reader.driver, reader.power
        self._catalog, self._commands = catalog, commands
        self._in_use = asyncio.Lock()

    async def press(self, keys: Iterable[str], repeats: int, pause: float, hold: float) -> None:
        """Press each key for `hold` seconds, with `pause` between them."""
        typed = list(islice(keys, _MOST_PRESSES + 1))
        if max(1, len(typed)) * max(1, repeats) > _MOST_PRESSES:
            raise TooManyKeysError(maximum=_MOST_PRESSES)
        names = [self._catalog.remote_key(key) for key in typed]
        if not 0 <= hold <= _LONGEST_HOLD:
            raise InvalidHoldError(value=hold, maximum=_LONGEST_HOLD)
        if not 0 <= pause <= _LONGEST_PAUSE:
            raise InvalidPauseError(value=pause, maximum=_LONGEST_PAUSE)
        await self._commands.run(self._press(names * repeats, pause, hold))

    async def _press(self, names: list[str], pause: float, hold: float) -> None:
        async with self._in_use:
            for index, name in enumerate(names):
                if index:
                    await asyncio.sleep(pause)
                send = partial(self._driver.press, self._catalog.model.remote_keys[name], hold)
                if name in _POWER_KEYS:
                    self._expect(name)
                    await send()
                else:
                    await self._commands.once_when_on(send, check_first=not index)
                await asyncio.sleep(hold)

    def _expect(self, power_key: str) -> None:
        self._commands.end_vigil()
        if power_key != "power_toggle":
            self._power.commanded(on=power_key == "power_on")
        elif self._power.phase is Phase.STANDBY:
            self._power.commanded(on=True)
