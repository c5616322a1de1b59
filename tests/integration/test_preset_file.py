"""The presets file, on a real disk."""

import asyncio
import json
from pathlib import Path
from unittest.mock import patch

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
import pytest

from tests.models import FE100

from .rig import DOMAIN

DAY = {"id": "a", "name": "Day", "settings": {"contrast": 70}}


@pytest.fixture
def hass_storage():
    """Replace the plugin's fixture, which keeps every store in memory."""
    return {}


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


@pytest.fixture
async def rig(add):
    rig = await add(FE100, on=True)
    await save(rig, "Night")
    return rig


def file_of(rig):
    return Path(rig.hass.config.path(".storage", f"{DOMAIN}.{rig.entry.entry_id}.presets"))


def copies(rig):
    return [path.read_bytes() for path in file_of(rig).parent.glob(f"{file_of(rig).name}.*")]


def stored_names(rig):
    return [each["name"] for each in json.loads(file_of(rig).read_text())["data"]["presets"]]


def notice(rig):
    return ir.async_get(rig.hass).async_get_issue(DOMAIN, f"presets_{rig.entry.entry_id}")


async def save(rig, name):
    await rig.action("save_preset", respond=False, name=name)


async def restart(rig):
    await rig.reload()
    await asyncio.sleep(10)


def stored(data, version=1):
    return json.dumps({"version": version, "minor_version": 1, "key": "k", "data": data}).encode()


async def test_each_change_is_on_disk_when_its_action_returns(rig):
    await save(rig, "夜 🌙")
    assert stored_names(rig) == ["Night", "夜 🌙"]
    await rig.action("rename_preset", respond=False, name="Night", new_name="Late")
    await rig.action("delete_preset", respond=False, name="夜 🌙")
    assert stored_names(rig) == ["Late"]
    await restart(rig)
    assert (rig.state("preset"), notice(rig), copies(rig)) == ("Late", None, [])
    await rig.hass.config_entries.async_remove(rig.entry.entry_id)
    assert not file_of(rig).exists()


@pytest.mark.parametrize(
    ("content", "sound"),
    [
        (b"", []),
        (b"{}", []),
        (b"[]", []),
        (b"[1]", []),
        (b"null", []),
        (b'"text"', []),
        (b"\xff\xfe\0", []),
        (stored({"presets": [DAY]})[:-9], []),
        (stored({"presets": [DAY]}, version=2), []),
        (stored({"presets": [DAY]}, version=0), []),
        (stored({"presets": [DAY]}, version="one"), []),
        (stored(None), []),
        (stored({"presets": {"a": DAY}}), []),
        (stored({"presets": [7, DAY, {"id": "b", "name": "Dusk"}]}), ["Day"]),
        (stored({"presets": [DAY, DAY | {"name": "Dusk"}]}), ["Day"]),
        (
            stored({"presets": [DAY | {"id": "b", "name": "B", "settings": {"a": []}}, DAY]}),
            ["Day"],
        ),
        (stored({"presets": [DAY | {"id": "b", "name": "B" * 300}, DAY]}), ["Day"]),
    ],
    ids=lambda value: repr(value)[:24],
)
async def test_damaged_or_newer_file_is_kept_and_reported(rig, content, sound):
    """Fault 42."""
    file_of(rig).write_bytes(content)
    for _ in range(2):
        await restart(rig)
        assert (rig.state(), rig.attribute("options", "preset")) == ("on", sound)
    await save(rig, "New")
    await restart(rig)
    assert (stored_names(rig), copies(rig)) == ([*sound, "New"], [content])
    assert notice(rig).translation_key == "presets_kept_aside"

    for copy in file_of(rig).parent.glob(f"{file_of(rig).name}.*"):
        copy.unlink()
    await restart(rig)
    assert notice(rig) is None


async def test_newer_file_stays_for_the_version_that_wrote_it(rig):
    file_of(rig).write_bytes(content := stored({"presets": [DAY]}, version=2))
    await restart(rig)
    assert file_of(rig).read_bytes() == content


async def test_failed_write_changes_nothing(rig):
    before = file_of(rig).read_bytes()
    with (
        patch("os.rename", side_effect=OSError("disk full")),
        pytest.raises(HomeAssistantError, match=r"could not be written.*disk full"),
    ):
        await save(rig, "Day")
    assert (file_of(rig).read_bytes(), rig.attribute("options", "preset")) == (before, ["Night"])


async def test_file_that_cannot_be_copied_is_never_overwritten(rig):
    file_of(rig).write_bytes(content := stored({"presets": [DAY, 7]}))
    with patch("os.rename", side_effect=OSError("disk full")):
        await restart(rig)
    with pytest.raises(HomeAssistantError, match="disk full"):
        await save(rig, "New")
    assert (file_of(rig).read_bytes(), notice(rig) is not None) == (content, True)
