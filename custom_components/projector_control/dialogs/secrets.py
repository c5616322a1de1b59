"""Keeps stored passwords and keys out of the forms, and puts them back into the answers."""

import re
from typing import Any

from homeassistant.const import CONF_DEVICE, CONF_PASSWORD

from ..runtime.endpoint import EntryData

CLEAR_PASSWORD = "clear_password"

_MASK = "****"
# In a URL: a user name and password, or a query's key or password.
_SECRET = re.compile(
    r"(?P<label>://(?=[^?#]*@)|(?<=[?&])\w*(?:key|psk|password|token)=)"
    r"(?P<secret>(?<=/)[^?#]*(?=@)|[^&#]+)",
    re.IGNORECASE,
)


def without_secrets(stored: EntryData) -> dict[str, Any]:
    """Give what a form may show of an entry's data."""
    shown = {key: value for key, value in stored.items() if key != CONF_PASSWORD}
    if CONF_DEVICE in shown:
        shown[CONF_DEVICE] = _SECRET.sub(rf"\g<label>{_MASK}", shown[CONF_DEVICE])
    return shown


def device_with_secrets(typed: str, stored: EntryData) -> str:
    """Put the stored secrets in place of the masks that were left in a URL."""
    known = {
        _MASK + found["label"]: found[0] for found in _SECRET.finditer(stored.get(CONF_DEVICE, ""))
    }
    return _SECRET.sub(lambda found: known.get(found["secret"] + found["label"], found[0]), typed)


def password_from(answers: EntryData, stored: EntryData) -> dict[str, Any]:
    """Take the password that was typed. An empty field keeps the stored one, unless cleared."""
    kept = "" if answers.get(CLEAR_PASSWORD) else stored.get(CONF_PASSWORD, "")
    return {CONF_PASSWORD: answers.get(CONF_PASSWORD) or kept}
