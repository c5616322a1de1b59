"""A Hitachi-protocol projector."""

from collections.abc import Iterable, Sequence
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
    Value,
)

from ..session import PortSettings, Session
from ..unit import Refusal, Standby, Unit
from .later import LaterTable
from .lens import Lens
from .session import NAK, HitachiSession, Manners

ACK, ERROR, BUSY = b"\x06", b"\x1c\x00\x00", b"\x1f\x00\x00"
_SET, _GET, _UP, _DOWN, _EXECUTE = 1, 2, 4, 5, 6
_POWER = 0x6000
_POWER_CODES = {"standby": 0, "on": 1, "cooling_down": 2}
_REFUSALS = {Refusal.ERROR: ERROR, Refusal.BUSY: BUSY, Refusal.NAK: NAK, Refusal.SILENCE: b""}
_CUSTOM_MODE = 0x10
# Made up, since no manual gives a range: lowest, starting and highest value.
_RANGES = {"horizontal_size": (1200, 1344, 1500), "auto_off": (0, 0, 99)}
_VOLUME_RANGE = (0, 24, 48)
_USUAL_RANGE = (-32, 0, 32)
_STARTING_HOURS = {"lamp_time": 1234, "filter_time": 87, "lamp_2_time": 700}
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
        self.power_while_warming = 1
        self.levels_take_a_set = False
        # The reply to an item that it lacks, and to a Set of a value that it lacks.
        self.reply_to_unknown_item = NAK
        self.reply_to_unknown_value = ERROR
        self.manners = Manners()
        self.lens = Lens()
        self.actions_run: list[str] = []
        self._numbers: dict[_Slot, int] = {}
        self._memories: dict[str, dict[str, int]] = {}
        self._answer_to(model.table)

    def play(self, table: LaterTable) -> None:
        """Become a later model. The integration's table then only lends its keys."""
        # The error status and the hour counters, which all of them have.
        own = [row for row in self.model.table if row.in_standby]
        for item, numbers in table.choices.items():
            key, follows = self._named(item)
            own.append(Choice(key, Register(item), {str(n): n for n in numbers}, follows=follows))
        for item, span in table.levels.items():
            key, follows = self._named(item)
            own.append(Level(key, Register(item), span[0], span[2], follows=follows))
            self.ranges[key] = span
        for item in (*table.executes, *table.motors):
            own += self._items[item]
        self.lacks = set()
        self.levels_take_a_set = table.levels_take_a_set
        self.power_while_warming = table.power_while_warming
        self._answer_to(own)

    @override
    def value(self, key: str) -> Value | None:
        setting = self.model.settings[key]
        if isinstance(setting, Toggle) and Register.of(setting).likely_off:
            return self.peek(key) == setting.on
        return super().value(key)

    @override
    def peek(self, key: str) -> int:
        slot = self._slot(key)
        number = self._numbers.get(slot, self._default(slot[0]))
        return number + self._hours_run(key)

    @override
    def poke(self, key: str, raw: Raw) -> None:
        self._numbers[self._slot(key)] = int(raw) - self._hours_run(key)

    @override
    def is_write(self, frame: bytes) -> bool:
        return frame[7] != _GET

    @override
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        def serve(action: int, item: int, value: int) -> bytes:
            # Looked up each time, since tests replace it.
            return self.serve(action, item, value)

        return HitachiSession(serve, self.hears, port, self.manners)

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

    def _answer_to(self, table: Iterable[Setting]) -> None:
        self._items: dict[int, list[Setting]] = {}
        self._rows = dict(self.model.settings)
        for setting in table:
            self._rows[setting.key] = setting
            register = Register.of(setting)
            for item in filter(None, (register.item, register.high_item)):
                self._items.setdefault(item, []).append(setting)
        for settings in self._items.values():
            settings.sort(key=lambda each: isinstance(each, Toggle))

    def _named(self, item: int) -> tuple[str, tuple[str, ...]]:
        """Give the key that tests know an item by, and what it is kept for."""
        for setting in self._items.get(item, ()):
            return setting.key, setting.follows
        return f"item_{item:04X}", ()

    def _keys_of(self, setting: Setting) -> set[str]:
        """Give a register's keys: a choice may share it with a toggle."""
        row = () if isinstance(setting, Action) else self.model.rows.get(setting.address.row, ())
        return {setting.key, *(each.key for each in row)}

    def _serve_power(self, action: int, value: int) -> bytes:
        if action == _GET:
            is_refused = self.phase == "standby" and self.standby is Standby.NOTHING
            code = _POWER_CODES.get(self.phase, self.power_while_warming)
            return ERROR if is_refused else _data(code)
        is_blocked = self.phase == "cooling_down" or self.refuses_power_on
        if action != _SET or value > 1 or (value and is_blocked):
            return ERROR
        self.command_power(on=bool(value))
        return ACK

    def _serve_item(self, action: int, item: int, value: int) -> bytes:
        settings = [
            each for each in self._items.get(item, ()) if not self._keys_of(each) & self.lacks
        ]
        if not settings:
            return self.reply_to_unknown_item
        setting = settings[0]
        is_status = action == _GET and setting.in_standby and self.standby is Standby.STATUS
        if self.phase in ("standby", "cooling_down") and not is_status:
            return ERROR
        if self._keys_of(setting) & self.inapplicable:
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
            return self.reply_to_unknown_item
        return _data(number >> 8 if item == high_item else number & 0xFF)

    def _change(self, setting: Setting, action: int, value: int) -> bytes:
        is_step = isinstance(setting, Level) and action in (_UP, _DOWN)
        if not is_step and action != _SET:
            return ERROR
        if not is_step and value not in self._accepted(setting):
            return self.reply_to_unknown_value
        slot = self._slot(setting.key)
        if self._keys_of(setting) & self.without_effect:
            pass
        elif is_step:
            # Steps add up, where a repeated Set starts over.
            self.change(object(), lambda: self._step(slot, up=action == _UP))
        else:
            self.change(slot, lambda: self._set(setting, slot, value))
        return ACK

    def _accepted(self, setting: Setting) -> Sequence[int]:
        if isinstance(setting, Level) and self.levels_take_a_set:
            return range(setting.minimum, setting.maximum + 1)
        return _settable(setting)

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
        if "lens" in candidate.key:
            self.lens.obey(candidate.key, self.peek("lens_memory"))
        elif verb == "reset":
            for key in [subject] if subject in self._rows else candidate.affects:
                self.poke(key, 0 if key in _STARTING_HOURS else self._default(key))
        elif verb == "save":
            kept = candidate.follows or ("brightness", "contrast")
            self._memories[subject] = {key: self.peek(key) for key in kept}
        elif verb == "load":
            for key, number in self._memories.get(subject, {}).items():
                self.poke(key, number)
        return ACK

    def _slot(self, key: str) -> _Slot:
        setting = self._rows[key]
        if isinstance(setting, Toggle) and Register.of(setting).likely_off:
            return self._slot(setting.follows[0])
        is_per_input = "source" in setting.follows
        return (key, self.peek("source") if is_per_input else None)

    def _hours_run(self, key: str) -> int:
        return int(self.run_time // 3600) if key in _STARTING_HOURS else 0

    def _range(self, key: str) -> tuple[int, int, int]:
        return self.ranges.get(key, _VOLUME_RANGE if key.startswith("volume") else _USUAL_RANGE)

    def _default(self, key: str) -> int:
        setting = self._rows[key]
        if isinstance(setting, Reading):
            return _STARTING_HOURS.get(key, 0)
        return self._range(key)[1] if isinstance(setting, Level) else _settable(setting)[0]


def _settable(setting: Setting) -> list[int]:
    if isinstance(setting, Choice):
        return [int(raw) for name, raw in setting.options.items() if name not in setting.read_only]
    return [int(setting.off), int(setting.on)] if isinstance(setting, Toggle) else []


def _data(number: int) -> bytes:
    return bytes([0x1D, number & 0xFF, number >> 8 & 0xFF])
