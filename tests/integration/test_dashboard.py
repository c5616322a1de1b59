"""What the browser is given. tests/end_to_end looks at what it makes of it."""

import re
import shutil

from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control import dashboard
from tests.models import A100, G70
from tooling import INTEGRATION

from .rig import DOMAIN

WWW = INTEGRATION / "dashboard" / "www"


@pytest.fixture
async def clock():
    """Keep the real clock, for the web server's sake."""


async def module_url(hass):
    await hass.async_block_till_done()
    (url,) = hass.data[DATA_EXTRA_MODULE_URL].urls
    return url


@pytest.mark.parametrize("order", [("frontend", DOMAIN), (DOMAIN, "frontend")])
async def test_modules_are_served_whichever_starts_first(hass, hass_client, order):
    for domain in order:
        assert await async_setup_component(hass, domain, {})
    url = await module_url(hass)
    client = await hass_client()
    for path in WWW.iterdir():
        response = await client.get(url.replace("index.js", path.name))
        assert await response.text() == path.read_text()


async def test_change_to_any_module_changes_the_address(hass, monkeypatch, tmp_path):
    before = dashboard._fingerprint()  # noqa: SLF001
    shutil.copytree(WWW, tmp_path / "www")
    (tmp_path / "www" / "words.js").write_text("")
    monkeypatch.setattr(dashboard, "_WWW", tmp_path / "www")
    for domain in ("frontend", DOMAIN):
        assert await async_setup_component(hass, domain, {})
    assert re.fullmatch(rf"/{DOMAIN}/frontend/(?!{before})\w+/index.js", await module_url(hass))


async def test_no_frontend_is_needed(hass, add, warnings):
    rig = await add(A100, on=True, settle=0)
    await rig.shows("player", "on", within=10)
    assert ("frontend" in hass.config.components, warnings()) == (False, [])


async def test_abilities_name_disabled_buttons_and_keys(hass, add, hass_ws_client):
    assert await async_setup_component(hass, "frontend", {})
    rigs = [await add(model, settle=0) for model in (A100, G70)]
    await hass.async_block_till_done()
    client = await hass_ws_client(hass)
    await client.send_json_auto_id({"type": f"{DOMAIN}/abilities"})
    result = (await client.receive_json())["result"]
    hitachi, sony = (result[rig.entities()["player"].device_id] for rig in rigs)
    assert {"load_memory_4", "reset_lamp_time"} <= set(hitachi["buttons"])
    assert (hitachi["remote_keys"], sony["buttons"]) == ([], [])
    assert ("menu" in sony["remote_keys"], sony["entry_id"]) == (True, rigs[1].entry.entry_id)


def test_languages_have_the_same_words_and_placeholders():
    blocks = re.findall(
        r"^  (\w\w): \{(.*?)^  \},", (WWW / "words.js").read_text(), re.MULTILINE | re.DOTALL
    )
    shapes = {
        code: re.findall(r"^    (\w+):|\{(\w+)\}", text, re.MULTILINE) for code, text in blocks
    }
    assert shapes["en"] == shapes["de"] == shapes["fr"] != []


def test_icons_exist():
    import hass_frontend  # noqa: PLC0415

    known = (hass_frontend.where() / "static" / "mdi" / "iconList.json").read_text()
    pattern = r'(?:heading|shortcut)\((?:name|say\(.*?\)), "([\w-]+)"|^  \["\w+", "([\w-]+)"\]'
    icons = [
        "".join(found)
        for found in re.findall(pattern, (WWW / "parts.js").read_text(), re.MULTILINE)
    ]
    assert len(icons) > 20
    assert [icon for icon in icons if f'"name":"{icon}"' not in known] == []
