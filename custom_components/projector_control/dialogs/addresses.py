"""The fields that address a unit, as each protocol declares them: in forms and in entries."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from homeassistant.const import CONF_MODEL
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import MODELS
from ..core.protocols.contract import AddressField, Protocol
from ..core.protocols.registry import PROTOCOLS, protocol_of
from ..core.table.settings import Raw
from ..runtime.endpoint import EntryData
from ..runtime.network import is_own_port
from .forms import whole_number
from .typed_text import plain


def every() -> list[AddressField]:
    """Give the fields of all protocols."""
    return [each for protocol in PROTOCOLS for each in protocol.address_fields]


def named(key: str) -> tuple[AddressField, ...]:
    """Give the field with this key."""
    return tuple(each for each in every() if each.key == key)[:1]


def of_protocol(protocol: Protocol, place: EntryData) -> list[AddressField]:
    """Give the fields that count at this place, and in its framing."""
    on_network = is_own_port(protocol, place)
    return [each for each in protocol.address_fields if on_network or not each.network_only]


def of_entry(data: EntryData) -> list[AddressField]:
    """Give the fields that an entry has."""
    return of_protocol(protocol_of(MODELS[data[CONF_MODEL]]), data)


def among(data: EntryData) -> dict[str, Any]:
    """Pick out the values of any protocol's fields."""
    return {each.key: data[each.key] for each in every() if each.key in data}


def values(fields: Iterable[AddressField], data: EntryData) -> dict[str, Raw]:
    """Give each field's value, or else its default."""
    given = {each.key: data.get(each.key, each.default) for each in fields}
    return {key: plain(value) if isinstance(value, str) else value for key, value in given.items()}


def next_free(fields: Sequence[AddressField], taken: Sequence[EntryData]) -> dict[str, Any]:
    """Guess the address of a further unit: one past the highest so far."""
    guess = dict(max(taken, key=lambda address: [address[each.key] for each in fields]))
    for last in [each for each in fields if isinstance(each.default, int)][-1:]:
        guess[last.key] = guess[last.key] + 1 if guess[last.key] < last.maximum else last.minimum
    return guess


def form_fields(fields: Sequence[AddressField], data: EntryData) -> dict[Any, Any]:
    """Give a box for each, filled in from `data`."""
    offered = values(fields, data)
    return {
        vol.Required(each.key, default=offered[each.key]): (
            whole_number(each.minimum, each.maximum)
            if isinstance(each.default, int)
            else selector.TextSelector()
        )
        for each in fields
    }


def check(fields: Sequence[AddressField], answers: EntryData) -> dict[str, str]:
    """Give the form's errors. The box for a number has checked that already."""
    given = values(fields, answers)
    return {
        each.key: "invalid_address" if each.minimum < each.maximum else "invalid_address_length"
        for each in fields
        if isinstance(text := given[each.key], str)
        and not (
            text.isascii() and text.isprintable() and each.minimum <= len(text) <= each.maximum
        )
    }


def limits(fields: Iterable[AddressField], errors: Mapping[str, str]) -> dict[str, str]:
    """Give the placeholders of the errors that `check` gave."""
    return {
        name: str(limit)
        for each in fields
        if each.key in errors
        for name, limit in (("minimum", each.minimum), ("maximum", each.maximum))
    }
