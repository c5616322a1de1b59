"""How long a command keeps trying."""

import asyncio

from ..errors import (
    AuthenticationError,
    BusyError,
    CommandCancelledError,
    HeldTooLongError,
    LinkError,
    ProjectorError,
    ProtectionError,
    RangeError,
    UnsupportedError,
)
from ..protocols.driver import Phase
from ..state.power import LONGEST_WARM_UP, Power
from ..state.values import Values

RETRY_PAUSE = 0.25
HOLD_LIMIT = LONGEST_WARM_UP
_SILENCE_LIMIT = 20.0
_REFUSAL_LIMIT = 0.6
# After a source change a projector refuses things until it has found the signal.
_SETTLING_TIME = 8.0
_FINAL = (AuthenticationError, CommandCancelledError, ProtectionError, RangeError)


class Patience:
    """The clocks of one command."""

    def __init__(self, power: Power, values: Values) -> None:
        """Start the clocks."""
        self._power = power
        self._values = values
        self._now = asyncio.get_running_loop().time
        self.has_failed = False
        self.renew()

    def renew(self) -> None:
        """Start again, for a new value or after waiting for something else."""
        self._since = self._now()
        self._silent_since: float | None = None
        self._refused_since: float | None = None

    def progressed(self) -> None:
        """Note that the projector is answering."""
        self._silent_since = None

    def endure(self, error: ProjectorError) -> None:
        """Return if the command should be tried again; otherwise raise."""
        self.has_failed = True
        now = self._now()
        is_warming = self._power.phase is Phase.WARMING_UP
        if isinstance(error, _FINAL) or (isinstance(error, UnsupportedError) and not is_warming):
            raise error
        if is_warming or self._power.may_be_warming:
            if now - self._since >= HOLD_LIMIT:
                raise HeldTooLongError(seconds=round(HOLD_LIMIT)) from error
        elif isinstance(error, LinkError | BusyError):
            if self._silent_since is None:
                self._silent_since = now
            if now - self._silent_since >= _SILENCE_LIMIT:
                raise error
        else:
            if self._refused_since is None:
                self._refused_since = now
            is_settled = now - self._values.source_changed_at >= _SETTLING_TIME
            if is_settled and now - self._refused_since >= _REFUSAL_LIMIT:
                raise error
