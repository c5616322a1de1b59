"""Real pseudo-terminals, through both serial libraries, on the real clock."""

from functools import partial

import pytest

from custom_components.projector_control.core import Line, Projector, detect_serial, pyserial_port
from custom_components.projector_control.core.errors import (
    GarbledError,
    PortBusyError,
    PortInvalidError,
    PortMissingError,
)
from custom_components.projector_control.runtime.endpoint import port_of
from tests.models import A100, FE100, G70

OPENERS = {
    "serialx": lambda path, rate, even: port_of({"device": path}, rate, even),
    "pyserial": lambda path, rate, even: pyserial_port(path, rate, even_parity=even),
}
with_each_library = pytest.mark.parametrize("opener", OPENERS.values(), ids=OPENERS)


@with_each_library
@pytest.mark.parametrize(("model", "baud_rate"), [(A100, 19200), (FE100, 19200), (G70, 38400)])
async def test_detect_then_control(emulate, opener, model, baud_rate):
    emulator = emulate(model, on=True)
    emulator.baud_rate = baud_rate
    path = emulator.open_terminal()

    found = await detect_serial(partial(opener, path))
    assert (found.model.key, found.baud_rate) == (model, baud_rate)

    async with Line(opener(path, baud_rate, found.model.even_parity)) as line:
        projector = Projector(line, found.model)
        await projector.set("contrast", 4)
        await projector.close()
    assert emulator.unit.value("contrast") == 4


@with_each_library
async def test_each_failure_to_open_is_named(emulate, opener, tmp_path):
    """Fault 12."""
    emulator = emulate(A100)
    path = emulator.open_terminal()
    (tmp_path / "file").touch()
    async with Line(opener(path, 19200, False)) as holder:
        await Projector(holder, emulator.model).poll(())
        for device, error in (
            (path, PortBusyError),
            (str(tmp_path / "missing"), PortMissingError),
            (str(tmp_path / "file"), PortInvalidError),
            ("nonsense://x", PortInvalidError),
        ):
            with pytest.raises(error):
                await detect_serial(partial(opener, device))


async def test_wrong_baud_rate_is_told_from_silence(emulate):
    """Fault 12."""
    emulator = emulate(A100)
    path = emulator.open_terminal()
    async with Line(pyserial_port(path, 9600)) as line:
        projector = Projector(line, emulator.model)
        await projector.poll(())
    assert isinstance(projector.power.failure, GarbledError)
