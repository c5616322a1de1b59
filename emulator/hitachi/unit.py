"""A Hitachi-protocol projector."""

from collections.abc import Sequence
from typing import Self, override

from custom_components.projector_control.core.protocols.hitachi.register import Register
from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import (
    Action,
    Choice,
    Level,
    Raw,
    Reading,
    Setting,
    Toggle,
)

from ..session import PortSettings, Session
from ..unit import Refusal, Standby, Unit
from .session import NAK, HitachiSession

ACK, ERROR, BUSY = b"\x06", b"\x1c\x00\x00", b"\x1f\x00\x00"
_SET, _GET, _UP, _DOWN, _EXECUTE = 1, 2, 4, 5, 6
_POWER = 0x6000
_POWER_CODES = {"standby": 0, "warming_up": 1, "on": 1, "cooling_down": 2}
_REFUSALS = {Refusal.ERROR: ERROR, Refusal.BUSY: BUSY, Refusal.NAK: NAK, Refusal.SILENCE: b""}
_CUSTOM_MODE = 0x10
# Made up, since no manual gives a range: lowest, starting and highest value.
_RANGES = {"horizontal_size": (1200, 1344, 1500), "auto_off": (0, 0, 99)}
_VOLUME_RANGE = (0, 24, 48)
_USUAL_RANGE = (-32, 0, 32)
_STARTING_HOURS = {"lamp_time": 1234, "filter_time": 87}
# The stand-in for later models lacks some of what their table offers.
_GENERIC_LACKS = ("volume", "shade", "volume_sdi", "component_signal", "magnify", "keystone")

# A key, and the input whose value it is.
type _Slot = tuple[str, int | None]


class HitachiUnit(Unit):
    """Keeps one number per item, and per input where the table says so."""

    idle_close = 30.0
    makes_noise_at_lamp_strike = True

    def __init__(self, model: Model) -> None:
        """Start in standby with everything at its default."""
        super().__init__(model)
        self.lacks = set(_GENERIC_LACKS) if model.probed else set()
        # Keys that are refused for now, as on an input that they do not apply to.
        self.inapplicable: set[str] = set()
        self.splits_hours = model.probed
        self.ranges = dict(_RANGES)
        # How far one increment moves a level; below zero, it moves the wrong way.
        self.stride = 1
        self.actions_run: list[str] = []
        self._numbers: dict[_Slot, int] = {}
        self._memories: dict[str, dict[str, int]] = {}
        self._items: dict[int, list[Setting]] = {}
        for setting in model.table:
            register = Register.of(setting)
            for item in filter(None, (register.item, register.high_item)):
                self._items.setdefault(item, []).append(setting)

    @override
    def peek(self, key: str) -> int:
        number = self._numbers.get(self._slot(key), self._default(key))
        return number + self._hours_run(key)

    @override
    def poke(self, key: str, raw: Raw) -> None:
        self._numbers[self._slot(key)] = int(raw) - self._hours_run(key)

    @override
    def is_write(self, frame: bytes) -> bool:
        return frame[7] != _GET

    @override
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        return HitachiSession(lambda *frame: self.serve(*frame), self.hears, port)  # noqa: PLW0108 - tests replace it

    def serve(self, action: int, item: int, value: int) -> bytes:
        """Give the reply to a frame that arrived whole; empty for silence."""
        if not self.hears():
            return b""
        is_mute = self.phase == "standby" and self.standby is Standby.SILENT
        refusal = self.warm_up_refusal(is_power_read=(action, item) == (_GET, _POWER))
        if refusal in _REFUSALS:
            return _REFUSALS[refusal]
        if refusal is Refusal.NO_EFFECT and action != _GET:
            return ACK
        if item == _POWER:
            reply = self._serve_power(action, value)
        else:
            reply = self._serve_item(action, item, value)
        return b"" if is_mute and self.phase == "standby" else reply

    def _serve_power(self, action: int, value: int) -> bytes:
        if action == _GET:
            is_refused = self.phase == "standby" and self.standby is Standby.NOTHING
            return ERROR if is_refused else _data(_POWER_CODES[self.phase])
        is_blocked = self.phase == "cooling_down" or self.refuses_power_on
        if action != _SET or value > 1 or (value and is_blocked):
            return ERROR
        self.command_power(on=bool(value))
        return ACK

    def _serve_item(self, action: int, item: int, value: int) -> bytes:
        settings = [each for each in self._items.get(item, ()) if each.key not in self.lacks]
        if not settings:
            return NAK
        setting = settings[0]
        is_status = action == _GET and setting.in_standby and self.standby is Standby.STATUS
        if self.phase in ("standby", "cooling_down") and not is_status:
            return ERROR
        if setting.key in self.inapplicable:
            return ERROR
        if isinstance(setting, Action):
            return self._run([each for each in settings if isinstance(each, Action)], action, value)
        if action == _GET:
            return self._get(setting, item)
        return self._change(setting, action, value)

    def _get(self, setting: Setting, item: int) -> bytes:
        number = self.peek(setting.key)
        high_item = Register.of(setting).high_item
        if high_item is None or (not self.splits_hours and item != high_item):
            return _data(number)
        if not self.splits_hours:
            return NAK
        return _data(number >> 8 if item == high_item else number & 0xFF)

    def _change(self, setting: Setting, action: int, value: int) -> bytes:
        is_step = isinstance(setting, Level) and action in (_UP, _DOWN)
        if not is_step and (action != _SET or value not in _settable(setting)):
            return ERROR
        slot = self._slot(setting.key)
        if setting.key in self.without_effect:
            pass
        elif is_step:
            # Steps add up, where a repeated Set starts over.
            self.change(object(), lambda: self._step(slot, up=action == _UP))
        else:
            self.change(slot, lambda: self._set(setting, slot, value))
        return ACK

    def _step(self, slot: _Slot, *, up: bool) -> None:
        key = slot[0]
        lowest, _, highest = self._range(key)
        before = self._numbers.get(slot, self._default(key))
        after = max(lowest, min(highest, before + (self.stride if up else -self.stride)))
        if after != before:
            self._numbers[slot], self.changed_at = after, self.now()
            self.on_step(key, before, after)

    def _set(self, setting: Setting, slot: _Slot, value: int) -> None:
        if value != self._numbers.get(slot, self._default(setting.key)):
            self._numbers[slot], self.changed_at = value, self.now()
            if setting.key == "source":
                self.source_changed()
            if "picture_mode" in setting.affects:
                self.poke("picture_mode", _CUSTOM_MODE)

    def _run(self, candidates: list[Action], action: int, value: int) -> bytes:
        for candidate in candidates:
            if (Register.of(candidate).operation, candidate.argument) == (
                action,
                value,
            ):
                break
        else:
            return ERROR
        self.actions_run.append(candidate.key)
        verb, _, subject = candidate.key.partition("_")
        if verb == "reset":
            self.poke(subject, 0 if subject in _STARTING_HOURS else self._default(subject))
        elif verb == "save":
            self._memories[subject] = {key: self.peek(key) for key in ("brightness", "contrast")}
        elif verb == "load":
            for key, number in self._memories.get(subject, {}).items():
                self.poke(key, number)
        return ACK

    def _slot(self, key: str) -> _Slot:
        is_per_input = "source" in self.model.settings[key].follows
        return (key, self.peek("source") if is_per_input else None)

    def _hours_run(self, key: str) -> int:
        return int(self.run_time // 3600) if key in _STARTING_HOURS else 0

    def _range(self, key: str) -> tuple[int, int, int]:
        return self.ranges.get(key, _VOLUME_RANGE if key.startswith("volume") else _USUAL_RANGE)

    def _default(self, key: str) -> int:
        setting = self.model.settings[key]
        if isinstance(setting, Reading):
            return _STARTING_HOURS.get(key, 0)
        return self._range(key)[1] if isinstance(setting, Level) else _settable(setting)[0]


def _settable(setting: Setting) -> list[int]:
    if isinstance(setting, Choice):
        return [int(raw) for name, raw in setting.options.items() if name not in setting.read_only]
    return [int(setting.off), int(setting.on)] if isinstance(setting, Toggle) else []


def _data(number: int) -> bytes:
    return bytes([0x1D, number & 0xFF, number >> 8 & 0xFF])
