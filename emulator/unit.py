"""What all stand-in projectors share: mains, power phases and a remote control."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Hashable, Sequence
from enum import StrEnum
from math import inf
from typing import Self

from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import (
    ERROR_STATUS,
    Choice,
    Level,
    Raw,
    Reading,
    Toggle,
    Value,
)

from .session import PortSettings, Session


class Refusal(StrEnum):
    """The ways to refuse during warm-up. No manual says which is the real one."""

    ERROR = "error"
    BUSY = "busy"
    NAK = "nak"
    SILENCE = "silence"
    NO_EFFECT = "no_effect"


class Standby(StrEnum):
    """What is answered in standby."""

    STATUS = "status"
    POWER_ONLY = "power_only"
    # These two still obey a power-on.
    NOTHING = "nothing"
    SILENT = "silent"


class Unit(ABC):
    """One projector."""

    # Its own network port, if it has one: when it hangs up, and how many it serves at once.
    idle_close: float | None = None
    most_connections = 1
    makes_noise_at_lamp_strike = False

    def __init__(self, model: Model) -> None:
        """Start in standby."""
        self.model = model
        self.now = asyncio.get_running_loop().time
        self.warm_up = 20.0
        self.cool_down = 15.0
        self.refusal = Refusal.ERROR
        self.refuses_power_reads_while_warming = False
        self.standby = Standby.STATUS
        self.deaf_after_source_change = 0.0
        self.power_ons_to_ignore = 0
        # How many of the next starts end in cooling, with a lamp error.
        self.strikes_to_fail = 0
        self.refuses_power_on = False
        # For each of the next power commands: it is acknowledged, so many seconds of silence
        # follow, and nothing has changed.
        self.power_commands_to_swallow: list[float] = []
        # How long after its acknowledgement a change shows. A repeat starts it over.
        self.shows_after = 0.0
        # Keys whose writes are acknowledged and do nothing.
        self.without_effect: set[str] = set()
        # Whether its list of allowed hosts lets the controller in.
        self.admits_controller = True
        self.has_mains = True
        self.deaf_until = -inf
        # When a command last changed a setting.
        self.changed_at = -inf
        self.on_lamp_strike: Callable[[], None] = lambda: None
        self.on_step: Callable[[str, int, int], None] = lambda _key, _before, _after: None
        self._changes: dict[Hashable, asyncio.TimerHandle] = {}
        self._is_on = self._strike_fails = False
        self._switched_at = -inf
        self._earlier_run_time = 0.0

    @property
    def phase(self) -> str:
        """One of standby, warming_up, on and cooling_down."""
        if self._strike_fails and self.now() >= self.ready_at:
            self._switch(on=False, at=self.ready_at)
            self.report_lamp_error()
        elapsed = self.now() - self._switched_at
        if self._is_on:
            return "warming_up" if elapsed < self.warm_up else "on"
        return "cooling_down" if elapsed < self.cool_down else "standby"

    @property
    def ready_at(self) -> float:
        """When the latest warm-up ends."""
        return self._switched_at + self.warm_up

    @property
    def run_time(self) -> float:
        """The seconds for which it has been on."""
        return self._earlier_run_time + (self.now() - self._switched_at if self._is_on else 0)

    def press_power(self, *, on: bool) -> None:
        """Press a power key. Like a command, it is ignored while warming or cooling."""
        if self.has_mains and self.phase == ("standby" if on else "on"):
            self._switch(on=on, at=self.now())
            if on:
                self._strike_fails = self.strikes_to_fail > 0
                self.strikes_to_fail -= self._strike_fails
                self.on_lamp_strike()

    def skip_to_on(self) -> None:
        """Be on at once."""
        self._switch(on=True, at=self.now() - self.warm_up - 1)

    def set_mains(self, *, on: bool) -> None:
        """Pull the plug, or put it back."""
        self.has_mains = on
        if not on:
            self._switch(on=False, at=-inf)
            self.drop_changes()

    def remote(self, key: str, value: Value) -> None:
        """Change a setting behind the controller's back."""
        setting = self.model.settings[key]
        if isinstance(setting, Choice):
            self.poke(key, setting.options[str(value)])
        elif isinstance(setting, Toggle):
            self.poke(key, setting.on if value in (True, "on") else setting.off)
        elif isinstance(setting, Level):
            self.poke(key, int(value))
        else:
            raise TypeError(f"{key} is not a setting that a remote control changes")

    def value(self, key: str) -> Value | None:
        """Give a setting's present value."""
        return self.model.settings[key].decode(self.peek(key))

    @abstractmethod
    def peek(self, key: str) -> Raw:
        """Give a setting's number."""

    @abstractmethod
    def poke(self, key: str, raw: Raw) -> None:
        """Set any number, even one that no table lists."""

    @abstractmethod
    def is_write(self, frame: bytes) -> bool:
        """Tell whether a request would change something."""

    @abstractmethod
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        """Give the state of a new connection to `chain`, of which this unit is the first."""

    def report_lamp_error(self) -> None:
        """Show in the error status that the lamp would not light."""
        if isinstance(status := self.model.settings[ERROR_STATUS], Reading) and status.options:
            self.poke(ERROR_STATUS, status.options["lamp"])

    def change(self, what: Hashable, apply: Callable[[], None]) -> None:
        """Carry out an acknowledged write: at once, or when it is due to show."""

        def show() -> None:
            del self._changes[what]
            apply()

        if (earlier := self._changes.pop(what, None)) is not None:
            earlier.cancel()
        if self.shows_after:
            self._changes[what] = asyncio.get_running_loop().call_later(self.shows_after, show)
        else:
            apply()

    def drop_changes(self) -> None:
        """Forget the writes that have not shown yet."""
        while self._changes:
            self._changes.popitem()[1].cancel()

    def command_power(self, *, on: bool) -> None:
        """Obey a power command, unless in deep standby."""
        if self.power_commands_to_swallow:
            self.deaf_until = self.now() + self.power_commands_to_swallow.pop(0)
        elif on and self.phase == "standby" and self.power_ons_to_ignore:
            self.power_ons_to_ignore -= 1
        else:
            self.press_power(on=on)

    def source_changed(self) -> None:
        """Hear nothing while looking for the signal."""
        self.deaf_until = self.now() + self.deaf_after_source_change

    def hears(self) -> bool:
        """Tell whether a request reaches it at all."""
        return self.has_mains and self.now() >= self.deaf_until

    def warm_up_refusal(self, *, is_power_read: bool) -> Refusal | None:
        """Give the way in which a request is refused now, if it is."""
        if self.phase != "warming_up":
            return None
        if is_power_read and not self.refuses_power_reads_while_warming:
            return None
        return self.refusal

    def _switch(self, *, on: bool, at: float) -> None:
        self._earlier_run_time = self.run_time
        self._is_on, self._switched_at, self._strike_fails = on, at, False


# Takes a model, a group index and a device index.
type UnitMaker = Callable[[Model, int, int], Unit]
