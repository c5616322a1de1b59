import asyncio
import hashlib
import json
import logging

from homeassistant.config_entries import ConfigEntryDisabler
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from tests.models import A100, FE100, G70

from .rig import DOMAIN


async def test_download_settles_inferred_rows(hass, add, emulate):
    emulator = emulate(G70, on=True)
    emulator.unit.power_sense = b"\x11\x0a"
    emulator.unit.naks[b"\x11\x88"] = 0x01
    emulator.unit.poke("color_temperature", 9)
    rig = await add(emulator, settle=600)
    await rig.action("get_settings")

    report = await async_get_config_entry_diagnostics(hass, rig.entry)

    assert report["findings"]["power_sense"] == "11 0A"
    assert report["findings"]["11 31"] == "answers 12 bytes"
    assert (report["inferred_rows"]["screen_type"], report["inferred_rows"]["service_mode"]) == (
        "absent",
        "answered",
    )
    assert report["unlisted_values"] == {"color_temperature": 9}
    assert report["settings"]["lamp_time"] == 3100
    assert report["counters"]["answered"] == pytest.approx(emulator.exchanges, abs=1)
    assert len(report["exchanges"]) == 400
    last = report["exchanges"][-1]
    assert bytes.fromhex(last["sent"]) in (emulator.log[-1].frame, emulator.log[-2].frame)
    assert (last["received"][:2], last["outcome"], last["milliseconds"] > 30) == (
        "A5",
        "answered",
        True,
    )


@pytest.mark.parametrize("quirk", [None, "echo", "slow challenge", "wrong password"])
async def test_no_secret_of_the_network_port_leaks(hass, add, emulate, caplog, quirk):
    caplog.set_level(logging.DEBUG)
    emulator = emulate(A100, on=True)
    emulator.password = "other" if quirk == "wrong password" else "opensesame"
    emulator.faults.echo = emulator.digest_every_time = quirk == "echo"
    emulator.challenge_delay = 0.305 if quirk == "slow challenge" else 0
    secrets = {b"opensesame"}

    async def collect():
        while True:
            if emulator.link:
                secrets.update((emulator.link.session.greeting(), emulator.link.session.digest[:8]))
            await asyncio.sleep(0.01)

    collector = asyncio.create_task(collect())
    rig = await add(emulator, network=True, password="opensesame", settle=5)
    collector.cancel()

    report = await async_get_config_entry_diagnostics(hass, rig.entry)
    assert report["exchanges"]
    assert len(secrets) >= 3
    text = json.dumps(report) + caplog.text
    for secret in secrets:
        assert secret.decode() not in text
        assert secret.hex(" ").upper() not in text


@pytest.mark.parametrize(
    "url",
    [
        "socket://127.0.0.1:{}?key=opensesame",
        "socket://me:opensesame@127.0.0.1:{}",
        "bogus://a:opensesame?@b",
    ],
)
async def test_no_key_in_a_url_leaks(hass, add, emulate, caplog, url):
    caplog.set_level(logging.DEBUG, "custom_components")
    emulator = emulate(FE100)
    port = await emulator.listen()
    emulator.unplug()
    rig = await add(emulator, device=url.format(port))
    report = await async_get_config_entry_diagnostics(hass, rig.entry)
    assert report["power"]["failure"] in ("connection_refused", "port_invalid")
    assert "opensesame" not in json.dumps(report) + caplog.text
    assert "did not open" in caplog.text


async def test_debug_log_has_exchanges_and_the_cause_of_a_failed_open(add, caplog):
    """Fault 43."""
    rig = await add(A100, on=True)
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    await asyncio.sleep(30)
    rig.emulator.unplug()
    await asyncio.sleep(30)
    line = f"socket://127.0.0.1:{rig.emulator.port}"
    assert f"{line}: BE EF 03 06 00 19 D3 02 00 00 60 00 00 -> 1D 01 00 (answered" in caplog.text
    assert f"{line}: closed by the other end" in caplog.text
    assert f"{line}: did not open: connection refused (ConnectionRefusedError" in caplog.text


@pytest.mark.parametrize("quirk", [None, "echo", "slow challenge", "wrong password"])
async def test_text_is_readable_and_its_login_is_not(hass, add, emulate, caplog, quirk):
    """Fault 43."""
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    emulator = emulate("sony_adcp", on=True)
    emulator.password = "other" if quirk == "wrong password" else "opensesame"
    emulator.faults.echo = quirk == "echo"
    emulator.challenge_delay = 0.305 if quirk == "slow challenge" else 0
    rig = await add(emulator, network=True, password="opensesame", settle=5)

    text = json.dumps(await async_get_config_entry_diagnostics(hass, rig.entry)) + caplog.text
    challenge = emulator.link.session.greeting()[:8]
    digest = hashlib.sha256(challenge + b"opensesame").hexdigest()
    assert "(login)" in text
    assert quirk == "wrong password" or "power_status ?" in text
    for secret in (b"opensesame", challenge, digest[:12].encode()):
        assert secret.decode() not in text
        assert secret.hex(" ").upper() not in text


@pytest.mark.parametrize(
    ("model", "network", "marks"),
    [
        (G70, False, ["2001234", "1E 89 52"]),
        ("sony_adcp", False, ["1000001", "00-00-5e", "00:00:5e"]),
        ("sony_vpl_vw500", True, ["2000417", "1E 86 21", "02 00 00 00 20 01", "48 4F 4D 45"]),
    ],
)
@pytest.mark.parametrize("late", [False, True])
async def test_nothing_says_where_or_which(hass, add, emulate, model, network, marks, late):
    """Fault 44."""
    emulator = emulate(model, on=True)
    emulator.wrapped, emulator.unit.community = network, "HOME"
    options = {"wake_mac": "02:00:00:00:99:01", "wake_address": "127.0.0.9"}
    rig = await add(emulator, network=network, community="HOME", options=options, settle=5)
    if late:
        # The identity is read again, and its replies land in other exchanges.
        identifying = asyncio.create_task(rig.projector.driver.identify())
        replies = []
        emulator.faults.scripted.extend([lambda reply: replies.append(reply) or [(0, reply)]] * 4)
        await identifying
        emulator.faults.scripted.append(lambda reply: [(0, b"".join(replies) + reply)])
        await asyncio.sleep(15)

    report = await async_get_config_entry_diagnostics(hass, rig.entry)
    assert report["identity"]["serial_number"] == "**REDACTED**"
    text = json.dumps(report)
    assert [mark for mark in (*marks, "127.0.0.", "HOME", "99:01") if mark in text] == []


@pytest.mark.parametrize(
    ("device", "shown"),
    [
        ("/dev/ttyMISSING7", "/dev/ttyMISSING7"),
        ("/dev/serial/by-id/usb-Adapter_A50285BI-if00", "/dev/serial/by-id/**REDACTED**"),
        ("/home/someone/port", "**REDACTED**"),
        ("rfc2217://127.0.0.1:1", "rfc2217://**REDACTED**"),
    ],
)
async def test_entry_that_is_not_running_gives_a_download(hass, device, shown):
    """Fault 44."""
    entry = MockConfigEntry(
        domain=DOMAIN, data={"device": device, "model": G70}, disabled_by=ConfigEntryDisabler.USER
    )
    entry.add_to_hass(hass)
    assert (await async_get_config_entry_diagnostics(hass, entry))["entry"] == {
        "state": "not_loaded",
        "disabled_by": "user",
        "data": {"device": shown, "model": G70},
        "options": {},
    }
