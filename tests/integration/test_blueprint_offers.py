"""The repairs that install and update the blueprints."""

import shutil

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.components.script.helpers import async_get_blueprints
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.runtime import blueprint_files
from tooling import INTEGRATION, ROOT

from .rig import DOMAIN

INSTALL, UPDATE = "blueprints_install", "blueprints_update"
SHUT_DOWN = "script/projector_control/shut_down_safely.yaml"
RELEASED = (ROOT / "tests" / "vectors" / "shut_down_safely-0.1.0.yaml").read_bytes()


def files_in(folder):
    found = folder.glob("*/projector_control/*")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


SHIPPED = files_in(INTEGRATION / "blueprints")


@pytest.fixture
def folder(hass, tmp_path):
    """Give the user's folder of blueprints."""
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "configuration.yaml").touch()
    (tmp_path / "blueprints" / SHUT_DOWN).parent.mkdir(parents=True)
    return tmp_path / "blueprints"


async def start(hass):
    """Do what a start of Home Assistant does, and give the offers that the user sees."""
    if DOMAIN in hass.config.components:
        blueprint_files.offer_blueprints(hass)
    for domain in ("repairs", DOMAIN, "automation", "script"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done(wait_background_tasks=True)
    return offers(hass)


def offers(hass):
    issues = ir.async_get(hass).issues.values()
    return {
        each.issue_id for each in issues if each.domain == DOMAIN and not each.dismissed_version
    }


async def repair(hass, issue_id, meanwhile=lambda: None, answer="accept"):
    """Go through the dialog, and give its list and its last step."""
    flows = repairs_flow_manager(hass)
    form = await flows.async_init(
        DOMAIN, context={"issue_id": issue_id}, data={"issue_id": issue_id}
    )
    meanwhile()
    end = await flows.async_configure(form["flow_id"], {"next_step_id": answer})
    return form["description_placeholders"]["names"].splitlines(), end


async def test_installed_once_and_a_deleted_one_stays_deleted(hass, folder):
    assert (await start(hass), files_in(folder)) == ({INSTALL}, {})
    names, end = await repair(hass, INSTALL)
    assert ("- Movie night" in names, len(names), end["type"]) == (True, 4, "create_entry")
    assert (files_in(folder), offers(hass)) == (SHIPPED, set())
    await async_get_blueprints(hass).async_remove_blueprint(SHUT_DOWN.removeprefix("script/"))
    assert await start(hass) == set()


async def test_declined_offer_is_not_repeated_but_stands(hass, folder):
    await start(hass)
    await repair(hass, INSTALL, answer="decline")
    assert (await start(hass), files_in(folder)) == (set(), {})
    await repair(hass, INSTALL)
    assert files_in(folder) == SHIPPED


async def test_declining_an_offer_that_has_gone(hass, folder):
    await start(hass)
    _, end = await repair(
        hass, INSTALL, lambda: ir.async_delete_issue(hass, DOMAIN, INSTALL), answer="decline"
    )
    assert end["reason"] == "declined"


@pytest.mark.parametrize(
    "copy", [RELEASED, b"\xef\xbb\xbf" + RELEASED.replace(b"\n", b"\r\n")], ids=["same", "windows"]
)
async def test_released_copy_is_updated(hass, folder, copy):
    (folder / SHUT_DOWN).write_bytes(copy)
    assert await start(hass) == {INSTALL, UPDATE}
    blueprints, path = async_get_blueprints(hass), SHUT_DOWN.removeprefix("script/")
    assert "default" not in (await blueprints.async_get_blueprint(path)).inputs["plug"]

    names, _ = await repair(hass, UPDATE)

    assert names == ["- Shut the projector down safely"]
    assert (files_in(folder), offers(hass)) == ({SHUT_DOWN: SHIPPED[SHUT_DOWN]}, {INSTALL})
    assert "default" in (await blueprints.async_get_blueprint(path)).inputs["plug"]


@pytest.mark.parametrize(
    "theirs", [RELEASED + b"# Mine\n", b"", b"\xff\xfe"], ids=["edited", "emptied", "no text"]
)
async def test_users_file_is_never_replaced(hass, folder, theirs):
    (folder / SHUT_DOWN).write_bytes(theirs)
    assert await start(hass) == {INSTALL}
    await repair(hass, INSTALL)
    assert files_in(folder) == SHIPPED | {SHUT_DOWN: theirs}


async def test_nor_is_one_edited_while_the_dialog_is_open(hass, folder):
    (folder / SHUT_DOWN).write_bytes(RELEASED)
    await start(hass)
    await repair(hass, UPDATE, lambda: (folder / SHUT_DOWN).write_bytes(b"# Mine\n"))
    assert files_in(folder) == {SHUT_DOWN: b"# Mine\n"}


async def test_next_version_is_offered_for_what_is_unedited(hass, folder, tmp_path, monkeypatch):
    await start(hass)
    await repair(hass, INSTALL)
    (folder / SHUT_DOWN).write_bytes(b"# Mine\n")
    newer = shutil.copytree(INTEGRATION / "blueprints", tmp_path / "newer")
    for path, content in SHIPPED.items():
        (newer / path).write_bytes(content + b"# Newer\n")
    monkeypatch.setattr(blueprint_files, "SHIPPED", newer)

    assert await start(hass) == {UPDATE}
    await repair(hass, UPDATE)
    assert files_in(folder) == files_in(newer) | {SHUT_DOWN: b"# Mine\n"}


async def test_dialog_with_nothing_left_to_do_ends_at_once(hass, folder):
    await start(hass)
    shutil.copytree(INTEGRATION / "blueprints", folder, dirs_exist_ok=True)
    end = await repairs_flow_manager(hass).async_init(
        DOMAIN, context={"issue_id": INSTALL}, data={"issue_id": INSTALL}
    )
    assert (end["type"], offers(hass)) == ("create_entry", set())


async def test_folder_that_cannot_be_made_is_named_and_the_offer_stays(hass, folder):
    (folder / SHUT_DOWN).parent.rmdir()
    (folder / SHUT_DOWN).parent.touch()
    await start(hass)
    _, end = await repair(hass, INSTALL)
    assert (end["reason"], offers(hass)) == ("failed", {INSTALL})
    assert "File exists" in end["description_placeholders"]["error"]
