"""A browser that missed the end of a progress step is told again."""

import asyncio

from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESSED
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from emulator.emulator import LOOPBACK
from tooling.instance import free_port

from ..rig import DOMAIN


@pytest.mark.parametrize(("browser", "reminders"), [("deaf", 10), ("fetches", 0), ("closes", 0)])
async def test_reminders(hass, browser, reminders):
    flows = hass.config_entries.flow
    flow_id = (await flows.async_init(DOMAIN, context={"source": "user"}))["flow_id"]
    await flows.async_configure(flow_id, {"next_step_id": "network"})
    await flows.async_configure(flow_id, {"host": LOOPBACK, "port": free_port()})
    await hass.async_block_till_done()
    if browser == "fetches":
        assert (await flows.async_configure(flow_id))["errors"]
    elif browser == "closes":
        flows.async_abort(flow_id)
    told = async_capture_events(hass, EVENT_DATA_ENTRY_FLOW_PROGRESSED)
    await asyncio.sleep(30)
    assert len(told) == reminders
