"""What every driver on one line knows, so that recognition need not find it out again."""

from collections import Counter
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from ...link.line import Line


@dataclass
class LineMemory:
    """A line leads to one projector, whichever driver asks."""

    # Learning this a second time would cost the running driver its connection.
    always_sign: bool = False
    # NAKs in a row, by item, since the projector was last off or deaf.
    naks: Counter[int] = field(default_factory=Counter)


_MEMORIES: WeakKeyDictionary[Line, LineMemory] = WeakKeyDictionary()


def memory_of(line: Line) -> LineMemory:
    """Give a line's memory, which goes when the line does."""
    return _MEMORIES.setdefault(line, LineMemory())
