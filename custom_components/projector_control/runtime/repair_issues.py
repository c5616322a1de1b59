"""Repair issues, for the faults that only the user can put right."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..core.errors import PortBusyError, PortInvalidError, PortMissingError, PortPermissionError
from ..core.state.power import OFF, Power
from ..dialogs.typed_text import as_plain_markdown
from .const import DOMAIN
from .endpoint import describe

_PORT_FAULTS = (PortMissingError, PortBusyError, PortPermissionError, PortInvalidError)


def issue_for(power: Power) -> str | None:
    """Give the translation key of what the user should see to, if anything."""
    if isinstance(power.failure, _PORT_FAULTS):
        # While it still counts as available, the adapter may be back in a moment.
        return power.failure.code if power.is_lost or power.silence_is_off else None
    return "silent_in_standby" if power.lost_from in OFF else None


@callback
def show_issue(hass: HomeAssistant, entry: ConfigEntry, key: str | None) -> None:
    """Raise an entry's one issue, or withdraw it."""
    issue_id = f"connection_{entry.entry_id}"
    if key is None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
        translation_placeholders={
            "name": entry.title,
            "place": as_plain_markdown(describe(entry.data)),
        },
    )
