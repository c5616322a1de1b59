"""A new user's first evening, in the demo's Home Assistant: a browser, then voice."""

import re

from playwright.async_api import expect

from emulator.emulator import LOOPBACK
from tests.clock import until
from tests.models import FE100
from tooling.demo import DASHBOARD, demo_instance, show_dashboard
from tooling.instance import free_port

from .browser import sign_in

PLAYER = "media_player.projector"


async def add_through_the_dialog(page, url, port, screenshot):
    await sign_in(page, f"{url}/config/integrations/dashboard/add?domain=projector_control")
    await page.get_by_role("button", name="OK").click()
    await expect(page.get_by_text("Serial port or serial bridge")).to_be_visible()
    await screenshot("menu")
    await page.get_by_text("Network", exact=True).click()
    await page.locator("input[name=host]").fill(f"{LOOPBACK}:{free_port()}")
    await page.get_by_role("button", name="Submit").click()
    await expect(
        page.get_by_text(re.compile(rf"{LOOPBACK}:\d+ refused the connection"))
    ).to_be_visible()
    await expect(page.locator("input[name=host]")).to_have_value(re.compile(LOOPBACK))
    await screenshot("refused")
    await page.locator("input[name=host]").fill(f"{LOOPBACK}:{port}")
    await page.get_by_role("button", name="Submit").click()
    await expect(page.get_by_text("Projector found")).to_be_visible()
    await expect(page.get_by_role("button", name="Sony VPL-FE100")).to_be_visible()
    await screenshot("found")
    await page.get_by_role("button", name="Submit").click()
    await page.get_by_role("button", name=re.compile("finish", re.IGNORECASE)).click()
    await expect(page.get_by_text("Lamp time").first).to_be_visible()
    await screenshot("device")


async def use_the_dashboard(page, url, unit, screenshot):
    await page.goto(f"{url}/{DASHBOARD}")
    await expect(page.get_by_text("Standby")).to_be_visible()
    await page.get_by_role("button", name="Turn on").first.click()
    await expect(page.get_by_text("Warming up")).to_be_visible()
    await page.get_by_role("button", name="Menu", exact=True).click()
    await expect(page.get_by_text("Warming up")).to_have_count(0)
    await until(lambda: unit.keys_pressed == [(0x405429, 0)], within=10)
    await page.wait_for_timeout(3000)
    await screenshot("dashboard")
    unit.poke("error_status", 2)
    await expect(page.get_by_text("The projector reports a fault")).to_be_visible()
    await screenshot("fault")


async def talk(client, unit):
    for sentence, key, value in (
        ("mute the projector", "mute", True),
        ("unmute the projector", "mute", False),
        ("set the projector volume to 30 percent", "volume", 30),
        ("turn the projector volume up", "volume", 34),
        ("turn down the volume on the projector", "volume", 30),
        ("switch the projector to input b", "source", "Input B"),
        ("blank the picture", "picture_mute", True),
        ("show the picture", "picture_mute", False),
    ):
        await say(client, sentence)
        await until(lambda key=key, value=value: unit.value(key) == value, within=10)
    assert await say(client, "how many lamp hours") == "The lamp has run for 600 hours."
    for sentence, state in (
        ("turn off the projector", "off"),
        ("turn on the projector", "on"),
        ("turn the projector off", "off"),
    ):
        await say(client, sentence)
        await client.shows(PLAYER, state)

    assert await say(client, "movie night") == "Starting movie night."
    await until(
        lambda: (unit.value("source"), unit.value("brightness")) == ("Input A", 45), within=30
    )


async def say(client, sentence):
    response = (await client.ask("conversation/process", text=sentence))["response"]
    assert response["response_type"] != "error", (sentence, response)
    return response["speech"].get("plain", {}).get("speech")


async def test_first_evening(emulate, page, screenshot, complaints, tmp_path):
    emulator = emulate(FE100)
    emulator.unit.warm_up, emulator.unit.cool_down = 4, 2
    instance = demo_instance(tmp_path / "config")
    async with instance.running() as client:
        await add_through_the_dialog(
            page, instance.url, await emulator.listen(bridge=True), screenshot
        )
        await show_dashboard(client, ["Projector"])
        await use_the_dashboard(page, instance.url, emulator.unit, screenshot)
        await talk(client, emulator.unit)
    assert complaints(instance) == []
