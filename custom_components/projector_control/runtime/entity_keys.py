"""Which entities a model has."""

from homeassistant.const import Platform

from ..core.table.model import Model
from ..core.table.settings import (
    MUTE,
    SOURCE,
    VOLUME,
    Action,
    Choice,
    Flag,
    Level,
    Reading,
    Setting,
    Toggle,
)

PLAYER = "player"
POWER_STATE = "power_state"
PRESET = "preset"
PROBLEM = "problem"
REMOTE = "remote"
# The player shows these, so they get no entities of their own.
RESETTABLE_COUNTERS = ("lamp_time", "filter_time")
PLAYER_KEYS = (SOURCE, VOLUME, MUTE)

_PLATFORMS: dict[type[Setting], Platform] = {
    Action: Platform.BUTTON,
    Choice: Platform.SELECT,
    Flag: Platform.BINARY_SENSOR,
    Level: Platform.NUMBER,
    Reading: Platform.SENSOR,
    Toggle: Platform.SWITCH,
}


def platforms_by_key(model: Model) -> dict[str, Platform]:
    """Give the key and the platform of every entity that a model can have."""
    return {
        PLAYER: Platform.MEDIA_PLAYER,
        POWER_STATE: Platform.SENSOR,
        PRESET: Platform.SELECT,
        PROBLEM: Platform.BINARY_SENSOR,
        **({REMOTE: Platform.REMOTE} if model.remote_keys else {}),
        **{row.key: _PLATFORMS[type(row)] for row in model.table if row.key not in PLAYER_KEYS},
    }
