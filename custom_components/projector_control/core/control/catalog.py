"""Turns what a caller typed into a table's rows and numbers, or says what is valid."""

from ..errors import UnknownKeyError, UnknownSettingError
from ..state.values import Values
from ..table.model import Model
from ..table.settings import (
    VOLUME,
    Choice,
    Flag,
    Level,
    Raw,
    Reading,
    Setting,
    Toggle,
    Writable,
    match_name,
)

_WRITABLE: tuple[type[Writable], ...] = (Choice, Toggle, Level)


class Catalog:
    """The names that one projector accepts."""

    def __init__(self, values: Values) -> None:
        """Offer the rows of its model, less those that probing has ruled out."""
        self._values = values

    @property
    def model(self) -> Model:
        """The present table."""
        return self._values.model

    def find[T: Setting](self, name: str, kind: type[T]) -> T:
        """Give the row of this kind and name."""
        return self._find(name, (kind,))

    def readable(self, name: str) -> Setting:
        """Give a row that has a value."""
        return self._find(name, (Choice, Toggle, Level, Reading, Flag))

    def writable(self, name: str) -> Writable:
        """Give a row whose value can be set."""
        return self._find(name, _WRITABLE)

    def encode(self, setting: Writable, value: object) -> Raw:
        """Give the number for a value."""
        if isinstance(setting, Level):
            return setting.encode(value, self._values.limits(setting))
        return setting.encode(value)

    def remote_key(self, typed: str) -> str:
        """Give the proper name of a key of the remote control."""
        if (name := match_name(typed, self.model.remote_keys)) is None:
            raise UnknownKeyError(key=typed, valid=", ".join(self.model.remote_keys))
        return name

    def offers(self, key: str) -> bool:
        """Tell whether a row is in the table, and not ruled out by probing."""
        keys = self.model.volume_keys if key == VOLUME else {key} & self.model.settings.keys()
        return bool(keys - self._values.absent if self.model.probed else keys)

    def _find[T: Setting](self, name: str, kinds: tuple[type[T], ...]) -> T:
        exact = self.model.volume if name == VOLUME else self.model.settings.get(name)
        if isinstance(exact, kinds) and self.offers(name):
            return exact
        offered = {
            setting.key: setting
            for setting in (*self.model.table, self.model.volume)
            if isinstance(setting, kinds) and self.offers(setting.key)
        }
        if (key := match_name(str(name), offered)) is None:
            raise UnknownSettingError(setting=name, valid=", ".join(sorted(offered)))
        return offered[key]
