"""Blocks with a sound checksum that are not ours, or not as they were sent."""

import asyncio

import pytest

from custom_components.projector_control.core import detect_network, errors, network_port
from custom_components.projector_control.core.link.request import Priority
from emulator.sony_blocks.unit import block
from tests.models import FE100, G70, writes

GAINS = bytes([200, 190, 180])


async def read(projector, key):
    return (await projector.driver.read(projector.model.settings[key], Priority.POLL))[key]


def write(projector, key, raw):
    return projector.driver.write(projector.model.settings[key], raw)


def holding(data):
    return lambda reply: [(0, block(reply[1:14], data))]


@pytest.mark.parametrize("fault", ["switcher_block", "wrong_length"])
@pytest.mark.parametrize(("model", "swaps"), [(FE100, True), (FE100, False), (G70, True)])
async def test_no_wrong_value_is_read(emulate, connect, model, swaps, fault):
    """Fault 37."""
    emulator = emulate(model, on=True)
    emulator.unit.swaps_indexes = swaps
    truth = {"brightness": 21, "language": 4, "lamp_time": None, "source": 512}
    for key in ("brightness", "language", "source"):
        emulator.unit.poke(key, truth[key])
    projector = await connect(emulator)
    setattr(emulator.faults, fault, 0.15)
    for key in [*truth] * 40:
        expected = pytest.approx(emulator.unit.peek(key), abs=0 if truth[key] else 500)
        assert await read(projector, key) == expected
    assert not projector.driver.line.is_shared


@pytest.mark.parametrize(
    "indexes",
    [
        "03 0001 0002  01 0001 0001",
        "02 0001 0001  01 0001 0001",
        "01 0001 0001  02 0001 0001",
        "03 0001 0001  02 0001 0001",
        "01 0001 0001  01 0001 0001",
    ],
)
async def test_both_addresses_must_be_right(emulate, connect, indexes):
    """Fault 37."""
    emulator = emulate(FE100, on=True)
    projector = await connect(emulator)
    other = block(bytes.fromhex(f"{indexes} 10 20 80"), b"\x07")
    emulator.faults.scripted.append(lambda reply: [(0, other), (0.2, reply)])
    assert await read(projector, "contrast") == 50


@pytest.mark.parametrize(
    "mishap",
    [
        holding(bytes([1, 2, 1])),
        holding(bytes([1, 2])),
        holding(bytes([1, 2, 3, 4])),
        lambda reply: [*holding(bytes([1, 2, 1]))(reply), (0.02, reply)],
    ],
)
@pytest.mark.parametrize("sound_replies_before", [0, 1])
async def test_whole_row_is_not_written_from_one_read(
    emulate, connect, mishap, sound_replies_before
):
    """Fault 37, with no sign of trouble before it."""
    emulator = emulate(FE100, on=True)
    emulator.unit.add_row("30 30", GAINS)
    projector = await connect(emulator)
    emulator.faults.scripted.extend([lambda reply: [(0, reply)]] * sound_replies_before + [mishap])
    await write(projector, "gain_red", 201)
    assert [list(frame[17:-2]) for frame in writes(emulator)] == [[201, 190, 180]]


@pytest.mark.parametrize("period", [0.06, 0.127, 0.14, 0.3])
async def test_gains_survive_a_second_client_that_reads_the_biases(emulate, connect, period):
    """Fault 37."""
    emulator = emulate(FE100, on=True)
    emulator.unit.add_row("30 30", GAINS)
    projector = await connect(emulator)
    await read(projector, "bias_red")
    emulator.share_line(period, [emulator.log[-1].frame])
    for red in range(20):
        await asyncio.sleep(0.013 * red)
        await asyncio.gather(write(projector, "gain_red", red), return_exceptions=True)
    assert all(frame[18:-2] == GAINS[1:] for frame in writes(emulator))
    assert period < 0.3 or len(writes(emulator)) == 20


async def test_row_that_always_has_a_wrong_length_is_left_alone(emulate, connect):
    """Fault 37."""
    emulator = emulate(FE100, on=True)
    emulator.unit.add_row("30 30", b"\0" + GAINS)
    projector = await connect(emulator)
    for work in (read(projector, "gain_red"), write(projector, "gain_red", 201)):
        with pytest.raises(errors.DataSizeError):
            await work
    assert writes(emulator) == []
    assert projector.driver.findings["30 30"] == "answers 4 bytes"


async def test_other_layout_is_confirmed_only_once(emulate, connect):
    emulator = emulate(G70, on=True)
    emulator.unit.tube_ticks = emulator.unit.tube_ticks[:1]
    projector = await connect(emulator)
    for reads in (2, 1):
        emulator.log.clear()
        await read(projector, "lamp_time")
        assert len(emulator.log) == reads


@pytest.mark.parametrize("model", [FE100, G70])
async def test_sony_that_knows_neither_name_nor_power_is_not_supported(clock, emulate, model):
    """Fault 39."""
    emulator = emulate(model, on=True)
    emulator.unit.naks = {bytes([0x11, cmd2]): 0x01 for cmd2 in range(256)}
    number = await emulator.listen(bridge=True)
    found = await detect_network(network_port("127.0.0.1", number), number)
    assert found.unsupported_name == ""
