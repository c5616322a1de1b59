import asyncio
import json
import logging

import pytest

from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from tests.models import A100, FE100, G70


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
