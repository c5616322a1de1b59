"""A Sony home projector that keeps numbered items."""

from collections.abc import Sequence
from math import inf
import random
import re
from typing import Self, override

from custom_components.projector_control.core.protocols.sony_items.item import Item
from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import (
    Choice,
    Level,
    Raw,
    Setting,
    Toggle,
)

from ..session import PortSettings, Session
from ..unit import Refusal, Standby, Unit
from .announcer import announcement
from .outcome import Outcome
from .sessions import A9Session, SdcpSession, is_key

_POWER_STATUS, _VERSION, _POWER = 0x0102, 0x011E, 0x0130
_TOGGLE_KEY, _MUTE_KEY, _ON_KEY, _OFF_KEY = 0x1715, 0x1724, 0x172E, 0x172F
_WITHOUT_NETWORK = re.compile(r"VPL-(HW[1-5]\d|VW\d\d)")
_WITH_POWER_ITEM = re.compile(r"VPL-(HW45|HW6\d|VW(?!200)[2-9]\d\d)")
# By key: the input's number. The later models have no others.
_INPUT_KEYS = {0x172A: 0, 0x175F: 1, 0x172B: 2, 0x172C: 3, 0x176F: 4, 0x1770: 5}
# By the key that raises it; the next one lowers it.
_LEVEL_KEYS = {
    0x1718: "contrast",
    0x171A: "color",
    0x171E: "brightness",
    0x1720: "tint",
    0x1722: "sharpness",
}
_REFUSALS = {
    Refusal.ERROR: Outcome.NOT_APPLICABLE,
    Refusal.BUSY: Outcome.NOT_APPLICABLE,
    Refusal.NAK: Outcome.NO_SUCH_ITEM,
    Refusal.SILENCE: Outcome.SILENCE,
}
# Made up, like the rest of what no source gives: how long a first power-on key keeps it awake.
_AWAKE = 1.0
_STARTING_HOURS = 412
_KEPT_FOR = ("source", "picture_mode", "color_temperature")

# A key, and the values of the settings that it is kept for.
type _Slot = tuple[str, tuple[int, ...]]


class ItemUnit(Unit):
    """Keeps each value for the input and picture mode that it was set in.

    `Standby.SILENT` and `Standby.NOTHING` are the two faces of low-power standby.
    """

    def __init__(self, model: Model) -> None:
        """Start in standby with everything at its default."""
        super().__init__(model)
        self.idle_close = None if _WITHOUT_NETWORK.fullmatch(model.name) else 30.0
        self.has_power_item = bool(_WITH_POWER_ITEM.fullmatch(model.name))
        self.name = f"{model.name}ES"
        self.community = "SONY"
        self.serial_number = 2000417
        self.mac = "02:00:00:00:20:01"
        # Each reply takes some time between these two. The manuals allow 0.03 to 3.2 s.
        self.reply_times = (0.03, 0.03)
        self.answers_keys = False
        # Whether bytes with no A9 among them get a complaint.
        self.answers_junk = False
        # Whether a power-on takes two keys even though standby answers reads.
        self.needs_two_keys = False
        # For how long power still reads as it did before it was switched.
        self.status_lag = 0.0
        # It has switched itself off for want of a signal.
        self.is_saving_power = False
        # For how long after a start or a new input a value is acknowledged and not stored.
        self.unstable_for = 0.0
        self.lacks: set[str] = set()
        # Keys that are refused for now, as on a signal that they do not apply to.
        self.inapplicable: set[str] = set()
        self.keys_pressed: list[int] = []
        self._numbers: dict[_Slot, int] = {}
        self._source_changed_at = self._woken_at = -inf
        self._dice = random.Random(0)

    @property
    def power_status(self) -> int:
        """The number that item 0102 and announcements give."""
        phase = self.phase
        since = self.now() - (self.ready_at - self.warm_up)
        if phase in ("warming_up", "cooling_down") and since < self.status_lag:
            return 0 if phase == "warming_up" else 3
        if phase == "warming_up":
            return 1 if since < self.warm_up / 2 else 2
        if phase == "cooling_down":
            return (6 if self.is_saving_power else 4) + (since >= self.cool_down / 2)
        return 3 if phase == "on" else 8 * self.is_saving_power

    @override
    def peek(self, key: str) -> int:
        return self._numbers.get(self._slot(key), self._default(key)) + self._hours_run(key)

    @override
    def poke(self, key: str, raw: Raw) -> None:
        if key == "source":
            self._source_changed_at = self.now()
        self._numbers[self._slot(key)] = int(raw) - self._hours_run(key)

    @override
    def is_write(self, frame: bytes) -> bool:
        if frame[0] == 0xA9:
            return frame[3] == 0
        return frame[:2] == b"\x02\x0a" and frame[6:7] == b"\0"

    @override
    def new_session(self, chain: Sequence[Self], port: PortSettings) -> Session:
        return SdcpSession(self) if port.is_network else A9Session(self)

    def announcement(self) -> bytes | None:
        """Give its SDAP packet, unless it is off the network."""
        if not self.would_answer():
            return None
        return announcement(self.name, self.serial_number, self.power_status, self.community)

    def identity(self, item: int) -> bytes | None:
        """Give the data of an item that only the network port has."""
        return {
            0x8000: b"\x0a",
            0x8001: self.name.encode().ljust(12, b"\0")[:12],
            0x8002: self.serial_number.to_bytes(4),
            0x8003: bytes(24),
            0x9000: bytes.fromhex(self.mac.replace(":", "")),
        }.get(item)

    def time_to_reply(self) -> float:
        """Give the seconds that the next reply takes."""
        return self._dice.uniform(*self.reply_times)

    def would_answer(self) -> bool:
        """Tell whether it is awake enough to say anything."""
        return self.hears() and (self.phase, self.standby) != ("standby", Standby.SILENT)

    def serve(self, item: int, value: int | None) -> int | Outcome:
        """Carry out a set, or without a value a get."""
        if not self.hears():
            return Outcome.SILENCE
        would_answer = self.would_answer()
        if is_key(item) and value is not None:
            is_answered = self._press(item) and self.answers_keys
            return Outcome.DONE if is_answered else Outcome.SILENCE
        refusal = self.warm_up_refusal(is_power_read=(item, value) == (_POWER_STATUS, None))
        if refusal in _REFUSALS:
            return _REFUSALS[refusal]
        if refusal is Refusal.NO_EFFECT and value is not None:
            return Outcome.DONE
        if item == _POWER and self.has_power_item:
            result: int | Outcome = self._set_power(value)
        elif (self.phase, self.standby) == ("standby", Standby.NOTHING):
            result = Outcome.NOT_APPLICABLE
        else:
            result = self._serve_item(item, value)
        return result if would_answer else Outcome.SILENCE

    def _set_power(self, value: int | None) -> Outcome:
        if value is None:
            return Outcome.WRONG_REQUEST
        if value > 1:
            return Outcome.NO_SUCH_CHOICE
        if value and self.refuses_power_on:
            return Outcome.NOT_APPLICABLE
        self._command_power(on=bool(value))
        return Outcome.DONE

    def _command_power(self, *, on: bool) -> None:
        if not (on and self.refuses_power_on):
            self.is_saving_power = False
            self.command_power(on=on)

    def _press(self, key: int) -> bool:
        """Obey a key, and return whether it was noticed."""
        in_low_power = self.needs_two_keys or self.standby in (Standby.NOTHING, Standby.SILENT)
        if self.phase == "standby" and in_low_power and self.now() - self._woken_at > _AWAKE:
            self._woken_at = self.now()
            return False
        self.keys_pressed.append(key)
        if key in (_ON_KEY, _OFF_KEY, _TOGGLE_KEY):
            is_off = self.phase == "standby"
            self._command_power(on=is_off if key == _TOGGLE_KEY else key == _ON_KEY)
        elif self.phase != "on":
            pass
        elif key == _MUTE_KEY:
            self._set(self.model.settings["picture_mute"], 1 - self.peek("picture_mute"))
        elif key in _INPUT_KEYS:
            self._set(self.model.source, _INPUT_KEYS[key])
        elif (level := _LEVEL_KEYS.get(key & ~1)) is not None:
            self._set(self.model.settings[level], self.peek(level) + (-1 if key & 1 else 1))
        return True

    def _serve_item(self, item: int, value: int | None) -> int | Outcome:
        if item == _POWER_STATUS:
            return self.power_status if value is None else Outcome.WRONG_REQUEST
        is_off = self.phase in ("standby", "cooling_down")
        if item == _VERSION and value is None:
            return Outcome.NOT_APPLICABLE if is_off else 0x0103
        settings = [each for each in self.model.rows.get(item, ()) if each.key not in self.lacks]
        if not settings:
            return Outcome.NO_SUCH_ITEM
        setting = settings[0]
        is_status = setting.in_standby and self.standby is Standby.STATUS
        if (is_off and not is_status) or not self._applies(setting.key):
            return Outcome.NOT_APPLICABLE
        if value is None:
            return sum(self.peek(each.key) * (Item.of(each).bit or 1) for each in settings)
        return self._set(setting, value - 0x10000 if value >= 0x8000 else value)

    def _applies(self, key: str) -> bool:
        if key.startswith(("gain_", "bias_")):
            is_active = str(self.value("color_temperature")).startswith("custom")
        else:
            is_active = not key.startswith("reality_creation_") or self.peek("reality_creation") > 0
        return is_active and key not in self.inapplicable

    def _set(self, setting: Setting, value: int) -> Outcome:
        if isinstance(setting, Level):
            if not setting.minimum <= value <= setting.maximum:
                return Outcome.OUT_OF_RANGE
        elif not isinstance(setting, Choice | Toggle):
            return Outcome.WRONG_REQUEST
        elif setting.decode(value) is None:
            return Outcome.NO_SUCH_CHOICE
        is_unstable = self.now() < max(self._source_changed_at, self.ready_at) + self.unstable_for
        is_lost = is_unstable and "source" in setting.follows
        if not is_lost and setting.key not in self.without_effect:
            slot = self._slot(setting.key)
            self.change(slot, lambda: self._store(slot, value))
        return Outcome.DONE

    def _store(self, slot: _Slot, value: int) -> None:
        if value != self._numbers.get(slot, self._default(slot[0])):
            self._numbers[slot], self.changed_at = value, self.now()
            if slot[0] == "source":
                self._source_changed_at = self.now()
                self.source_changed()

    def _slot(self, key: str) -> _Slot:
        leaders = self.model.settings[key].follows
        return (key, tuple(self.peek(each) for each in leaders if each in _KEPT_FOR))

    def _hours_run(self, key: str) -> int:
        return int(self.run_time // 3600) if key == "lamp_time" else 0

    def _default(self, key: str) -> int:
        setting = self.model.settings[key]
        if isinstance(setting, Level):
            return (setting.minimum + setting.maximum) // 2
        if isinstance(setting, Choice):
            return int(next(iter(setting.options.values())))
        return _STARTING_HOURS if key == "lamp_time" else 0
