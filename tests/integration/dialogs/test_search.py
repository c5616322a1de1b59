"""The step that listens for announcements."""

import asyncio
from dataclasses import replace
import random
import socket
from unittest.mock import patch

from homeassistant.setup import async_setup_component
import psutil
import pytest

from custom_components.projector_control.core.protocols.registry import PROTOCOLS
from custom_components.projector_control.dialogs.listening import listening_address
from emulator.sony_items.announcer import Announcer, announcement
from tests.integration.rig import DOMAIN, Rig
from tests.models import A100

from .steps import ADCP, HOST, VW500, choices, closed_port, leave_behind, shown

VW295 = announcement("VPL-VW295ES", 1000001, power=0)


@pytest.fixture
def udp_port(move_ports):
    """Move the announcements to a port of this test's own. `move_ports` puts them back."""
    port = closed_port(socket.SOCK_DGRAM)
    PROTOCOLS[:] = [
        replace(each, announcer=each.announcer and each.announcer._replace(udp_port=port))
        for each in PROTOCOLS
    ]
    return port


@pytest.fixture
def search(hass, answer, udp_port):
    async def start_search():
        menu = await hass.config_entries.flow.async_init(DOMAIN, context={"source": "user"})
        return await answer(menu, "search")

    return start_search


def labels(form):
    return [option["label"] for option in choices(form, "projector")]


def udp_sockets():
    return [tuple(each.laddr) for each in psutil.Process().net_connections("udp")]


async def test_projector_is_heard_picked_and_set_up(
    hass, search, answer, adcp, udp_port, move_ports
):
    move_ports({53595: await adcp.listen()})
    progress = []
    hass.bus.async_listen(
        "data_entry_flow_progress_update", lambda event: progress.append(event.data["progress"])
    )
    # The worst case: it has just announced itself, and does so next in 30 s.
    with Announcer(lambda: VW295, udp_port):
        form = await search()
    assert labels(form) == ["VPL-VW295ES (127.0.0.1, 1000001)"]
    assert (len(set(progress)) > 30, max(progress) < 1, adcp.connections) == (True, True, 0)

    entry = (await answer(await answer(form, {"password": "Projector"}), {}))["result"]
    assert (entry.unique_id, entry.data["host"]) == ("vplvw295es-1000001", HOST)
    await Rig(hass, adcp, entry).shows("player", "off", within=10)
    with Announcer(lambda: VW295, udp_port):
        assert (await search())["step_id"] == "nothing_new"


async def test_announced_community_is_used(search, answer, sdcp, udp_port, move_ports):
    move_ports({53484: await sdcp.listen()})
    sdcp.unit.community = "home"
    with Announcer(sdcp.unit.announcement, udp_port):
        form = await answer(await search(), {})
    assert (await answer(form, {}))["data"]["community"] == "home"


async def test_announced_address_updates_the_entry(hass, search, sdcp, udp_port):
    place = {"port": await sdcp.listen(), "wrapped": True, "community": "SONY"}
    entry = leave_behind(hass, VW500, unique_id="vplvw500es-2000417", **place)
    with Announcer(sdcp.unit.announcement, udp_port):
        assert (await search())["step_id"] == "nothing_new"
    assert entry.data["host"] == HOST
    await Rig(hass, sdcp, entry).shows("player", "on", within=10)


@pytest.mark.parametrize("there", [None, A100, ADCP])
async def test_announcement_alone_moves_no_entry(hass, search, emulate, udp_port, there):
    port = await emulate(there).listen() if there else closed_port()
    entry = leave_behind(hass, ADCP, unique_id="vplvw295es-7", port=port)
    with Announcer(lambda: announcement("VPL-VW295ES", 7, power=0), udp_port):
        await search()
    assert entry.data["host"] == "127.0.0.2"


async def test_junk_and_a_flood_crowd_out_no_projector(search, udp_port, warnings):
    dice = random.Random(1)
    searching = asyncio.create_task(search())
    await asyncio.sleep(1)
    with (
        Announcer(lambda: VW295, udp_port, interval=60),
        socket.socket(type=socket.SOCK_DGRAM) as flood,
    ):
        flood.bind((HOST, 0))
        for number in range(1, 1500):
            packet = announcement("VPL-<b>", number, power=3)
            for each in (packet, packet[: dice.randrange(50)], b"DA" + dice.randbytes(number)):
                flood.sendto(each, (HOST, udp_port))
            await asyncio.sleep(0.01)
        heard = labels(await searching)
    assert (heard[0], len(heard), warnings()) == ("VPL-VW295ES (127.0.0.1, 1000001)", 20, [])


async def test_nothing_heard_names_the_setting_and_offers_other_ways(search, answer, udp_port):
    menu = await search()
    assert (menu["step_id"], menu["menu_options"]) == (
        "nothing_heard",
        ["search", "network", "serial"],
    )
    assert f"**Advertisement** is started on its web page, on UDP port {udp_port}" in shown(menu)
    with Announcer(lambda: VW295, udp_port):
        assert (await answer(menu, "search"))["step_id"] == "pick"


async def test_busy_port(search, answer, udp_port):
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind((HOST, udp_port))
        menu = await search()
    assert (menu["step_id"], str(udp_port) in shown(menu)) == ("cannot_listen", True)
    assert (await answer(menu, "network"))["step_id"] == "network"


async def test_it_listens_on_loopback_and_only_while_searching(hass, udp_port):
    flows, before = hass.config_entries.flow, udp_sockets()
    menu = await flows.async_init(DOMAIN, context={"source": "user"})
    assert udp_sockets() == before
    await flows.async_configure(menu["flow_id"], {"next_step_id": "search"})
    await asyncio.sleep(1)
    assert set(udp_sockets()) - set(before) == {(HOST, udp_port)}
    flows.async_abort(menu["flow_id"])
    await asyncio.sleep(1)
    assert udp_sockets() == before


@pytest.mark.parametrize(
    ("web_server", "address"),
    [
        (None, "0.0.0.0"),
        (["0.0.0.0", "::"], "0.0.0.0"),
        ([HOST, "192.0.2.5"], "0.0.0.0"),
        ([HOST, "::1", "localhost"], HOST),
    ],
)
async def test_it_opens_up_as_far_as_the_web_server(hass, web_server, address):
    """Only the choice is tested here: nothing is bound."""
    await async_setup_component(hass, "http", {})
    with patch.multiple(hass.http, runner=object(), server_host=web_server):
        assert listening_address(hass) == address
