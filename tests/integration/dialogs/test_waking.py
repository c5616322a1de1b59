"""Wake-on-LAN, aimed at loopback."""

import asyncio
from unittest.mock import patch

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.runtime.waking import waker_for
from emulator.sony_adcp.eco import EcoStandby
from tests.models import A100

from .steps import ADCP, HOST, HW40, fields, kept, leave_behind

MAC = "00:00:5e:00:53:01"
ON = {"wake_on_lan": True}


@pytest.mark.parametrize(
    ("model", "network", "is_offered"),
    [(ADCP, True, True), (ADCP, False, False), (HW40, True, False), (A100, True, False)],
)
async def test_where_it_is_offered(add, set_options, model, network, is_offered):
    rig = await add(model, network=network, settle=0)
    assert ("wake_on_lan" in fields(await set_options(rig.entry))) == is_offered


async def test_turn_on_wakes_it_and_polls_do_not(add, set_options):
    rig = await add(ADCP, network=True)
    async with EcoStandby(rig.emulator) as eco:
        assert kept(await set_options(rig.entry, ON)) == {"wake_mac": MAC}
        await set_options(rig.entry, ON, {"wake_mac": MAC, "wake_port": eco.port}, {})
        await asyncio.sleep(300)
        assert (eco.is_away, eco.magic_packets, rig.state()) == (True, 0, "off")
        await rig.call("turn_on")
        await rig.call("select_source", source="HDMI 2")
        assert (rig.state(), rig.unit.value("source")) == ("on", "HDMI 2")


async def test_what_is_typed_is_cleaned_or_refused(add, set_options):
    entry = (await add(ADCP, network=True)).entry
    good = {"wake_mac": " 0000.5E00.5301 ", "wake_address": "127.000.000.001:7"}
    for change, errors in (
        ({"wake_mac": "00:00:5e"}, {"wake_mac": "invalid_mac"}),
        ({"wake_address": "127.0.0.0/8"}, {"wake_address": "invalid_host"}),
        ({"wake_port": 9}, {"wake_port": "two_ports"}),
    ):
        form = await set_options(entry, ON, good | change)
        assert (form["errors"], kept(form)) == (errors, good | change)

    await set_options(entry, ON, good, {})
    saved = {"wake_mac": MAC, "wake_address": HOST, "wake_port": 7}
    assert kept(await set_options(entry, ON)) == saved
    await set_options(entry, ON, {"wake_mac": MAC}, {})
    assert kept(await set_options(entry, ON)) == {"wake_mac": MAC}
    await set_options(entry, {"wake_on_lan": False}, {})
    assert waker_for(None, entry) is None


async def test_projector_on_a_network_gets_a_broadcast(hass):
    """The library is replaced, since tests send no broadcast."""
    entry = leave_behind(hass, ADCP, host="192.0.2.7", port=53595)
    hass.config_entries.async_update_entry(entry, options={**ON, "wake_mac": MAC})
    with patch("wakeonlan.send_magic_packet") as send:
        await waker_for(hass, entry)()
    send.assert_called_once_with(MAC, ip_address="255.255.255.255", port=9)


async def test_packet_that_cannot_be_sent_is_reported(add):
    with patch("wakeonlan.send_magic_packet", side_effect=OSError):
        rig = await add(ADCP, network=True, options={**ON, "wake_mac": MAC})
    rig.emulator.unplug()
    await asyncio.sleep(60)
    with pytest.raises(HomeAssistantError, match="Wake-on-LAN packet could not be sent to 127"):
        await rig.call("turn_on")
