"""Discovery by DHCP, with made-up leases."""

import asyncio
import json
import socket
from unittest.mock import patch

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
import pytest

from custom_components.projector_control.dialogs.finding import usual_ports
from tests.integration.rig import DOMAIN, Rig
from tests.models import A100, GENERIC, X260, writes
from tooling import INTEGRATION

from .steps import ADCP, HOST, bridged, defaults, fields, leave_behind, shown

MAC = "3c:b7:92:00:00:01"


@pytest.fixture
def discover(hass, move_ports):
    move_ports({})

    async def lease(mac=MAC, address=HOST):
        data = DhcpServiceInfo(ip=address, hostname="prj", macaddress=mac.replace(":", ""))
        result = await hass.config_entries.flow.async_init(
            DOMAIN, context={"source": "dhcp"}, data=data
        )
        await hass.async_block_till_done()
        return result

    return lease


@pytest.fixture
async def hitachi(emulate, move_ports, discover):
    emulator = emulate(X260)
    emulator.wrapped, emulator.password = True, ""
    move_ports({list(usual_ports())[1]: await emulator.listen()})
    return emulator


def connections(hass, entry):
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return device.connections


def test_manifest_asks_for_hitachis_prefix_and_for_known_devices():
    matchers = json.loads((INTEGRATION / "manifest.json").read_text())["dhcp"]
    assert matchers == [{"macaddress": "3CB792*"}, {"registered_devices": True}]


async def test_projector_is_confirmed_by_a_read_and_offered(hass, discover, answer, hitachi):
    form = await discover()
    (offer,) = hass.config_entries.flow.async_progress()
    assert offer["context"]["title_placeholders"]["name"] == "Hitachi (127.0.0.1)"
    assert (HOST in shown(form), fields(form), writes(hitachi)) == (True, [], [])
    assert (await discover())["reason"] == "already_in_progress"

    # By the time its owner looks, it is on and tells its model.
    hitachi.unit.skip_to_on()
    form = await answer(form, {})
    assert defaults(form)["model"] == X260
    entry = (await answer(form, {}))["result"]
    await Rig(hass, hitachi, entry).shows("player", "on", within=5)
    assert (entry.unique_id, connections(hass, entry)) == (MAC, {("mac", MAC)})
    assert (await discover())["reason"] == "already_configured"


async def test_projector_with_a_password(discover, answer, hitachi):
    hitachi.password = "sesame"
    form = await answer(
        await answer(await discover(), {"password": "guess"}), {"host": HOST, "password": "sesame"}
    )
    entry = (await answer(form, {}))["result"]
    assert (entry.unique_id, entry.data["password"]) == (MAC, "sesame")


async def test_what_does_not_answer_is_not_offered(discover, hitachi):
    hitachi.unit.set_mains(on=False)
    assert (await discover())["reason"] == "no_projector"
    hitachi.unplug()
    assert (await discover())["reason"] == "no_projector"


async def test_new_address_updates_the_entry(hass, discover, hitachi):
    entry = leave_behind(hass, X260, unique_id=MAC, port=hitachi.port, wrapped=True)
    assert (await discover())["reason"] == "already_configured"
    assert entry.data["host"] == HOST
    await Rig(hass, hitachi, entry).shows("player", "off", within=5)


async def test_host_name_is_kept(hass, discover):
    entry = leave_behind(hass, X260, unique_id=MAC, host="beamer.invalid", port=23)
    assert ((await discover())["type"], entry.data["host"]) == ("abort", "beamer.invalid")


async def test_sony_is_known_by_the_mac_that_it_told(hass, add, discover):
    rig = await add(ADCP, network=True)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    hass.config_entries.async_update_entry(rig.entry, data=rig.entry.data | {"host": "127.0.0.2"})
    await discover("00:00:5e:00:53:01")
    assert (rig.entry.data["host"], rig.entry.unique_id) == (HOST, "vplvw295es-1000001")


@pytest.mark.parametrize("host", [HOST, "localhost"])
async def test_entry_added_by_hand_adopts_the_mac(hass, discover, host):
    entry = leave_behind(hass, A100, host=host, port=26)
    assert ((await discover())["reason"], entry.unique_id) == ("already_configured", MAC)
    assert ((await discover("3c:b7:92:00:00:02"))["type"], entry.unique_id) == ("abort", MAC)


async def test_entry_whose_name_does_not_resolve_adopts_nothing(hass, discover):
    entry = leave_behind(hass, A100, host="beamer.invalid", port=23)
    with patch.object(hass.loop, "getaddrinfo", side_effect=socket.gaierror):
        assert ((await discover())["reason"], entry.unique_id) == ("no_projector", None)


async def test_projector_that_was_added_while_on_offer(hass, discover, answer, hitachi):
    form = await discover()
    entry = leave_behind(hass, X260, host=HOST, port=hitachi.port)
    assert ((await answer(form, {}))["reason"], entry.unique_id) == ("already_configured", MAC)


async def test_ignored_projector_is_left_in_peace(hass, discover, hitachi):
    await discover()
    await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "ignore"}, data={"unique_id": MAC, "title": "Hitachi"}
    )
    count = hitachi.connections
    assert ((await discover())["reason"], hitachi.connections) == ("already_configured", count)


async def test_offer_at_an_old_address_is_withdrawn(hass, discover, hitachi):
    await discover()
    with patch("asyncio.open_connection", side_effect=ConnectionRefusedError):
        await discover(address="127.0.0.2")
    assert hass.config_entries.flow.async_progress() == []


async def test_mac_stays_while_it_may_be_the_same_projector(
    hass, discover, begin, answer, emulate, hitachi
):
    entry = (await answer(await answer(await discover(), {}), {}))["result"]
    await asyncio.sleep(5)
    await answer(await begin(entry, host=HOST), {})
    assert (entry.unique_id, entry.data["model"]) == (MAC, GENERIC)
    await answer(await begin(entry, device=await bridged(emulate("sony_vph_g70"))), {})
    assert (entry.unique_id, connections(hass, entry)) == ("vphg70-2001234", set())
