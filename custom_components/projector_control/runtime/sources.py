"""Which sources the player offers, and under which names."""

from collections.abc import Mapping
from typing import Any

from ..core.errors import InvalidOptionError
from ..core.table.model import Model
from ..core.table.settings import SOURCE, match_name
from .const import CONF_SOURCE_NAMES, CONF_SOURCES


class Sources:
    """The user's names for the names on the projector's panel."""

    def __init__(self, model: Model, options: Mapping[str, Any]) -> None:
        """Ignore any source that the options kept from another model."""
        self.model = model
        self._all = list(model.source.options)
        self._names: Mapping[str, str] = options.get(CONF_SOURCE_NAMES, {})
        chosen = options.get(CONF_SOURCES, ())
        self.shown = [name for name in self._all if name in chosen] or model.default_sources

    @property
    def names(self) -> list[str]:
        """The player's source list."""
        return [self.name_of(source) for source in self.shown]

    def name_of(self, source: str) -> str:
        """Give the user's name for a source."""
        return self._names.get(source, source)

    def find(self, typed: str) -> str:
        """Give the source that was meant. The panel's names work too, shown or not."""
        by_name = {self.name_of(source): source for source in (*self._all, *self.shown)}
        if (name := match_name(typed, (*self.names, *by_name))) is not None:
            return by_name[name]
        if (source := match_name(typed, self._all)) is not None:
            return source
        raise InvalidOptionError(setting=SOURCE, value=typed, valid=", ".join(self.names))
