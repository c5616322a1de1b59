"""The fixed fields of the dialogs."""

from typing import Any

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_PORT
from homeassistant.helpers import selector
import voluptuous as vol

from ..runtime.const import CONF_DEVICE_INDEX, CONF_GROUP_INDEX
from .typed_text import HIGHEST_PORT

HIGHEST_INDEX = 99
_PASSWORD = selector.TextSelector(
    selector.TextSelectorConfig(type=selector.TextSelectorType.PASSWORD)
)


def whole_number(lowest: int, highest: int, unit: str | None = None) -> Any:  # noqa: ANN401
    """Give a box for a whole number; the selector alone would yield a float."""
    config = selector.NumberSelectorConfig(
        min=lowest, max=highest, mode=selector.NumberSelectorMode.BOX
    )
    if unit is not None:
        config["unit_of_measurement"] = unit
    return vol.All(selector.NumberSelector(config), vol.Coerce(int))


SERIAL = vol.Schema({vol.Required(CONF_DEVICE): selector.SerialPortSelector()})
NETWORK = vol.Schema(
    {
        vol.Required(CONF_HOST): selector.TextSelector(),
        vol.Optional(CONF_PORT): whole_number(1, HIGHEST_PORT),
        vol.Optional(CONF_PASSWORD): _PASSWORD,
    }
)
PASSWORD = vol.Schema({vol.Optional(CONF_PASSWORD): _PASSWORD})


def index_fields(group: int, device: int) -> dict[Any, Any]:
    """Give the fields for a Sony's place in a chain."""
    return {
        vol.Required(CONF_GROUP_INDEX, default=group): whole_number(1, HIGHEST_INDEX),
        vol.Required(CONF_DEVICE_INDEX, default=device): whole_number(1, HIGHEST_INDEX),
    }
