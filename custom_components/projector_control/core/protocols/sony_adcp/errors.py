"""What only ADCP raises."""

from ...errors import InvalidInputError, LinkError


class InternalFaultError(LinkError):
    """The projector's control board could not reach the rest of it."""

    code = "internal_fault"


class InvalidTextCommandError(InvalidInputError):
    """A raw command is not one line of 1 to `maximum` ASCII characters."""

    code = "invalid_text_command"


class NetworkCommandError(InvalidInputError):
    """A raw command names a network setting, and could leave the projector out of reach."""

    code = "network_command"
