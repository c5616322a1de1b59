"""Projectors that show a write late, never, or otherwise than it was meant."""

import asyncio
from itertools import pairwise
from math import inf, nan

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from emulator import Refusal
from tests.clock import until
from tests.models import A100, FE100, G70, GENERIC, ONE_PER_DRIVER, S10, writes

each_driver = pytest.mark.parametrize("model", ONE_PER_DRIVER)


def write_times(emulator):
    return [exchange.began for exchange in emulator.log if exchange.is_write]


@pytest.mark.parametrize(
    ("action", "key", "data", "setting", "value"),
    [
        ("select_source", "player", {"source": "S-Video"}, "source", "S-Video"),
        ("turn_on", "picture_mute", {}, "picture_mute", True),
        ("set_value", "tint", {"value": 1}, "tint", 1),
    ],
)
@each_driver
async def test_write_that_shows_late(add, model, action, key, data, setting, value):
    """Fault 29."""
    rig = await add(model, on=True)
    rig.unit.shows_after = 2.5
    with rig.emulator.referee.allowing(writes=1):
        await rig.call(action, key, **data)
    assert rig.unit.value(setting) == value


async def test_late_writes_to_one_row_do_not_undo_each_other(add):
    """Fault 29."""
    rig = await add(FE100, on=True)
    rig.unit.shows_after = 1
    await asyncio.gather(*(rig.projector.set(f"gain_{color}", 9) for color in ("red", "blue")))
    await asyncio.sleep(5)
    assert [rig.unit.value(f"gain_{color}") for color in ("red", "green", "blue")] == [9, 2, 9]


@pytest.mark.parametrize(("refusal", "most"), [(Refusal.ERROR, 4), (Refusal.NO_EFFECT, 15)])
@each_driver
async def test_write_without_effect_soon_after_a_start(add, model, refusal, most):
    """Fault 30."""
    rig = await add(model)
    # One of another row, which a CRT would otherwise take in the same write.
    other = "horizontal_size" if model == G70 else "sharpness"
    rig.unit.refusal, rig.unit.without_effect = refusal, {"tint"}
    await rig.call("turn_on")
    rig.emulator.log.clear()
    with rig.emulator.referee.allowing(writes=most + 1):
        report = await rig.action("apply_settings", settings={"tint": 9, other: 1})
    assert (list(report["refused"]), report["changed"]) == (["tint"], [other])
    gaps = [b - a for a, b in pairwise(write_times(rig.emulator)[:-1])]
    assert min(gaps) >= 3
    assert gaps[-1] > 1.5 * gaps[0]


@each_driver
async def test_write_without_effect_on_a_running_projector(add, model):
    """Fault 30."""
    rig = await add(model, on=True)
    rig.unit.without_effect = {"tint"}
    with rig.emulator.referee.allowing(writes=2), pytest.raises(HomeAssistantError):
        await rig.call("set_value", "tint", value=9)
    assert rig.attribute("max", "tint") > 9


@pytest.mark.parametrize("refusal", [Refusal.ERROR, Refusal.BUSY, Refusal.NAK, Refusal.SILENCE])
@each_driver
async def test_warm_up_that_refuses_is_waited_out_with_reads(add, model, refusal):
    rig = await add(model)
    rig.unit.refusal = refusal
    with rig.emulator.referee.allowing(starts=1, writes=2):
        await rig.call("turn_on")
        await rig.call("turn_on", "picture_mute")
    assert rig.unit.value("picture_mute") is True


@pytest.mark.parametrize("who", ["remote", "action"])
@each_driver
async def test_repeat_never_lands_in_another_input(add, model, who):
    """Fault 30."""
    rig = await add(model, on=True)
    rig.unit.without_effect = {"tint"}
    stuck = rig.start("set_value", "tint", value=9)
    await asyncio.sleep(1.5)
    if who == "remote":
        rig.unit.remote("source", "S-Video")
    else:
        await rig.call("select_source", source="S-Video")
    rig.unit.without_effect = set()
    with pytest.raises(HomeAssistantError, match="changed"):
        await stuck
    assert rig.unit.value("tint") in (0, 50)


@pytest.mark.parametrize(("start", "target"), [(8, 20), (24, 0), (4, 44)])
@pytest.mark.parametrize(
    ("stride", "late"), [(4, 0), (-1, 0), (-4, 0), (1, 0.3), (1, 1), (4, 1), (2, 2.5)]
)
async def test_volume_never_passes_its_target(add, stride, late, start, target):
    """Fault 31."""
    rig = await add(S10, on=True)
    rig.unit.poke("volume", start)
    rig.unit.stride, rig.unit.shows_after = stride, late
    with rig.emulator.referee.allowing(level=("volume", target)):
        await rig.call("volume_set", volume_level=target / 48)
        await asyncio.sleep(5)
    assert rig.unit.value("volume") == target


async def test_level_between_two_steps_stops_short_and_says_so(add):
    """Fault 31."""
    rig = await add(A100, on=True)
    rig.unit.stride = 4
    for target, reached in ((10, 8), (11, 8), (-2, 0)):
        with (
            rig.emulator.referee.allowing(level=("tint", target)),
            pytest.raises(HomeAssistantError, match=f"steps of 4.* {reached}"),
        ):
            await rig.call("set_value", "tint", value=target)


async def test_louder_works_with_a_long_stride(add):
    """Fault 31."""
    rig = await add(S10, on=True)
    rig.unit.stride = 4
    for action, volume in (("volume_up", 28), ("volume_up", 32), ("volume_down", 28)):
        await rig.call(action)
        assert rig.unit.value("volume") == volume


async def test_level_that_falls_whichever_way_it_is_stepped(add):
    """Fault 31."""
    rig = await add(A100, on=True)
    serve = rig.unit.serve
    rig.unit.serve = lambda action, *rest: serve(5 if action == 4 else action, *rest)
    with (
        rig.emulator.referee.allowing(writes=2),
        pytest.raises(HomeAssistantError, match="wrong way"),
    ):
        await rig.call("set_value", "tint", value=10)


@pytest.mark.parametrize("nak", [0x01, 0x05, 0x0A])
@pytest.mark.parametrize("model", [G70, FE100])
async def test_refusal_is_no_lasting_fact(add, emulate, model, nak):
    """Fault 32. Undefined is heard once; the others for as long as the input stays."""
    emulator = emulate(model, on=True)
    sense = b"\x30\x52" if model == G70 else b"\x30\x13"
    emulator.unit.naks[sense] = nak
    rig = await add(emulator, settle=0)
    await until(lambda: any(each.frame[11:13] == sense for each in emulator.log), within=10)
    await asyncio.sleep(0 if nak == 0x01 else 120)
    del emulator.unit.naks[sense]
    await rig.shows("tint", "50", within=120)
    assert not rig.attribute("assumed_state", "tint")


async def test_write_whose_read_is_refused_is_not_assumed(add, emulate):
    """Fault 32."""
    emulator = emulate(FE100, on=True)
    emulator.unit.naks[b"\x30\x13"] = 0x05
    rig = await add(emulator)
    with pytest.raises(HomeAssistantError):
        await rig.call("set_value", "tint", value=9)


@pytest.mark.parametrize("refusal", [b"\x15", b"\x1f\0\0", b"\x1c\0\0"])
async def test_one_refusal_while_probing_costs_no_setting(add, emulate, refusal):
    """Fault 32."""
    emulator = emulate(GENERIC, on=True)
    serve, asked = emulator.unit.serve, set()

    def refuse_each_once(action, item, value):
        is_first = item not in asked and item not in (0x6000, 0x2000)
        asked.add(item)
        return refusal if is_first else serve(action, item, value)

    emulator.unit.serve = refuse_each_once
    rig = await add(emulator, settle=120)
    assert (rig.state("tint"), rig.state("lamp_time")) == ("0", "1234")


@pytest.mark.parametrize("ending", ["turn_off", "reload"])
@pytest.mark.parametrize("model", [G70, FE100])
async def test_key_sequence_is_dropped_like_any_command(add, model, ending):
    """Fault 33."""
    rig = await add(model, on=True)
    keys = rig.start("send_command", "remote", command=["menu", "power_on"], delay_secs=25)
    await asyncio.sleep(1)
    with rig.emulator.referee.allowing(starts=0):
        await (rig.call("turn_off") if ending == "turn_off" else rig.reload())
        with pytest.raises(HomeAssistantError, match="dropped"):
            await asyncio.wait_for(keys, 1)
        await asyncio.sleep(60)
    assert len(rig.unit.keys_pressed) == 1


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"num_repeats": 1_000_000}, "200 presses"),
        ({"command": ["up"] * 201}, "200 presses"),
        *(({"delay_secs": delay}, "from 0 to 30") for delay in (500, nan, inf, -1)),
        ({"hold_secs": nan}, "from 0 to 10"),
    ],
)
async def test_key_sequence_beyond_its_limits(add, data, message):
    """Fault 33."""
    rig = await add(FE100, on=True)
    call = rig.call("send_command", "remote", **{"command": ["up", "down"], **data})
    with pytest.raises(ServiceValidationError, match=message):
        await asyncio.wait_for(call, 0.01)
    assert writes(rig.emulator) == []


async def test_slider_learns_its_ends_and_unlearns_them(add):
    rig = await add(A100, on=True)
    for value in (60, -60):
        with pytest.raises(HomeAssistantError, match="no further than"):
            await rig.call("set_value", "tint", value=value)
    await rig.reload()
    assert (rig.attribute("min", "tint"), rig.attribute("max", "tint")) == (-32, 32)

    rig.unit.poke("tint", 40)
    await rig.shows("tint", "40", within=30)
    assert (rig.attribute("min", "tint"), rig.attribute("max", "tint")) == (-32, 64)


async def test_volume_keeps_its_scale_when_its_top_is_found(add):
    rig = await add(S10, on=True)
    rig.unit.ranges["volume"] = (0, 24, 32)
    with pytest.raises(HomeAssistantError, match="no further than 32"):
        await rig.call("volume_set", volume_level=1)
    assert (rig.attribute("volume_level"), rig.projector.values.true_volume_top) == (32 / 48, 32)
