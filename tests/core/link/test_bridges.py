"""Bridges that are slow, not raw, quick to hang up, or shared."""

import asyncio
from contextlib import suppress

import pytest

from custom_components.projector_control.core import Addressing, detect_network, network_port
from custom_components.projector_control.core.errors import HungUpError, LinkError, OpenError
from custom_components.projector_control.core.link.request import Priority
from emulator.telnet import BridgeMode
from tests.models import A100, FE100, G70, ONE_PER_DRIVER, writes

TRUTH = {"brightness": 21, "contrast": 6, "color_temperature": 1}


async def read(projector, key):
    return (await projector.driver.read(projector.model.settings[key], Priority.POLL))[key]


async def detect(emulator, *, bridge=True, **addressing):
    number = await emulator.listen(bridge=bridge)
    return await detect_network(network_port("127.0.0.1", number), number, Addressing(**addressing))


def with_known_values(emulator):
    for key, raw in TRUTH.items():
        emulator.unit.poke(key, raw)
    return emulator


async def frames_of(projector, emulator, *keys):
    """Give the requests that read these, for a second client to send."""
    frames = []
    for key in keys:
        await read(projector, key)
        frames.append(emulator.log[-1].frame)
    return frames


@pytest.mark.parametrize("lag", [0.42, 0.5, 0.7, 1.0, 1.4])
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_slow_link_is_found(clock, emulate, model, lag):
    """Fault 34."""
    emulator = emulate(model, on=True)
    emulator.faults.lag = lag
    found = await detect(emulator)
    assert (found.model.key, found.is_certain) == (model, True)


@pytest.mark.parametrize("lag", [0.42, 0.5, 0.7, 1.0, 1.4])
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_slow_link_is_soon_used_without_a_miss(emulate, connect, model, lag):
    """Fault 34."""
    emulator = with_known_values(emulate(model, on=True))
    emulator.faults.lag = lag
    projector = await connect(emulator, poll=False)
    answered = []
    for key in [*TRUTH] * 4:
        try:
            answered.append(await read(projector, key) == TRUTH[key])
        except LinkError:
            answered.append(None)
    assert False not in answered
    assert answered[3:] == [True] * 9


@pytest.mark.parametrize("mode", [BridgeMode.TELNET, BridgeMode.RFC2217])
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_telnet_bridge_is_named_and_sent_nothing(clock, emulate, model, mode):
    """Fault 35."""
    emulator = emulate(model, on=True)
    emulator.bridge_mode = mode
    with pytest.raises(OpenError) as caught:
        await detect(emulator)
    assert (caught.value.code, emulator.exchanges) == ("bridge_not_raw", 0)


async def test_telnet_greeting_that_comes_after_the_request(emulate, connect):
    """Fault 35."""
    emulator = emulate(FE100, on=True)
    emulator.faults.scripted.append(lambda reply: [(0, b"\xff"), (0.01, b"\xfb\x03" + reply)])
    projector = await connect(emulator, poll=False)
    with pytest.raises(OpenError, match="not raw"):
        await read(projector, "contrast")
    assert await read(projector, "contrast") == 50


async def test_reply_that_holds_a_telnet_offer_is_data(emulate, connect):
    emulator = emulate(FE100, on=True)
    emulator.unit.add_row("30 30", b"\xff\xfb\x03")
    assert await read(await connect(emulator, poll=False), "gain_green") == 0xFB


@pytest.mark.parametrize("after", [0, 0.02, 0.08])
@pytest.mark.parametrize(
    ("model", "password"), [(A100, None), (A100, "sesame"), (FE100, None), (G70, None)]
)
async def test_other_end_hangs_up_after_each_reply(emulate, connect, clock, model, password, after):
    """Fault 36."""
    emulator = with_known_values(emulate(model, on=True))
    emulator.password, emulator.faults.hang_up = password, True
    emulator.faults.scripted.extend([lambda reply: [(0, reply), (after, b"")]] * 500)
    found = await detect(emulator, bridge=not password, password=password or "")
    assert found.model.key == model

    projector = await connect(emulator, bridge=not password, password=password or "")
    began = clock()
    assert {key: await read(projector, key) for key in TRUTH} == TRUTH
    assert clock() - began < 1.2
    await projector.set("contrast", 9)
    assert (emulator.unit.value("contrast"), len(writes(emulator))) == (
        9,
        3 if model == A100 else 1,
    )


async def test_connection_is_kept_once_the_hanging_up_stops(emulate, connect):
    emulator = emulate(FE100, on=True)
    emulator.faults.hang_up = True
    projector = await connect(emulator)
    emulator.faults.hang_up, emulator.connections = False, 0
    for _ in range(10):
        await read(projector, "contrast")
    assert emulator.connections == 1


async def test_host_that_admits_nobody_is_named(emulate, connect):
    emulator = emulate(A100, on=True)
    emulator.unit.admits_controller = False
    with pytest.raises(HungUpError):
        await detect(emulator, bridge=False)
    assert emulator.connections <= 4
    with pytest.raises(HungUpError):
        await read(await connect(emulator, poll=False), "contrast")


@pytest.mark.parametrize("drowns", [False, True])
@pytest.mark.parametrize("period", [0.21, 0.33, 1.0])
@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_second_client_is_noticed_and_never_believed(emulate, connect, model, period, drowns):
    """Fault 37."""
    emulator = with_known_values(emulate(model, on=True))
    projector = await connect(emulator)
    frames = await frames_of(projector, emulator, "language", "source")
    emulator.share_line(period, frames).drowns_requests = drowns
    await asyncio.sleep(5)
    assert projector.driver.line.is_shared

    answered = 0
    for turn, key in enumerate([*TRUTH] * 25):
        await asyncio.sleep(turn % 7 * 0.031)
        try:
            assert await read(projector, key) == TRUTH[key]
        except LinkError:
            continue
        answered += 1
    assert answered > (25 if drowns and period < 0.3 else 65)

    emulator.stop_sharing()
    await asyncio.sleep(601)
    assert not projector.driver.line.may_be_shared
    await read(projector, "contrast")
    emulator.log.clear()
    await read(projector, "contrast")
    assert len(emulator.log) == 1


@pytest.mark.parametrize("head_start", [0.006, 0.015, 0.025])
async def test_very_first_foreign_reply_is_not_believed(emulate, connect, head_start):
    """Fault 37."""
    emulator = with_known_values(emulate(FE100, on=True))
    projector = await connect(emulator)
    emulator.share_line(60, await frames_of(projector, emulator, "tint"))
    await asyncio.sleep(head_start)
    assert {key: await read(projector, key) for key in TRUTH} == TRUTH


async def test_foreign_reply_in_place_of_ours_is_not_believed(emulate, connect):
    """Fault 37: the two requests collided, so only the other's reply comes, and too soon."""
    emulator = with_known_values(emulate(FE100, on=True))
    emulator.faults.lag = 0.05
    projector = await connect(emulator)
    replies = []
    emulator.faults.scripted.append(lambda reply: replies.append(reply) or [(0, reply)])
    await read(projector, "contrast")
    emulator.faults.scripted.append(lambda _: [(-0.04, replies[0])])
    assert await read(projector, "brightness") == TRUTH["brightness"]
    assert projector.driver.line.may_be_shared


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_bad_line_of_our_own_is_not_called_shared(emulate, connect, model):
    emulator = emulate(model, on=True)
    projector = await connect(emulator)
    emulator.faults.late = emulator.faults.noise = emulator.faults.split = 0.2
    for _ in range(150):
        await asyncio.gather(read(projector, "contrast"), return_exceptions=True)
        await asyncio.sleep(3)
        assert not projector.driver.line.is_shared


@pytest.mark.parametrize("model", [FE100, G70])
async def test_write_is_not_repeated_to_get_back_in_step(emulate, connect, model):
    emulator = emulate(model, on=True)
    projector = await connect(emulator)
    emulator.faults.scripted.append(lambda reply: [])
    with pytest.raises(LinkError):
        await read(projector, "language")
    await projector.driver.write(projector.model.settings["language"], 2)
    assert len(writes(emulator)) == 1


@pytest.mark.parametrize("lag", [0.2, 1.4])
async def test_junk_ahead_of_a_slow_reply_does_not_shift_the_replies(clock, emulate, connect, lag):
    """Faults 8 and 34."""
    emulator = with_known_values(emulate(A100, on=True))
    projector = await connect(emulator)
    emulator.faults.lag = lag
    for _ in range(12):
        with suppress(LinkError):
            await read(projector, "contrast")
    emulator.faults.lag = 0
    emulator.faults.scripted.append(lambda reply: [(0, b"\x1d\xa5\x00"), (lag, reply)])
    emulator.faults.scripted.extend([lambda reply: [(lag, reply)]] * 20)
    assert {key: await read(projector, key) for key in TRUTH} == TRUTH
