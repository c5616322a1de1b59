"""A Home Assistant with emulated projectors, a dashboard and the blueprints."""

import argparse
import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from pathlib import Path
import re
import shutil
import signal
import sys
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from emulator import Emulator
from emulator.emulator import LOOPBACK

from . import INTEGRATION, ROOT
from .client import Client
from .instance import PASSWORD, USER, Instance, free_port

DASHBOARD = "home-theater"
_USUAL_PORT = 8123
# The first has the name that the dashboard and the docs use.
_PROJECTORS = {
    "Projector": "sony_vpl_fe100",
    "Sony G70": "sony_vph_g70",
    "Sony D50": "sony_vph_d50",
    "Hitachi A100": "hitachi_cp_a100",
    "Hitachi X260": "hitachi_cp_x260",
    "3M S10": "3m_s10",
}
_WARM_UP, _COOL_DOWN = 8, 6


def _blueprint(name: str, **inputs: object) -> dict[str, Any]:
    inputs = {"projector": "media_player.projector", **inputs}
    return {"use_blueprint": {"path": f"projector_control/{name}.yaml", "input": inputs}}


def demo_instance(folder: Path, port: int = 0) -> Instance:
    """Give an instance with the blueprints in use for the projector called Projector."""
    lamp = "sensor.projector_lamp_time"
    movie_night = _blueprint("movie_night", source="Input A", preset={"brightness": 45})
    voice = _blueprint(
        "voice",
        picture_mute="switch.projector_picture_mute",
        lamp_time=lamp,
        movie_night="script.movie_night",
    )
    configuration = {
        "conversation": {},
        "history": {},
        "script": {"movie_night": {"alias": "Movie night", **movie_night}},
        "automation": [{"id": "voice", "alias": "Projector by voice", **voice}],
    }
    instance = Instance(folder, configuration, port=port)
    shutil.copytree(INTEGRATION / "blueprints", folder / "blueprints")
    return instance


async def show_dashboard(client: Client, names: list[str]) -> None:
    """Paste the dashboard's view once for each projector, as a user would."""
    template = await asyncio.to_thread((ROOT / "dashboards" / "projector.yaml").read_text)
    views = []
    for name in names:
        slug = name.lower().replace(" ", "_")
        view = yaml.safe_load(re.sub(r"(?<=\w\.)projector", slug, template))
        views.append(view | {"title": name, "path": slug})
    await client.ask(
        "lovelace/dashboards/create", url_path=DASHBOARD, title="Home theater", icon="mdi:projector"
    )
    await client.ask("lovelace/config/save", url_path=DASHBOARD, config={"views": views})
    await client.ask("frontend/set_system_data", key="core", value={"default_panel": DASHBOARD})


async def _add(client: Client, name: str, emulator: Emulator) -> None:
    unit = emulator.unit
    unit.warm_up, unit.cool_down = _WARM_UP, min(unit.cool_down, _COOL_DOWN)
    unit.skip_to_on()
    if emulator.model.key == "hitachi_cp_a100":
        emulator.wrapped, emulator.password = True, ""
        await client.add_projector(name, host=LOOPBACK, port=await emulator.listen())
    else:
        port = await emulator.listen(bridge=True)
        await client.add_projector(name, device=f"socket://{LOOPBACK}:{port}")


@asynccontextmanager
async def _demo(port: int) -> AsyncIterator[Instance]:
    async with AsyncExitStack() as stack:
        instance = demo_instance(Path(stack.enter_context(TemporaryDirectory())), port)
        emulators = {
            name: await stack.enter_async_context(Emulator(model))
            for name, model in _PROJECTORS.items()
        }
        print("==> Starting Home Assistant", flush=True)
        client = await stack.enter_async_context(instance.running())
        print("==> Adding the emulated projectors", flush=True)
        await asyncio.gather(*(_add(client, name, each) for name, each in emulators.items()))
        await show_dashboard(client, list(emulators))
        yield instance


async def _run(port: int) -> None:
    if (task := asyncio.current_task()) is not None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    with suppress(asyncio.CancelledError):
        async with _demo(port) as instance:
            print(
                f"\n    Open {instance.url}/{DASHBOARD}\n"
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
