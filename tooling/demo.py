"""A Home Assistant with emulated projectors, a room around one of them, and dashboards."""

import argparse
import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import replace
from pathlib import Path
import shutil
import signal
import sys
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from custom_components.projector_control.core import MODELS
from emulator import Emulator
from emulator.emulator import LOOPBACK
from emulator.network import announcing, own_port
from emulator.sony_adcp.unit import AdcpUnit

from . import INTEGRATION
from .client import DOMAIN, Client
from .demo_room import LIGHTS, PLUG, SCREEN, open_room, room_cards, room_configuration, wire_room
from .instance import PASSWORD, USER, Instance, free_port

DASHBOARD = "home-theater"
# The one in the room, whose name and settings the README and the docs use.
MAIN = "Projector"
PROJECTORS = {
    MAIN: "hitachi_cp_a100",
    "Hitachi X260": "hitachi_cp_x260",
    "Later Hitachi": "hitachi_generic",
    "3M S10": "3m_s10",
    "Sony FE100": "sony_vpl_fe100",
    "Sony G70": "sony_vph_g70",
    "Sony D50": "sony_vph_d50",
    "Sony VW295ES": "sony_adcp",
    "Sony HW40ES": "sony_vpl_hw40",
}
_ON_THE_NETWORK = (MAIN, "Later Hitachi", "Sony VW295ES")
# Left for the user to add: a search finds it.
SPARE = "sony_vpl_vw500"
_SPARE_HOSTS = [f"127.0.0.{last}" for last in range(50, 60)]
_ANNOUNCEMENT_INTERVAL = 5
_PLAYER = "media_player.projector"
_PRESETS = {
    "Night": {"picture_mode": "cinema", "brightness": -4},
    "Day": {"picture_mode": "normal", "brightness": 6},
}
_USUAL_PORT = 8123
_WARM_UP, _COOL_DOWN = 8, 6


class Demo(NamedTuple):
    """A running demo."""

    instance: Instance
    client: Client
    emulators: dict[str, Emulator]


def _blueprint(alias: str, name: str, **inputs: object) -> dict[str, Any]:
    use = {"path": f"projector_control/{name}.yaml", "input": {"projector": _PLAYER, **inputs}}
    return {"alias": alias, "use_blueprint": use}


def demo_instance(folder: Path, port: int = 0) -> Instance:
    """Give an instance with the room, and the blueprints in use for the projector in it."""
    movie_night = _blueprint(
        "Movie night",
        "movie_night",
        source="Component",
        named_preset="scene.projector_night",
        plug=[PLUG],
        screen=[SCREEN],
        lights=[LIGHTS],
        light_level=10,
    )
    shut_down = _blueprint("Shut down", "shut_down_safely", plug=PLUG, margin=3)
    voice = _blueprint("Projector by voice", "voice", movie_night="script.movie_night")
    after_the_film = {
        "alias": "Raise the screen when the projector has cooled down",
        "triggers": [{"trigger": f"{DOMAIN}.cooled_down", "target": {"entity_id": _PLAYER}}],
        "actions": [
            {
                "action": "light.turn_on",
                "target": {"entity_id": LIGHTS},
                "data": {"brightness_pct": 100},
            },
            {"action": "cover.open_cover", "target": {"entity_id": SCREEN}},
        ],
    }
    configuration = {
        "conversation": {},
        "history": {},
        "script": {"movie_night": movie_night, "shut_down": shut_down},
        "automation": [{"id": "voice", **voice}, {"id": "after", **after_the_film}],
        **room_configuration(MODELS[PROJECTORS[MAIN]]),
    }
    instance = Instance(folder, configuration, port=port)
    shutil.copytree(INTEGRATION / "blueprints", folder / "blueprints")
    return instance


async def _add_dashboards(client: Client) -> None:
    """Add the room with the projector's card, and the integration's own dashboard."""
    player = await client.ask("config/entity_registry/get", entity_id=_PLAYER)
    card = {"type": "custom:projector-control-card", "device_id": player["device_id"]}
    scripts = [
        {"type": "tile", "entity": script, "hide_state": True, "tap_action": {"action": "toggle"}}
        for script in ("script.movie_night", "script.shut_down")
    ]
    room = [{"type": "heading", "heading": "Room", "icon": "mdi:sofa"}, *scripts, *room_cards()]
    columns = (room, [card], [card | {"parts": ["picture"]}])
    sections = [{"type": "grid", "cards": cards} for cards in columns]
    view = {"title": "Home theater", "type": "sections", "max_columns": 3, "sections": sections}
    strategy = {"type": "custom:projector-control"}
    for path, title, icon, config in (
        (DASHBOARD, "Home theater", "mdi:sofa", {"views": [view]}),
        ("all-projectors", "All projectors", "mdi:projector", {"strategy": strategy}),
    ):
        await client.ask("lovelace/dashboards/create", url_path=path, title=title, icon=icon)
        await client.ask("lovelace/config/save", url_path=path, config=config)
    await client.ask("frontend/set_system_data", key="core", value={"default_panel": DASHBOARD})


def _stand_in(model: str) -> Emulator:
    """Give an emulator that is on, and quick to warm up and cool down."""
    emulator = Emulator(model)
    unit = emulator.unit
    unit.warm_up, unit.cool_down = _WARM_UP, min(unit.cool_down, _COOL_DOWN)
    if isinstance(unit, AdcpUnit):
        # Or adding one from script/emulator would look like this one at a new address.
        unit.install(replace(unit.firmware, serial_number="1000009", mac="00-00-5e-00-53-09"))
    unit.skip_to_on()
    return emulator


async def _add(client: Client, name: str, emulator: Emulator) -> None:
    if name == MAIN:
        emulator.wrapped, emulator.password = True, ""
    place: dict[str, object]
    if name in _ON_THE_NETWORK:
        place = {"host": LOOPBACK, "port": await emulator.listen()}
    else:
        place = {"device": f"socket://{LOOPBACK}:{await emulator.listen(bridge=True)}"}
    await client.add_projector(name, emulator.model.key, **place)


async def _save_presets(client: Client) -> None:
    await client.shows(_PLAYER, "on")
    for name, settings in _PRESETS.items():
        await client.call(f"{DOMAIN}.apply_settings", _PLAYER, settings=settings)
        await client.call(f"{DOMAIN}.save_preset", _PLAYER, name=name)


async def _listen_on_own_port(emulator: Emulator) -> str:
    """Give the host that it found free: another demo may be running."""
    for host in _SPARE_HOSTS:
        with suppress(OSError):
            await emulator.listen(own_port(emulator), host=host)
            return host
    raise OSError(f"port {own_port(emulator)} is taken")


@asynccontextmanager
async def running_demo(folder: Path, port: int = 0) -> AsyncIterator[Demo]:
    """Run the demo in an empty folder, for the length of a block."""
    async with AsyncExitStack() as stack:
        instance = demo_instance(folder, port)
        emulators = {
            name: await stack.enter_async_context(_stand_in(model))
            for name, model in PROJECTORS.items()
        }
        spare = await stack.enter_async_context(_stand_in(SPARE))
        host = await _listen_on_own_port(spare)
        stack.enter_context(announcing(spare, host, _ANNOUNCEMENT_INTERVAL))
        print("==> Starting Home Assistant", flush=True)
        client = await stack.enter_async_context(instance.running())
        print("==> Adding the emulated projectors", flush=True)
        await asyncio.gather(*(_add(client, name, each) for name, each in emulators.items()))
        await _save_presets(client)
        await open_room(client)
        wiring = asyncio.create_task(wire_room(client, emulators[MAIN].unit))
        stack.callback(wiring.cancel)
        await _add_dashboards(client)
        yield Demo(instance, client, emulators)


async def _run(port: int) -> None:
    if (task := asyncio.current_task()) is not None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    with suppress(asyncio.CancelledError), TemporaryDirectory() as folder:
        async with running_demo(Path(folder), port) as demo:
            print(
                f"\n    Open {demo.instance.url}/{DASHBOARD}\n"
                f"    Sign in as {USER}, with the password {PASSWORD}\n"
                "    Ctrl-C stops the demo and deletes its data.\n",
                flush=True,
            )
            await asyncio.Event().wait()
    print("==> Stopped")


def main() -> None:
    """Run until interrupted."""
    parser = argparse.ArgumentParser(prog="script/demo", description=__doc__)
    parser.add_argument("--port", type=int, help=f"default: {_USUAL_PORT}, or any if it is taken")
    wanted = parser.parse_args().port
    try:
        port = free_port(_USUAL_PORT if wanted is None else wanted)
    except (OSError, OverflowError) as error:
        if wanted is not None:
            sys.exit(f"Cannot use port {wanted}: {error}")
        port = 0
    asyncio.run(_run(port))


if __name__ == "__main__":
    main()
