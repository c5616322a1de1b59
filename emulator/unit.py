"""What all stand-in projectors share: mains, power phases and a remote control."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from enum import StrEnum
from math import inf

from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import (
    Choice,
    Level,
    Raw,
    Toggle,
    Value,
)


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
    # It still hears a power-on.
    SILENT = "silent"


class Unit(ABC):
    """One projector."""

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
        self.has_mains = True
        self.deaf_until = -inf
        # When a command last changed a setting.
        self.changed_at = -inf
        self.on_lamp_strike: Callable[[], None] = lambda: None
        self._is_on = False
        self._switched_at = -inf
        self._earlier_run_time = 0.0

    @property
    def phase(self) -> str:
        """One of standby, warming_up, on and cooling_down."""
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
                self.on_lamp_strike()

    def skip_to_on(self) -> None:
        """Be on at once."""
        self._switch(on=True, at=self.now() - self.warm_up - 1)

    def set_mains(self, *, on: bool) -> None:
        """Pull the plug, or put it back."""
        self.has_mains = on
        if not on:
            self._switch(on=False, at=-inf)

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

    def command_power(self, *, on: bool) -> None:
        """Obey a power command, unless in deep standby."""
        if on and self.phase == "standby" and self.power_ons_to_ignore:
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
        self._is_on, self._switched_at = on, at
