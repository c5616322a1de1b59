"""Who goes first, and that a reply is never credited to another request."""

import asyncio

import pytest

from custom_components.projector_control.core.errors import (
    CommandCancelledError,
    LinkError,
    NoReplyError,
)
from custom_components.projector_control.core.link.request import Priority
from tests.models import A100, ADCP, FE100, G70, ONE_PER_DRIVER, command_of, writes


def read(projector, key, priority=Priority.POLL):
    return projector.driver.read(projector.model.settings[key], priority)


async def test_priorities_and_arrival_decide_the_order(emulate, connect):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    emulator.log.clear()
    await asyncio.gather(
        read(projector, "brightness", Priority.POLL),
        read(projector, "contrast", Priority.BULK),
        read(projector, "color", Priority.STEP),
        read(projector, "tint", Priority.COMMAND),
        read(projector, "sharpness", Priority.COMMAND),
    )
    items = [command_of(exchange.frame)[6:11] for exchange in emulator.log]
    assert items == ["03 22", "01 22", "02 22", "04 20", "03 20"]


@pytest.mark.parametrize("delay", [0.501, 0.52, 0.54])
@pytest.mark.parametrize("background", ["slider", "backup"])
async def test_command_is_the_very_next_frame(emulate, connect, clock, background, delay):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    work = projector.set("brightness", 30) if background == "slider" else projector.get_settings()
    task = asyncio.create_task(work)
    await asyncio.sleep(delay)
    asked_at = clock()
    await projector.set("eco_mode", True)
    first = next(exchange for exchange in emulator.log if exchange.began > asked_at)
    assert command_of(first.frame) == "01 00 00 33 01 00"
    await task


@pytest.mark.parametrize("model", [FE100, ADCP])
async def test_command_that_comes_as_the_line_falls_free_is_the_next_frame(
    emulate, connect, clock, model
):
    emulator = emulate(model, on=True)
    projector = await connect(emulator)
    await projector.set("picture_mute", True)
    backup = asyncio.create_task(projector.get_settings())
    await asyncio.sleep(0.1)
    under_way = emulator.log[-1]
    await asyncio.sleep(under_way.began + under_way.seconds - clock())
    assert emulator.log[-1] is under_way
    emulator.log.clear()
    await projector.set("picture_mute", False)
    assert emulator.log[0].is_write
    await backup


@pytest.mark.parametrize("model", [A100, FE100])
async def test_polls_wait_for_a_backup(emulate, connect, model):
    emulator = emulate(model, on=True)
    projector = await connect(emulator)
    backup = asyncio.create_task(projector.get_settings())
    await asyncio.sleep(0.2)
    await projector.driver.read_power(Priority.POLL)
    assert backup.done()


async def test_slider_costs_its_steps_and_three_reads(emulate, connect):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    await projector.poll(["brightness"])
    emulator.log.clear()
    await projector.set("brightness", 30)
    assert [exchange.frame[7] for exchange in emulator.log] == [2, 4, 2, *[4] * 29, 2]


async def test_slider_turns_toward_a_newer_value_at_once(emulate, connect, clock):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    first = asyncio.create_task(projector.set("brightness", 30))
    await asyncio.sleep(0.6)
    turned_at = clock()
    await asyncio.gather(projector.set("brightness", -3), first)
    later = [exchange.frame[7] for exchange in emulator.log if exchange.began > turned_at]
    # One step may have been waiting for the gap already.
    assert set(later[1:-1]) == {5}
    assert emulator.unit.value("brightness") == -3


def late_by(seconds):
    return lambda reply: [(seconds, reply)]


MISHAPS = {
    **{
        f"split at {cut}": [lambda reply, cut=cut: [(0, reply[:cut]), (0.03, reply[cut:])]]
        for cut in range(1, 20)
    },
    **{f"cut at {cut}": [lambda reply, cut=cut: [(0, reply[:cut])]] for cut in (0, 1, 2, 17)},
    **{f"late by {delay}": [late_by(delay)] for delay in (0.45, 0.55, 0.6, 0.7, 0.9, 1.5, 3)},
    **{f"late twice, {delay}": [late_by(0.65), late_by(delay)] for delay in (0.2, 0.3, 0.45)},
    "rest arrives late": [lambda reply: [(0, reply[:1]), (0.7, reply[1:])]],
    "twice": [lambda reply: [(0, reply + reply)]],
}


@pytest.mark.parametrize("model", ONE_PER_DRIVER)
async def test_reply_is_never_credited_to_another_request(emulate, connect, model):
    """Fault 9, below the layer that would read a surprising value again."""
    emulator = emulate(model, on=True)
    truth = {"brightness": 21, "contrast": 6, "color_temperature": 1}
    for key, raw in truth.items():
        emulator.unit.poke(key, raw)
    projector = await connect(emulator)
    await read(projector, "brightness")
    for name, script in MISHAPS.items():
        emulator.faults.scripted.extend(script)
        answered = []
        for key in [*truth] * 4:
            try:
                numbers = await read(projector, key)
            except LinkError:
                continue
            assert numbers[key] == truth[key], name
            answered.append(key)
        assert answered[-3:] == [*truth], name
        # Let the allowance for a slow link run out again.
        for _ in range(60):
            await read(projector, "contrast")


@pytest.mark.parametrize("model", [A100, FE100])
async def test_link_that_is_always_slow_is_learned(emulate, connect, model):
    emulator = emulate(model, on=True)
    emulator.faults.scripted.extend([late_by(0.9)] * 1000)
    projector = await connect(emulator, poll=False)
    for _ in range(3):
        await projector.poll(())
        await asyncio.sleep(2)
    await projector.set("brightness", 3)
    assert emulator.unit.value("brightness") == 3


async def test_step_whose_reply_is_lost_is_read_not_resent(emulate, connect):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    await projector.poll(["brightness"])
    emulator.faults.scripted.extend([late_by(0), lambda reply: []])
    await projector.set("brightness", 1)
    assert len(writes(emulator)) == 1


async def test_key_whose_reply_is_lost_is_not_resent(emulate, connect):
    emulator = emulate(G70, on=True)
    projector = await connect(emulator)
    emulator.faults.scripted.extend([late_by(0), lambda reply: []])
    with pytest.raises(NoReplyError):
        await projector.press(["menu"])
    await projector.press(["enter"])
    assert emulator.unit.keys_pressed == [(0x405429, 0), (0x40545A, 0)]


async def test_caller_that_gives_up_leaves_the_line_in_step(emulate, connect):
    emulator = emulate(G70, on=True)
    projector = await connect(emulator)
    for work in (projector.driver.select(b"\x13\x11\x01"), read(projector, "contrast")):
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(work, 0.1)
    assert (await read(projector, "picture_mute"))["picture_mute"] == 1


async def test_closed_line_and_projector_refuse_work(emulate, connect):
    projector = await connect(emulate(A100, on=True))
    await projector.close()
    await projector.driver.line.close()
    with pytest.raises(CommandCancelledError):
        await projector.turn_on()
    with pytest.raises(CommandCancelledError):
        await projector.poll()
