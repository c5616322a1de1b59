"""Alexa and Google, through Home Assistant's own adapters."""

import re

from homeassistant.components.alexa import smart_home as alexa
from homeassistant.components.alexa.capabilities import AlexaInputController
from homeassistant.components.google_assistant import GOOGLE_ASSISTANT_SCHEMA
from homeassistant.components.google_assistant import smart_home as google
from homeassistant.components.google_assistant.http import GoogleConfig
from homeassistant.helpers.entityfilter import FILTER_SCHEMA
from homeassistant.setup import async_setup_component
import pytest

from tests.clock import until
from tests.models import A100, FE100
from tooling import ROOT

NAMES = {
    A100: {"Component": "Blu-ray", "S-Video": "Game", "Video": "Video 1"},
    FE100: {"Input A": "Blu-ray", "S-Video": "Game", "Video": "Video 1"},
}
pytestmark = pytest.mark.usefixtures("core")


@pytest.fixture
async def core(hass):
    assert await async_setup_component(hass, "homeassistant", {})


async def tell_alexa(hass, namespace, name, **payload):
    config = alexa.AlexaConfig(
        hass, {"filter": FILTER_SCHEMA({"include_domains": ["media_player"]}), "locale": "en-US"}
    )
    await config.async_initialize()
    directive = {
        "header": {
            "namespace": f"Alexa.{namespace}",
            "name": name,
            "messageId": "1",
            "payloadVersion": "3",
        },
        "payload": payload,
    }
    if namespace != "Discovery":
        directive["endpoint"] = {"endpointId": "media_player#projector"}
    event = (await alexa.async_handle_message(hass, config, {"directive": directive}))["event"]
    assert event["header"]["name"] != "ErrorResponse", event
    return event["payload"]


async def alexa_inputs(hass):
    (endpoint,) = (await tell_alexa(hass, "Discovery", "Discover"))["endpoints"]
    found = (
        each for each in endpoint["capabilities"] if each["interface"] == "Alexa.InputController"
    )
    return {each["name"] for capability in found for each in capability["inputs"]}


@pytest.mark.parametrize("model", NAMES)
async def test_alexa(hass, add, model):
    rig = await add(model, options={"source_names": NAMES[model]})
    assert await alexa_inputs(hass) == {"BLURAY", "GAME", "VIDEO 1"}

    await tell_alexa(hass, "PowerController", "TurnOn")
    await tell_alexa(hass, "InputController", "SelectInput", input="GAME")
    await tell_alexa(hass, "Speaker", "SetVolume", volume=25)
    await tell_alexa(hass, "Speaker", "SetMute", mute=True)
    await until(
        lambda: rig.attribute("volume_level") == 0.25 and rig.attribute("is_volume_muted"),
        within=30,
    )
    assert (rig.unit.value("source"), rig.unit.value("mute")) == ("S-Video", True)
    await tell_alexa(hass, "InputController", "SelectInput", input="BLURAY")
    await until(lambda: rig.attribute("source") == "Blu-ray", within=2)
    await tell_alexa(hass, "PowerController", "TurnOff")
    await until(lambda: rig.unit.phase == "cooling_down", within=2)


async def test_alexa_drops_the_panels_names(hass, add):
    await add(FE100)
    assert await alexa_inputs(hass) == {"VIDEO 1"}


def test_documented_names_are_ones_that_alexa_keeps():
    text = (ROOT / "docs" / "automations.md").read_text()
    names = re.findall(
        r"`([^`]+)`", text.partition("Names that Alexa keeps:")[2].partition("\n\n")[0]
    )
    assert len(AlexaInputController.get_valid_inputs(names)) == len(names) > 8


@pytest.mark.parametrize("model", NAMES)
async def test_google(hass, add, model):
    rig = await add(model, options={"source_names": NAMES[model]})
    config = GoogleConfig(hass, GOOGLE_ASSISTANT_SCHEMA({"project_id": "test"}))
    await config.async_initialize()

    async def tell(intent, payload=None):
        message = {
            "requestId": "1",
            "inputs": [{"intent": f"action.devices.{intent}", "payload": payload}],
        }
        return (await google.async_handle_message(hass, config, "user", None, message, "cloud"))[
            "payload"
        ]

    async def execute(command, **params):
        order = {"command": f"action.devices.commands.{command}", "params": params}
        reply = await tell(
            "EXECUTE", {"commands": [{"devices": [{"id": rig.entity_id()}], "execution": [order]}]}
        )
        assert reply["commands"][0]["status"] == "SUCCESS"

    (player,) = [each for each in (await tell("SYNC"))["devices"] if each["id"] == rig.entity_id()]
    assert {"Blu-ray", "Game"} < {each["key"] for each in player["attributes"]["availableInputs"]}

    await execute("OnOff", on=True)
    await execute("SetInput", newInput="Game")
    await execute("setVolume", volumeLevel=25)
    await until(lambda: rig.attribute("volume_level") == 0.25, within=30)
    assert rig.unit.value("source") == "S-Video"
    await execute("OnOff", on=False)
    await until(lambda: rig.unit.phase == "cooling_down", within=2)
