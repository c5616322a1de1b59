"""Takes out of a report whatever says where a projector is, or which one it is."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
import re
from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.const import CONF_DEVICE, CONF_MODEL, CONF_PORT

from ..core.protocols.driver import Identity
from .const import (
    CONF_BAUD_RATE,
    CONF_DEVICE_INDEX,
    CONF_GROUP_INDEX,
    CONF_MODEL_CHOSEN,
    CONF_WAKE_ADDRESS,
    CONF_WAKE_MAC,
    CONF_WRAPPED,
)

# All else is redacted, so that a new protocol's address fields are safe from the start.
_PUBLIC_DATA = {
    CONF_MODEL,
    CONF_MODEL_CHOSEN,
    CONF_PORT,
    CONF_BAUD_RATE,
    CONF_WRAPPED,
    CONF_GROUP_INDEX,
    CONF_DEVICE_INDEX,
}
_PRIVATE_OPTIONS = (CONF_WAKE_MAC, CONF_WAKE_ADDRESS)
# A path by ID holds the adapter's serial number.
_KIND_OF_PORT = re.compile(r"/dev/(?:tty[A-Za-z]*|pts/)\d+$|/dev/serial/by-\w+/|[a-z0-9-]+://|")
# Anything shorter would match by chance.
_SHORTEST_MARK = 4


def public_data(data: Mapping[str, Any]) -> dict[str, Any]:
    """Give an entry's data, with no more of its port than what kind it is."""
    public = async_redact_data(dict(data), data.keys() - _PUBLIC_DATA)
    if (device := data.get(CONF_DEVICE)) and (kind := _KIND_OF_PORT.match(device)):
        public[CONF_DEVICE] = device if kind[0] == device else kind[0] + REDACTED
    return public


def public_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """Give an entry's options, without addresses."""
    return async_redact_data(dict(options), _PRIVATE_OPTIONS)


def without_identity(report: dict[str, Any], identity: Identity | None) -> dict[str, Any]:
    """Take a serial number and a MAC out of every text: a late reply can turn up anywhere."""
    if identity is None or not (spellings := sorted(_spellings(identity), key=len, reverse=True)):
        return report
    marks = re.compile("|".join(map(re.escape, spellings)), re.IGNORECASE)

    def cleaned(part: object) -> object:
        if isinstance(part, dict):
            return {key: cleaned(each) for key, each in part.items()}
        if isinstance(part, list):
            return list(map(cleaned, part))
        return marks.sub(REDACTED, part) if isinstance(part, str) else part

    return {key: cleaned(part) for key, part in report.items()}


def _spellings(identity: Identity) -> Iterator[str]:
    if (serial := identity.serial_number) and len(serial) >= _SHORTEST_MARK:
        yield from (serial, serial.encode().hex(" "))
        with suppress(ValueError, OverflowError):
            yield int(serial).to_bytes(4).hex(" ")
    if identity.mac:
        yield from (identity.mac.replace(":", between) for between in (":", "-", " ", ""))
