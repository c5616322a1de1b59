"""A new user's first evening, from the UI alone, with a projector called Cinema in an area."""

from contextlib import asynccontextmanager, suppress
from pathlib import Path
import re
import sys

from playwright.async_api import expect
import pytest

from emulator.emulator import LOOPBACK
from tests.clock import until
from tests.models import A100
from tooling.instance import NEWEST_PYTHON, Instance, free_port

from .browser import press, see, sign_in, visit

MARKUP = "<b>*Late*</b> {{ 1 }}"


async def entity(client, key):
    """Give its entry in the registry: the area is part of its ID only in newer releases."""
    listed = await client.ask("config/entity_registry/list")
    return next(each for each in listed if each["unique_id"].partition("_")[2] == key)


async def add_projector(page, url, port, screenshot):
    await sign_in(page, f"{url}/config/integrations/dashboard/add?domain=projector_control")
    await press(page, "OK")
    await see(page, "Serial port or serial bridge")
    await screenshot("menu")
    await page.get_by_text("Network", exact=True).click()
    await page.locator("input[name=host]").fill(f"{LOOPBACK}:{free_port()}")
    await press(page, "Submit")
    await see(page, re.compile(rf"{LOOPBACK}:\d+ refused the connection"))
    await expect(page.locator("input[name=host]")).to_have_value(re.compile(LOOPBACK))
    await page.locator("input[name=host]").fill(f"{LOOPBACK}:{port}")
    await press(page, "Submit")
    await see(page, re.compile("A Hitachi CP-A100 answers"))
    await page.locator("input[name=name]").fill("Cinema")
    await press(page, "Submit")
    await page.locator("ha-area-picker").click()
    await page.get_by_text("Basement").click()
    await screenshot("added", phone=True)
    await press(page, "Finish")
    await expect(page.locator("step-flow-create-entry")).to_have_count(0)


async def look_at_device(page, url, client, screenshot):
    player = await entity(client, "player")
    await visit(page, f"{url}/config/devices/device/{player['device_id']}")
    await see(page, "Lamp time")
    await see(page, re.compile("Basement"))
    await screenshot("device", phone=True)


async def add_dashboard(page, url):
    await visit(page, f"{url}/config/lovelace/dashboards")
    await press(page, "Add dashboard")
    await press(page, "Projectors")
    await press(page, "Create")
    await page.get_by_role("link", name="Projectors").click()
    await see(page, "Upkeep")


async def save_preset(page, name):
    await press(page, "Save picture")
    await page.locator("dialog-box input").fill(name)
    await press(page, "Save")


async def save_and_recall(page, client, unit, screenshot):
    await save_preset(page, "x" * 65)
    await see(page, re.compile("The name has 65 characters"))
    await press(page, "OK")
    await expect(page.locator("dialog-box input")).to_have_value("x" * 65)
    await page.locator("dialog-box input").fill("Day")
    await screenshot("saving", phone=True)
    await press(page, "Save")
    await see(page, "Saved as “Day”")

    unit.remote("picture_mode", "cinema")
    await save_preset(page, "Night")
    await see(page, "Saved as “Night”")
    player, select = [(await entity(client, key))["entity_id"] for key in ("player", "preset")]
    darker = {"brightness": -12, "contrast": 8}
    await client.call("projector_control.apply_settings", player, settings=darker)
    await client.shows(select, "unknown")
    await save_preset(page, "Night")
    await press(page, "Replace")
    await client.shows(select, "Night")

    await press(page, "Turn off")
    await see(page, "Standby")
    await press(page, "Day")
    await see(page, "Warming up")
    await client.shows(select, "Day")
    assert (unit.value("picture_mode"), unit.value("brightness")) == ("normal", 0)
    await press(page, "Night")
    await client.shows(select, "Night")
    assert (unit.value("picture_mode"), unit.value("brightness")) == ("cinema", -12)
    await page.mouse.move(0, 0)
    await expect(page.get_by_text("Saved as")).to_be_hidden()
    await screenshot("dashboard", phone=True)


async def pick_preset(page, name):
    await page.locator("dialog-data-entry-flow ha-select").click()
    await page.locator("dialog-data-entry-flow ha-dropdown-item", has_text=name).click()


async def rename_and_delete(page, screenshot):
    await press(page, "Rename, delete")
    await press(page, "Picture presets")
    await page.get_by_text("Rename a preset").click()
    await page.locator("input[name=new_name]").fill(MARKUP)
    await screenshot("renaming", phone=True)
    await pick_preset(page, "Night")
    await page.locator("input[name=new_name]").press("Enter")
    await press(page, "Close")
    await press(page, "Picture presets")
    await page.get_by_text("Delete a preset").click()
    await pick_preset(page, "Day")
    await page.get_by_role("button", name=re.compile("Submit|Delete")).last.click()
    await press(page, "Close")
    await page.get_by_role("link", name="Projectors").click()
    await see(page, MARKUP)
    await expect(page.get_by_role("button", name=re.compile("^(Day|Night)$"))).to_have_count(0)


async def reset_asks_first(page, unit):
    await press(page, "New lamp")
    await press(page, "Cancel")
    await press(page, "Filter cleaned")
    await see(page, re.compile("Set the filter time to zero"))
    await press(page, "OK")
    await until(lambda: unit.value("filter_time") == 0, within=30)
    assert unit.value("lamp_time") == 1234


async def open_for_editing(page, address):
    """Load it until it stays: just after a dashboard is made, the frontend may leave it again."""
    for _ in range(5):
        await visit(page, f"{address}?edit=1")
        with suppress(AssertionError):
            button = page.get_by_role("button", name="Add card", exact=True).last
            await expect(button).to_be_visible(timeout=8000)
            return


async def add_card(page, url, client, screenshot):
    empty = {"views": [{"type": "sections", "sections": [{"type": "grid", "cards": []}]}]}
    await client.ask("lovelace/dashboards/create", url_path="my-own", title="Mine")
    await client.ask("lovelace/config/save", url_path="my-own", config=empty)
    await open_for_editing(page, f"{url}/my-own/0")
    await press(page, "Add card")
    await page.get_by_placeholder("Search entities").fill("Cinema")
    # Both lie under a layer that takes the click.
    await page.get_by_text("Media player", exact=True).click(force=True)
    await page.locator("projector-control-card").get_by_text("Power and source").click(force=True)
    await press(page, "Done")

    # It outlasts new names and a new entity ID.
    player = await entity(client, "player")
    await client.ask(
        "config/entity_registry/update",
        entity_id=player["entity_id"],
        new_entity_id="media_player.x",
    )
    await client.ask(
        "config/device_registry/update", device_id=player["device_id"], name_by_user="<i>Kino"
    )
    await see(page, "<i>Kino")
    await see(page, MARKUP)
    await screenshot("card", phone=True)
    await press(page, "Turn off")
    await client.shows("media_player.x", "off")


@pytest.fixture
def first_evening(emulate, page, screenshot, complaints, tmp_path):
    """Give a block that begins with the projector and the dashboard just added."""

    @asynccontextmanager
    async def evening(python):
        emulator = emulate(A100, on=True)
        emulator.unit.warm_up, emulator.unit.cool_down = 4, 2
        instance = Instance(tmp_path / "config", python=python)
        async with instance.running() as client:
            await client.ask("config/area_registry/create", name="Basement")
            await add_projector(page, instance.url, await emulator.listen(), screenshot)
            await look_at_device(page, instance.url, client, screenshot)
            await add_dashboard(page, instance.url)
            yield instance.url, client, emulator.unit
        assert [each for each in complaints(instance) if "65 characters" not in each] == []

    return evening


async def test_on_the_newest_release(first_evening, page, screenshot):
    async with first_evening(NEWEST_PYTHON) as (url, client, unit):
        await save_and_recall(page, client, unit, screenshot)
        await rename_and_delete(page, screenshot)
        await reset_asks_first(page, unit)
        await add_card(page, url, client, screenshot)


async def test_on_the_oldest_release(first_evening, page, screenshot):
    async with first_evening(Path(sys.executable)) as (url, client, _):
        await save_preset(page, MARKUP)
        await see(page, f"Saved as “{MARKUP}”")
        await add_card(page, url, client, screenshot)
