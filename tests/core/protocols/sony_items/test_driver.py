import asyncio
from contextlib import nullcontext

import pytest

from custom_components.projector_control.core import Phase, errors
from custom_components.projector_control.core.link.request import Priority
from custom_components.projector_control.core.protocols.driver import Identity
from emulator import Standby
from tests.models import writes

h = bytes.fromhex
NOW = Priority.COMMAND
HW40, VW85, VW90 = "sony_vpl_hw40", "sony_vpl_vw85", "sony_vpl_vw90"
VW200, VW500 = "sony_vpl_vw200", "sony_vpl_vw500"
ON_KEY = h("A9 17 2E 00 00 00 3F 9A")
SONY = "02 0A 53 4F 4E 59"
both = pytest.mark.parametrize("network", [False, True], ids=["a9", "sdcp"])


@pytest.fixture
def drive(connect, emulate):
    async def give(model, *, network=False, on=True, **addressing):
        emulator = emulate(model, on=on)
        projector = await connect(
            emulator, bridge=not network, wrapped=network, poll=False, **addressing
        )
        return emulator, projector.driver

    return give


def answer_with(emulator, *replies):
    emulator.faults.scripted.extend(lambda _, reply=reply: [(0, h(reply))] for reply in replies)


async def read(driver, key):
    return (await driver.read(driver.model.settings[key], NOW))[key]


async def write(driver, key, raw):
    await driver.write(driver.model.settings[key], raw)


@both
async def test_every_power_status(drive, network):
    emulator, driver = await drive(VW500, network=network)
    seen = []
    for status in range(10):
        packet = f"{SONY} 01 01 02 02 00 {status:02X}"
        answer_with(
            emulator, packet if network else f"A9 0102 02 00{status:02X} {status | 3:02X} 9A"
        )
        seen.append((await driver.read_power(NOW), driver.is_dozing))
    assert seen == [
        (Phase.STANDBY, False),
        *[(Phase.WARMING_UP, False)] * 2,
        (Phase.ON, False),
        *[(Phase.COOLING_DOWN, False)] * 2,
        *[(Phase.COOLING_DOWN, True)] * 2,
        (Phase.STANDBY, True),
        (None, False),
    ]


@pytest.mark.parametrize(
    ("reply", "error", "sends"),
    [
        ("A9 01 01 03 00 00 03 9A", errors.UnsupportedError, 1),
        ("A9 01 04 03 00 00 07 9A", errors.DataSizeError, 1),
        ("A9 01 05 03 00 00 07 9A", errors.SelectionError, 1),
        ("A9 01 06 03 00 00 07 9A", errors.RangeError, 1),
        ("A9 01 0A 03 00 00 0B 9A", errors.NotNowError, 1),
        ("A9 07 77 03 00 00 77 9A", errors.RefusedError, 1),
        ("A9 F0 10 03 00 00 F3 9A", errors.ChecksumError, 3),
        ("A9 F0 30 03 00 00 F3 9A", errors.ParityError, 3),
        ("A9 00 00 03 00 00 03 9A A9 01 0A 03 00 00 0B 9A", errors.GarbledError, 1),
        ("A9 00 20 02 00 03 23 9A", errors.NoReplyError, 1),
        (f"{SONY} 00 00 20 02 01 01", errors.UnsupportedError, 1),
        (f"{SONY} 00 00 20 02 01 04", errors.SelectionError, 1),
        (f"{SONY} 00 00 20 02 01 80", errors.NotNowError, 1),
        (f"{SONY} 00 00 20 02 20 01", errors.BusyError, 1),
        (f"{SONY} 00 00 20 02 F1 20", errors.RefusedError, 1),
        (f"{SONY} 00 00 20 02 10 13", errors.DamagedRequestError, 3),
        (f"{SONY} 00 00 00 02 02 01", errors.AddressError, 1),
        (f"{SONY} 01 00 21 00", errors.NoReplyError, 1),
    ],
)
async def test_write_is_repeated_only_if_it_arrived_damaged(drive, reply, error, sends):
    emulator, driver = await drive(VW200, network=reply.startswith("02"))
    answer_with(emulator, reply, reply, reply)
    with pytest.raises(errors.ProjectorError) as raised:
        await write(driver, "aspect", 3)
    assert (raised.type, len(emulator.log)) == (error, sends)


@both
async def test_power_read_that_does_not_apply_is_an_inferred_standby(drive, network):
    emulator, driver = await drive(VW500, network=network, on=False)
    for standby, inferred in ((Standby.NOTHING, True), (Standby.STATUS, False)):
        emulator.unit.standby = standby
        assert (await driver.read_power(NOW), driver.is_standby_inferred) == (
            Phase.STANDBY,
            inferred,
        )


async def test_internal_time_out_is_no_standby(drive):
    emulator, driver = await drive(VW500, network=True)
    answer_with(emulator, f"{SONY} 00 01 02 02 20 01")
    with pytest.raises(errors.BusyError):
        await driver.read_power(NOW)


@both
async def test_level_past_its_range_is_a_range_error_on_both(drive, network):
    _, driver = await drive(VW500, network=network)
    with pytest.raises(errors.RangeError):
        await write(driver, "contrast", 101)


async def test_levels_are_signed_and_hours_are_not(drive):
    emulator, driver = await drive(VW85)
    await write(driver, "black_level", -3)
    emulator.unit.poke("lamp_time", 0xA99A)
    assert emulator.log[-1].frame == h("A9 00 1C 00 FF FD FF 9A")
    assert (await read(driver, "black_level"), await read(driver, "lamp_time")) == (-3, 0xA99A)


async def test_disputed_user_mode_is_read_either_way(drive):
    emulator, driver = await drive(VW90)
    for number in (5, 6):
        emulator.unit.poke("picture_mode", number)
        assert await read(driver, "picture_mode") == driver.model.settings["picture_mode"].encode(
            "user"
        )


@pytest.mark.parametrize(
    ("bits", "name"),
    [(0x0A, "fan"), (0xC0, "memory"), (0x40, "temperature_warning"), (0x300, None)],
)
async def test_one_of_several_errors_is_named(drive, bits, name):
    emulator, driver = await drive(HW40)
    emulator.unit.poke("error_status", bits)
    assert driver.model.settings["error_status"].decode(await read(driver, "error_status")) == name


async def test_second_status_is_read_once_for_both_flags(drive):
    emulator, driver = await drive(VW85)
    answer_with(emulator, "A9 01 25 02 00 20 27 9A")
    flags = await driver.read(driver.model.settings["lens_shutter_error"], NOW)
    assert flags == {"high_altitude_warning": 1, "lens_shutter_error": 0}


async def test_noise_is_asked_again_and_a_short_number_is_not_believed(drive):
    emulator, driver = await drive(VW500, network=True)
    answer_with(emulator, "FF" * 12)
    assert await read(driver, "contrast") == 50
    answer_with(emulator, f"{SONY} 01 00 10 01 07")
    with pytest.raises(errors.GarbledError):
        await read(driver, "contrast")


@both
async def test_slowest_replies_are_waited_for(drive, network):
    emulator, driver = await drive(VW500, network=network)
    emulator.unit.reply_times = (3.2, 3.2)
    await write(driver, "contrast", 7)
    assert (await read(driver, "contrast"), len(emulator.log)) == (7, 2)


@both
async def test_late_reply_is_not_credited_to_another_item(drive, network):
    """Fault 9."""
    emulator, driver = await drive(VW500, network=network)
    emulator.unit.poke("brightness", 9)
    emulator.faults.scripted.append(lambda reply: [(3.62, reply)])
    with pytest.raises(errors.NoReplyError):
        await read(driver, "contrast")
    assert await read(driver, "brightness") == 9


@both
async def test_late_reply_to_the_same_item_does_not_make_the_next_request_early(drive, network):
    """Fault 9."""
    emulator, driver = await drive(VW500, network=network)
    emulator.unit.reply_times = (2, 2)
    emulator.faults.scripted.append(lambda reply: [(2.2, reply)])
    with pytest.raises(errors.NoReplyError):
        await driver.read_power(NOW)
    assert await driver.read_power(NOW) is Phase.ON
    await driver.press(0x1729)
    await asyncio.sleep(1)
    assert emulator.unit.keys_pressed == [0x1729]


@pytest.mark.parametrize("answered", [False, True])
async def test_a9_learns_whether_keys_are_answered(drive, clock, answered):
    emulator, driver = await drive(HW40)
    emulator.unit.answers_keys, emulator.unit.reply_times = answered, (0.4, 0.4)
    await driver.press(0x1729)
    await driver.read_power(NOW)
    began = clock()
    for _ in range(10):
        await driver.press(0x1735)
    await asyncio.sleep(0.1)
    assert emulator.unit.keys_pressed == [0x1729] + [0x1735] * 10
    assert clock() - began < (5 if answered else 1.3)


async def test_one_lost_answer_does_not_make_keys_hasty(drive):
    emulator, driver = await drive(HW40)
    emulator.unit.answers_keys, emulator.unit.reply_times = True, (0.4, 0.4)
    await driver.press(0x1729)
    answer_with(emulator, "")
    for _ in range(4):
        await driver.press(0x1735)
    assert len(emulator.unit.keys_pressed) == 5


async def test_sdcp_key_has_twelve_bytes_and_its_answer_is_dropped(drive):
    emulator, driver = await drive(VW500, network=True)
    emulator.unit.answers_keys = True
    await driver.press(0x1729)
    assert await read(driver, "contrast") == 50
    assert emulator.log[0].frame == h(f"{SONY} 00 17 29 02 00 00")


@pytest.mark.parametrize(
    ("key", "presses"), [("lens_zoom_up", range(8, 13)), ("power_toggle", [1])]
)
async def test_only_a_key_that_steps_is_repeated_while_held(drive, key, presses):
    emulator, driver = await drive(VW500, network=True)
    await driver.read_power(NOW)
    await driver.press(driver.model.remote_keys[key], hold=1)
    await asyncio.sleep(1)
    assert len(emulator.unit.keys_pressed) in presses


@pytest.mark.parametrize("standby", [Standby.SILENT, Standby.NOTHING])
@pytest.mark.parametrize("answered", [False, True])
async def test_low_power_standby_gets_the_on_key_twice(drive, standby, answered):
    emulator, driver = await drive(HW40, on=False)
    emulator.unit.standby, emulator.unit.answers_keys = standby, answered
    if standby is Standby.SILENT:
        for _ in range(2):
            with pytest.raises(errors.NoReplyError):
                await driver.read_power(NOW)
    else:
        assert await driver.read_power(NOW) is Phase.STANDBY
    is_unheard = standby is Standby.SILENT and not answered
    with pytest.raises(errors.NoReplyError) if is_unheard else nullcontext():
        await driver.write_power(on=True)
    assert (writes(emulator), emulator.unit.phase) == ([ON_KEY, ON_KEY], "warming_up")
    assert emulator.log[-1].began - emulator.log[-2].began == pytest.approx(0.1, abs=0.01)


async def test_one_lost_reply_is_no_low_power_standby(drive):
    emulator, driver = await drive(HW40, on=False)
    emulator.unit.answers_keys, emulator.unit.reply_times = True, (0.4, 0.4)
    answer_with(emulator, "")
    with pytest.raises(errors.NoReplyError):
        await driver.read_power(NOW)
    await driver.write_power(on=True)
    assert (writes(emulator), emulator.unit.phase) == ([ON_KEY], "warming_up")


async def test_key_is_doubled_only_after_a_single_one_went_unheeded(drive):
    emulator, driver = await drive("sony_vpl_hw65", on=False)
    emulator.unit.needs_two_keys = True
    for keys, phase in ((1, Phase.STANDBY), (3, Phase.WARMING_UP)):
        await driver.write_power(on=True)
        assert (await driver.read_power(NOW), writes(emulator)) == (phase, [ON_KEY] * keys)


@pytest.mark.parametrize(
    ("model", "has_item", "sent"),
    [
        (VW500, True, ["01 30 02 00 01"]),
        (VW500, False, ["01 30 02 00 01", "17 2E 02 00 00"]),
        (VW200, False, ["17 2E 02 00 00"]),
    ],
)
async def test_sdcp_prefers_the_power_item_to_the_key(drive, model, has_item, sent):
    emulator, driver = await drive(model, network=True, on=False)
    emulator.unit.has_power_item = has_item
    await driver.write_power(on=True)
    assert await driver.read_power(NOW) is Phase.WARMING_UP
    assert writes(emulator) == [h(f"{SONY} 00 {rest}") for rest in sent]


async def test_identity(drive):
    _, driver = await drive(VW500, network=True)
    assert await driver.identify() == Identity(
        "VPL-VW500ES", "2000417", "1.03", "02:00:00:00:20:01"
    )
    _, driver = await drive(HW40)
    assert await driver.identify() == Identity(firmware="1.03")


async def test_identity_survives_a_lost_reply_and_leaves_blanks_out(drive):
    emulator, driver = await drive(VW500, network=True, on=False)
    emulator.unit.mac = "00:00:00:00:00:00"
    emulator.faults.scripted.extend([lambda reply: [(0, reply)], lambda _: []])
    assert await driver.identify() == Identity("VPL-VW500ES", "2000417")


@pytest.mark.parametrize(("community", "sends"), [("sony", 1), ("SÖNY", 0), ("SONY ", 0)])
async def test_wrong_community(drive, community, sends):
    emulator, driver = await drive(VW500, network=True, others={"community": community})
    with pytest.raises(errors.AddressError, match="community"):
        await driver.read_power(NOW)
    assert len(emulator.log) == sends
