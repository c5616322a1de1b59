"""Typed commands that stand in for the remote control, the plug, a bad cable and a bad day."""

from collections.abc import Callable
from math import inf
from textwrap import fill

from .emulator import Emulator
from .unit import Refusal, Standby, Unit


def seconds(text: str) -> float:
    """Read a length of time."""
    if not 0 <= (number := float(text)) < inf:
        raise ValueError(f"{text} is not a number of seconds")
    return number


def _chance(text: str) -> float:
    if not 0 <= (number := float(text)) <= 1:
        raise ValueError(f"{text} is not from 0 to 1")
    return number


def _times(text: str) -> int:
    if not text.isdecimal():
        raise ValueError(f"{text} is not a number of times")
    return int(text)


def _switch(text: str) -> bool:
    if text not in ("on", "off"):
        raise ValueError(f"{text} is neither on nor off")
    return text == "on"


type _Kinds = dict[str, tuple[Callable[[str], object], tuple[str, ...]]]

# By what the help calls their value: how to read it, and the attributes that take it.
_FAULTS: _Kinds = {
    "CHANCE": (
        _chance,
        (
            *("lose", "late", "split", "truncate", "noise", "disconnect"),
            *("wrong_length", "switcher_block"),
        ),
    ),
    "SECONDS": (seconds, ("lag",)),
    "on|off": (_switch, ("echo", "hang_up")),
}
_QUIRKS: _Kinds = {
    "SECONDS": (seconds, ("warm_up", "cool_down", "shows_after", "deaf_after_source_change")),
    "TIMES": (_times, ("strikes_to_fail", "power_ons_to_ignore")),
    "on|off": (
        _switch,
        ("refuses_power_on", "refuses_power_reads_while_warming", "admits_controller"),
    ),
    "|".join(Refusal): (Refusal, ("refusal",)),
    "|".join(Standby): (Standby, ("standby",)),
}


def _help_for(verb: str, kinds: _Kinds) -> str:
    indent = " " * 4
    return "\n".join(
        f"{verb} NAME {kind}\n"
        + fill(", ".join(names), 78, initial_indent=indent, subsequent_indent=indent)
        for kind, (_, names) in kinds.items()
    )


HELP = f"""\
power on|off        press the remote control's power key
mains on|off        pull the plug, or put it back
set KEY VALUE       change a setting by remote, such as: set source S-Video
poke KEY VALUE      force what is on the wire, such as: poke error_status 2
ignore [KEY...]     acknowledge writes to these settings, and do nothing
swallow SECONDS     acknowledge the next power command, fall silent, and do nothing
status              show the phase, the source and any broken timing rules
{_help_for("fault", _FAULTS)}
{_help_for("quirk", _QUIRKS)}"""


def obey(emulator: Emulator, line: str) -> str:
    """Carry out one command, and give the text to show."""
    unit = emulator.unit
    try:
        if not _carry_out(emulator, line.split()):
            return HELP
    except KeyError as error:
        return f"This model has no {error}."
    except (TypeError, ValueError, OverflowError) as error:
        return f"Cannot do that: {error}."
    broken = emulator.referee.violations
    summary = f"{unit.phase}, {unit.value('source')}, {emulator.exchanges} exchanges"
    return "\n".join([f"{summary}, {len(broken)} timing rules broken", *broken[-5:]])


def _carry_out(emulator: Emulator, words: list[str]) -> bool:
    unit = emulator.unit
    match words:
        case ["power", "on" | "off" as state]:
            unit.press_power(on=state == "on")
        case ["mains", "on" | "off" as state]:
            unit.set_mains(on=state == "on")
        case ["set", key, *value] if value:
            unit.remote(key, " ".join(value))
        case ["poke", key, raw]:
            _poke(unit, key, raw)
        case ["ignore", *keys]:
            unit.without_effect = {unit.model.settings[key].key for key in keys}
        case ["swallow", silence]:
            unit.power_commands_to_swallow.append(seconds(silence))
        case ["fault", name, text]:
            return _assign(emulator.faults, _FAULTS, name, text)
        case ["quirk", name, text]:
            return _assign(unit, _QUIRKS, name, text)
        case _:
            return words == ["status"]
    return True


def _poke(unit: Unit, key: str, text: str) -> None:
    carries_words = isinstance(unit.peek(key), str)
    unit.poke(key, text if carries_words else int(text, 0))


def _assign(target: object, kinds: _Kinds, name: str, text: str) -> bool:
    for read, names in kinds.values():
        if name in names:
            setattr(target, name, read(text))
            return True
    return False
