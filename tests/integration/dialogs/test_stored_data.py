"""What version 0.1.0 (b79a806) stored still loads.

The JSON file was recorded by running that version: each model was added through its dialogs,
given options, used and turned off. Only the emulator's port is changed here.
"""

import asyncio
import json
from pathlib import Path
import re

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.rig import Rig
from tests.models import ALL

RECORDED = json.loads((Path(__file__).parent / "stored_by_0_1_0.json").read_text())


@pytest.mark.parametrize("model", ALL)
async def test_entry_and_values_of_the_first_release(hass, hass_storage, emulate, warnings, model):
    recorded = RECORDED[model]
    stored, data = recorded["entry"], dict(recorded["entry"]["data"])
    emulator = emulate(model, indexes=[(data.get("group_index", 1), data.get("device_index", 1))])
    emulator.wrapped, emulator.password = data.get("wrapped", False), data.get("password") or None
    port = await emulator.listen(bridge="device" in data or "sony" in model)
    if "device" in data:
        data["device"] = re.sub(r"\d+$", str(port), data["device"])
    else:
        data["port"] = port
    keys = ("domain", "entry_id", "minor_version", "options", "title", "unique_id", "version")
    entry = MockConfigEntry(data=data, **{key: stored[key] for key in keys})
    entry.add_to_hass(hass)
    hass_storage[recorded["values"]["key"]] = recorded["values"]

    assert await hass.config_entries.async_setup(entry.entry_id)
    await asyncio.sleep(60)

    # Standby tells no picture values, so these come from the file.
    rig = Rig(hass, emulator, entry)
    assert {key: rig.entity_id(key) for key in recorded["entity_ids"]} == recorded["entity_ids"]
    states = recorded["states_in_standby"]
    assert ({key: rig.state(key) for key in states}, states["brightness"]) == (states, "7")
    assert (entry.version, entry.data, entry.options) == (1, data, stored["options"])

    await rig.call("turn_on")
    await rig.call("select_source", source="Blu-ray")
    assert rig.attribute("source_list") == [stored["options"]["sources"][0], "Blu-ray"]
    assert (rig.unit.value("source"), warnings()) == (stored["options"]["sources"][1], [])
