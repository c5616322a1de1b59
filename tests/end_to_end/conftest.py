"""These tests start real Home Assistant processes, and run on the real clock."""

from pathlib import Path
import re

from playwright.async_api import expect
import pytest

from .browser import DESKTOP, PHONE, new_page

# What Home Assistant shows in place of a missing translation, entity or card.
BROKEN = re.compile(r"component\.projector_control|Entity not found|Configuration error")


@pytest.fixture
async def page():
    """Give a page of Chromium. An error thrown by the integration's own script fails the test."""
    errors = []
    async with new_page() as page:
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        yield page
    assert [error for error in errors if "/projector_control/frontend" in error] == []


@pytest.fixture
def screenshot(page, pytestconfig):
    """Give a function that checks the page, and with --screenshots keeps pictures of it."""
    folder = pytestconfig.getoption("screenshots")

    async def take_one(name):
        if folder:
            await page.wait_for_timeout(700)
            await page.screenshot(path=Path(folder) / f"{name}.png")
        await expect(page.get_by_text(BROKEN)).to_have_count(0)

    async def take(name, *, phone=False):
        await take_one(name)
        if phone and folder:
            await page.set_viewport_size(PHONE)
            await take_one(f"{name}-phone")
            await page.set_viewport_size(DESKTOP)

    return take


@pytest.fixture
def complaints():
    """Give a function that lists an instance's warnings and errors about the integration."""

    def in_log_of(instance):
        records = re.split(r"\n(?=\d{4}-\d\d-\d\d )", instance.log())
        return [
            record
            for record in records
            if re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL)", record)
            and re.search("projector|serial|blocking call|never retrieved", record, re.IGNORECASE)
            and "has not been tested by Home Assistant" not in record
        ]

    return in_log_of
