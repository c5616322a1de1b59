"""From the JSON of a reply to the raw values of a table's rows."""

import re

from ...table.settings import Choice, Level, Raw, Reading, Setting
from ..driver import Identity
from .command import Command

# Home Assistant's limit for a state.
_LONGEST_TEXT = 255
_LARGEST_NUMBER = 2**31
_ALL_CLEAR = ("no_err", "no_warn")
_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}")


def raw_of(row: Setting, value: object) -> Raw:
    """Give a row's part of a reply. What has an unexpected shape stays text."""
    if (member := Command.of(row).member) is not None:
        value = _members(value).get(member, value)
    divisor = row.divisor if isinstance(row, Reading) else 1
    if isinstance(row, Level) or member is not None:
        if isinstance(value, int | float) and abs(value) < _LARGEST_NUMBER:
            return round(value * divisor)
    elif isinstance(row, Reading) and isinstance(value, list):
        return _listed(row, [_text(each) for each in value])
    elif isinstance(row, Choice) and value not in (words := row.options.values()):
        # An XW5100 takes user1, and reads it back as user.
        return f"{value}1" if f"{value}1" in words else _text(value)
    return _text(value)


def identity_from(name: object, serial_number: object, version: object, mac: object) -> Identity:
    """Give what makes sense of the four replies."""
    versions = _members(version)
    address = _word(mac).lower().replace("-", ":")
    return Identity(
        name=_word(name) or None,
        # A unit whose number was never set would otherwise pass for any other such unit.
        serial_number=_word(serial_number) if _word(serial_number).strip("0") else None,
        firmware=_word(versions.get("main", next(iter(versions.values()), version))) or None,
        mac=address if _MAC.fullmatch(address) and address.strip("0:") else None,
    )


def _listed(reading: Reading, words: list[str]) -> Raw:
    problems = [word for word in words if word not in _ALL_CLEAR]
    if reading.options is None:
        return ", ".join(problems)[:_LONGEST_TEXT] or "OK"
    named = [word for word in problems if word in reading.options.values()]
    return next(iter(named + problems), reading.options.get("ok", ""))


def _members(value: object) -> dict[str, object]:
    """Join an array of one-member objects, as timers and versions come."""
    parts = value if isinstance(value, list) else [value]
    return {key: each for part in parts if isinstance(part, dict) for key, each in part.items()}


def _text(value: object) -> str:
    return "".join(filter(str.isprintable, str(value)))[:_LONGEST_TEXT]


def _word(value: object) -> str:
    return _text(value).strip() if isinstance(value, str | int) else ""
