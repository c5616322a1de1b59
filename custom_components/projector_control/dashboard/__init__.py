"""Serves the dashboard and the card, which are plain JavaScript modules in `www`."""

from hashlib import sha256
from pathlib import Path
from typing import Any

from homeassistant.components import frontend, websocket_api
from homeassistant.components.http import StaticPathConfig
from homeassistant.const import CONF_MODEL, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_when_setup
import voluptuous as vol

from ..core import MODELS
from ..runtime.const import DOMAIN

_WWW = Path(__file__).with_name("www")


@callback
def offer_dashboard(hass: HomeAssistant) -> None:
    """Have browsers load the modules, if there is a frontend."""
    async_when_setup(hass, frontend.DOMAIN, _serve)


async def _serve(hass: HomeAssistant, _: str) -> None:
    # In the path, so that the modules that the first one imports are renewed with it.
    url = f"/{DOMAIN}/frontend/{await hass.async_add_executor_job(_fingerprint)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_WWW))])
    websocket_api.async_register_command(hass, _list_abilities)
    frontend.add_extra_js_url(hass, f"{url}/index.js")


def _fingerprint() -> str:
    modules = b"".join(path.read_bytes() for path in sorted(_WWW.glob("*.js")))
    return sha256(modules).hexdigest()[:12]


@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/abilities"})
@callback
def _list_abilities(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]
) -> None:
    """Tell, by device, what no state shows: its remote's keys, and even its disabled buttons."""
    abilities = {}
    for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False):
        entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
        if entities and (model := MODELS.get(entry.data[CONF_MODEL])):
            abilities[entities[0].device_id] = {
                "entry_id": entry.entry_id,
                "remote_keys": list(model.remote_keys),
                "buttons": [
                    each.translation_key for each in entities if each.domain == Platform.BUTTON
                ],
            }
    connection.send_result(message["id"], abilities)
