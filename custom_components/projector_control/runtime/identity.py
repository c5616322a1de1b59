"""Which entry a projector belongs to, by whichever route it was found."""

from collections.abc import Iterable
import re

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..core.protocols.driver import Identity

_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}")


def unique_id_of(identity: Identity | None) -> str | None:
    """Prefer name and serial number to the MAC, since an announcement has only those."""
    if identity is None:
        return None
    # One protocol gives the serial number as a padded text, and another as a number.
    name, serial = _bare(identity.name), _bare(identity.serial_number).lstrip("0")
    return f"{name}-{serial}" if name and serial else _real_mac(identity.mac)


def entry_of(
    hass: HomeAssistant,
    entries: Iterable[ConfigEntry],
    unique_id: str | None,
    mac: str | None = None,
) -> ConfigEntry | None:
    """Give the one of `entries` that has this unique ID or this MAC."""
    marks = {unique_id, _real_mac(mac)} - {None}
    return next((each for each in entries if marks & {each.unique_id, mac_of(hass, each)}), None)


def mac_of(hass: HomeAssistant, entry: ConfigEntry) -> str | None:
    """Give the MAC that the entry's projector has told, now or earlier."""
    connections = (each for device in _devices(hass, entry) for each in device.connections)
    return next((value for kind, value in connections if kind == dr.CONNECTION_NETWORK_MAC), None)


def is_another_projector(entry: ConfigEntry, identity: Identity | None) -> bool:
    """Tell whether what answered is surely not the projector that the entry was made for."""
    told, known = unique_id_of(identity), entry.unique_id
    if identity is None or told is None or known is None:
        return False
    if _real_mac(known):
        return _real_mac(identity.mac) not in (None, known)
    return told not in (known, identity.mac)


@callback
def note_identity(hass: HomeAssistant, entry: ConfigEntry, told: Identity | None = None) -> None:
    """Keep what lets discovery know the projector again. Some tell it only once they are on."""
    # On a network the two may only have swapped addresses. On a cable it was replaced.
    if CONF_HOST in entry.data and is_another_projector(entry, told):
        return
    unique_id = unique_id_of(told)
    mac = _real_mac(told.mac if told else None) or _real_mac(entry.unique_id)
    # A serial number replaces a MAC, and never the other way round.
    is_better = unique_id and (entry.unique_id is None or not _real_mac(unique_id))
    if is_better and not entry_of(hass, hass.config_entries.async_entries(entry.domain), unique_id):
        hass.config_entries.async_update_entry(entry, unique_id=unique_id)
    if mac is not None:
        _set_connections(hass, entry, {(dr.CONNECTION_NETWORK_MAC, mac)})


@callback
def forget_identity(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Let go of the MAC, for an entry that may have another projector now."""
    _set_connections(hass, entry, set())


def _set_connections(
    hass: HomeAssistant, entry: ConfigEntry, connections: set[tuple[str, str]]
) -> None:
    for device in _devices(hass, entry):
        dr.async_get(hass).async_update_device(device.id, new_connections=connections)


def _devices(hass: HomeAssistant, entry: ConfigEntry) -> list[dr.DeviceEntry]:
    return dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)


def _real_mac(text: str | None) -> str | None:
    """Refuse what is no MAC, or only a filler such as all zeros."""
    return text if text and _MAC.fullmatch(text) and len(set(_bare(text))) > 1 else None


def _bare(text: str | None) -> str:
    return "".join(filter(str.isalnum, (text or "").lower()))
