"""What presets and backups raise, or give as the reason for leaving a setting alone."""

from ..errors import InvalidInputError, ProjectorError, RefusedError, StoppedError


class OtherSignalError(RefusedError):
    """Not tried: it belongs to a signal whose `setting` was `saved`, and is now `present`."""

    code = "other_signal"


class UnconfirmedSignalError(RefusedError):
    """Not tried: it belongs to one signal, and the projector cannot say which it has."""

    code = "unconfirmed_signal"


class NotForThisModelError(RefusedError):
    """A saved picture holds a setting or a value that the present model lacks."""

    code = "not_for_this_model"


class RestoreStoppedError(StoppedError):
    """`setting` changed after `done` of `total` settings, of which `changed` were written."""

    code = "restore_stopped"


class BackupStoppedError(StoppedError):
    """`setting` changed after `done` of `total` settings had been read."""

    code = "backup_stopped"


class NoPictureError(ProjectorError):
    """The projector tells none of its picture settings."""

    code = "no_picture"


class ConflictingValuesError(InvalidInputError):
    """`setting` is given twice, with different values."""

    code = "conflicting_values"
