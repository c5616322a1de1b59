"""rfc2217:// through serialx: to the emulator's server, to pyserial's and to ser2net."""

import asyncio
from functools import partial
import shutil

import pytest
import serial
from serial.rfc2217 import PortManager

from custom_components.projector_control.core import Line, Projector, detect_serial
from custom_components.projector_control.core.errors import HostRefusedError
from custom_components.projector_control.core.link.open_errors import (
    BridgeNotRawError,
    UnansweredRfc2217Error,
)
from custom_components.projector_control.runtime.endpoint import port_of
from emulator.telnet import BridgeMode
from tests.integration.rig import descriptors
from tests.models import FE100
from tooling.instance import free_port


def detect(port, scheme="rfc2217"):
    place = {"device": f"{scheme}://127.0.0.1:{port}"}
    return detect_serial(partial(port_of, place), speed_is_fixed=scheme == "socket")


async def test_server_that_sees_the_negotiation_through(clock, emulate):
    emulator = emulate(FE100, on=True)
    emulator.bridge_mode = BridgeMode.RFC2217
    found = await detect(await emulator.listen(bridge=True))
    place = {"device": f"rfc2217://127.0.0.1:{emulator.port}"}
    async with Line(port_of(place, found.baud_rate, True)) as line:
        projector = Projector(line, found.model)
        await projector.set("gain_red", 255)
        await projector.close()
    assert projector.get("gain_red") == emulator.unit.value("gain_red") == 255


@pytest.mark.parametrize(
    "mode", [BridgeMode.RFC2217_WITHOUT_MASK, BridgeMode.TELNET, BridgeMode.RAW]
)
async def test_server_that_does_not_is_named_and_leaks_nothing(clock, emulate, mode):
    """Fault 38."""
    emulator = emulate(FE100, on=True)
    emulator.bridge_mode = mode
    port = await emulator.listen(bridge=True)
    before = descriptors()
    for _ in range(5):
        with pytest.raises(UnansweredRfc2217Error):
            await detect(port)
    await asyncio.sleep(1)
    assert descriptors() <= before
    emulator.unplug()
    with pytest.raises(HostRefusedError):
        await detect(port)


async def test_session_that_hangs_is_aborted(clock, emulate):
    """Fault 38: serialx closes only after a round trip, which such a server never completes."""
    emulator = emulate(FE100, on=True)
    emulator.bridge_mode = BridgeMode.RFC2217
    place = {"device": f"rfc2217://127.0.0.1:{await emulator.listen(bridge=True)}"}
    async with Line(port_of(place, 38400, True)) as line:
        projector = Projector(line, emulator.model)
        await projector.poll(())
        await projector.close()
        emulator.link.is_stalled = True
    await asyncio.sleep(0.1)
    assert not emulator.link.is_open


async def test_pyserial_needs_raw_mode(clock, socket_enabled):
    """Fault 38."""

    async def serve(reader, writer):
        with serial.serial_for_url("loop://") as port:
            manager = PortManager(port, writer)
            while data := await reader.read(256):
                port.write(b"".join(manager.filter(data)))
        writer.close()

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        port = server.sockets[0].getsockname()[1]
        with pytest.raises(UnansweredRfc2217Error):
            await detect(port)
        with pytest.raises(BridgeNotRawError):
            await detect(port, "socket")


async def test_ser2net_needs_raw_mode(emulate, tmp_path):
    """Faults 35 and 38, on the real clock. Raw mode is in the end-to-end tests."""
    port, config = free_port(), tmp_path / "ser2net.yaml"
    config.write_text(
        f"connection: &projector\n  accepter: telnet(rfc2217),tcp,127.0.0.1,{port}\n"
        f"  connector: serialdev,{emulate(FE100).open_terminal()},38400n81,local\n"
        "  options:\n    kickolduser: true\n"
    )
    server = await asyncio.create_subprocess_exec(shutil.which("ser2net"), "-n", "-u", "-c", config)
    try:
        for _ in range(100):
            with pytest.raises((HostRefusedError, BridgeNotRawError)) as caught:
                await detect(port, "socket")
            if caught.type is BridgeNotRawError:
                break
            await asyncio.sleep(0.1)
        assert caught.type is BridgeNotRawError
        with pytest.raises(UnansweredRfc2217Error):
            await detect(port)
    finally:
        server.terminate()
        await server.wait()
