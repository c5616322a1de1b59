"""A projector that speaks ADCP, on the timeline of a real VPL-VW295ES."""

from collections.abc import Sequence
from math import inf
import re
from typing import Self, override

from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import Raw

from ..session import Answer, PortSettings, Session
from ..unit import Refusal, Standby, Unit
from .firmware import Firmware, Needs
from .grammar import Line
from .interpreter import INACTIVE, INFO, OK, READ, UNKNOWN, interpret
from .menus import Menus
from .session import END, AdcpSession, Gate
from .vw295es import VW295ES

# A real unit read standby 10 s into its start of 20 s, and startup at 15 s.
_SHARE_OF_START_UNSEEN = 0.7
# The seconds of cooling for which it still read on, and then cooling1.
_STILL_ON, _FIRST_COOLING = 2.5, 5.5
_SLOW_SETS = ("input", "dynamic_range", "hdmi_signal_format")
_AFTER_SLOW_SET = 0.45
_REFUSALS = {Refusal.BUSY: "err_internal1", Refusal.NAK: UNKNOWN, Refusal.SILENCE: ""}
_TIMERS = {
    "operating_time": "operation",
    "lamp_time": "light_src",
    "previous_lamp_time": "prev_light_src",
}
_KEY_EFFECTS = {
    "input_a": ("input", "hdmi1"),
    "input_b": ("input", "hdmi2"),
    "picmode1": ("picture_mode", "brt_tv"),
}
_LOGIN = re.compile(rb"[0-9a-f]{64}\r\n")


class AdcpUnit(Unit):
    """A VW295ES with a signal on every input, until told otherwise."""

    idle_close = 60.0
    most_connections = 2
    makes_noise_at_lamp_strike = True

    def __init__(self, model: Model) -> None:
        """Start in standby. Shorten `warm_up` and `cool_down`, and the lags shrink with them."""
        super().__init__(model)
        self.cool_down = 128.0
        self.read_time, self.set_time = 0.007, 0.05
        # How long a signal takes to lock, after a start or a change of input.
        self.lock_time = 3.0
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self.gate = Gate(self.now)
        # The reply to every --info in place of the logged one; empty for silence.
        self.reply_to_info: str | None = None
        # So many of the next lines are called unknown, as by a unit that wakes from low standby.
        self.lines_to_miss = 0
        # The service has hung: it accepts connections, and says nothing.
        self.is_hung = False
        self.actions_run: list[str] = []
        self.keys_pressed: list[str] = []
        self._hours = {"operation": 6222, "light_src": 63, "prev_light_src": 2058}
        self._input_changed_at = self._slow_until = -inf
        self._is_locked_early = False
        self._last_signal: str | None = None
        self.install(VW295ES)

    def install(self, firmware: Firmware) -> None:
        """Be another projector, with its settings as they start."""
        self.firmware = firmware
        self.menus = Menus(firmware)
        self.other_status = dict(firmware.status)
        # The format on each input; None where the source is off.
        self.signals: dict[str | int, str | None] = dict.fromkeys(
            firmware.menus["input"].values, "3840x2160/60p"
        )

    @property
    def lacks(self) -> set[str]:
        """The keys of the model's table that this projector has no command for."""
        names = {row.key: str(row.address) for row in self.model.table}
        lacking = {
            key
            for key, name in names.items()
            if interpret(self, Line.parse(f"{name.partition(' "')[0]} ? --info")) == UNKNOWN
        }
        return lacking if self.firmware.has_lens_memory else lacking | {"lens_memory"}

    @property
    def signal(self) -> str | None:
        """The format that it is showing."""
        since = max(self._input_changed_at, -inf if self._is_locked_early else self.ready_at)
        if self.phase != "on" or self.now() < since + self.lock_time:
            return None
        return self.signals.get(self.menus.get("input"))

    @property
    def power_status(self) -> str:
        """What it says of its power, which lags behind the truth."""
        phase, elapsed = self.phase, self.now() - self._switched_at
        if phase == "warming_up":
            return "standby" if elapsed < self.warm_up * _SHARE_OF_START_UNSEEN else "startup"
        if phase != "cooling_down":
            return phase
        if elapsed < min(_STILL_ON, self.cool_down / 4) and "err_light_src" not in self.errors:
            return "on"
        return "cooling1" if elapsed < min(_FIRST_COOLING, self.cool_down / 2) else "cooling2"

    @property
    def seconds_in_standby(self) -> float:
        """How long ago its cooling ended."""
        return self.now() - self._switched_at - self.cool_down if self.phase == "standby" else 0

    def status(self) -> dict[str, object]:
        """Give all that can only be read, by command."""
        signal = self._last_signal if self.phase == "cooling_down" else self.signal
        return {
            "power_status": self.power_status,
            "error": self.errors or ["no_err"],
            "warning": self.warnings or ["no_warn"],
            "timer": [{timer: self.peek(key)} for key, timer in _TIMERS.items()],
            "signal": signal or "Invalid",
            "modelname": self.firmware.name,
            "serialnum": self.firmware.serial_number,
            "mac_address": self.firmware.mac,
            "version": [{part: version} for part, version in self.firmware.versions.items()],
            **self.other_status,
        }

    @override
    def press_power(self, *, on: bool) -> None:
        if self.phase == "on":
            self._last_signal = self.signal
        elif self.phase == "standby":
            self._is_locked_early = False
        super().press_power(on=on)

    @override
    def skip_to_on(self) -> None:
        super().skip_to_on()
        self._is_locked_early = True

    @override
    def hears(self) -> bool:
        return super().hears() and not self.is_hung

    @override
    def source_changed(self) -> None:
        super().source_changed()
        self._input_changed_at = self.now()

    @override
    def peek(self, key: str) -> Raw:
        name = str(self.model.settings[key].address)
        if key in _TIMERS:
            return self._hours[_TIMERS[key]] + self._hours_run(key)
        if name in self.firmware.menus:
            return self.menus.get(name)
        value = self.status()[name]
        return str(value[0] if isinstance(value, list) else value)

    @override
    def poke(self, key: str, raw: Raw) -> None:
        name = str(self.model.settings[key].address)
        if key in _TIMERS:
            self._hours[_TIMERS[key]] = int(raw) - self._hours_run(key)
        elif name in ("error", "warning"):
            listed = self.errors if name == "error" else self.warnings
            listed[:] = [] if raw in ("no_err", "no_warn") else [str(raw)]
        elif name == "signal":
            self.signals[self.menus.get("input")] = None if raw == "Invalid" else str(raw)
        elif name in self.other_status:
            self.other_status[name] = raw
        else:
            if name == "input" and raw != self.menus.get(name):
                self._input_changed_at = self.now()
            self.menus.put(name, raw)

    @override
    def is_write(self, frame: bytes) -> bool:
        return b"?" not in frame and not _LOGIN.fullmatch(frame)

    @override
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        return AdcpSession(self._answer, self.hears, self.gate, port)

    def is_active(self, name: str) -> bool:
        """Tell whether a setting can be read at present."""
        needs = self.firmware.menus[name].needs
        if needs is not Needs.MAINS and self.phase != "on":
            return False
        if needs is Needs.SIGNAL and self.signal is None:
            return False
        return self.menus.applies(name, self.signal)

    def apply(self, name: str, value: str | int) -> None:
        """Carry out a set that has been accepted."""
        slot = self.menus.slot(name)

        def show() -> None:
            if value != self.menus.values.get(slot, self.firmware.menus[name].start):
                self.menus.values[slot], self.changed_at = value, self.now()
                if name in ("input", f"hdmi_signal_format --{self.menus.get('input')}"):
                    self.source_changed()

        if all(str(self.model.settings[key].address) != name for key in self.without_effect):
            self.change(slot, show)

    def press_key(self, word: str) -> None:
        """Take a key. Most are acknowledged and change nothing that can be read."""
        self.keys_pressed.append(word)
        if word in ("power", "power_on", "power_off"):
            is_off = self.phase == "standby"
            self.command_power(on=is_off if word == "power" else word == "power_on")
        elif self.phase == "on" and word == "blank":
            self.apply("blank", "off" if self.menus.get("blank") == "on" else "on")
        elif self.phase == "on" and word in _KEY_EFFECTS:
            name, value = _KEY_EFFECTS[word]
            if self.is_active(name) and value in self.firmware.menus[name].values:
                self.apply(name, value)

    def serve(self, text: str) -> str:
        """Give the reply to a line; empty for silence."""
        line = Line.parse(text)
        if self.lines_to_miss:
            self.lines_to_miss -= 1
            return UNKNOWN
        if line.rest == INFO and self.reply_to_info is not None:
            return self.reply_to_info
        refusal = self.warm_up_refusal(is_power_read=line.name == "power_status")
        if refusal in _REFUSALS:
            return _REFUSALS[refusal]
        if refusal is Refusal.NO_EFFECT and "?" not in line.rest:
            return OK
        if refusal is Refusal.ERROR and line.name == "power_status":
            return INACTIVE
        if self.phase != "standby" or self.standby is Standby.STATUS:
            return interpret(self, line)
        return self._serve_in_deeper_standby(line)

    def _serve_in_deeper_standby(self, line: Line) -> str:
        is_power_read = (line.name, line.rest) == ("power_status", READ)
        if line.name == "power" or (is_power_read and self.standby is Standby.POWER_ONLY):
            reply = interpret(self, line)
        else:
            reply = INACTIVE
        return "" if self.standby is Standby.SILENT and self.phase == "standby" else reply

    def _answer(self, text: str) -> Answer:
        reply = self.serve(text)
        delay = max(self.set_time if reply == OK else self.read_time, self._slow_until - self.now())
        if reply == OK and text.startswith(_SLOW_SETS):
            self._slow_until = self.now() + delay + _AFTER_SLOW_SET
        return Answer(reply.encode() + END, delay) if reply else Answer()

    def _hours_run(self, key: str) -> int:
        return 0 if key == "previous_lamp_time" else int(self.run_time // 3600)
