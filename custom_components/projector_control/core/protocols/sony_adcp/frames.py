"""ADCP's lines of text, without any I/O."""

from dataclasses import dataclass
from enum import Enum, auto
import hashlib
import json
import re

from ...errors import GarbledError

PORT = 53595
END = b"\r\n"
LONGEST_REQUEST = 512 - len(END)
UNKNOWN, INACTIVE = "err_cmd", "err_inactive"
_LONGEST_REPLY = 4096
_NO_LOGIN = b"NOKEY"
_GREETING = re.compile(rb"NOKEY|[0-9a-fA-F]{8}")
_ERROR = re.compile(r"err_\w+")
_PRINTABLE = re.compile(rb"[ -~]*")


class Kind(Enum):
    """What a line from the projector is."""

    LOGGED_IN = auto()
    DENIED = auto()
    DONE = auto()
    ERROR = auto()
    DATA = auto()


_FIXED = {"OK": Kind.LOGGED_IN, "err_auth": Kind.DENIED, "ok": Kind.DONE}


@dataclass(frozen=True)
class Reply:
    """One line, and its value if it is data."""

    kind: Kind
    text: str
    value: object = None


def is_printable(line: bytes) -> bool:
    """Tell whether a line is ASCII with no control character, so that it stays one line."""
    return _PRINTABLE.fullmatch(line) is not None


def is_greeting(said: bytes) -> bool:
    """Tell whether this is how an ADCP port begins. Hitachi's challenge has no line end."""
    return said.endswith(END) and _GREETING.fullmatch(said.removesuffix(END)) is not None


def challenge_in(greeting: bytes) -> bytes | None:
    """Give what a login must sign, or None if none is asked for."""
    challenge = greeting.removesuffix(END)
    return challenge if is_greeting(greeting) and challenge != _NO_LOGIN else None


def digest(challenge: bytes, password: str) -> bytes:
    """Give the answer to a challenge."""
    return hashlib.sha256(challenge + password.encode(errors="replace")).hexdigest().encode()


def parse_line(line: bytes) -> Reply:
    """Give the meaning of a line without its end, or raise GarbledError."""
    if not is_printable(line):
        raise GarbledError
    text = line.decode().strip()
    if text in _FIXED:
        return Reply(_FIXED[text], text)
    if _ERROR.fullmatch(text):
        return Reply(Kind.ERROR, text)
    try:
        return Reply(Kind.DATA, text, json.loads(text))
    except ValueError, RecursionError:
        raise GarbledError from None


class ReplyParser:
    """Finds the one line that answers a request."""

    def __init__(self, sent: bytes, *, may_greet: bool = False) -> None:
        """Pass over an echo of `sent` and, with `may_greet`, a greeting that comes late."""
        self._sent = sent
        self._may_greet = may_greet
        self.pending = b""

    def feed(self, data: bytes) -> Reply | None:
        """Give the reply once it is whole."""
        *ended, self.pending = (self.pending + data).split(b"\n")
        lines = [line for each in ended if self._counts(line := each.removesuffix(b"\r"))]
        # Replies do not name their request, so of two neither can be trusted.
        if len(lines) + bool(lines and self.pending) > 1 or len(self.pending) > _LONGEST_REPLY:
            self.pending = b""
            raise GarbledError
        return parse_line(lines[0]) if lines else None

    def _counts(self, line: bytes) -> bool:
        return line not in (b"", self._sent) and not (self._may_greet and is_greeting(line + END))
