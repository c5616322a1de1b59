"""From what a projector has told of itself to its own table.

A description maps each command that the projector has to its range: a list of words, an object
with `min` and `max`, or None if it gave neither.
"""

from collections.abc import Mapping
from dataclasses import replace
import re

from ...table.model import Description, Model
from ...table.settings import ERROR_STATUS, SOURCE, Action, Choice, Level, Raw, Setting, Toggle
from .command import Command
from .installation import LENS_MEMORY
from .keys import KEY_WORDS, REMOTE_KEYS
from .model import SONY_ADCP

type Range = list[str] | dict[str, int] | None

KEYS = "key"
_WORD = re.compile(r"[ -~]{1,64}")
_MOST_WORDS = 256
_LARGEST_NUMBER = 1_000_000


def sound_range(told: object) -> Range:
    """Give as much of a range as makes sense."""
    if isinstance(told, list):
        words = (word for word in told if isinstance(word, str) and _WORD.fullmatch(word))
        return list(dict.fromkeys(words))[:_MOST_WORDS] or None
    if not isinstance(told, dict):
        return None
    limits = {
        name: int(number)
        for name in ("min", "max", "step")
        if isinstance(number := told.get(name), int | float) and abs(number) <= _LARGEST_NUMBER
    }
    return limits if {"min", "max"} <= limits.keys() and limits["min"] < limits["max"] else None


def model_from(description: Description) -> Model:
    """Give the model with only these commands, or raise ValueError."""
    if Command.of(SONY_ADCP.source).name not in description:
        raise ValueError("a description must have the input")
    ranges = {name: sound_range(told) for name, told in description.items()}
    rows = {row.key: own for row in SONY_ADCP.table if (own := _fitted(row, ranges)) is not None}
    rows.setdefault(ERROR_STATUS, SONY_ADCP.settings[ERROR_STATUS])

    def among_rows(keys: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(key for key in keys if key in rows)

    has_told_inputs = isinstance(ranges[Command.of(rows[SOURCE]).name], list)
    return replace(
        SONY_ADCP,
        description=description,
        table=tuple(
            replace(row, follows=among_rows(row.follows), affects=among_rows(row.affects))
            for row in rows.values()
        ),
        watched=among_rows(SONY_ADCP.watched),
        optional_sources=frozenset() if has_told_inputs else SONY_ADCP.optional_sources,
        remote_keys=_keys(ranges),
    )


def _fitted(row: Setting, ranges: Mapping[str, Range]) -> Setting | None:
    """Give a row with this projector's options or limits, or None if it lacks the row."""
    command = Command.of(row)
    if command.name not in ranges:
        return None
    told = ranges[command.name]
    if isinstance(row, Action):
        return row if _takes(command, ranges) else None
    if isinstance(row, Level) and isinstance(told, dict):
        return replace(
            row, minimum=told["min"], maximum=told["max"], step=max(1, told.get("step", 1))
        )
    if not isinstance(told, list):
        return row
    if isinstance(row, Choice):
        return replace(row, options=_options(row, told))
    if isinstance(row, Toggle):
        return row if {row.on, row.off} <= set(told) else None
    return row if command.member is None or _has_member(command, told) else None


def _has_member(command: Command, told: list[str]) -> bool:
    """Of a reading, the range lists the selectors."""
    return f"--{command.member}" in told or not told[0].startswith("--")


def _takes(action: Command, ranges: Mapping[str, Range]) -> bool:
    if action.argument is None:
        return True
    # A selector names a lens position, and the positions are those that can be recalled.
    words = ranges.get(LENS_MEMORY if action.argument.startswith("--") else action.name)
    return isinstance(words, list) and action.argument.strip('"-') in words


def _options(choice: Choice, words: list[str]) -> dict[str, Raw]:
    """Name the words that we know, and leave the others as the projector spells them."""
    names = {word: name for name, word in choice.options.items() if name not in words}
    return {names.get(word, word): word for word in words}


def _keys(ranges: Mapping[str, Range]) -> dict[str, int]:
    if KEYS not in ranges:
        return {}
    told = ranges[KEYS]
    return {
        name: code
        for name, code in REMOTE_KEYS.items()
        if not isinstance(told, list) or KEY_WORDS[code] in told
    }
