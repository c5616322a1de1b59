"""One download that is enough to settle an inferred row, and safe to post in public."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant

from .coordinator import ProjectorConfigEntry
from .core import Projector
from .runtime.redaction import public_data, public_options, without_identity


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> dict[str, Any]:
    """Give what is known; nothing is sent to the projector."""
    report = {
        "entry": {
            "state": entry.state.value,
            "disabled_by": entry.disabled_by,
            "data": public_data(entry.data),
            "options": public_options(entry.options),
        }
    }
    if entry.state is not ConfigEntryState.LOADED:
        return report
    projector = entry.runtime_data.projector
    return without_identity(report | _report_on(projector), projector.identity)


def _report_on(projector: Projector) -> dict[str, Any]:
    power, values, model = projector.power, projector.values, projector.model
    identity = asdict(projector.identity) if projector.identity else None
    return {
        "identity": identity and async_redact_data(identity, ("serial_number", "mac")),
        "power": {
            "phase": power.phase,
            "available": power.available,
            "failure": power.failure.code if power.failure else None,
        },
        "settings": {
            key: model.settings[key].decode(raw)
            for key, raw in values.raw.items()
            if key in model.settings
        },
        "unlisted_values": values.unlisted(),
        "absent": sorted(values.absent),
        "findings": dict(projector.driver.findings),
        "inferred_rows": {
            row.key: "answered"
            if row.key in values.answered
            else "absent"
            if row.key in values.absent
            else "not read"
            for row in model.in_order
            if row.inferred
        },
        "line_is_shared": projector.line.is_shared,
        "counters": dict(projector.trace.counters),
        "exchanges": projector.trace.exchanges(),
    }
