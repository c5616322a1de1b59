"""Saving, renaming and deleting presets from the integration's page."""

import asyncio

from homeassistant.helpers.translation import async_get_translations
import pytest

from tests.integration.rig import DOMAIN
from tests.models import FE100

MARKUP = "<b>*x*</b> {y}"


class Dialog:
    def __init__(self, rig):
        self.rig, self.flows = rig, rig.hass.config_entries.subentries
        self.shown = {}

    async def open(self, choice=None):
        handler = (self.rig.entry.entry_id, "presets")
        self.shown = await self.flows.async_init(handler, context={"source": "user"})
        return await self.submit(next_step_id=choice) if choice else self.shown

    async def submit(self, **typed):
        self.shown = await self.flows.async_configure(self.shown["flow_id"], typed or None)
        while self.shown["type"] == "progress":
            await asyncio.sleep(0.1)
            self.shown = await self.flows.async_configure(self.shown["flow_id"])
        return self.shown

    @property
    def complaint(self):
        assert self.shown["errors"] == {"base": "failed"}
        return self.shown["description_placeholders"]["reason"]

    @property
    def names(self):
        return self.rig.attribute("options", "preset")


@pytest.fixture
async def dialog(add):
    """Give the dialog of a projector that has one preset."""
    dialog = Dialog(await add(FE100, on=True))
    assert (await dialog.open())["step_id"] == "save"
    assert (await dialog.submit(name="Day"))["reason"] == "saved"
    return dialog


async def test_save_rename_and_delete(dialog):
    rig = dialog.rig
    await dialog.open("save")
    done = await dialog.submit(name=MARKUP, include_source=True)
    assert not set(done["description_placeholders"]["name"]) & set("<*{")
    await dialog.open("rename")
    assert (await dialog.submit(name=MARKUP, new_name="🌙"))["reason"] == "renamed"
    await dialog.open("delete")
    assert (await dialog.submit(name="Day"))["reason"] == "deleted"
    assert (dialog.names, rig.entry.subentries) == (["🌙"], {})
    rig.unit.remote("source", "Input B")
    await rig.call("select_option", "preset", option="🌙")
    assert rig.unit.value("source") == "Video"


async def test_replacing_is_asked_first(dialog):
    dialog.rig.unit.poke("contrast", 9)
    await dialog.open("save")
    assert (await dialog.submit(name="Day "))["step_id"] == "replace"
    # As when the page is loaded again.
    assert (await dialog.submit())["step_id"] == "replace"
    assert (await dialog.submit(next_step_id="save"))["step_id"] == "save"
    await dialog.rig.shows("preset", "unknown", within=30)
    await dialog.submit(name="Day")
    assert (await dialog.submit(next_step_id="reading"))["reason"] == "saved"
    assert (dialog.names, dialog.rig.state("preset")) == (["Day"], "Day")


async def test_errors_keep_what_was_typed(dialog):
    rig = dialog.rig
    await dialog.open("save")
    await dialog.submit(name="x" * 65)
    assert "65 characters" in dialog.complaint
    await rig.call("turn_off")
    await asyncio.sleep(30)
    form = await dialog.submit(name="Night")
    assert "Turn it on first" in dialog.complaint
    assert next(iter(form["data_schema"].schema)).description == {"suggested_value": "Night"}

    await rig.call("turn_on")
    assert (await dialog.submit(name="Night"))["reason"] == "saved"
    await dialog.open("rename")
    await dialog.submit(name="Night", new_name="Day")
    assert 'already called "Day"' in dialog.complaint


async def test_preset_that_was_deleted_meanwhile(dialog):
    await dialog.open("delete")
    await dialog.rig.action("delete_preset", respond=False, name="Day")
    await dialog.submit(name="Day")
    assert "no preset" in dialog.complaint


async def test_errors_are_in_the_homes_language(hass, dialog):
    await hass.config.async_update(language="de")
    german = await async_get_translations(hass, "de", "exceptions", [DOMAIN])
    await dialog.open("save")
    await dialog.submit(name=" ")
    assert dialog.complaint != "The name is empty"
    assert german[f"component.{DOMAIN}.exceptions.preset_name_empty.message"].startswith(
        dialog.complaint
    )


@pytest.mark.parametrize("step", ["user", "save", "rename", "delete", "reading"])
async def test_projector_is_unloaded_meanwhile(hass, dialog, step):
    await dialog.open()
    if step == "reading":
        await dialog.submit(next_step_id="save")
        await dialog.submit(name="Day")
    await hass.config_entries.async_unload(dialog.rig.entry.entry_id)
    shown = await (dialog.open() if step == "user" else dialog.submit(next_step_id=step))
    assert shown["reason"] == "not_loaded"
