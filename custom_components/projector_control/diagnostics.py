"""One download that is enough to settle an inferred row."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD
from homeassistant.core import HomeAssistant

from .coordinator import ProjectorConfigEntry
from .runtime.endpoint import describe


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ProjectorConfigEntry
) -> dict[str, Any]:
    """Give what is known; nothing is sent to the projector."""
    projector = entry.runtime_data.projector
    power, values, model = projector.power, projector.values, projector.model
    trace = projector.trace
    data = async_redact_data(dict(entry.data), (CONF_HOST, CONF_PASSWORD))
    if CONF_DEVICE in data:
        data[CONF_DEVICE] = describe(entry.data)
    return {
        "entry": {"data": data, "options": dict(entry.options)},
        "identity": asdict(projector.identity) if projector.identity else None,
        "power": {
            "phase": power.phase,
            "available": power.available,
            "failure": power.failure.code if power.failure else None,
        },
        "settings": {key: model.settings[key].decode(raw) for key, raw in values.raw.items()},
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
        "counters": dict(trace.counters),
        "exchanges": trace.exchanges(),
    }
