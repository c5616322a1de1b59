"""Run one stand-in projector: `script/emulator --help`."""

import argparse
import asyncio
from contextlib import ExitStack, suppress
from ipaddress import ip_address
import os
import signal
import sys
from textwrap import fill

from custom_components.projector_control.core.protocols.registry import MODELS

from .console import HELP, obey, seconds
from .emulator import LOOPBACK, Emulator
from .hitachi.arguments import add_arguments, apply_arguments
from .network import announcing, has_network_port, own_port
from .unit import Refusal, Standby

_INPUT = 0


def _loopback(text: str) -> str:
    with suppress(ValueError):
        if (address := ip_address(LOOPBACK if text == "localhost" else text)).is_loopback:
            return str(address)
    raise argparse.ArgumentTypeError(f"{text!r} is not a loopback address, such as 127.0.0.2")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="script/emulator",
        description="Run a stand-in projector, on a pseudo-terminal unless told to listen.",
        epilog=f"models:\n{fill(', '.join(MODELS), 78)}\n\nWhile it runs, type:\n{HELP}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("model", choices=MODELS, metavar="MODEL", help="one of those below")
    parser.add_argument("--host", type=_loopback, help=f"a loopback address; default: {LOOPBACK}")
    parser.add_argument(
        "--port", type=int, help="0 picks one; default with --host: the model's own"
    )
    parser.add_argument("--bridge", action="store_true", help="be behind a serial bridge")
    parser.add_argument("--announce", action="store_true", help="let a search find it, on loopback")
    parser.add_argument("--wrapped", action="store_true", help="use the framing of port 9715")
    parser.add_argument("--password", help="ask for this password, which may be empty")
    parser.add_argument("--on", action="store_true", help="start switched on")
    parser.add_argument("--warm-up", type=seconds, metavar="SECONDS")
    parser.add_argument("--cool-down", type=seconds, metavar="SECONDS")
    parser.add_argument("--refusal", type=Refusal, choices=Refusal, help="how warm-up refuses")
    parser.add_argument("--standby", type=Standby, choices=Standby, help="what standby answers")
    add_arguments(parser)
    return parser


async def _run(arguments: argparse.Namespace) -> int:
    loop = asyncio.get_running_loop()
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        loop.add_signal_handler(number, stop.set)
    async with Emulator(arguments.model) as emulator:
        apply_arguments(emulator.unit, arguments)
        emulator.wrapped, emulator.password = arguments.wrapped, arguments.password
        for name in ("warm_up", "cool_down", "refusal", "standby"):
            if (value := getattr(arguments, name)) is not None:
                setattr(emulator.unit, name, value)
        if arguments.on:
            emulator.unit.skip_to_on()
        with ExitStack() as stack:
            place = await _connect(emulator, arguments)
            if arguments.announce:
                stack.enter_context(announcing(emulator, arguments.host or LOOPBACK))
            print(f"{arguments.model} is on {place}", flush=True)
            # A file or /dev/null cannot be watched, and has nobody typing into it.
            with suppress(PermissionError):
                loop.add_reader(_INPUT, _read_console, emulator)
            await stop.wait()
        print(obey(emulator, "status"))
        return bool(emulator.referee.violations)


async def _connect(emulator: Emulator, arguments: argparse.Namespace) -> str:
    if arguments.host is None and arguments.port is None:
        return emulator.open_terminal()
    host, port = arguments.host or LOOPBACK, arguments.port
    is_bridge = arguments.bridge or not has_network_port(emulator)
    if port is None:
        port = 0 if is_bridge else own_port(emulator)
    try:
        port = await emulator.listen(port, bridge=is_bridge, host=host)
    except (OSError, OverflowError) as error:
        raise ValueError(f"cannot listen on port {port}: {error}") from error
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _read_console(emulator: Emulator) -> None:
    if not (typed := os.read(_INPUT, 65536)):
        asyncio.get_running_loop().remove_reader(_INPUT)
    for line in typed.decode(errors="replace").splitlines():
        print(obey(emulator, line), flush=True)


def main() -> None:
    """Run until interrupted. The exit status is 1 if a timing rule was broken."""
    parser = _parser()
    arguments = parser.parse_args()
    needs_tcp = arguments.wrapped or arguments.bridge or arguments.announce
    if (arguments.host, arguments.port) == (None, None) and (
        needs_tcp or arguments.password is not None
    ):
        parser.error("--wrapped, --password, --bridge and --announce need --host or --port")
    if arguments.bridge and arguments.announce:
        parser.error("a serial bridge announces nothing")
    try:
        sys.exit(asyncio.run(_run(arguments)))
    except (OSError, ValueError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
