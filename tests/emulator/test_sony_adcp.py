"""The ADCP stand-in, against facts from a real unit and against someone else's client."""

import asyncio
import hashlib
import socket

import pytest
from sony_projector_protocol.adcp import AdcpClient
from sony_projector_protocol.exceptions import ProjectorAuthenticationError, ProjectorProtocolError
from sony_projector_protocol.transport import StreamTransport

from emulator.sony_adcp.eco import EcoStandby
from emulator.sony_adcp.made_up import LASER


class Socket:
    """The barest of clients."""

    async def open(self, port):
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", port)
        self.greeting = (await self.reader.readline()).decode().strip()
        return self

    async def say(self, line):
        self.writer.write(f"{line}\r\n".encode())
        return (await self.reader.readline()).decode().removesuffix("\r\n")

    async def log_in(self, password):
        return await self.say(hashlib.sha256(f"{self.greeting}{password}".encode()).hexdigest())


@pytest.fixture
async def dial(clock, emulate):
    sockets = []

    async def open_socket(emulator):
        for earlier in sockets:
            earlier.writer.close()
        sockets.append(await Socket().open(emulator.port or await emulator.listen()))
        return sockets[-1]

    yield open_socket
    for each in sockets:
        each.writer.close()


@pytest.mark.parametrize(
    ("state", "facts"),
    [
        (
            "standby",
            {
                "power ?": "err_cmd",
                "contrast ?": "err_inactive",
                "contrast ? --info": '{"type":"menu_num","version":"1.0","range":'
                '{"min":0,"max":100}}',
                "dynamic_range ? --info": "err_cmd",
                "timer --operation ?": '{"operation":6222}',
                "input ?": '"hdmi1"',
            },
        ),
        (
            "no signal",
            {
                "signal ?": '"Invalid"',
                "contrast 999": "err_inactive",
                'contrast "x"': "err_option",
                'input "hdmi3"': "err_cmd",
                "picture_mode_reset ?": "err_option",
            },
        ),
        (
            "signal",
            {
                "contrast --rel 1": "err_val",
                "contrast 50.5": "ok",
                "contrast ?": "50",
                'aspect "stretch"': "err_val",
                "film_mode ?": "err_inactive",
                "Power_Status ?": "err_cmd",
            },
        ),
    ],
)
async def test_logged_replies(emulate, dial, state, facts):
    emulator = emulate("sony_adcp", on=state != "standby")
    if state == "no signal":
        emulator.unit.poke("signal", "Invalid")
    client = await dial(emulator)
    assert client.greeting == "NOKEY"
    assert {line: await client.say(line) for line in facts} == facts


async def test_logged_timeline(emulate, dial, clock):
    client = await dial(emulate("sony_adcp"))
    for command, expected in (
        ("on", {0: "standby", 10: "standby", 15: "startup", 21: "on"}),
        ("off", {0: "on", 3: "cooling1", 6: "cooling2", 60: "cooling2", 110: "cooling2"}),
        # While cooling, this is acknowledged and dropped.
        ("on", {17: "cooling2", 19: "standby", 60: "standby"}),
    ):
        began = clock()
        assert await client.say(f'power "{command}"') == "ok"
        for seconds, word in expected.items():
            await asyncio.sleep(began + seconds - clock())
            assert await client.say("power_status ?") == f'"{word}"', (command, seconds)


async def test_repeated_failures_lock_everyone_out(emulate, dial):
    emulator = emulate("sony_adcp")
    emulator.password = "Projector"
    for _ in range(3):
        client = await dial(emulator)
        assert await client.log_in("wrong") == "err_auth"
        assert await client.log_in("Projector") == "err_auth"
    assert await (await dial(emulator)).log_in("Projector") == "err_auth"
    await asyncio.sleep(30)
    assert await (await dial(emulator)).log_in("Projector") == "OK"


async def test_eco_standby_wakes_only_for_its_own_magic_packet(emulate, dial):
    emulator = emulate("sony_adcp", on=True)
    await emulator.listen()
    async with EcoStandby(emulator) as eco:
        emulator.unit.press_power(on=False)
        await asyncio.sleep(134)
        assert await (await dial(emulator)).say("power_status ?") == '"standby"'
        for mac, phase in (("00005e005399", "standby"), ("00005e005301", "on")):
            await asyncio.sleep(2)
            with pytest.raises(ConnectionRefusedError):
                await dial(emulator)
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
                sender.sendto(bytes.fromhex("ff" * 6 + mac * 16), ("127.0.0.1", eco.port))
            await asyncio.sleep(21)
            assert emulator.unit.phase == phase
        assert await (await dial(emulator)).say("power_status ?") == '"on"'


async def test_another_client_runs_it(clock, emulate):
    emulator = emulate("sony_adcp")
    emulator.password = "Projector"
    unit, port = emulator.unit, await emulator.listen()

    def client_with(password):
        transport = StreamTransport("127.0.0.1", port, terminator=b"\r\n")
        return AdcpClient("127.0.0.1", transport=transport, password=password)

    client = client_with("projector")
    with pytest.raises(ProjectorAuthenticationError):
        await client.connect()
    await client.close()

    client = client_with("Projector")
    await client.connect()
    identity = await client.get_identity()
    assert (identity.model, identity.serial) == ("VPL-VW295ES", "1000001")
    assert (await client.get_power(), await client.get_timer()) == ("standby", 63)
    assert (await client.get_error(), await client.get_warning()) == (["no_err"], ["no_warn"])
    with pytest.raises(ProjectorProtocolError, match="err_inactive"):
        await client.get_picture_mode()

    await client.set_power(True)
    await asyncio.sleep(21)
    await client.set_input("hdmi2")
    await asyncio.sleep(4)
    await client.set_picture_mode("bright_cinema")
    await client.set_hdmi2_dynamic_range("limited")
    await client.set_aspect_ratio("2.35_1_zoom")
    assert await client.get_signal() == "3840x2160/60p"
    keys = ("source", "picture_mode", "hdmi_2_dynamic_range", "aspect")
    assert list(map(unit.value, keys)) == ["HDMI 2", "bright_cinema", "limited", "2_35_1_zoom"]

    unit.install(LASER)
    assert await client.get_temperature() == 27.5
    await client.close()
