"""Everything that the core raises.

Each class has a stable `code`, and keeps the facts of its message in `details`, so
that a user interface can word the error in its own language.
"""

from typing import ClassVar


class ProjectorError(Exception):
    """The base of all errors."""

    code: ClassVar[str] = "failed"

    def __init__(self, **details: object) -> None:
        """Keep the facts that a message about this error needs."""
        self.details = {name: str(value) for name, value in details.items()}
        facts = ", ".join(f"{name}: {value}" for name, value in self.details.items())
        summary = self.code.replace("_", " ")
        super().__init__(f"{summary} ({facts})" if facts else summary)


class AuthenticationError(ProjectorError):
    """The projector rejected the password."""

    code = "invalid_auth"


class AddressError(ProjectorError):
    """The projector rejected the value of the address field `field`."""

    code = "wrong_address"


class LinkError(ProjectorError):
    """The request or its reply did not get through."""

    code = "link_lost"


class OpenError(LinkError):
    """The port or the connection would not open."""

    code = "cannot_connect"


class PortMissingError(OpenError):
    """There is no such device."""

    code = "port_missing"


class PortBusyError(OpenError):
    """Another program holds the port."""

    code = "port_busy"


class PortPermissionError(OpenError):
    """The user may not open the port."""

    code = "port_permission"


class PortInvalidError(OpenError):
    """The path or URL names no serial port."""

    code = "port_invalid"


class HostUnknownError(OpenError):
    """The host name does not resolve."""

    code = "host_unknown"


class HostUnreachableError(OpenError):
    """The host did not answer the connection attempt."""

    code = "host_unreachable"


class HostRefusedError(OpenError):
    """The host is there, but nothing listens on the port."""

    code = "connection_refused"


class HungUpError(OpenError):
    """The host accepts connections and closes them without a byte, as an allow-list does."""

    code = "hung_up"


class NoReplyError(LinkError):
    """Nothing came back in time."""

    code = "no_reply"


class GarbledError(LinkError):
    """Bytes came back, but no reply that can be trusted."""

    code = "garbled"


class DamagedRequestError(LinkError):
    """The projector says that the request arrived damaged, and did not act on it."""

    code = "damaged_request"


class ChecksumError(DamagedRequestError):
    """Sony NAK 10."""


class FramingError(DamagedRequestError):
    """Sony NAK 20."""


class ParityError(DamagedRequestError):
    """Sony NAK 30."""


class OverrunError(DamagedRequestError):
    """Sony NAK 40."""


class RefusedError(ProjectorError):
    """The projector answered, and will not do it."""

    code = "refused"


class UnsupportedError(RefusedError):
    """The projector has no such command: Sony NAK 01."""

    code = "unsupported"


class NotUnderstoodError(RefusedError):
    """Hitachi 15, every time: no such command, or a projector that is not listening."""

    code = "not_understood"


class ProtectionError(RefusedError):
    """A protection circuit has tripped: Sony NAK 03."""

    code = "protection"


class DataSizeError(RefusedError):
    """The data has the wrong length: Sony NAK 04."""


class SelectionError(RefusedError):
    """The data names no choice of this projector: Sony NAK 05."""


class RangeError(RefusedError):
    """The value is beyond the projector's range: Sony NAK 06."""

    code = "range_over"


class LimitError(RefusedError):
    """A level stopped short of its target, at `limit`."""

    code = "limit_reached"


class LeaderRefusedError(RefusedError):
    """Not tried: it would have landed in the wrong place, since `leader` was refused."""

    code = "leader_refused"


class NotNowError(ProjectorError):
    """The projector cannot do it in its present state: Hitachi 1C, Sony NAK 0A."""

    code = "not_now"


class StandbyError(NotNowError):
    """The projector is off: Sony NAK 02, or a known standby."""

    code = "standby"


class NoEffectError(NotNowError):
    """The projector acknowledged a write, and the value did not change."""

    code = "no_effect"


class BusyError(NotNowError):
    """The projector is occupied for a moment: Hitachi 1F."""

    code = "busy"


class KeyBusyError(BusyError):
    """The last remote key is still being played: Sony NAK 07."""


class UnstableSignalError(BusyError):
    """The input signal has not settled: Sony NAK 08."""


class NoSignalError(BusyError):
    """The setting is inactive, because the input has no signal."""

    code = "no_signal"


class HeldTooLongError(NotNowError):
    """A held command was not accepted within `seconds`."""

    code = "held_too_long"


class StoppedError(ProjectorError):
    """Going on could have done harm, so the command was ended."""


class StartFailedError(StoppedError):
    """It was told to start and is off, without naming a fault. It was not told again."""

    code = "start_failed"


class StartFaultError(StartFailedError):
    """It did not start, and its error status is `fault`."""

    code = "start_fault"


class PlaceChangedError(StoppedError):
    """Not repeated: `leader` has changed, so the value would have landed elsewhere."""

    code = "place_changed"


class WrongWayError(StoppedError, RefusedError):
    """Steps led away from the target, and stopped at `reached`."""

    code = "wrong_way"


class CoarseStepError(StoppedError, RefusedError):
    """The target lies between two steps of `stride`, so the level stopped at `reached`."""

    code = "coarse_step"


class CommandCancelledError(ProjectorError):
    """A newer power command, or closing, dropped a held command."""

    code = "cancelled"


class InvalidInputError(ProjectorError):
    """The caller asked for something impossible. Nothing was sent."""


class UnknownSettingError(InvalidInputError):
    """`setting` is none of the `valid` ones."""

    code = "unknown_setting"


class InvalidOptionError(InvalidInputError):
    """`value` is none of the `valid` values of `setting`."""

    code = "invalid_option"


class InvalidLevelError(InvalidInputError):
    """`value` is no whole number from `minimum` to `maximum`."""

    code = "invalid_level"


class UnknownKeyError(InvalidInputError):
    """`key` is none of the `valid` remote keys."""

    code = "unknown_key"


class InvalidHoldError(InvalidInputError):
    """`value` is not from 0 to `maximum` seconds."""

    code = "invalid_hold"


class InvalidPauseError(InvalidInputError):
    """`value` is not from 0 to `maximum` seconds."""

    code = "invalid_pause"


class TooManyKeysError(InvalidInputError):
    """A sequence has more than `maximum` presses."""

    code = "too_many_keys"


class InvalidHitachiCommandError(InvalidInputError):
    """A raw command is neither six bytes nor a whole frame."""

    code = "invalid_hitachi_command"


class InvalidSonyCommandError(InvalidInputError):
    """A raw command is too short or too long for a command block."""

    code = "invalid_sony_command"
