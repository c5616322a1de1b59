"""What a projector makes of a request, before either port puts it in its own codes."""

from enum import Enum, auto


class Outcome(Enum):
    """Everything but data."""

    DONE = auto()
    SILENCE = auto()
    NO_SUCH_ITEM = auto()
    # A set of what can only be read, or the reverse.
    WRONG_REQUEST = auto()
    NO_SUCH_CHOICE = auto()
    OUT_OF_RANGE = auto()
    NOT_APPLICABLE = auto()
