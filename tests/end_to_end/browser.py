"""Chromium, kept to loopback."""

from contextlib import asynccontextmanager
import shutil

from playwright.async_api import async_playwright, expect

from emulator.emulator import LOOPBACK
from tooling.instance import PASSWORD, USER

DESKTOP = {"width": 1440, "height": 800}
PHONE = {"width": 390, "height": 844}
OFFLINE = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}",
)


@asynccontextmanager
async def new_page(locale="en-US"):
    chromium = next(
        filter(None, map(shutil.which, ("chromium", "google-chrome", "chromium-browser")))
    )
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        expect.set_options(timeout=30_000)
        # Home Assistant reloads the page when its service worker takes over.
        yield await browser.new_page(
            viewport=DESKTOP, locale=locale, service_workers="block", reduced_motion="reduce"
        )
        await browser.close()


async def sign_in(page, url):
    """Open a page of Home Assistant for the first time. Later ones need only `visit`."""
    await page.goto(url)
    await page.locator("input[name=username]").fill(USER)
    await page.locator("input[name=password]").fill(PASSWORD)
    await page.keyboard.press("Enter")
    await page.wait_for_function("document.querySelector('home-assistant')?.hass?.connected")


async def visit(page, url):
    # A closing dialog that finds its mark in the history steps back, which would undo this load.
    await page.evaluate("history.replaceState(null, '')")
    await page.goto(url)


async def press(page, name):
    await page.get_by_role("button", name=name, exact=True).last.click()


async def see(page, text):
    await expect(page.get_by_text(text, exact=isinstance(text, str)).last).to_be_visible()
