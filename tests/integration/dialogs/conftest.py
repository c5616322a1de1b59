import asyncio
from dataclasses import replace

from homeassistant.data_entry_flow import FlowResultType
import pytest

from custom_components.projector_control.core.protocols.registry import PROTOCOLS
from tests.integration.rig import DOMAIN

from .steps import ADCP, VW500, closed_port


@pytest.fixture
def answer(hass):
    """Give a function that answers a step, and waits out any progress."""

    async def answer_step(result, user_input):
        if isinstance(user_input, str):
            user_input = {"next_step_id": user_input}
        result = await hass.config_entries.flow.async_configure(result["flow_id"], user_input)
        while result["type"] is FlowResultType.SHOW_PROGRESS:
            await asyncio.sleep(0.5)
            result = await hass.config_entries.flow.async_configure(result["flow_id"])
        await hass.async_block_till_done()
        return result

    return answer_step


@pytest.fixture
def begin(hass, answer):
    """Give a function that starts a flow and fills in the port or the host."""

    async def begin_flow(reconfigure=None, **place):
        context = {"source": "user"}
        if reconfigure is not None:
            context = {"source": "reconfigure", "entry_id": reconfigure.entry_id}
        menu = await hass.config_entries.flow.async_init(DOMAIN, context=context)
        assert menu["menu_options"] == ["serial", "network", "search"]
        return await answer(await answer(menu, "serial" if "device" in place else "network"), place)

    return begin_flow


@pytest.fixture
def move_ports(socket_enabled):
    """Give a function that puts the usual TCP ports elsewhere: all others on closed ones."""
    usual = list(PROTOCOLS)

    def move(ports):
        PROTOCOLS[:] = [
            replace(
                each,
                tcp_ports={
                    ports.get(port) or closed_port(): how for port, how in each.tcp_ports.items()
                },
            )
            for each in PROTOCOLS
        ]

    yield move
    PROTOCOLS[:] = usual


@pytest.fixture
async def sdcp(emulate):
    """Give a VW500 whose network port speaks SDCP."""
    emulator = emulate(VW500, on=True)
    emulator.wrapped = True
    return emulator


@pytest.fixture
async def adcp(emulate):
    """Give a VW295ES in standby, with the factory's password."""
    emulator = emulate(ADCP)
    emulator.password = "Projector"
    return emulator


@pytest.fixture
def set_options(hass):
    """Give a function that goes through the options dialog, and gives the step that it ends on."""

    async def go_through(entry, *answers):
        step = await hass.config_entries.options.async_init(entry.entry_id)
        for each in answers:
            step = await hass.config_entries.options.async_configure(step["flow_id"], each)
        await hass.async_block_till_done()
        return step

    return go_through
