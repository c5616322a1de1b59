"""What every protocol's driver can do. Values here are the numbers or words on the wire."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import StrEnum

from ..errors import ProjectorError, UnsupportedError
from ..link.line import Line
from ..link.request import Priority
from ..table.model import Description, Model
from ..table.settings import Action, Raw, Setting

# How often a request is sent in all, when it or its reply arrives damaged.
TRIES = 3


class Phase(StrEnum):
    """Power states. Where a projector does not report warming up, that one is deduced."""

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
    # Lower case, with colons.
    mac: str | None = None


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
    # Whether power reads as warming up, so that on means ready.
    reports_warm_up = False
    # For how many seconds after an accepted power command the old phase may still be read.
    power_lag = 0.0
    # Whether `send_raw` takes and gives text rather than bytes that are typed in hex.
    raw_is_text = False
    # Off at the last power read, but only to save power: a signal would wake it.
    is_dozing = False
    # The last power read was refused as "not on", which a warm-up may do as well.
    is_standby_inferred = False

    def __init__(self, line: Line, model: Model) -> None:
        """Send nothing yet."""
        self.line = line
        self.model = model
        # Which reading of each doubtful row this projector took.
        self.findings: dict[str, str] = {}
        # What it must remember across restarts. Its owner stores and refills this.
        self.notes: dict[str, Raw] = {}

    @abstractmethod
    async def read_power(self, priority: Priority) -> Phase | None:
        """Give the reported phase, or None for a number that no table lists."""

    @abstractmethod
    async def write_power(self, *, on: bool) -> None:
        """Ask the projector to start or stop."""

    @abstractmethod
    async def read(self, setting: Setting, priority: Priority) -> Mapping[str, Raw]:
        """Give this setting's number, and those of the others in its row, by key."""

    @abstractmethod
    async def write(self, setting: Setting, raw: Raw) -> None:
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

    def writes_together(self, settings: Collection[Setting]) -> bool:
        """Tell whether `write_row` can set these fields of one row in one write."""
        return False

    async def write_row(self, targets: Mapping[Setting, Raw]) -> None:
        """Set several fields of one row. An UnsupportedError means: write them singly."""
        raise UnsupportedError

    async def step(self, setting: Setting, *, up: bool) -> None:
        """Move a level by one."""
        raise UnsupportedError

    async def press(self, code: int, hold: float = 0) -> None:
        """Press a key of the remote control, for `hold` seconds."""
        raise UnsupportedError

    async def identify(self) -> Identity:
        """Ask the projector about itself."""
        return Identity()

    async def describe(self) -> Description | None:
        """Ask a projector that describes itself for its settings, options and ranges."""
        return None

    def described(self, description: Description) -> Model:
        """Give the model with the table that a description spells out.

        A stored description may be damaged: raise ValueError for one that makes no sense.
        """
        raise ValueError("this protocol has no descriptions")
