"""One projector, as its user sees it."""

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from .control.catalog import Catalog
from .control.commands import Commands
from .control.keys import Keys
from .control.presets import Presets, Report
from .control.switching import Wake
from .errors import LinkError, NotNowError, RefusedError
from .link.line import Line
from .link.request import Priority
from .link.trace import Trace
from .protocols.contract import Addressing
from .protocols.driver import Identity, Phase, RawReply
from .protocols.registry import create_driver
from .state.polling import Poller
from .state.power import OFF, Power
from .state.reader import Reader
from .state.stages import Stage
from .state.values import Values
from .table.model import Model
from .table.settings import Action, Level, Value


class Projector:
    """Commands return once they have been applied, and raise if they cannot be.

    Nothing runs by itself: call `poll` every `model.poll_interval` seconds.
    """

    def __init__(
        self,
        line: Line,
        model: Model,
        addressing: Addressing | None = None,
        *,
        silence_is_off: bool = False,
        wake: Wake | None = None,
        name: str | None = None,
    ) -> None:
        """Send nothing yet. Needs a running event loop.

        `wake` starts a projector that cannot be reached. Only `turn_on` calls it.
        `name` is for the log.
        """
        self.line = line
        # Called whenever the phase, the availability or a value has changed.
        self.on_change: Callable[[], None] = lambda: None
        self.driver = create_driver(line, model, addressing or Addressing())
        self.power = Power(
            self._power_changed,
            silence_is_off=silence_is_off,
            name=name or model.name,
            reports_warm_up=self.driver.reports_warm_up,
            lag=self.driver.power_lag,
        )
        self.values = Values(model, lambda: self.on_change())  # noqa: PLW0108 - replaced later
        self._reader = Reader(self.driver, self.power, self.values)
        self._catalog = Catalog(self.values)
        self._poller = Poller(self._reader)
        self._commands = Commands(self._reader, wake)
        self.presets = Presets(self._catalog, self._commands)
        self._keys = Keys(self._reader, self._catalog, self._commands)
        self._phase: Phase | None = None

    @property
    def model(self) -> Model:
        """Its table. That of a projector which describes itself changes once it has."""
        return self.values.model

    @property
    def trace(self) -> Trace:
        """The counters and the latest exchanges of its line."""
        return self.line.trace

    @property
    def phase(self) -> Phase | None:
        """The power phase, or None while it is unknown."""
        return self.power.phase

    @property
    def is_starting(self) -> bool:
        """Whether a `turn_on` is held or under way."""
        return self._commands.is_starting

    @property
    def identity(self) -> Identity | None:
        """What the projector has told about itself."""
        return self._poller.identity

    def get(self, key: str) -> Value | None:
        """Give a setting's last known value."""
        return self.values.get(key)

    def shown(self, key: str) -> Value | None:
        """Give the same, unless it dates from before a loss or a restart and may be stale."""
        setting = self.values.resolve(key)
        return None if setting is None else setting.decode(self.values.current(setting.key))

    def snapshot(self) -> dict[str, Any]:
        """Give what is worth keeping across a restart, as JSON types."""
        kept = {"notes": dict(self.driver.notes), "description": self.model.description}
        return (
            self.values.snapshot()
            | {"power": self.power.snapshot()}
            | {key: each for key, each in kept.items() if each}
        )

    def restore(self, snapshot: Mapping[str, Any]) -> None:
        """Take back what is sound of a snapshot of the same model."""
        if isinstance(description := snapshot.get("description"), dict):
            with suppress(ValueError):
                self._reader.adopt(description)
        if isinstance(notes := snapshot.get("notes"), dict):
            self.driver.notes.update(
                {key: note for key, note in notes.items() if isinstance(note, int | str)}
            )
        self.values.restore(snapshot)
        self.power.restore(snapshot.get("power"))

    def may_have(self, key: str) -> bool:
        """Tell whether a setting is in the model's table, and not ruled out by probing."""
        return self._catalog.offers(key)

    async def poll(self, wanted: Collection[str] | None = None) -> None:
        """Make one round of reads, for these settings or for all. Silence is no error."""
        if self.presets.is_busy:
            # Power and source only: a backup or a restore is reading the rest.
            wanted = ()
        await self._poller.poll(self.model.settings if wanted is None else wanted)

    def is_behind(self, wanted: Collection[str]) -> bool:
        """Tell whether a command has outdated any of these settings."""
        return self._poller.is_behind(wanted)

    async def turn_on(self) -> None:
        """Return once power reads on. Warm-up may last longer; later commands wait for it."""
        await self._commands.switch(on=True)

    async def turn_off(self) -> None:
        """Drop what is held, and return once cooling or standby has begun."""
        await self._commands.switch(on=False)

    async def set(self, key: str, value: object) -> None:
        """Set a choice, a toggle or a level."""
        setting = self._catalog.writable(key)
        await self._commands.set(setting, self._catalog.encode(setting, value))

    async def move(self, key: str, offset: int) -> None:
        """Raise or lower a level."""
        level = self._catalog.find(key, Level)
        await self._commands.move(level, offset, self.values.slider_range(level))

    async def run(self, key: str) -> None:
        """Run a one-shot command, and read what it changed."""
        action = self._catalog.find(key, Action)
        await self._commands.once_when_on(
            partial(self.driver.run, action),
            check_first=not action.safe_twice,
            follows=action.follows,
            safe_twice=action.safe_twice,
        )
        self.values.outdate(action.affects or None)
        for affected in action.affects:
            with suppress(LinkError, NotNowError, RefusedError):
                await self._reader.read(self.model.settings[affected], Priority.COMMAND)

    async def press(
        self, keys: Iterable[str], *, repeats: int = 1, pause: float = 0, hold: float = 0
    ) -> None:
        """Press keys of the remote control in turn, each for `hold` seconds."""
        await self._keys.press(keys, repeats, pause, hold)

    async def get_settings(self) -> dict[str, Value]:
        """Read every setting that the projector tells at present."""
        return await self.presets.back_up()

    async def apply_settings(self, settings: Mapping[str, object]) -> Report:
        """Apply what `get_settings` gave, or a part of it."""
        return await self.presets.apply(settings)

    async def send_command(self, command: bytes) -> RawReply:
        """Send a command that no table has, at once and in any phase."""
        self.driver.check_raw(command)
        self._commands.end_vigil()
        return await self.driver.send_raw(command)

    async def close(self) -> None:
        """Drop what is held. The line is its owner's to close."""
        self.on_change = lambda: None
        await self._commands.close()

    def _power_changed(self) -> None:
        power, values = self.power, self.values
        if power.stage in (Stage.LOST, Stage.ASLEEP):
            values.doubt()
        if power.phase is not self._phase or power.stage is Stage.ASLEEP:
            if self._phase in OFF and power.phase not in OFF:
                values.when_last_off = dict(values.raw)
            self._phase = power.phase
            values.outdate()
        if power.phase in OFF:
            # What standby cannot tell is shown as it was last known.
            is_silent = power.stage is Stage.ASLEEP
            values.trust(row.key for row in self.model.table if is_silent or not row.in_standby)
        self.on_change()
