"""Every model, over every kind of link, in the newest Home Assistant."""

import asyncio
import shutil

import pytest

from emulator.emulator import LOOPBACK
from tests.clock import until
from tests.documents import examples
from tests.models import A100, D50, FE100, G70, GENERIC, S10, X260
from tooling.client import ApiError
from tooling.instance import Instance, free_port

LINKS = {
    "g70": (G70, "terminal"),
    "d50": (D50, "ser2net"),
    "fe100": (FE100, "terminal"),
    "a100": (A100, "wrapped"),
    "x260": (X260, "ser2net"),
    "s10": (S10, "terminal"),
    "later": (GENERIC, "bare"),
}


@pytest.fixture
async def ser2net(tmp_path):
    """Give a function that puts Debian's ser2net before an emulator's terminal."""
    processes = []

    async def bridge(emulator):
        port = free_port()
        framing = "e81" if emulator.model.even_parity else "n81"
        terminal = emulator.open_terminal()
        config = tmp_path / f"ser2net-{port}.yaml"
        config.write_text(
            examples("docs/wiring.md", "yaml")[0]
            .replace("tcp,4001", f"tcp,{LOOPBACK},{port}")
            .replace("/dev/ttyUSB0,38400e81", f"{terminal},{emulator.baud_rate}{framing}")
        )
        processes.append(
            await asyncio.create_subprocess_exec(shutil.which("ser2net"), "-n", "-u", "-c", config)
        )
        return f"socket://{LOOPBACK}:{port}"

    yield bridge
    for process in processes:
        process.terminate()
        await process.wait()


async def place_of(emulator, link, ser2net):
    if link == "terminal":
        return {"device": emulator.open_terminal()}
    if link == "ser2net":
        return {"device": await ser2net(emulator)}
    emulator.wrapped, emulator.password = link == "wrapped", "" if link == "wrapped" else "sesame"
    return {"host": LOOPBACK, "port": await emulator.listen(), "password": emulator.password}


async def main_job(client, name, emulator, place):
    unit, player = emulator.unit, f"media_player.{name}"
    unit.warm_up, unit.cool_down = 4, min(unit.cool_down, 3)
    entry_id = await client.add_projector(name, **place)
    await client.shows(player, "on")
    await client.shows(f"sensor.{name}_error_status", "ok")
    await client.until(lambda: client.states.get(f"number.{name}_tint"), 30)
    await client.call("media_player.turn_off", player)
    await client.shows(f"sensor.{name}_power_state", "standby")

    await client.call("media_player.turn_on", player)
    await client.shows(f"sensor.{name}_power_state", "warming_up")
    await client.call("media_player.select_source", player, source="S-Video")
    await client.call("number.set_value", f"number.{name}_brightness", value=12)

    assert (unit.value("source"), unit.value("brightness")) == ("S-Video", 12)
    await client.shows(player, "S-Video", "source")
    await client.shows(f"number.{name}_brightness", "12")
    await client.shows(f"sensor.{name}_power_state", "on")
    await client.shows(f"sensor.{name}_lamp_time", str(unit.value("lamp_time")))

    # Fault 18: a reload in the middle of a command, with blocking calls being watched for.
    unit.poke("error_status", 1)
    unit.deaf_until = unit.now() + 2
    command = asyncio.create_task(client.call("number.set_value", f"number.{name}_tint", value=30))
    await asyncio.sleep(0.5)
    await client.http("POST", f"/api/config/config_entries/entry/{entry_id}/reload")
    with pytest.raises(ApiError, match="dropped"):
        await command
    await client.shows(f"binary_sensor.{name}_problem", "on")
    diagnostics = await client.http("GET", f"/api/diagnostics/config_entry/{entry_id}")
    assert diagnostics["data"]["entry"]["data"]["model"] == emulator.model.key
    assert "sesame" not in str(diagnostics)


async def test_main_job(emulate, ser2net, complaints, tmp_path):
    emulators = {name: emulate(model, on=True) for name, (model, _) in LINKS.items()}
    places = {
        name: await place_of(emulators[name], link, ser2net) for name, (_, link) in LINKS.items()
    }
    instance = Instance(tmp_path / "config", {"diagnostics": {}})

    async with instance.running() as client:
        form = await client.start_flow(**places["later"] | {"password": "wrong"})
        assert form["errors"] == {"password": "invalid_auth"}
        async with asyncio.TaskGroup() as jobs:
            for name, emulator in emulators.items():
                jobs.create_task(main_job(client, name, emulator, places[name]))
    await until(lambda: not emulators["a100"].link.is_open, within=5)

    # Everything comes back after a restart, even a projector that has lost its mains.
    emulators["s10"].unit.set_mains(on=False)
    async with instance.running() as client:
        for name in LINKS:
            await client.shows(f"media_player.{name}", "unavailable" if name == "s10" else "on")
        await until(lambda: "Error fetching s10" in instance.log(), within=15)
        emulators["s10"].unit.set_mains(on=True)
        await client.shows("media_player.s10", "off", within=10)
        await client.shows("number.s10_brightness", "12")
    # Home Assistant itself logs each action that fails.
    (loss,) = [record for record in complaints(instance) if "command was dropped" not in record]
    assert "Error fetching s10 data: The projector did not answer" in loss
