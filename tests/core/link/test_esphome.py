"""serialx and aioesphomeapi themselves, against a stand-in for the device."""

import asyncio
import base64
from functools import partial
import logging
from urllib.parse import quote

from homeassistant.components.usb import serial_proxy_stub
import pytest

from custom_components.projector_control.core import Line, Projector, detect_serial
from custom_components.projector_control.core.errors import OpenError
from custom_components.projector_control.runtime.endpoint import port_of
from tests.models import FE100

from .esphome_peer import esphome_device

KEY = quote(base64.b64encode(b"opensesame".ljust(32, b"!")))


async def failure_of(url):
    with pytest.raises(OpenError) as caught:
        await detect_serial(partial(port_of, {"device": url}))
    return caught.value.code


async def test_projector_behind_a_proxy(clock, emulate):
    emulator = emulate(FE100, on=True)
    async with esphome_device(emulator) as port:
        place = {"device": f"esphome://127.0.0.1:{port}/?port_name=Projector"}
        found = await detect_serial(partial(port_of, place))
        async with Line(port_of(place, found.baud_rate, True)) as line:
            projector = Projector(line, found.model)
            await projector.set("gain_red", 255)
            await projector.close()
    assert (found.model.key, emulator.unit.value("gain_red")) == (FE100, 255)


@pytest.mark.parametrize(
    ("device", "query", "code"),
    [
        ({"has_key": True}, f"&key={KEY}", "proxy_wrong_key"),
        ({"has_key": True}, "", "proxy_wrong_key"),
        ({"has_key": True}, "&key=opensesame", "proxy_wrong_key"),
        ({}, f"&key={KEY}", "proxy_wrong_key"),
        ({"port_name": "Beamer"}, "", "proxy_port_missing"),
        ({}, "&key=a&noise_psk=b", "port_invalid"),
    ],
)
async def test_each_refusal_is_named(clock, emulate, caplog, device, query, code):
    caplog.set_level(logging.INFO)
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    async with esphome_device(emulate(FE100), **device) as port:
        assert await failure_of(f"esphome://127.0.0.1:{port}/?port_name=Projector{query}") == code
    assert f"esphome://127.0.0.1:{port}/: did not open" in caplog.text
    assert KEY[:12] not in caplog.text
    assert "opensesame" not in caplog.text


async def test_device_that_is_gone_or_mute_is_offline(clock, socket_enabled):
    async def ignore(reader, writer):
        await reader.read()
        writer.close()

    async with await asyncio.start_server(ignore, "127.0.0.1", 0) as server:
        url = f"esphome://127.0.0.1:{server.sockets[0].getsockname()[1]}/?port_name=Projector"
        assert await failure_of(url) == "proxy_offline"
    assert await failure_of(url) == "proxy_offline"


async def test_proxy_is_offline_until_its_integration_has_loaded(clock):
    unregister = serial_proxy_stub.register_serialx_transport()
    try:
        assert await failure_of("esphome-hass://esphome/1?port_name=Projector") == "proxy_offline"
    finally:
        unregister(None)
