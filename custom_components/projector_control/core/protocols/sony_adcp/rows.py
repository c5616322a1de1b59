"""Shorthand for writing the table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypedDict, Unpack

from ...table.settings import SOURCE, Action, Choice, Group, Level, Setting, Tier, Toggle
from .command import Command

SIGNAL = "signal"
NO_SIGNAL = "No signal"
PER_SIGNAL = (SOURCE, SIGNAL)
PER_MODE = (*PER_SIGNAL, "picture_mode")

# Abbreviations, and words for things that have a name on other projectors already.
_OPTION_NAMES = {
    "mid": "middle",
    "brt_cinema": "bright_cinema",
    "brt_tv": "bright_tv",
    "brt_priority": "brightness_priority",
    "bt709": "rec_709",
    "bt2020": "rec_2020",
    "mi4k": "mastered_in_4k",
    "v_stretch": "vertical_stretch",
    "h_stretch": "horizontal_stretch",
    "sidebyside": "side_by_side",
    "overunder": "over_under",
    "sim3d": "simulated_3d",
}
_NUMBERED = ("cinema_film", "user", "custom", "color_space", "gamma", "mode", "level", "full")


class Traits(TypedDict, total=False):
    """The fields that every kind of row has."""

    tier: Tier
    group: Group
    follows: tuple[str, ...]
    affects: tuple[str, ...]
    in_standby: bool
    relocks: bool
    inferred: str


def options(words: str) -> dict[str, str]:
    """Give the projector's words by our names, which can be translation keys."""

    def name(word: str) -> str:
        if (stem := word.rstrip("0123456789")) in _NUMBERED and stem != word:
            return f"{stem}_{word.removeprefix(stem)}"
        return _OPTION_NAMES.get(word, word.replace(".", "_"))

    return {name(word): word for word in words.split()}


def choice(
    key: str, command: str, words: str | Mapping[str, str], **traits: Unpack[Traits]
) -> Choice:
    """Give a choice between these words."""
    named = options(words) if isinstance(words, str) else words
    return Choice(key, Command(command), named, **traits)


def toggle(key: str, command: str, **traits: Unpack[Traits]) -> Toggle:
    """Give a choice that no model is known to extend past on and off."""
    return Toggle(key, Command(command), on="on", off="off", **traits)


def level(key: str, command: str, minimum: int, maximum: int, **traits: Unpack[Traits]) -> Level:
    """Give a level, with the range to use if the projector tells none."""
    return Level(key, Command(command), minimum, maximum, **traits)


def erasing(
    key: str, command: str, argument: str | None = None, **traits: Unpack[Traits]
) -> Action:
    """Give an action that erases or overwrites something."""
    address = Command(command, argument=argument)
    return replace(Action(key, address, safe_twice=False, **traits), tier=Tier.SERVICE)


def unseen(*rows: Setting) -> tuple[Setting, ...]:
    """Mark rows that the one logged projector does not have."""
    reason = "Not in the logs of a real unit: taken from manuals or from other implementations."
    return tuple(replace(row, inferred=f"{reason} {row.inferred}".strip()) for row in rows)
