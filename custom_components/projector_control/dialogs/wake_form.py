"""The form that says where to send Wake-on-LAN."""

from typing import Any

from homeassistant.helpers import selector
import voluptuous as vol

from ..runtime.const import CONF_WAKE_ADDRESS, CONF_WAKE_MAC, CONF_WAKE_PORT
from ..runtime.endpoint import EntryData
from .forms import whole_number
from .typed_text import HIGHEST_PORT, TypingError, parse_host, parse_mac, plain

SCHEMA = vol.Schema(
    {
        vol.Required(CONF_WAKE_MAC): selector.TextSelector(),
        vol.Optional(CONF_WAKE_ADDRESS): selector.TextSelector(),
        vol.Optional(CONF_WAKE_PORT): whole_number(1, HIGHEST_PORT),
    }
)


def read(answers: EntryData) -> tuple[dict[str, Any], dict[str, str]]:
    """Give the options that the answers make, and the form's errors."""
    try:
        mac = parse_mac(answers[CONF_WAKE_MAC])
    except TypingError as error:
        return {}, {CONF_WAKE_MAC: error.key}
    typed = plain(answers.get(CONF_WAKE_ADDRESS, ""))
    try:
        address, port = parse_host(typed) if typed else (None, None)
    except TypingError as error:
        return {}, {CONF_WAKE_ADDRESS: error.key}
    if port not in (None, answers.get(CONF_WAKE_PORT, port)):
        return {}, {CONF_WAKE_PORT: "two_ports"}
    port = port or answers.get(CONF_WAKE_PORT)
    options = {CONF_WAKE_MAC: mac, CONF_WAKE_ADDRESS: address, CONF_WAKE_PORT: port}
    return {key: value for key, value in options.items() if value is not None}, {}
