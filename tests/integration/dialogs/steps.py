"""What the tests of dialogs share."""

import json
import socket

from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.rig import DOMAIN
from tooling import INTEGRATION

HOST = "127.0.0.1"
ADCP, VW500, HW40 = "sony_adcp", "sony_vpl_vw500", "sony_vpl_hw40"
WORDS = json.loads((INTEGRATION / "translations" / "en.json").read_text())


def closed_port(kind=socket.SOCK_STREAM):
    with socket.socket(type=kind) as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


async def bridged(emulator):
    return f"socket://{HOST}:{await emulator.listen(bridge=True)}"


def defaults(form):
    return {str(key): key.default() for key in form["data_schema"].schema if callable(key.default)}


def kept(form):
    return {
        str(key): key.description["suggested_value"]
        for key in form["data_schema"].schema
        if key.description
    }


def choices(form, key):
    return form["data_schema"].schema[key].config["options"]


def fields(form):
    return [str(key) for key in form["data_schema"].schema]


def shown(result):
    """Give the words of a step and of its errors, filled in as the frontend would."""
    step = WORDS["config"]["step"][result["step_id"]]
    errors = [WORDS["config"]["error"][key] for key in (result.get("errors") or {}).values()]
    helps = [step["data_description"][key] for key in fields(result) if result["type"] == "form"]
    text = " ".join([step.get("description", ""), *errors, *helps])
    return text.format(**result["description_placeholders"] or {})


def leave_behind(hass, model, *, unique_id=None, host="127.0.0.2", **data):
    """Give an entry that is not running, since tests may connect to one address only."""
    place = {"host": host, "password": "", "wrapped": False}
    entry = MockConfigEntry(
        domain=DOMAIN, title="Cinema", unique_id=unique_id, data={**place, "model": model, **data}
    )
    entry.add_to_hass(hass)
    return entry
