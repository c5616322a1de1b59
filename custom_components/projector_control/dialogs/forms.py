"""The fixed fields of the dialogs."""

from collections.abc import Sequence
from typing import override

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_PORT
from homeassistant.helpers import selector
import voluptuous as vol

from ..core.table.spelling import parse_number
from .secrets import CLEAR_PASSWORD
from .typed_text import HIGHEST_PORT

_PASSWORD = selector.TextSelector(
    selector.TextSelectorConfig(type=selector.TextSelectorType.PASSWORD)
)


class _WholeNumberSelector(selector.NumberSelector):
    """The plain selector would yield a float, and take 1.5."""

    @override
    def __call__(self, data: object) -> int:
        number = parse_number(data)
        if number is None or number != number.to_integral_value():
            raise vol.Invalid("expected a whole number")
        return int(super().__call__(float(number)))


def whole_number(lowest: int, highest: int, unit: str | None = None) -> selector.NumberSelector:
    """Give a box for a whole number."""
    config = selector.NumberSelectorConfig(
        min=lowest, max=highest, mode=selector.NumberSelectorMode.BOX
    )
    if unit is not None:
        config["unit_of_measurement"] = unit
    return _WholeNumberSelector(config)


SERIAL = vol.Schema({vol.Required(CONF_DEVICE): selector.SerialPortSelector()})
PASSWORD = vol.Schema({vol.Optional(CONF_PASSWORD): _PASSWORD})


def network(*, has_password: bool) -> vol.Schema:
    """Give the form for a host, with a way to be rid of a stored password."""
    fields = {
        vol.Required(CONF_HOST): selector.TextSelector(),
        vol.Optional(CONF_PORT): whole_number(1, HIGHEST_PORT),
        vol.Optional(CONF_PASSWORD): _PASSWORD,
    }
    clear = {vol.Optional(CLEAR_PASSWORD): selector.BooleanSelector()} if has_password else {}
    return vol.Schema(fields | clear)


def pick(key: str, projectors: Sequence[selector.SelectOptionDict]) -> vol.Schema:
    """Give the form for one of the projectors that were heard."""
    config = selector.SelectSelectorConfig(options=projectors)
    return vol.Schema(
        {
            vol.Required(key, default=projectors[0]["value"]): selector.SelectSelector(config),
            vol.Optional(CONF_PASSWORD): _PASSWORD,
        }
    )
