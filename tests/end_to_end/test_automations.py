"""The everyday jobs, from the UI alone, for a projector called Cinema that is in an area."""

import re

from playwright.async_api import expect

from emulator.emulator import LOOPBACK
from tests.clock import until
from tests.models import A100
from tooling.demo_room import SCREEN, room_configuration
from tooling.instance import Instance

from .browser import press, see, sign_in, visit

PLAYER = "media_player.basement_cinema"


async def add_cinema(client, emulator):
    """Add the projector, and move it in as the last step of set-up does."""
    port = await emulator.listen(bridge=True)
    entry_id = await client.add_projector("Cinema", device=f"socket://{LOOPBACK}:{port}")
    await client.shows("media_player.cinema", "on")
    area = await client.ask("config/area_registry/create", name="Basement")
    listed = await client.ask("config/entity_registry/list")
    entities = [each for each in listed if each["config_entry_id"] == entry_id]
    await client.ask(
        "config/device_registry/update", device_id=entities[0]["device_id"], area_id=area["area_id"]
    )
    new_ids = await client.ask(
        "config/entity_registry/get_automatic_entity_ids",
        entity_ids=[each["entity_id"] for each in entities],
    )
    for old, new in new_ids.items():
        await client.ask("config/entity_registry/update", entity_id=old, new_entity_id=new)
    return entry_id


async def look_under(page, button, name, entry):
    """Open a list of the automation editor, and go to a device or an entity."""
    await press(page, button)
    await page.locator("add-automation-element-dialog").get_by_placeholder("Search").fill(name)
    await press(page, entry)


async def choose(page, name):
    await (
        page.locator("add-automation-element-dialog").get_by_role("button", name=name).first.click()
    )


async def lower_the_screen_when_ready(page, client, screenshot):
    device = "Cinema Basement Projector Control"
    await look_under(page, "Add trigger", "Cinema", device)
    await see(page, re.compile("Projector cooled down"))
    await page.get_by_text("Projector reported a fault").scroll_into_view_if_needed()
    await screenshot("triggers", phone=True)
    await choose(page, "Projector became ready")
    await look_under(page, "Add condition", "Cinema", device)
    await choose(page, "Projector is ready")
    await look_under(page, "Add action", "Screen", "Screen Cover")
    await choose(page, "Close cover")
    await press(page, "Save")
    await page.get_by_role("textbox", name="Name").fill("Lower the screen")
    await press(page, "Save")
    await client.shows("automation.lower_the_screen", "on")
    await page.wait_for_url(re.compile(r"edit/\d+"))
    await screenshot("automation", phone=True)


async def install_blueprints(page, url, screenshot):
    await visit(page, f"{url}/config/repairs")
    await page.get_by_role("listitem").filter(has_text="blueprints are ready to install").click()
    await see(page, "Install them")
    await screenshot("offer", phone=True)
    await page.get_by_text("Install them").click()
    await press(page, "Finish")
    await visit(page, f"{url}/config/blueprint/dashboard")


async def use_blueprint(page, name, screenshot, picked=None):
    """Pick the projector and perhaps more, save, and return to the list."""
    await page.get_by_text(name, exact=True).click()
    for label, entity in {"Projector": "Cinema", **(picked or {})}.items():
        row = page.locator("ha-settings-row", has=page.get_by_text(label, exact=True))
        await row.locator("ha-entity-picker").click()
        await page.locator("ha-picker-combo-box").get_by_text(entity, exact=True).first.click()
        await expect(page.locator("ha-picker-combo-box")).to_have_count(0)
    await screenshot(name.lower().replace(" ", "-"), phone=True)
    await press(page, "Save")
    await page.wait_for_url(lambda url: not url.endswith("/new"))
    await page.go_back()


async def say(page, text, answer):
    field = page.get_by_role("textbox", name="Enter a request")
    await field.fill(text)
    await field.press("Enter")
    await see(page, answer)


async def talk(page, unit, screenshot):
    await page.keyboard.press("a")
    await say(page, "Switch Cinema to Component", "Switched to Component.")
    await say(page, "Set the projector brightness to 9", "The brightness is 9.")
    await say(page, "Blank Cinema", "The picture is blanked.")
    assert [unit.value(key) for key in ("source", "brightness", "picture_mute")] == [
        "Component",
        9,
        True,
    ]
    await say(page, "Set Cinema to Night", "Recalled Night.")
    assert unit.value("brightness") == -4
    await say(page, "How many lamp hours?", "The lamp has run for 2345 hours.")
    await screenshot("assist", phone=True)


async def test_automations(emulate, page, screenshot, complaints, tmp_path):
    emulator = emulate(A100, on=True)
    unit = emulator.unit
    unit.warm_up, unit.cool_down = 4, 2
    unit.poke("lamp_time", 2345)
    unit.remote("brightness", -4)
    room = {"conversation": {}, **room_configuration(emulator.model)}
    instance = Instance(tmp_path / "config", room)
    async with instance.running() as client:
        entry_id = await add_cinema(client, emulator)
        await client.call("projector_control.save_preset", PLAYER, name="Night")
        await sign_in(page, f"{instance.url}/config/automation/edit/new")
        await lower_the_screen_when_ready(page, client, screenshot)
        await client.http("POST", f"/api/config/config_entries/entry/{entry_id}/reload")

        await install_blueprints(page, instance.url, screenshot)
        await use_blueprint(page, "Projector fault and maintenance notices", screenshot)
        await use_blueprint(page, "Projector voice commands", screenshot)
        await use_blueprint(page, "Shut the projector down safely", screenshot)
        await use_blueprint(page, "Movie night", screenshot, {"Picture preset": "Night"})
        await talk(page, unit, screenshot)
        (notice,) = await client.ask("persistent_notification/get")
        assert notice["message"].startswith("Cinema's lamp has run for 2345 hours.")

        unit.remote("brightness", 0)
        await client.call("script.turn_on", "script.shut_the_projector_down_safely")
        await client.shows("sensor.basement_cinema_power_state", "standby")
        assert client.states[SCREEN]["state"] == "open"
        await say(page, "Movie night", "Starting movie night.")
        await client.shows(SCREEN, "closed")
        await until(lambda: unit.value("brightness") == -4, within=30)
    assert complaints(instance) == []
