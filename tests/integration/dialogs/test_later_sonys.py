"""Setting up projectors that speak ADCP, SDCP or A9."""

import asyncio
from dataclasses import replace
from unittest.mock import patch

import pytest

from custom_components.projector_control.core.protocols.registry import PROTOCOLS
from tests.integration.rig import Rig
from tests.models import A100, G70, writes

from .steps import (
    ADCP,
    HOST,
    HW40,
    VW500,
    bridged,
    choices,
    defaults,
    fields,
    kept,
    leave_behind,
    shown,
)

VW295_ID = "vplvw295es-1000001"


@pytest.fixture
async def twin(adcp, sdcp):
    """Give the SDCP side of the `adcp` projector. Its name must be one that has a table."""
    sdcp.unit.name, sdcp.unit.serial_number = "VPL-VW500ES", 123
    sdcp.unit.mac = "00:00:5e:00:53:01"
    adcp.unit.install(replace(adcp.unit.firmware, name="VPL-VW500ES", serial_number="0000123"))
    return sdcp


def test_adcp_is_tried_before_sdcp_and_both_after_hitachis_ports():
    assert [port for each in PROTOCOLS for port in each.tcp_ports] == [23, 9715, 53595, 53484]


async def test_host_alone_finds_adcp_first(hass, begin, answer, adcp, sdcp, move_ports):
    move_ports({53595: await adcp.listen(), 53484: await sdcp.listen()})
    form = await begin(host=HOST, password="Projector")
    assert defaults(form) == {"model": ADCP, "name": "Projector"}
    assert "A Sony VPL-VW295ES answers" in shown(form)
    entry = (await answer(form, {}))["result"]
    assert (entry.data["port"], entry.unique_id, sdcp.connections) == (adcp.port, VW295_ID, 0)
    await Rig(hass, adcp, entry).shows("player", "off", within=10)


async def test_host_alone_finds_sdcp(hass, begin, answer, sdcp, move_ports):
    move_ports({53484: await sdcp.listen()})
    entry = (await answer(await begin(host=HOST), {}))["result"]
    assert entry.data == {
        "host": HOST,
        "port": sdcp.port,
        "password": "",
        "wrapped": True,
        "model": VW500,
        "community": "SONY",
    }
    await Rig(hass, sdcp, entry).shows("player", "on", within=10)
    assert writes(sdcp) == []


async def test_wrong_password_is_tried_once(begin, adcp, sdcp, move_ports):
    move_ports({53595: await adcp.listen(), 53484: await sdcp.listen()})
    form = await begin(host=HOST, password="guess")
    assert (form["errors"], adcp.unit.gate.failures) == ({"password": "invalid_auth"}, 1)


async def test_hitachi_is_found_before_any_other_port_is_tried(
    begin, emulate, adcp, sdcp, move_ports
):
    silent, hitachi = emulate(A100), emulate(A100, on=True)
    silent.unit.set_mains(on=False)
    hitachi.wrapped = True
    servers = {23: silent, 9715: hitachi, 53595: adcp, 53484: sdcp}
    move_ports({usual: await each.listen() for usual, each in servers.items()})
    assert defaults(await begin(host=HOST))["model"] == A100
    assert (adcp.connections, sdcp.connections) == (0, 0)


async def test_bridge_on_a_usual_port_is_still_found(begin, emulate, move_ports):
    move_ports({23: await emulate(G70, on=True).listen(bridge=True)})
    assert defaults(await begin(host=HOST))["model"] == G70


async def test_ports_that_drop_packets_do_not_hide_the_one_that_answers(begin, sdcp, move_ports):
    move_ports({53484: await sdcp.listen()})
    connect = asyncio.open_connection

    async def drop_others(host, port):
        return await (connect(host, port) if port == sdcp.port else asyncio.Future())

    with patch("asyncio.open_connection", drop_others):
        assert defaults(await begin(host=HOST))["model"] == VW500
        sdcp.unplug()
        assert (await begin(host=HOST))["errors"] == {"port": "connection_refused"}


async def test_advice_names_the_projectors_setting(begin, adcp, move_ports):
    move_ports({53595: await adcp.listen()})
    adcp.unit.admits_controller = False
    form = await begin(host=HOST)
    assert (form["errors"], "Host Address" in shown(form)) == ({"host": "hung_up"}, True)
    assert str(adcp.port) in shown(form)
    adcp.unplug()
    assert "ADCP or PJ Talk" in shown(await begin(host=HOST))
    with patch("asyncio.open_connection", side_effect=TimeoutError):
        assert "Network Management" in shown(await begin(host=HOST))


async def test_a9_offers_its_own_models_and_guesses_none(begin, answer, emulate):
    url = await bridged(emulate(HW40, on=True))
    form = await begin(device=url)
    assert (form["step_id"], fields(form)) == ("unknown_model", ["model", "name"])
    models = choices(form, "model")
    assert (len(models), {ADCP, G70, A100} & {*models}) == (50, set())
    assert ("model" in defaults(form), kept(form)) == (False, {"model": ""})
    entry = (await answer(form, {"model": HW40}))["result"]
    assert (entry.data, entry.unique_id) == ({"device": url, "model": HW40}, None)
    assert defaults(await begin(entry, device=url)) == {"model": HW40}


async def test_community_is_asked_for_and_can_be_changed(hass, begin, answer, sdcp):
    sdcp.unit.community = "home"
    place = {"host": HOST, "port": await sdcp.listen()}
    form = await begin(**place)
    for typed, error in (("HOME", "wrong_address"), ("hömé", "invalid_address_length")):
        form = await answer(form, {"community": typed})
        assert (form["errors"], defaults(form)) == ({"community": error}, {"community": typed})
    assert "exactly 4" in shown(form)
    form = await answer(await answer(form, {"community": "home"}), {"community": "homes"})
    assert "exactly 4" in shown(form)
    rig = Rig(hass, sdcp, (await answer(form, {}))["result"])
    await rig.shows("player", "on", within=10)

    assert (await begin(rig.entry, **place))["step_id"] == "model"
    await hass.config_entries.async_unload(rig.entry.entry_id)
    sdcp.unit.community = "away"
    await answer(await answer(await begin(rig.entry, **place), {"community": "away"}), {})
    assert rig.entry.data["community"] == "away"
    await rig.shows("player", "on", within=10)


async def test_silent_projector_keeps_its_framing_and_can_get_a_community(
    hass, begin, answer, sdcp
):
    place = {"host": HOST, "port": await sdcp.listen()}
    entry = (await answer(await begin(**place), {}))["result"]
    before, unique_id = dict(entry.data), entry.unique_id
    sdcp.unit.set_mains(on=False)
    await answer(await answer(await begin(entry, **place), "model"), {"community": "away"})
    assert (entry.data, entry.unique_id) == (before | {"community": "away"}, unique_id)


async def test_added_anyway_it_gets_its_protocols_port(begin, answer, emulate, move_ports):
    silent = emulate(A100)
    silent.unit.set_mains(on=False)
    move_ports({23: await silent.listen()})
    form = await answer(await begin(host=HOST), "model")
    data = (await answer(form, {"model": VW500}))["data"]
    assert (data["port"], data["wrapped"]) == (*PROTOCOLS[-1].tcp_ports, True)


async def test_one_projector_is_one_entry_by_every_route(begin, answer, emulate, adcp, twin):
    serial = emulate(ADCP)
    serial.unit.install(adcp.unit.firmware)
    first = await begin(host=HOST, port=await twin.listen())
    second = await begin(host=HOST, port=await adcp.listen(), password="Projector")
    entry = (await answer(first, {}))["result"]
    before = dict(entry.data)
    assert entry.unique_id == "vplvw500es-123"
    for result in (
        await answer(second, {}),
        await begin(host=HOST, port=adcp.port, password="Projector"),
        await begin(device=await bridged(serial)),
    ):
        assert (result["type"], entry.data) == ("abort", before)


async def test_new_address_updates_the_entry(hass, begin, adcp):
    entry = leave_behind(hass, ADCP, unique_id=VW295_ID, port=1, password="old")
    place = {"host": HOST, "port": await adcp.listen(), "password": "Projector"}
    assert (await begin(**place))["reason"] == "already_configured"
    assert entry.data == {**place, "model": ADCP, "wrapped": False}
    await Rig(hass, adcp, entry).shows("player", "off", within=10)


async def test_new_bridge_updates_the_entry(begin, answer, emulate):
    entry = (await answer(await begin(device=await bridged(emulate(ADCP))), {}))["result"]
    url = await bridged(emulate(ADCP))
    assert (await begin(device=url))["reason"] == "already_configured"
    assert entry.data == {"device": url, "model": ADCP}


async def test_reconfigure_does_not_land_on_another_entrys_projector(add, begin, emulate, adcp):
    await add(ADCP, title="*Attic*")
    rig = await add(A100)
    before = dict(rig.entry.data)
    result = await begin(rig.entry, host=HOST, port=await adcp.listen(), password="Projector")
    assert (result["reason"], result["description_placeholders"], rig.entry.data) == (
        "other_entry",
        {"name": "&#42;Attic&#42;"},
        before,
    )


async def test_replaced_projector_takes_over_the_entry(add, begin, answer, sdcp, set_options):
    rig = await add(ADCP, network=True)
    await set_options(rig.entry, {"wake_on_lan": True}, {"wake_mac": "00:00:5e:00:53:01"}, {})
    assert rig.entry.unique_id == VW295_ID
    await answer(await begin(rig.entry, host=HOST, port=await sdcp.listen()), {})
    assert rig.entry.unique_id == "vplvw500es-2000417"
    assert [key for key in rig.entry.options if "wake" in key] == []
    assert (await begin(host=HOST, port=rig.emulator.port))["step_id"] == "model"


async def test_reauth_does_not_accept_another_projector(hass, add, answer):
    rig = await add(ADCP, network=True)
    firmware = rig.unit.firmware
    rig.emulator.password = "new"
    rig.emulator.disconnect()
    await asyncio.sleep(30)
    (form,) = hass.config_entries.flow.async_progress()
    rig.unit.install(replace(firmware, serial_number="1000002", mac="00-00-5e-00-53-02"))
    form = await answer(form, {"password": "new"})
    assert (form["errors"], "Reconfigure" in shown(form)) == ({"base": "another_projector"}, True)
    rig.unit.install(firmware)
    assert (await answer(form, {"password": "new"}))["reason"] == "reauth_successful"


async def test_reauth_takes_a_new_community(hass, add, answer, sdcp):
    rig = await add(sdcp, network=True, community="SONY")
    await hass.config_entries.async_unload(rig.entry.entry_id)
    sdcp.unit.community = "away"
    form = await answer(await rig.entry.start_reauth_flow(hass), {})
    assert form["errors"] == {"community": "wrong_address"}
    assert "exactly 4" in shown(await answer(form, {"community": "x"}))
    await answer(form, {"community": "away"})
    await rig.shows("player", "on", within=10)


class TestOnTerminals:
    @pytest.fixture
    def clock(self):
        """Keep the real clock, which pseudo-terminals need."""

    async def test_new_adapter_updates_the_entry(self, add, begin, emulate):
        rig = await add(ADCP, settle=0)
        rig.hass.config_entries.async_update_entry(rig.entry, unique_id=VW295_ID)
        path = emulate(ADCP).open_terminal()
        assert (await begin(device=path))["reason"] == "already_configured"
        assert rig.entry.data == {"device": path, "model": ADCP, "baud_rate": 38400}
