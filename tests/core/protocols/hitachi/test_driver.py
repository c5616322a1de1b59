import asyncio

import pytest

from custom_components.projector_control.core import Phase
from custom_components.projector_control.core.errors import (
    AuthenticationError,
    BusyError,
    GarbledError,
    LimitError,
    NotNowError,
    NotUnderstoodError,
)
from custom_components.projector_control.core.link.request import Priority
from tests.models import A100, GENERIC, X260, writes


@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("password", [None, "", "pässword 1"])
@pytest.mark.parametrize("quirk", [None, "digest_every_time", "challenge_delay"])
async def test_network_ports(emulate, connect, wrapped, password, quirk):
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password = wrapped, password
    if quirk:
        setattr(emulator, quirk, 0.5)
    projector = await connect(emulator, bridge=False, wrapped=wrapped, password=password or "")
    await projector.set("source", "Video")
    assert emulator.unit.value("source") == "Video"
    assert emulator.connections <= (3 if quirk and password is not None else 1)


@pytest.mark.parametrize("wrapped", [False, True])
async def test_port_that_hangs_up_on_a_request_before_its_late_challenge(emulate, connect, wrapped):
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password = wrapped, "secret"
    emulator.challenge_delay, emulator.hangs_up_at_once = 0.5, True
    projector = await connect(emulator, bridge=False, wrapped=wrapped, password="secret")
    for source in ("Video", "S-Video"):
        await projector.set("source", source)
        await asyncio.sleep(40)
    assert (emulator.unit.value("source"), emulator.connections) == ("S-Video", 3)


@pytest.mark.parametrize("wrapped", [False, True])
async def test_wrong_password_is_tried_once(emulate, connect, wrapped):
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password = wrapped, "right"
    projector = await connect(emulator, bridge=False, poll=False, wrapped=wrapped, password="wrong")
    for work in (projector.poll, projector.turn_on, projector.get_settings):
        with pytest.raises(AuthenticationError):
            await work()
    assert emulator.exchanges == 1


@pytest.mark.parametrize("pause", [24, 29.995, 31])
async def test_idle_close_goes_unnoticed(emulate, connect, pause):
    emulator = emulate(A100, on=True)
    emulator.password = ""
    projector = await connect(emulator, bridge=False)
    await asyncio.sleep(pause)
    assert emulator.link.is_open is (pause == 24)
    await projector.driver.step(projector.model.settings["tint"], up=True)
    assert emulator.unit.value("tint") == 1


@pytest.mark.parametrize(
    ("reply", "error", "sends"),
    [(b"\x15", NotUnderstoodError, 3), (b"\x1c\0\0", NotNowError, 1), (b"\x1f\0\0", BusyError, 1)],
)
async def test_refusals(emulate, connect, reply, error, sends):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    emulator.log.clear()
    emulator.faults.scripted.extend([lambda _: [(0, reply)]] * 5)
    with pytest.raises(error) as caught:
        await projector.driver.get(0x2003, Priority.POLL)
    assert (type(caught.value), len(emulator.log)) == (error, sends)


@pytest.mark.parametrize("first", [b"\x15", b"\x06", b"\x00"], ids=["NAK", "wrong kind", "noise"])
async def test_read_is_sent_again(emulate, connect, first):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    emulator.faults.scripted.append(lambda _: [(0, first)])
    assert await projector.driver.get(0x1090, Priority.POLL) == 1234


async def test_power_3_is_standby(emulate, connect):
    emulator = emulate(X260)
    emulator.faults.scripted.extend([lambda _: [(0, b"\x1d\x03\0")]] * 2)
    assert (await connect(emulator)).phase is Phase.STANDBY


async def test_levels_are_signed_and_hours_are_not(emulate, connect):
    emulator = emulate(A100, on=True)
    emulator.unit.poke("tint", -5)
    emulator.unit.poke("lamp_time", 40000)
    projector = await connect(emulator)
    await projector.poll(["tint", "lamp_time"])
    assert (projector.get("tint"), projector.get("lamp_time")) == (-5, 40000)


@pytest.mark.parametrize("split", [True, False])
async def test_hours_of_later_models(emulate, connect, split):
    emulator = emulate(GENERIC, on=True)
    emulator.unit.splits_hours = split
    settings = await (await connect(emulator)).get_settings()
    assert (settings["lamp_time"], settings["filter_time"]) == (1234, 87)


@pytest.mark.parametrize("start", [0, 32])
async def test_limit_is_named(emulate, connect, clock, start):
    emulator = emulate(A100, on=True)
    emulator.unit.poke("contrast", start)
    projector = await connect(emulator)
    began = clock()
    with pytest.raises(LimitError) as caught:
        await projector.set("contrast", 40)
    assert (caught.value.details, projector.get("contrast")) == ({"limit": "32"}, 32)
    assert clock() - began < 13
    assert len(writes(emulator)) < 40 - start + 8


@pytest.mark.parametrize("noise", [b"\x15", b"\x00"], ids=["NAK", "junk"])
async def test_noise_in_place_of_an_acknowledgement_repeats_no_write(emulate, connect, noise):
    emulator = emulate(A100, on=True)
    projector = await connect(emulator)
    driver, settings = projector.driver, projector.model.settings
    for send in (driver.step(settings["tint"], up=True), driver.write(settings["aspect"], 1)):
        emulator.faults.scripted.append(lambda _: [(0, noise)])
        with pytest.raises((NotUnderstoodError, GarbledError)):
            await send
    assert (len(writes(emulator)), emulator.unit.value("tint")) == (2, 1)
