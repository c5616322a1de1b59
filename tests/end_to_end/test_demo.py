"""All that the demo promises, in one run of it: a start takes too long to repeat."""

import asyncio
import re

from playwright.async_api import expect
import yaml

from emulator import Emulator
from emulator.emulator import LOOPBACK
from tests.clock import until
from tests.documents import examples
from tooling.demo import DASHBOARD, MAIN, SPARE, running_demo
from tooling.demo_room import FAULT, LIGHTS, NO_FAULT, PLUG, SCREEN

from .browser import sign_in

FLOWS = "/api/config/config_entries/flow"


async def evening(client, name, unit):
    slug = name.lower().replace(" ", "_")
    player, phase = f"media_player.{slug}", f"sensor.{slug}_power_state"
    brightness, blank = f"number.{slug}_brightness", f"switch.{slug}_picture_mute"
    await client.shows(phase, "on")
    await client.until(lambda: brightness in client.states and blank in client.states, 60)
    await client.call("media_player.turn_off", player)
    await client.shows(phase, "standby", within=60)

    source = client.states[player]["attributes"]["source_list"][1]
    await client.call("media_player.turn_on", player)
    await client.call("media_player.select_source", player, source=source)
    await client.call("number.set_value", brightness, value=9)
    assert (unit.phase, unit.value("source"), unit.value("brightness")) == ("on", source, 9), name

    await client.call("projector_control.save_preset", player, name="Film")
    await client.call("number.set_value", brightness, value=4)
    await client.call("select.select_option", f"select.{slug}_preset", option="Film")
    await client.call("switch.turn_on", blank)
    assert (unit.value("brightness"), unit.value("picture_mute")) == (9, True), name
    await client.call("switch.turn_off", blank)

    await client.call("media_player.turn_off", player)
    await client.shows(phase, "standby", within=60)
    assert unit.phase == "standby", name
    await client.call("scene.turn_on", f"scene.{slug}_film")
    assert unit.phase == "on", name


async def search_finds_the_spare(client):
    step = await client.http("POST", FLOWS, {"handler": "projector_control"})
    path = f"{FLOWS}/{step['flow_id']}"

    async def answer(answers):
        step = await client.http("POST", path, answers)
        while step["type"] == "progress":
            await asyncio.sleep(1)
            step = await client.http("GET", path)
        return step

    field, *_ = (await answer({"next_step_id": "search"}))["data_schema"]
    options = field["selector"]["select"]["options"]
    spare = next(each for each in options if "VW500" in each["label"])
    model, *_ = (await answer({field["name"]: spare["value"]}))["data_schema"]
    assert model["default"] == SPARE
    await client.http("DELETE", path)


async def emulator_beside_the_demo_is_another_projector(client):
    async with Emulator("sony_adcp") as emulator:
        step = await client.start_flow(host=LOOPBACK, port=await emulator.listen())
    assert step.get("step_id") == "model", step
    await client.http("DELETE", f"{FLOWS}/{step['flow_id']}")


async def editors_save_the_readmes_example(client, unit):
    (example,) = examples("README.md", "yaml")
    for domain, config in (
        ("script", {"alias": "Example", "sequence": yaml.safe_load(example)}),
        ("automation", {"alias": "Example", "triggers": [], "actions": []}),
        ("scene", {"name": "Example", "entities": {LIGHTS: "on"}}),
    ):
        await client.http("POST", f"/api/config/{domain}/config/example", config)
        await client.until(lambda domain=domain: client.states.get(f"{domain}.example"), 30)

    await client.call("scene.turn_on", "scene.projector_day")
    await client.call("media_player.turn_off", "media_player.projector")
    await client.ask("call_service", domain="script", service="example")

    settings = [unit.value(key) for key in ("source", "picture_mode", "brightness")]
    assert (unit.phase, settings) == ("on", ["Component", "cinema", -4])


async def cause_a_fault(page, url, client, screenshot):
    await sign_in(page, f"{url}/{DASHBOARD}")
    await client.call("input_select.select_option", FAULT, option="Fan")
    await expect(page.get_by_text("The projector reports a fault")).to_be_visible()
    await screenshot("demo-fault")
    await client.call("input_select.select_option", FAULT, option=NO_FAULT)
    await expect(page.get_by_text("The projector reports a fault")).to_be_hidden()


async def watch_movie_night(page, client, unit, screenshot):
    unit.remote("brightness", 0)
    unit.remote("source", "Video")
    await page.get_by_role("button", name="Shut down").click()
    await client.shows(PLUG, "off")
    await until(lambda: not unit.has_mains, within=5)

    said = await client.ask("conversation/process", text="movie night")
    assert said["response"]["speech"]["plain"]["speech"] == "Starting movie night."
    await expect(page.get_by_text("Warming up")).to_be_visible()
    await client.shows(SCREEN, "closed")
    await client.shows("script.movie_night", "off", within=60)
    assert (unit.phase, unit.value("source"), unit.value("brightness")) == ("on", "Component", -4)
    await client.shows("select.projector_preset", "Night")
    assert client.states[LIGHTS]["attributes"]["brightness"] < 30
    await screenshot("demo-movie-night", phone=True)


async def each_model_shows_its_own(page, screenshot):
    await page.get_by_role("link", name="All projectors").click()
    for name, present, absent in (
        ("Sony G70", ["Tube time", "Remote control"], ["Lamp time", "Picture mode", "Load 1"]),
        (
            "Sony VW295ES",
            ["Lamp time", "Motionflow", "Film"],
            ["Freeze", "Filter cleaned", "Load 1"],
        ),
        (MAIN, ["Filter time", "Load 4", "New lamp"], ["Remote control"]),
    ):
        await page.get_by_role("tab", name=name, exact=True).click()
        for text in present:
            await expect(page.get_by_text(text, exact=True).first).to_be_visible()
        for text in absent:
            await expect(page.get_by_text(text, exact=True)).to_have_count(0)
        await screenshot(f"demo-{name.lower().replace(' ', '-')}")


async def press_a_remote_key(page, unit):
    await page.get_by_role("tab", name="Sony FE100").click()
    await page.get_by_role("button", name="Menu", exact=True).click()
    await until(lambda: unit.keys_pressed == [(0x405429, 0)], within=10)


async def test_demo(socket_enabled, page, screenshot, complaints, tmp_path):
    async with running_demo(tmp_path / "config") as (instance, client, emulators):
        units = {name: emulator.unit for name, emulator in emulators.items()}
        in_the_room = units.pop(MAIN)
        async with asyncio.TaskGroup() as jobs:
            jobs.create_task(search_finds_the_spare(client))
            jobs.create_task(emulator_beside_the_demo_is_another_projector(client))
            for name, unit in units.items():
                jobs.create_task(evening(client, name, unit))
            fault = jobs.create_task(cause_a_fault(page, instance.url, client, screenshot))
            await editors_save_the_readmes_example(client, in_the_room)
            await fault
            await watch_movie_night(page, client, in_the_room, screenshot)
        await each_model_shows_its_own(page, screenshot)
        await press_a_remote_key(page, units["Sony FE100"])

    assert [rule for each in emulators.values() for rule in each.referee.violations] == []
    # The plug's doing.
    lost = re.compile(f"Error fetching {MAIN} data")
    assert [record for record in complaints(instance) if not lost.search(record)] == []
