"""Gives an entry another model of the same projector, and keeps what the two share."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant

from ..core import MODELS
from ..core.table.model import Model
from ..core.table.settings import VOLUME
from .const import CONF_FORMER_SOURCE_NAMES, CONF_SOURCE_NAMES, CONF_SOURCES
from .stored_values import store_for


async def change_model(hass: HomeAssistant, entry: ConfigEntry, new: Model) -> None:
    """Change it, and load the entry again."""
    old = MODELS[entry.data[CONF_MODEL]]
    # Unloading saves the values, so it must come first.
    await hass.config_entries.async_unload(entry.entry_id)
    store = store_for(hass, entry.entry_id)
    if isinstance(saved := await store.async_load(), dict) and saved.get("model") == old.key:
        await store.async_save(_stored_for(new, old, saved))
    hass.config_entries.async_update_entry(
        entry,
        data={**entry.data, CONF_MODEL: new.key},
        options=_options_for(new, old, entry.options),
    )
    await hass.config_entries.async_reload(entry.entry_id)


def _stored_for(new: Model, old: Model, saved: Mapping[str, Any]) -> dict[str, Any]:
    rows = {key: setting.address.row for key, setting in new.settings.items()}
    # What is known of the volume's scale is kept under that key on every model.
    gone = {each.key for each in old.table if rows.get(each.key) != each.address.row} - {VOLUME}
    kept = {name: _without(gone, part) for name, part in saved.items()}
    return kept | {"model": new.key, "absent": []}


def _without(keys: Collection[str], part: object) -> object:
    if isinstance(part, dict):
        return {key: each for key, each in part.items() if key not in keys}
    if isinstance(part, list):
        return [key for key in part if isinstance(key, str) and key not in keys]
    return part


def _options_for(new: Model, old: Model, options: Mapping[str, Any]) -> dict[str, Any]:
    """Follow each input to its name on the new panel. Its old name goes on selecting it."""
    moved = {
        name: successor
        for name, raw in old.source.options.items()
        if (successor := new.source.decode(raw)) is not None
    }
    changed: dict[str, Any] = {
        CONF_SOURCES: [moved[name] for name in options.get(CONF_SOURCES, ()) if name in moved],
        CONF_SOURCE_NAMES: {
            moved[source]: name
            for source, name in options.get(CONF_SOURCE_NAMES, {}).items()
            if source in moved
        },
        CONF_FORMER_SOURCE_NAMES: {
            name: moved[source]
            for name, source in (
                *((name, name) for name in moved if name not in new.source.options),
                *options.get(CONF_FORMER_SOURCE_NAMES, {}).items(),
            )
            if source in moved
        },
    }
    untouched = {key: value for key, value in options.items() if key not in changed}
    return untouched | {key: value for key, value in changed.items() if value}
