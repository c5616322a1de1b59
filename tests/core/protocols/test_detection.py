"""Each protocol is found among the others, and failure is named soon."""

import asyncio

import pytest

from custom_components.projector_control.core import Addressing, detect_network, network_port
from custom_components.projector_control.core.errors import (
    AddressError,
    AuthenticationError,
    GarbledError,
    HungUpError,
    NoReplyError,
)
from tests.models import A100, FE100, G70

ADCP, A9, SDCP = "sony_adcp", "sony_vpl_hw40", "sony_vpl_vw500"


def detect(port, usual=None, **addressing):
    return detect_network(network_port("127.0.0.1", port), usual or port, Addressing(**addressing))


@pytest.mark.parametrize("lag", [0, 0.7])
@pytest.mark.parametrize(
    ("model", "bridge"),
    [(ADCP, True), (ADCP, False), (A9, True), (SDCP, False), (G70, True), (A100, False)],
)
async def test_each_is_found_on_a_port_that_gives_no_hint(clock, emulate, model, bridge, lag):
    emulator = emulate(model, on=True)
    emulator.faults.lag = lag
    found = await detect(await emulator.listen(bridge=bridge))
    assert found.model.key == model
    assert not any(exchange.is_write for exchange in emulator.log)


async def test_later_sony_that_answers_other_protocols_with_errors(clock, emulate):
    emulator = emulate(A9, on=True)
    emulator.unit.answers_junk = True
    found = await detect(await emulator.listen(bridge=True))
    assert (found.unsupported_name, emulator.model in found.candidates) == (None, True)


@pytest.mark.parametrize(("usual", "wrapped"), [(23, False), (9715, True)])
async def test_hitachi_on_its_usual_port_is_asked_nothing_else(clock, emulate, usual, wrapped):
    emulator = emulate(A100, on=True)
    emulator.wrapped = wrapped
    began = clock()
    found = await detect(await emulator.listen(), usual)
    assert (found.model.key, found.wrapped, emulator.connections) == (A100, wrapped, 1)
    assert clock() - began < 1.5


async def test_wrong_password_is_tried_once(clock, emulate):
    emulator = emulate(ADCP, on=True)
    emulator.password = "sesame"
    with pytest.raises(AuthenticationError):
        await detect(await emulator.listen(), password="wrong")
    assert emulator.connections == 1


async def test_wrong_community_ends_the_search(clock, emulate):
    emulator = emulate(SDCP, on=True)
    with pytest.raises(AddressError):
        await detect(await emulator.listen(), 53484, others={"community": "sony"})
    assert emulator.connections == 1


async def test_host_that_hangs_up_on_every_request(clock, socket_enabled):
    async def hang_up(reader, writer):
        await reader.read(1)
        writer.close()

    async with await asyncio.start_server(hang_up, "127.0.0.1", 0) as server:
        with pytest.raises(HungUpError):
            await detect(server.sockets[0].getsockname()[1])


async def test_bridge_that_turns_the_first_connections_away(clock, emulate):
    emulator = emulate(FE100, on=True)
    emulator.unit.admits_controller = False
    asyncio.get_running_loop().call_later(0.7, setattr, emulator.unit, "admits_controller", True)
    assert (await detect(await emulator.listen(bridge=True))).model.key == FE100


async def test_silence_is_given_up_on(clock, emulate):
    emulator = emulate(FE100)
    emulator.unit.set_mains(on=False)
    began = clock()
    with pytest.raises(NoReplyError):
        await detect(await emulator.listen(bridge=True))
    # Each framing gets two chances, and a later Sony may take over 3 s for a reply.
    assert (clock() - began < 32, emulator.connections) == (True, 9)


async def test_nonsense_is_given_up_on_nearly_as_soon(clock, socket_enabled):
    async def babble(reader, writer):
        while await reader.read(256):
            writer.write(bytes.fromhex("80 F8 00 FE"))
        writer.close()

    began = clock()
    async with await asyncio.start_server(babble, "127.0.0.1", 0) as server:
        with pytest.raises(GarbledError):
            await detect(server.sockets[0].getsockname()[1])
    assert clock() - began < 36
