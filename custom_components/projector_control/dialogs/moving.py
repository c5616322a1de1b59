"""Keeps an entry with its projector when that turns up at another place."""

from ipaddress import IPv4Address

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL
from homeassistant.core import HomeAssistant

from ..core import MODELS, Detection
from ..core.protocols.contract import Protocol
from ..core.protocols.registry import protocol_of
from ..runtime.const import CONF_BAUD_RATE, CONF_WRAPPED
from ..runtime.endpoint import EntryData, place_of
from . import addresses


def has_left_for(entry: ConfigEntry, address: str) -> bool:
    """Tell whether a discovered address replaces the entry's. A host name follows by itself."""
    try:
        return str(IPv4Address(entry.data.get(CONF_HOST, ""))) != address
    except ValueError:
        return False


def is_same_protocol(entry: ConfigEntry, found: Detection) -> bool:
    """Tell whether what answered speaks the entry's protocol."""
    return protocol_of(found.model) is _protocol_in(entry.data)


def follow(
    hass: HomeAssistant, entry: ConfigEntry, place: EntryData, found: Detection | None = None
) -> None:
    """Save the new place. A serial projector stays serial, and a networked one networked."""
    if (CONF_HOST in entry.data) != (CONF_HOST in place):
        return
    data = dict(entry.data)
    if found is not None and is_same_protocol(entry, found):
        data |= place_of(place) | addresses.values(addresses.of_entry(data), place)
        if CONF_HOST in place:
            data[CONF_WRAPPED] = found.wrapped
        elif found.baud_rate is not None:
            data[CONF_BAUD_RATE] = found.baud_rate
    else:
        # Its other settings were not tried, so they stay.
        data |= {key: place[key] for key in (CONF_HOST, CONF_DEVICE) if key in place}
    if hass.config_entries.async_update_entry(entry, data=data):
        hass.config_entries.async_schedule_reload(entry.entry_id)


def may_be_the_same(before: EntryData, after: EntryData) -> bool:
    """Tell whether a projector that did not say who it is keeps its unique ID.

    At another host it does not, or discovery would move the entry back to a replaced one.
    """
    host = after.get(CONF_HOST)
    return _protocol_in(before) is _protocol_in(after) and host in (None, before.get(CONF_HOST))


def _protocol_in(data: EntryData) -> Protocol:
    return protocol_of(MODELS[data[CONF_MODEL]])
