import pytest

from custom_components.projector_control.core import Phase, errors
from custom_components.projector_control.core.link.request import Priority
from emulator.sony_blocks.unit import block
from tests.manuals import SONY_HEAD
from tests.models import FE100, G70, writes


@pytest.mark.parametrize(
    ("code", "error", "sends"),
    [
        (0x01, errors.UnsupportedError, 1),
        (0x02, errors.StandbyError, 1),
        (0x03, errors.ProtectionError, 1),
        (0x04, errors.DataSizeError, 1),
        (0x05, errors.SelectionError, 1),
        (0x06, errors.RangeError, 1),
        (0x07, errors.KeyBusyError, 1),
        (0x08, errors.UnstableSignalError, 1),
        (0x0A, errors.NotNowError, 1),
        (0x10, errors.ChecksumError, 3),
        (0x20, errors.FramingError, 3),
        (0x30, errors.ParityError, 3),
        (0x40, errors.OverrunError, 3),
        (0x50, errors.DamagedRequestError, 3),
        (0x77, errors.RefusedError, 1),
    ],
)
async def test_every_nak_has_its_error(emulate, connect, code, error, sends):
    emulator = emulate(FE100, on=True)
    emulator.unit.naks[b"\x13\x20"] = code
    projector = await connect(emulator)
    with pytest.raises(errors.ProjectorError) as caught:
        await projector.driver.select(b"\x13\x20\x01")
    assert (type(caught.value), len(writes(emulator))) == (error, sends)


async def test_checked_key_frames(emulate, connect):
    emulator = emulate(FE100)
    projector = await connect(emulator)
    await projector.press(["power_on", "power_off"])
    assert writes(emulator) == [
        bytes.fromhex(f"{SONY_HEAD} 17 00 80 08 00 06 40 54 2E 00 00 00 A1 5A"),
        bytes.fromhex(f"{SONY_HEAD} 17 00 80 08 00 06 40 54 2F 00 00 00 A0 5A"),
    ]


@pytest.mark.parametrize("model", [G70, FE100])
async def test_other_reading_of_each_doubtful_rule(emulate, connect, model):
    emulator = emulate(model, on=True)
    unit = emulator.unit
    unit.sense_takes_a_byte, unit.swaps_indexes, unit.reply_category = True, False, 0
    if model == G70:
        unit.power_sense = b"\x11\x0a"
    projector = await connect(emulator)
    await projector.set("brightness", 90)
    assert (projector.phase, unit.value("brightness")) == (Phase.ON, 90)
    findings = projector.driver.findings
    assert findings["sense_data"] == "one 00"
    assert findings["reply_header"] == "indexes as sent, CMD3 00"
    assert findings.get("power_sense") == ("11 0A" if model == G70 else None)
    emulator.log.clear()
    await projector.driver.read_power(Priority.POLL)
    assert len(emulator.log) == 1


async def test_power_sense_that_answers_something_else_is_passed_over(emulate, connect):
    emulator = emulate(G70, on=True)
    emulator.unit.power_sense = b"\x11\x0a"
    emulator.unit.add_row("11 0B", [0, 0])
    assert (await connect(emulator)).phase is Phase.ON


@pytest.mark.parametrize(("model", "sense"), [(G70, b"\x11\x0b"), (FE100, b"\x11\x02")])
async def test_not_powered_nak_means_standby(emulate, connect, model, sense):
    emulator = emulate(model)
    emulator.unit.naks[sense] = 0x02
    projector = await connect(emulator)
    assert (projector.phase, projector.driver.is_standby_inferred) == (Phase.STANDBY, True)
    emulator.unit.naks.clear()
    await projector.poll(())
    assert (projector.phase, projector.driver.is_standby_inferred) == (Phase.STANDBY, False)


@pytest.mark.parametrize(
    ("code", "phase"), [(3, Phase.COOLING_DOWN), (4, Phase.STANDBY), (9, None)]
)
async def test_power_saving_phases(emulate, connect, code, phase):
    emulator = emulate(FE100)
    emulator.unit.power_code = lambda: code
    assert (await connect(emulator)).phase is phase


async def test_frames_that_arrive_unasked_are_passed_over(emulate, connect):
    emulator = emulate(FE100, on=True)
    projector = await connect(emulator)
    key = block(
        bytes.fromhex("03 0001 0001  01 0001 0001  17 00 80"), bytes.fromhex("405429000000")
    )
    foreign = block(bytes.fromhex("03 0001 0001  01 0001 0002  10 20 80"), b"\x07")
    emulator.send_unasked(key)
    emulator.faults.scripted.append(lambda reply: [(0, key + foreign), (0.005, reply + key)])
    assert await projector.driver.sense(b"\x30\x11", Priority.POLL) == b"\x32"


async def test_crt_takes_the_nearest_value_and_says_so(emulate, connect):
    emulator = emulate(G70, on=True)
    projector = await connect(emulator)
    with pytest.raises(errors.RangeError):
        await projector.set("contrast", 250)
    assert projector.get("contrast") == emulator.unit.value("contrast") == 200


async def test_other_layouts_of_the_damaged_crt_rows(emulate, connect):
    emulator = emulate(G70, on=True)
    unit = emulator.unit
    unit.tube_ticks = unit.tube_ticks[:1]
    unit.add_row("11 2C", bytes(10) + bytes.fromhex("013B 0258"))
    unit.add_row("30 60 00", range(1, 9))
    unit.add_row("11 03", bytes(range(16)))
    projector = await connect(emulator)
    settings = await projector.get_settings()
    assert (settings["lamp_time"], "green_tube_time" in settings) == (3100, False)
    assert (settings["horizontal_frequency"], settings["vertical_frequency"]) == (31.5, 60.0)
    assert (settings["red_centering_horizontal"], settings["red_centering_vertical_fine"]) == (1, 8)
    assert projector.identity.firmware.startswith("00010203 / 04050607")


async def test_protection_stops_a_start_at_once(emulate, connect):
    emulator = emulate(G70)
    emulator.unit.naks[b"\x13\x0a"] = 0x03
    with pytest.raises(errors.ProtectionError):
        await (await connect(emulator)).turn_on()
    assert len(writes(emulator)) == 1


@pytest.mark.parametrize(("code", "sent"), [(0, 0), (4, 1)])
async def test_turn_off_ends_power_saving_too(emulate, connect, code, sent):
    emulator = emulate(FE100)
    emulator.unit.power_code = lambda: code
    await (await connect(emulator)).turn_off()
    assert len(writes(emulator)) == sent
