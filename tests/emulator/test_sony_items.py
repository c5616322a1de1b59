"""The A9 and SDCP stand-in, against the manuals' bytes and against other people's clients."""

import asyncio
import socket

import pytest
from sony_projector_protocol import Projector
from sony_projector_protocol.discovery import parse_sdap_packet
from sony_projector_protocol.exceptions import (
    ProjectorProtocolError,
    ProjectorUnsupportedCommandError,
)
from sony_projector_protocol.transport import StreamTransport

from emulator import Standby
from emulator.sony_items.announcer import Announcer

HOST = "127.0.0.1"
SONY = "02 0A 53 4F 4E 59"
VW570 = "sony_vpl_vw570"


async def replies_to(port, *requests, pause=5):
    reader, writer = await asyncio.open_connection(HOST, port)
    for request in requests:
        writer.write(bytes.fromhex(request))
        await asyncio.sleep(pause)
    await asyncio.sleep(5)
    writer.write_eof()
    received = await reader.read()
    writer.close()
    return received.hex(" ").upper()


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        ("A9 00 20 00 00 03 23 9A", "A9 00 00 03 00 00 03 9A"),
        ("A9 01 02 01 00 00 03 9A", "A9 01 02 02 00 03 03 9A"),
        ("A9 00 20 00 00 03 20 9A", "A9 F0 10 03 00 00 F3 9A"),
        ("A9 00 20 00 00 09 29 9A", "A9 01 05 03 00 00 07 9A"),
        ("A9 00 10 00 00 65 75 9A", "A9 01 06 03 00 00 07 9A"),
        ("A9 80 01 01 00 00 81 9A", "A9 01 01 03 00 00 03 9A"),
        ("A9 19 6E 00 00 00 7F 9A", ""),
        (f"{SONY} 00 00 02 02 00 00", f"{SONY} 01 00 02 00"),
        (f"{SONY} 00 01 13 02 00 00", f"{SONY} 00 01 13 02 01 02"),
        (f"{SONY} 00 17 29 00", f"{SONY} 00 17 29 02 01 11"),
        (f"{SONY} 00 17 29 02 00 00", ""),
        ("02 0B 53 4F 4E 59 01 01 02 00", ""),
    ],
)
async def test_bytes(clock, emulate, sent, reply):
    port = await emulate("sony_vpl_vw200", on=True).listen(bridge=sent.startswith("A9"))
    assert await replies_to(port, sent) == reply


async def test_early_request_is_dropped(clock, emulate):
    emulator = emulate("sony_vpl_hw40", on=True)
    emulator.unit.reply_times = (1, 1)
    requests = ("A9 01 02 01 00 00 03 9A", "A9 00 10 00 00 01 11 9A")
    port = await emulator.listen(bridge=True)
    assert await replies_to(port, *requests, pause=0.5) == "A9 01 02 02 00 03 03 9A"
    assert emulator.unit.value("contrast") == 50
    assert "before the last reply" in emulator.referee.violations.pop()


async def test_idle_connection_is_closed(clock, emulate):
    reader, writer = await asyncio.open_connection(HOST, await emulate(VW570).listen())
    began = clock()
    assert (await reader.read(), clock() - began) == (b"", pytest.approx(30, abs=0.1))
    writer.close()


async def peer(emulator, **options):
    transport = StreamTransport(HOST, await emulator.listen(), terminator=None)
    client = Projector(HOST, protocol="sdcp", transport=transport, **options)
    await client.connect()
    return client


async def test_sony_projector_protocol(clock, emulate):
    emulator = emulate(VW570)
    client = await peer(emulator)
    identity = await client.get_identity()
    assert (identity.model, identity.serial) == ("VPL-VW570ES", "02000417")
    assert identity.mac_address == "02:00:00:00:20:01"
    with pytest.raises(ProjectorUnsupportedCommandError):
        await client.get_input()

    phases = [await client.get_power()]
    await client.set_power(True)
    for _ in range(3):
        phases.append(await client.get_power())
        await asyncio.sleep(11)
    for name, theirs, key, ours in (
        ("input", "hdmi2", "source", "HDMI 2"),
        ("calibration_preset", "ref", "picture_mode", "reference"),
        ("lamp_control", "high", "lamp_control", "high"),
        ("contrast_enhancer", "middle", "contrast_enhancer", "middle"),
        ("advanced_iris", "limited", "dynamic_iris", "limited"),
        ("aspect_ratio", "zoom_2_35", "aspect", "2_35_1_zoom"),
        ("picture_muting", "on", "picture_mute", True),
        ("motionflow", "true_cinema", "motionflow", "true_cinema"),
        ("2d_3d_display_select", "3d", "3d_display", "3d"),
        ("3d_format", "over_under", "3d_format", "over_under"),
        ("picture_position", "2_35", "lens_memory", "2_35_1"),
        ("color_space", "bt2020", "color_space", "rec_2020"),
        ("hdmi1_dynamic_range", "full", "hdmi_1_dynamic_range", "full"),
        ("hdmi2_dynamic_range", "limited", "hdmi_2_dynamic_range", "limited"),
        ("hdr", "auto", "hdr", "auto"),
        ("input_lag_reduction", "on", "input_lag_reduction", True),
        ("menu_position", "center", "menu_position", "center"),
    ):
        await getattr(client, f"set_{name}")(theirs)
        assert (await getattr(client, f"get_{name}")(), emulator.unit.value(key)) == (theirs, ours)
    assert (await client.get_lamp_timer(), await client.get_error_status()) == (412, "no_error")

    await client.set_power(False)
    for _ in range(2):
        phases.append(await client.get_power())
        await asyncio.sleep(8)
    assert phases == ["standby", "start_up", "start_up_lamp", "on", "cooling", "cooling2"]
    await client.close()


async def test_peer_is_told_of_a_wrong_community(clock, emulate):
    client = await peer(emulate(VW570), community="sony")
    with pytest.raises(ProjectorProtocolError, match="Different Community"):
        await client.get_power()
    await client.close()


async def test_pysdcp(emulate):
    pysdcp = pytest.importorskip("pysdcp")
    emulator = emulate(VW570)
    emulator.unit.warm_up = 0
    client = pysdcp.Projector(HOST)
    client.TCP_PORT, client.TCP_TIMEOUT = await emulator.listen(), 30

    def evening():
        before = client.get_power()
        client.set_power(True)
        client.set_HDMI_input(2)
        during = client.get_power()
        client.set_power(False)
        return before, during, client.get_power()

    assert await asyncio.get_running_loop().run_in_executor(None, evening) == (False, True, False)
    assert emulator.unit.value("source") == "HDMI 2"


async def test_announcements_come_twice_and_stop_in_eco_standby(clock, emulate):
    unit = emulate("sony_vpl_vw295", on=True).unit
    unit.standby, unit.cool_down = Standby.SILENT, 50
    heard = []
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind((HOST, 0))
        listener.setblocking(False)
        with Announcer(unit.announcement, listener.getsockname()[1]):
            unit.press_power(on=False)
            await asyncio.sleep(100)
        with pytest.raises(BlockingIOError):  # noqa: PT012 - reads until there is no more
            while packet := listener.recv(100):
                assert len(packet) == 50
                heard.append(parse_sdap_packet(packet, HOST))
    assert [each.power_status for each in heard] == [3, 3, 5, 5]
    assert {
        (each.version, each.category, each.community, each.product_name, each.serial_number)
        for each in heard
    } == {(1, 0x0A, "SONY", "VPL-VW295ES", 2000417)}


def test_announcer_takes_only_a_loopback_address():
    with pytest.raises(ValueError, match="loopback"):
        Announcer(lambda: None, 9, "192.0.2.1")
