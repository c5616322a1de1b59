"""The demo and the emulator, started and stopped as from a terminal."""

import asyncio
from contextlib import asynccontextmanager, suppress
import ipaddress
import os
import re
import signal

import aiohttp
import psutil

from custom_components.projector_control.core import (
    MODELS,
    Addressing,
    Line,
    Projector,
    network_port,
)
from emulator.emulator import LOOPBACK
from tooling import ROOT


@asynccontextmanager
async def script(name, *arguments):
    pipe = asyncio.subprocess.PIPE
    process = await asyncio.create_subprocess_exec(
        ROOT / "script" / name, *arguments, stdin=pipe, stdout=pipe, start_new_session=True
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        await process.wait()


async def read_until(process, pattern):
    async for line in process.stdout:
        if found := re.search(pattern, line.decode()):
            return found
    raise AssertionError(f"never printed {pattern}")


async def test_demo(socket_enabled):
    async with script("demo", "--port", "0") as demo:
        url = (await read_until(demo, r"Open (http://\S+)"))[1]
        await read_until(demo, "Sign in as demo")
        async with aiohttp.ClientSession() as session, session.get(url) as page:
            assert "home-assistant" in await page.text()
        (home_assistant,) = psutil.Process(demo.pid).children(recursive=True)
        sockets = home_assistant.net_connections() + psutil.Process(demo.pid).net_connections()
        assert all(ipaddress.ip_address(each.laddr.ip).is_loopback for each in sockets)
        assert sum(each.status == "ESTABLISHED" for each in home_assistant.net_connections()) >= 9
        folder = home_assistant.cwd()

        os.killpg(demo.pid, signal.SIGINT)

        assert await demo.wait() == 0
        assert not home_assistant.is_running()
        assert not os.path.exists(folder)  # noqa: ASYNC240, PTH110


async def test_emulator(socket_enabled):
    arguments = ("hitachi_cp_a100", "--port", "0", "--wrapped", "--password", "", "--on")
    async with script("emulator", *arguments) as emulator:
        port = int((await read_until(emulator, rf"{LOOPBACK}:(\d+)$"))[1])
        for typed, answer in (
            ("set source S-Video", "on, S-Video"),
            ("set source HDMI", "has no 'HDMI'"),
            ("poke error_status two", "Cannot do that"),
            ("poke error_status 2", "0 timing rules broken"),
            ("what", "fault NAME CHANCE"),
        ):
            emulator.stdin.write(f"{typed}\n".encode())
            await read_until(emulator, answer)
        async with Line(network_port(LOOPBACK, port)) as line:
            projector = Projector(line, MODELS["hitachi_cp_a100"], Addressing(wrapped=True))
            await projector.poll(["error_status"])
        assert (projector.get("source"), projector.get("error_status")) == ("S-Video", "fan")
        emulator.send_signal(signal.SIGINT)
        assert await emulator.wait() == 0
