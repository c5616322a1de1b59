"""Typed commands that stand in for the remote control, the plug and a bad cable."""

from .emulator import Emulator

_CHANCES = ("lose", "late", "split", "truncate", "noise", "disconnect")
HELP = f"""\
power on|off        press the remote control's power key
mains on|off        pull the plug, or put it back
set KEY VALUE       change a setting by remote, such as: set source S-Video
poke KEY NUMBER     force any number, such as: poke error_status 2
fault NAME CHANCE   from 0 to 1, for: {", ".join(_CHANCES)}
status              show the phase, the source and any broken timing rules"""


def obey(emulator: Emulator, line: str) -> str:
    """Carry out one command, and give the text to show."""
    unit = emulator.unit
    try:
        match line.split():
            case ["power", "on" | "off" as state]:
                unit.press_power(on=state == "on")
            case ["mains", "on" | "off" as state]:
                unit.set_mains(on=state == "on")
            case ["set", key, *words] if words:
                unit.remote(key, " ".join(words))
            case ["poke", key, number]:
                unit.poke(key, int(number, 0))
            case ["fault", name, chance] if name in _CHANCES:
                setattr(emulator.faults, name, float(chance))
            case ["status"]:
                pass
            case _:
                return HELP
    except KeyError as error:
        return f"This model has no {error}."
    except (TypeError, ValueError, OverflowError) as error:
        return f"Cannot do that: {error}."
    broken = emulator.referee.violations
    summary = f"{unit.phase}, {unit.value('source')}, {emulator.exchanges} exchanges"
    return "\n".join([f"{summary}, {len(broken)} timing rules broken", *broken[-5:]])
