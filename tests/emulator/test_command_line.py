"""`script/emulator`: its arguments, and what is typed while it runs."""

import asyncio
from contextlib import asynccontextmanager
import re
import sys

import psutil
import pytest

from custom_components.projector_control.core import MODELS, Line, Projector, pyserial_port
from emulator import Refusal
from emulator.__main__ import main
from emulator.console import HELP, obey
from emulator.emulator import LOOPBACK
from emulator.network import announcing, own_port
from tests.models import A100
from tooling import ROOT

ADCP, HW40, VW500 = "sony_adcp", "sony_vpl_hw40", "sony_vpl_vw500"


@asynccontextmanager
async def started(*arguments):
    """Give the place where it says that it is."""
    pipe = asyncio.subprocess.PIPE
    process = await asyncio.create_subprocess_exec(
        sys.executable, "-m", "emulator", *arguments, stdin=pipe, stdout=pipe, cwd=ROOT
    )
    try:
        yield (await process.stdout.readline()).decode().split()[-1]
    finally:
        process.terminate()
        await process.communicate()


@pytest.mark.parametrize("model", [ADCP, HW40])
async def test_serves_the_later_protocols(socket_enabled, model):
    async with (
        started(model, "--host", "localhost", "--port", "0", "--bridge", "--on") as place,
        Line(pyserial_port(f"socket://{place}", 38400)) as line,
    ):
        projector = Projector(line, MODELS[model])
        await projector.poll(["source"])
    assert projector.get("source") == "HDMI 1"


async def test_listens_on_another_loopback_address():
    async with started(A100, "--host", "127.0.0.7", "--wrapped") as place:
        sockets = [
            each for child in psutil.Process().children() for each in child.net_connections()
        ]
    assert place == "127.0.0.7:9715"
    assert ("127.0.0.7", 9715) in [each.laddr for each in sockets]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--host", "nonsense"], "not a loopback address"),
        (["--host", ""], "not a loopback address"),
        # With --help, nothing is opened even if the check should fail.
        (["--host", "192.0.2.1", "--help"], "not a loopback address"),
        (["--announce"], "need --host or --port"),
        (["--port", "0", "--bridge", "--announce"], "announces nothing"),
        (["--warm-up", "nan"], "invalid seconds value"),
    ],
)
def test_bad_arguments_are_refused(monkeypatch, capsys, arguments, complaint):
    monkeypatch.setattr(sys, "argv", ["emulator", ADCP, *arguments])
    with pytest.raises(SystemExit, match="2"):
        main()
    assert complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    ("model", "wrapped", "port"),
    [(A100, False, 23), (A100, True, 9715), (ADCP, False, 53595), (VW500, False, 53484)],
)
async def test_own_port(emulate, model, wrapped, port):
    emulator = emulate(model)
    emulator.wrapped = wrapped
    assert own_port(emulator) == port


@pytest.mark.parametrize("model", [A100, HW40])
async def test_model_that_announces_nothing_says_so(emulate, model):
    with pytest.raises(ValueError, match="does not announce"):
        announcing(emulate(model), LOOPBACK)


async def test_every_name_in_the_help_changes_something_that_exists(emulate):
    emulator = emulate(A100)
    samples = {"CHANCE": "0.5", "SECONDS": "1.5", "TIMES": "2"}
    listed = re.findall(r"^(fault|quirk) NAME (\S+)((?:\n {4}.*)+)", HELP, re.MULTILINE)
    assert len(listed) == 8
    for verb, kind, names in listed:
        target = emulator.faults if verb == "fault" else emulator.unit
        for name in re.findall(r"\w+", names):
            values = {getattr(target, name)}
            for value in samples.get(kind, kind).split("|"):
                assert "exchanges" in obey(emulator, f"{verb} {name} {value}")
                values.add(getattr(target, name))
            assert len(values) > 1, name


async def test_quirks_reach_the_unit(clock, emulate):
    emulator = emulate(A100)
    unit = emulator.unit
    for line in ("quirk strikes_to_fail 1", "quirk refusal busy", "ignore tint color", "swallow 4"):
        obey(emulator, line)
    assert (unit.refusal, unit.without_effect) == (Refusal.BUSY, {"tint", "color"})
    assert unit.power_commands_to_swallow == [4]
    obey(emulator, "power on")
    await asyncio.sleep(unit.warm_up + 1)
    assert (unit.phase, unit.value("error_status")) == ("cooling_down", "lamp")


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("fault lose 5", "not from 0 to 1"),
        ("fault lag -1", "not a number of seconds"),
        ("quirk strikes_to_fail 1.5", "not a number of times"),
        ("quirk refuses_power_on maybe", "neither on nor off"),
        ("quirk model 1", "quirk NAME TIMES"),
        ("ignore hue", "has no 'hue'"),
    ],
)
async def test_bad_line_is_explained(emulate, line, answer):
    assert answer in obey(emulate(A100), line)


async def test_poke_takes_the_words_of_a_text_protocol(emulate):
    emulator = emulate(ADCP, on=True)
    assert "on, HDMI 2" in obey(emulator, "poke source hdmi2")
