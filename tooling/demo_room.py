"""The demo's room: a screen, lights, a smart plug and a way to cause a fault.

They are Home Assistant's own helpers and template entities, so none looks for hardware.
"""

from math import inf
from typing import Any, NoReturn

from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import ERROR_STATUS, Raw, Reading
from emulator.unit import Unit

from .client import Client
from .wording import option_name

SCREEN, LIGHTS, PLUG = "cover.screen", "light.lights", "switch.smart_plug"
FAULT = "input_select.simulated_fault"
NO_FAULT = "None"
_TRAVEL_SECONDS = 4


def room_configuration(model: Model) -> dict[str, Any]:
    """Give the configuration of a room around a projector of this model."""

    def show(state: str) -> dict[str, Any]:
        data = {"entity_id": "input_select.screen_motor", "option": state}
        return {"action": "input_select.select_option", "data": data}

    def travel(moving: str, arrived: str) -> list[dict[str, Any]]:
        # Only if it has not been sent back meanwhile.
        arrive = {"if": f"{{{{ is_state('{SCREEN}', '{moving}') }}}}", "then": show(arrived)}
        is_elsewhere = f"{{{{ not is_state('{SCREEN}', '{arrived}') }}}}"
        return [{"if": is_elsewhere, "then": [show(moving), {"delay": _TRAVEL_SECONDS}, arrive]}]

    screen = {
        "name": "Screen",
        "unique_id": "screen",
        "device_class": "shade",
        "state": "{{ states('input_select.screen_motor') }}",
        "open_cover": travel("opening", "open"),
        "close_cover": travel("closing", "closed"),
    }
    # With no state of their own, these show what they were last told.
    switched: dict[str, Any] = {"turn_on": [], "turn_off": []}
    lights = {"name": "Lights", "unique_id": "lights", "set_level": [], **switched}
    plug = {"name": "Smart plug", "unique_id": "plug", "icon": "mdi:power-plug", **switched}
    fault = {"name": "Simulated fault", "icon": "mdi:flash-alert", "options": [*_faults(model)]}
    return {
        "input_select": {
            "screen_motor": {"options": ["open", "closing", "closed", "opening"]},
            "simulated_fault": fault,
        },
        "template": [{"cover": screen, "light": lights, "switch": plug}],
    }


def room_cards() -> list[dict[str, Any]]:
    """Give the room's controls, for a dashboard."""
    return [
        {
            "type": "tile",
            "entity": entity_id,
            "features": [{"type": feature}],
            "features_position": "inline",
            "hide_state": entity_id == FAULT,
            "grid_options": {"columns": "full"},
        }
        for entity_id, feature in (
            (SCREEN, "cover-open-close"),
            (LIGHTS, "light-brightness"),
            (PLUG, "toggle"),
            (FAULT, "select-options"),
        )
    ]


async def open_room(client: Client) -> None:
    """Turn the lights and the plug on."""
    await client.call("light.turn_on", LIGHTS, brightness_pct=100)
    await client.call("switch.turn_on", PLUG)
    await client.shows(PLUG, "on")


async def wire_room(client: Client, unit: Unit) -> NoReturn:
    """Have the plug cut this unit's mains, and the fault be its error status."""

    def controls() -> list[str | None]:
        return [(client.states.get(each) or {}).get("state") for each in (PLUG, FAULT)]

    def have_changed() -> bool:
        return controls() != [plug, fault]

    faults = _faults(unit.model)
    while True:
        plug, fault = controls()
        unit.set_mains(on=plug != "off")
        if fault in faults:
            unit.poke(ERROR_STATUS, faults[fault])
        await client.until(have_changed, within=inf)


def _faults(model: Model) -> dict[str, Raw]:
    status = model.settings[ERROR_STATUS]
    options = status.options or {} if isinstance(status, Reading) else {}
    return {
        NO_FAULT if name == "ok" else option_name(ERROR_STATUS, name): raw
        for name, raw in options.items()
    }
