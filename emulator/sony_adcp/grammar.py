"""How a projector takes a line apart, and how it writes ranges."""

import json
import re
from typing import NamedTuple

_SELECTOR = re.compile(r"--(?!(rel|reset|info|range)$)\S+")
_NUMBER = re.compile(r"-?\d{1,9}(\.\d+)?")


class Line(NamedTuple):
    """A request, as in `blanking --top ? --info`."""

    name: str
    selector: str | None
    rest: tuple[str, ...]

    @classmethod
    def parse(cls, text: str) -> Line:
        """Split at spaces, however many."""
        name, *rest = [part for part in text.split(" ") if part] or [""]
        selector = rest.pop(0) if rest and _SELECTOR.fullmatch(rest[0]) else None
        return cls(name, selector, tuple(rest))

    @property
    def full_name(self) -> str:
        """The name with its selector."""
        return self.name if self.selector is None else f"{self.name} {self.selector}"

    @property
    def word(self) -> str | None:
        """Its argument, if that is one quoted word."""
        match = re.fullmatch(r'"([^"]*)"', " ".join(self.rest))
        return match and match[1]


def number(text: str) -> int | None:
    """Give a number, less any fraction."""
    return int(float(text)) if _NUMBER.fullmatch(text) else None


def to_json(value: object) -> str:
    """Write a value as the projector does, with no spaces."""
    if isinstance(value, range):
        value = limits(value)
    return json.dumps(value, separators=(",", ":"))


def limits(values: range) -> dict[str, int]:
    """Give a range of numbers, whose step is left out when it is 1."""
    ends = {"min": values[0], "max": values[-1]}
    return ends if values.step == 1 else ends | {"step": values.step}


def info(kind: str, values: tuple[str, ...] | range | None = None) -> dict[str, object]:
    """Give the answer to `--info`."""
    head: dict[str, object] = {"type": kind, "version": "1.0"}
    if values is None:
        return head
    return head | {"range": limits(values) if isinstance(values, range) else values}
