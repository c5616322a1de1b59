"""Which sources the player offers, and under which names."""

from collections.abc import Mapping
from typing import Any

from ..core.errors import InvalidOptionError
from ..core.table.model import Model
from ..core.table.settings import SOURCE, match_name
from .const import CONF_FORMER_SOURCE_NAMES, CONF_SOURCE_NAMES, CONF_SOURCES


class Sources:
    """The user's names for the names on the projector's panel."""

    def __init__(self, model: Model, options: Mapping[str, Any]) -> None:
        """Ignore any source that the options kept from another model."""
        self.model = model
        self._all = list(model.source.options)
        self._names: Mapping[str, str] = options.get(CONF_SOURCE_NAMES, {})
        # Each name that is out of use, and the source that had it last.
        self._former: Mapping[str, str] = options.get(CONF_FORMER_SOURCE_NAMES, {})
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
        """Give the source that was meant. Former names and the panel's work too, shown or not."""
        for by_name in (
            {self.name_of(source): source for source in self.shown},
            {name: source for source, name in self._names.items() if source in self._all},
            {name: source for name, source in self._former.items() if source in self._all},
            {source: source for source in self._all},
        ):
            if (name := match_name(typed, by_name)) is not None:
                return by_name[name]
        raise InvalidOptionError(setting=SOURCE, value=typed, valid=", ".join(self.names))

    def renamed(self, names: Mapping[str, str]) -> dict[str, Any]:
        """Give the options that hold these names by source, and remember those they replace."""
        former = {
            name: source
            for name, source in self._former.items()
            if match_name(name, names.values()) is None
        }
        former |= {name: source for source, name in self._names.items() if names[source] != name}
        own = {source: name for source, name in names.items() if name != source}
        has_history = former or self._former
        return {CONF_SOURCE_NAMES: own} | (
            {CONF_FORMER_SOURCE_NAMES: former} if has_history else {}
        )
