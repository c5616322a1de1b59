"""The fields of the set-up dialog."""

from collections.abc import Iterable
from typing import Any

from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MODEL,
    CONF_NAME,
    CONF_PASSWORD,
    CONF_PORT,
)
from homeassistant.helpers import selector
import voluptuous as vol

from .const import CONF_BAUD_RATE, CONF_DEVICE_INDEX, CONF_GROUP_INDEX
from .core import MODELS
from .typed_text import HIGHEST_PORT

FACTORY_BAUD_RATE = "factory"
_HIGHEST_INDEX = 99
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
        vol.Required(CONF_GROUP_INDEX, default=group): whole_number(1, _HIGHEST_INDEX),
        vol.Required(CONF_DEVICE_INDEX, default=device): whole_number(1, _HIGHEST_INDEX),
    }


def model_field(models: Iterable[str], default: str | None) -> dict[Any, Any]:
    """Give the field for the model."""
    return {
        vol.Required(CONF_MODEL, default=default or vol.UNDEFINED): _dropdown(CONF_MODEL, models)
    }


def name_field(default: str) -> dict[Any, Any]:
    """Give the field for the name."""
    return {vol.Required(CONF_NAME, default=default): selector.TextSelector()}


def baud_rate_field(default: int | None) -> dict[Any, Any]:
    """Give the field for the baud rate; with no default, the chosen model's own."""
    rates = sorted({rate for model in MODELS.values() for rate in model.baud_rates}, reverse=True)
    field = vol.Required(CONF_BAUD_RATE, default=str(default or FACTORY_BAUD_RATE))
    return {field: _dropdown(CONF_BAUD_RATE, [FACTORY_BAUD_RATE, *map(str, rates)])}


def _dropdown(translation_key: str, options: Iterable[str]) -> selector.SelectSelector:
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            translation_key=translation_key,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )
