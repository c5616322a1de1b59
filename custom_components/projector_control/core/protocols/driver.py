"""What every make's driver can do. Values here are the numbers on the wire."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import StrEnum

from ..errors import ProjectorError, UnsupportedError
from ..link.line import Line
from ..link.request import Priority
from ..table.model import Model
from ..table.settings import Action, Setting

# How often a request is sent in all, when it or its reply arrives damaged.
TRIES = 3


class Phase(StrEnum):
    """Power states. No projector reports warming up: that one is deduced."""

    STANDBY = "standby"
    WARMING_UP = "warming_up"
    ON = "on"
    COOLING_DOWN = "cooling_down"


@dataclass(frozen=True)
class Identity:
    """What a projector tells about itself."""

    name: str | None = None
    serial_number: str | None = None
    firmware: str | None = None


@dataclass(frozen=True)
class RawReply:
    """The answer to a command that no table has."""

    # acknowledged, data, refused, or sent for a command that is never answered.
    result: str
    data: bytes = b""
    refusal: ProjectorError | None = None


class Driver(ABC):
    """Turns settings into requests, and replies into numbers or errors."""

    # Without a checksum, noise can pass for a reply.
    replies_have_checksums = True
    # Whether levels can only be moved one step at a time.
    steps_levels = False
    # Off at the last power read, but only to save power: a signal would wake it.
    is_dozing = False

    def __init__(self, line: Line, model: Model) -> None:
        """Send nothing yet."""
        self.line = line
        self.model = model
        # Which reading of each doubtful row this projector took.
        self.findings: dict[str, str] = {}

    @abstractmethod
    async def read_power(self, priority: Priority) -> Phase | None:
        """Give the reported phase, or None for a number that no table lists."""

    @abstractmethod
    async def write_power(self, *, on: bool) -> None:
        """Ask the projector to start or stop."""

    @abstractmethod
    async def read(self, setting: Setting, priority: Priority) -> dict[str, int]:
        """Give this setting's number, and those of the others in its row, by key."""

    @abstractmethod
    async def write(self, setting: Setting, raw: int) -> None:
        """Set a value."""

    @abstractmethod
    async def run(self, action: Action) -> None:
        """Run a one-shot command."""

    @abstractmethod
    def check_raw(self, command: bytes) -> None:
        """Raise an InvalidInputError unless `send_raw` can frame these bytes."""

    @abstractmethod
    async def send_raw(self, command: bytes) -> RawReply:
        """Frame a command, send it, and give the reply."""

    async def step(self, setting: Setting, *, up: bool) -> None:
        """Move a level by one."""
        raise UnsupportedError

    async def press(self, code: int, hold: float = 0) -> None:
        """Press a key of the remote control, for `hold` seconds."""
        raise UnsupportedError

    async def identify(self) -> Identity:
        """Ask the projector about itself."""
        return Identity()
