"""Setting up a Sony with A9 serial or SDCP, by reads alone."""

import html

import pytest

from emulator import Standby
from tests.integration.rig import Rig
from tests.models import writes

from .steps import HOST, bridged, defaults

HW40, VW500 = "sony_vpl_hw40", "sony_vpl_vw500"


def offered(form):
    (picker,) = (value for key, value in form["data_schema"].schema.items() if key == "model")
    return picker.config["options"]


@pytest.mark.parametrize("state", ["on", "standby", "low power", "complains", "slow"])
async def test_on_a9_the_user_picks_from_the_a9_models(hass, begin, answer, emulate, state):
    emulator = emulate(HW40, on=state == "on")
    emulator.unit.standby = Standby.NOTHING if state == "low power" else Standby.STATUS
    emulator.unit.answers_junk = state == "complains"
    emulator.unit.reply_times = (3.2, 3.2) if state == "slow" else (0.03, 0.03)
    url = await bridged(emulator)
    form = await begin(device=url)
    assert (len(offered(form)), "model" in defaults(form)) == (50, False)
    assert {HW40, VW500} < set(offered(form))
    assert not {"sony_vpl_fe100", "sony_adcp"} & set(offered(form))

    result = await answer(form, {"model": HW40})
    assert result["data"] == {"device": url, "model": HW40}
    rig = Rig(hass, emulator, result["result"])
    await rig.shows("player", "on" if state == "on" else "off", within=15)
    assert writes(emulator) == []


async def test_silent_low_power_standby_cannot_be_found(begin, emulate):
    emulator = emulate(HW40)
    emulator.unit.standby = Standby.SILENT
    assert (await begin(device=await bridged(emulator)))["step_id"] == "no_answer"
    assert writes(emulator) == []


@pytest.mark.parametrize(
    ("model", "name"),
    [(VW500, "VPL-VW500ES"), ("sony_vpl_vw1000", "VPL-VW1000ES"), ("sony_vpl_vw100", "VPL-VW100")],
)
async def test_sdcp_names_its_model_in_standby(
    hass, begin, answer, emulate, move_ports, model, name
):
    emulator = emulate(model)
    emulator.unit.name = name
    move_ports({53484: await emulator.listen()})
    form = await begin(host=HOST)
    assert (form["step_id"], defaults(form)["model"]) == ("model", model)

    entry = (await answer(form, {}))["result"]
    assert (entry.data["port"], entry.data["wrapped"]) == (emulator.port, True)
    assert entry.unique_id.endswith("2000417")
    await Rig(hass, emulator, entry).shows("player", "off", within=5)
    assert writes(emulator) == []


@pytest.mark.parametrize("name", ["VPL-XW5000ES", "VPL-VW290ES", "VPL-VW5000ES"])
async def test_sdcp_model_without_a_table_is_named_as_unsupported(begin, emulate, name):
    emulator = emulate(VW500)
    emulator.unit.name = name
    result = await begin(host=HOST, port=await emulator.listen())
    shown = html.unescape(result["description_placeholders"]["found"])
    assert (result["step_id"], shown) == ("other_sony", name)


@pytest.mark.parametrize("refused", [False, True])
async def test_sdcp_without_a_name_offers_the_models_with_a_network_port(begin, emulate, refused):
    emulator = emulate(VW500)
    emulator.unit.name = ""
    if refused:
        emulator.unit.identity = lambda _item: None
    form = await begin(host=HOST, port=await emulator.listen())
    assert (VW500 in offered(form), HW40 in offered(form)) == (True, False)


async def test_changed_community_is_asked_for(hass, begin, answer, emulate, move_ports):
    emulator = emulate(VW500, on=True)
    emulator.unit.community = "Den1"
    move_ports({53484: await emulator.listen()})
    form = await begin(host=HOST)
    assert list(form["errors"]) == ["community"]
    form = await answer(form, {"community": "Den1"})
    entry = (await answer(form, {}))["result"]
    assert entry.data["community"] == "Den1"
    await Rig(hass, emulator, entry).shows("player", "on", within=5)


async def test_allow_list_is_named(begin, emulate, move_ports):
    emulator = emulate(VW500)
    emulator.unit.admits_controller = False
    move_ports({53484: await emulator.listen()})
    assert list((await begin(host=HOST))["errors"].values()) == ["hung_up"]
