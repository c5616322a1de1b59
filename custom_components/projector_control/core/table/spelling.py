"""Reads names, numbers and yes or no as people, YAML and templates spell them."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import accumulate
import re
from typing import NamedTuple
import unicodedata

_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-")
    | {"\uff0b": "+", "\uff0e": ".", "\uff0c": ","}
)
# A comma before three digits may set off thousands, so it is not taken for a decimal point.
_NUMBER = re.compile(r"[+-]? ?(\d+\.?\d*|\.\d+|\d+,\d\d?)([eE][+-]?\d{1,3})?")
_TRUTHS = {
    **dict.fromkeys(("on", "true", "yes", "y", "enable", "enabled"), True),
    **dict.fromkeys(("off", "false", "no", "n", "disable", "disabled"), False),
}
# No number is longer, and matching a pattern against more would only waste time.
_LONGEST_NUMBER = 64


class _Outline(NamedTuple):
    """What is left of a name without its case, spaces and punctuation."""

    letters: str
    # Where punctuation parts two digits, which makes 1.0 differ from 10.
    breaks: frozenset[int]
    # Emoji and the like, and a minus sign. They may be left out, but not exchanged.
    symbols: frozenset[str]


def parse_number(typed: object) -> Decimal | None:
    """Give the finite number that this is, if it is one."""
    text = _visible(str(typed)).translate(_SIGNS)
    if len(text) > _LONGEST_NUMBER or not _NUMBER.fullmatch(text):
        return None
    return Decimal(text.replace(" ", "").replace(",", "."))


def parse_truth(typed: object) -> bool | None:
    """Give what a word such as yes or off means."""
    return _TRUTHS.get(_folded(str(typed)))


def match_name(typed: str, names: Iterable[str]) -> str | None:
    """Find the name that was meant, whatever its case, spaces and punctuation."""
    return next(iter(closest_names(typed, names)), None)


def closest_names(typed: str, names: Iterable[str]) -> list[str]:
    """Give the names that fit best: several if they fit equally well.

    A number fits only the same number, so neither 1.0 nor -1 is ever taken for 10 or 1.
    """
    candidates = list(dict.fromkeys(names))
    if typed in candidates:
        return [typed]
    folded, number, outline = _folded(typed), parse_number(typed), _outline(typed)

    def is_same_number(name: str) -> bool:
        # A table's keys spell 2.2 as 2_2.
        return number is not None and parse_number(name.replace("_", ".")) == number

    def is_spelled_alike(name: str, *, runs_digits_together: bool = False) -> bool:
        other = _outline(name)
        if not outline.letters or outline.letters != other.letters:
            return False
        if (number is not None or parse_number(name) is not None) and not folded.isdecimal():
            return False
        if not outline.symbols <= other.symbols or "-" in other.symbols - outline.symbols:
            return False
        return outline.breaks == other.breaks or (runs_digits_together and not outline.breaks)

    tests: tuple[Callable[[str], bool], ...] = (
        lambda name: _folded(name) == folded != "",
        is_same_number,
        is_spelled_alike,
        # YAML reads an unquoted 16_9 as 169. A name such as 1.5 has no such excuse.
        lambda name: (
            parse_number(name) is None and is_spelled_alike(name, runs_digits_together=True)
        ),
    )
    return next((found for test in tests if (found := list(filter(test, candidates)))), [])


def _visible(text: str) -> str:
    """Drop the invisible characters and the spaces that copying drags along."""
    shown = (each for each in text if unicodedata.category(each) != "Cf" and each != "\ufe0f")
    return " ".join("".join(shown).split())


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", _visible(text)).casefold().translate(_SIGNS)


def _outline(name: str) -> _Outline:
    text = _folded(name)
    # In many scripts the vowels are marks.
    words = "".join(
        each if unicodedata.category(each)[0] in "LMN" else " " for each in text
    ).split()
    letters = "".join(words)
    joints = accumulate(map(len, words[:-1]))
    symbols = {each for each in text if unicodedata.category(each) == "So"}
    if re.match(r"- ?\d", text):
        symbols.add("-")
    return _Outline(
        letters,
        frozenset(at for at in joints if letters[at - 1 : at + 1].isdecimal()),
        frozenset(symbols),
    )
