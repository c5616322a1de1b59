"""Run one stand-in projector: `script/emulator --help`."""

import argparse
import asyncio
from contextlib import suppress
import os
import signal
import sys

from custom_components.projector_control.core.protocols.registry import MODELS

from .console import HELP, obey
from .emulator import LOOPBACK, Emulator
from .unit import Refusal, Standby

_INPUT = 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="script/emulator",
        description="Run a stand-in projector, on a pseudo-terminal unless a port is given.",
        epilog=f"While it runs, type:\n{HELP}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("model", choices=MODELS)
    parser.add_argument("--port", type=int, help="listen on this loopback port; 0 picks one")
    parser.add_argument("--wrapped", action="store_true", help="use the framing of port 9715")
    parser.add_argument("--password", help="ask for this password, which may be empty")
    parser.add_argument("--on", action="store_true", help="start switched on")
    parser.add_argument("--warm-up", type=float, metavar="SECONDS")
    parser.add_argument("--cool-down", type=float, metavar="SECONDS")
    parser.add_argument("--refusal", type=Refusal, choices=Refusal, help="how warm-up refuses")
    parser.add_argument("--standby", type=Standby, choices=Standby, help="what standby answers")
    return parser


async def _run(arguments: argparse.Namespace) -> int:
    loop = asyncio.get_running_loop()
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        loop.add_signal_handler(number, stop.set)
    async with Emulator(arguments.model) as emulator:
        emulator.wrapped, emulator.password = arguments.wrapped, arguments.password
        for name in ("warm_up", "cool_down", "refusal", "standby"):
            if (value := getattr(arguments, name)) is not None:
                setattr(emulator.unit, name, value)
        if arguments.on:
            emulator.unit.skip_to_on()
        if arguments.port is None:
            place = emulator.open_terminal()
        else:
            is_bridge = emulator.unit.idle_close is None
            place = f"{LOOPBACK}:{await emulator.listen(arguments.port, bridge=is_bridge)}"
        print(f"{arguments.model} is on {place}", flush=True)
        # A file or /dev/null cannot be watched, and has nobody typing into it.
        with suppress(PermissionError):
            loop.add_reader(_INPUT, _read_console, emulator)
        await stop.wait()
        print(obey(emulator, "status"))
        return bool(emulator.referee.violations)


def _read_console(emulator: Emulator) -> None:
    if not (typed := os.read(_INPUT, 65536)):
        asyncio.get_running_loop().remove_reader(_INPUT)
    for line in typed.decode(errors="replace").splitlines():
        print(obey(emulator, line), flush=True)


def main() -> None:
    """Run until interrupted. The exit status is 1 if a timing rule was broken."""
    parser = _parser()
    arguments = parser.parse_args()
    if arguments.port is None and (arguments.wrapped or arguments.password is not None):
        parser.error("--wrapped and --password need --port")
    try:
        sys.exit(asyncio.run(_run(arguments)))
    except (OSError, OverflowError) as error:
        parser.error(f"cannot listen on port {arguments.port}: {error}")


if __name__ == "__main__":
    main()
