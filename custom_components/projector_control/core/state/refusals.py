"""When a refusal is a lasting fact about a row."""

from collections import Counter

from ..errors import NotUnderstoodError, UnsupportedError
from ..table.settings import Setting
from .values import Values

UNDEFINED = (UnsupportedError, NotUnderstoodError)
_TO_BELIEVE = 2


class Refusals:
    """A refusal counts only between two answered reads of the source, and only when repeated.

    While even the source is refused, a refusal says nothing about its own row.
    """

    def __init__(self, values: Values) -> None:
        """Suspect nothing yet."""
        self._values = values
        self._is_listening = True
        # Since the source was last read: each refused row, and whether it was called undefined.
        self._unvouched: dict[Setting, bool] = {}
        self._counts: Counter[tuple[str, bool]] = Counter()

    def refused(self, setting: Setting, error: Exception) -> None:
        """Note a refusal by a projector that is on."""
        if self._is_listening:
            self._unvouched[setting] = isinstance(error, UNDEFINED)
        siblings = self._values.model.rows.get(setting.address.row, ())
        if not any(each.key in self._values.answered for each in siblings):
            # The same read would only be refused again for each of them.
            self._values.fresh.update(each.key for each in siblings)

    @property
    def are_pending(self) -> bool:
        """Whether any refusal waits for the next read of the source."""
        return bool(self._unvouched)

    def answered(self, setting: Setting) -> None:
        """Drop any suspicion of this row."""
        self._unvouched.pop(setting, None)
        del self._counts[setting.key, True], self._counts[setting.key, False]

    def source_read(self, *, is_listening: bool) -> None:
        """Count the refusals that came before, or discard them."""
        self._is_listening = is_listening
        unvouched, self._unvouched = self._unvouched, {}
        for setting, is_undefined in unvouched.items():
            if is_listening:
                self._count(setting, is_undefined=is_undefined)
            else:
                self._values.outdate([setting.key])

    def _count(self, setting: Setting, *, is_undefined: bool) -> None:
        values, row = self._values, setting.address.row
        siblings = [each.key for each in values.model.rows.get(row, ())]
        # A row that has answered may still be too short to have this field.
        keys = [setting.key] if values.answered.intersection(siblings) else siblings
        self._counts[setting.key, is_undefined] += 1
        if self._counts[setting.key, is_undefined] < _TO_BELIEVE:
            values.outdate([setting.key])
        elif is_undefined and setting.key not in values.answered:
            for key in keys:
                values.mark_absent(key)
        elif not setting.in_standby and setting.key not in values.model.watched:
            values.forget(setting.key)
