"""A Hitachi-protocol projector and its three ports."""

import hashlib
import secrets
from typing import override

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

from ..session import Answer, Incoming, Session
from ..unit import Refusal, Standby, Unit

ACK, NAK, ERROR, BUSY = b"\x06", b"\x15", b"\x1c\x00\x00", b"\x1f\x00\x00"
_DENIED = b"\x1f\x04\x00"
_SET, _GET, _UP, _DOWN, _EXECUTE = 1, 2, 4, 5, 6
_POWER = 0x6000
_POWER_CODES = {"standby": 0, "warming_up": 1, "on": 1, "cooling_down": 2}
_HEADER = b"\xbe\xef\x03\x06\x00"
_REFUSALS = {Refusal.ERROR: ERROR, Refusal.BUSY: BUSY, Refusal.NAK: NAK, Refusal.SILENCE: b""}
_CUSTOM_MODE = 0x10
# Made up, since no manual gives a range: lowest, starting and highest value.
_RANGES = {"horizontal_size": (1200, 1344, 1500), "auto_off": (0, 0, 99)}
_VOLUME_RANGE = (0, 24, 48)
_USUAL_RANGE = (-32, 0, 32)
_STARTING_HOURS = {"lamp_time": 1234, "filter_time": 87}
# The stand-in for later models lacks some of what their table offers.
_GENERIC_LACKS = ("volume", "shade", "volume_sdi", "component_signal", "magnify", "keystone")


class HitachiUnit(Unit):
    """Keeps one number per item, and per input where the table says so."""

    def __init__(self, model: Model) -> None:
        """Start in standby with everything at its default."""
        super().__init__(model)
        self.lacks = set(_GENERIC_LACKS) if model.probed else set()
        # Keys that are refused for now, as on an input that they do not apply to.
        self.inapplicable: set[str] = set()
        self.splits_hours = model.probed
        self.ranges = dict(_RANGES)
        self.actions_run: list[str] = []
        self._numbers: dict[tuple[str, int | None], int] = {}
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
            return _data(_POWER_CODES[self.phase])
        if action != _SET or value > 1 or (value and self.phase == "cooling_down"):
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
        key = setting.key
        if isinstance(setting, Level) and action in (_UP, _DOWN):
            lowest, _, highest = self._range(key)
            value = max(lowest, min(highest, self.peek(key) + (1 if action == _UP else -1)))
        elif action != _SET or value not in _settable(setting):
            return ERROR
        if value != self.peek(key):
            self.poke(key, value)
            self.changed_at = self.now()
            if key == "source":
                self.source_changed()
            if "picture_mode" in setting.affects:
                self.poke("picture_mode", _CUSTOM_MODE)
        return ACK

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

    def _slot(self, key: str) -> tuple[str, int | None]:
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


class HitachiSession(Session):
    """Bare or wrapped frames, with or without a password."""

    bits_per_byte = 10

    def __init__(
        self, unit: HitachiUnit, *, wrapped: bool, password: str | None, digest_every_time: bool
    ) -> None:
        """With `password` None, ask for none."""
        super().__init__()
        self._unit = unit
        self._wrapped = wrapped
        self._digest_every_time = digest_every_time
        self._challenge = b"" if password is None else secrets.token_hex(4).encode()
        self.digest = hashlib.md5(self._challenge + (password or "").encode()).hexdigest().encode()
        self._is_open = password is None

    @override
    def greeting(self) -> bytes:
        return self._challenge

    @override
    def take_request(self) -> Incoming | None:
        start = self.buffer.find(_HEADER)
        end = start + (15 if self._wrapped else 13)
        if start < 0 or len(self.buffer) < end:
            return None
        lead, rest = bytes(self.buffer[:start]), bytes(self.buffer[start:end])
        del self.buffer[:end]
        return Incoming(rest[:13], lambda: self._serve(lead, rest), gap=0.040)

    def _serve(self, lead: bytes, rest: bytes) -> Answer:
        frame, connection_id = rest[:13], rest[14:]
        if not self._is_open:
            if self.digest not in lead:
                return Answer(_DENIED + connection_id, hang_up=True)
            self._is_open = not self._digest_every_time
        is_wrapped_well = lead.endswith(b"\x02\x0d") and (0x0F + sum(rest[:14])) % 256 == 0
        if _crc(frame[:5] + b"\0\0" + frame[7:]) != frame[5] * 256 + frame[6] or (
            self._wrapped and not is_wrapped_well
        ):
            return Answer(NAK + connection_id if self._unit.hears() else b"")
        reply = self._unit.serve(*(frame[at] + 256 * frame[at + 1] for at in (7, 9, 11)))
        return Answer(reply and reply + connection_id)


def _settable(setting: Setting) -> list[int]:
    if isinstance(setting, Choice):
        return [int(raw) for name, raw in setting.options.items() if name not in setting.read_only]
    return [int(setting.off), int(setting.on)] if isinstance(setting, Toggle) else []


def _data(number: int) -> bytes:
    return bytes([0x1D, number & 0xFF, number >> 8 & 0xFF])


def _crc(data: bytes) -> int:
    register = 0xFFFF
    for byte in data:
        for bit in range(8):
            carry = (register ^ byte >> bit) & 1
            register = register >> 1 ^ 0xA001 * carry
    return register
