"""The ADCP driver, through real bytes."""

import asyncio
from contextlib import nullcontext, suppress

import pytest

from custom_components.projector_control.core import Addressing, Phase, errors, network_port
from custom_components.projector_control.core.link.request import Priority
from custom_components.projector_control.core.protocols.detection import (
    detect_network,
    detect_serial,
)
from custom_components.projector_control.core.protocols.sony_adcp.errors import InternalFaultError
from custom_components.projector_control.core.table.settings import Action
from emulator.sony_adcp.made_up import DATA, LASER
from emulator.unit import Standby
from tests.models import writes

ADCP = "sony_adcp"
NOW = Priority.COMMAND


@pytest.fixture
async def emulator(clock, emulate):
    return emulate(ADCP, on=True)


@pytest.fixture
def drive(emulator, connect):
    """Give a function that gives a bare driver for the emulator."""

    async def make(*, bridge=False, **addressing):
        return (await connect(emulator, bridge=bridge, poll=False, **addressing)).driver

    return make


def lines(emulator):
    return [exchange.frame.decode("latin-1").strip() for exchange in emulator.log]


async def read(driver, key):
    return await driver.read(driver.model.settings[key], NOW)


async def own_model(driver):
    """Ask as often as a minute of polls would."""
    for _ in range(30):
        with suppress(errors.LinkError):
            return driver.described(await driver.describe())
    pytest.fail("never described")


async def test_lines_are_those_of_the_logs(emulator, drive):
    driver = await drive()
    rows, keys = driver.model.settings, driver.model.remote_keys
    await driver.write(rows["contrast"], 88)
    await driver.write(rows["aspect"], rows["aspect"].encode("2.35:1 zoom"))
    await driver.write(rows["hdmi_1_dynamic_range"], "auto")
    await read(driver, "hdmi_1_dynamic_range")
    await driver.press(keys["contrast_up"])
    await driver.write_power(on=False)
    assert [each.frame for each in emulator.log] == [
        b"contrast 88\r\n",
        b'aspect "2.35_1_zoom"\r\n',
        b'dynamic_range --hdmi1 "auto"\r\n',
        b"dynamic_range --hdmi1 ?\r\n",
        b'key "picture+"\r\n',
        b'power "off"\r\n',
    ]


async def test_a_word_cannot_become_a_second_command(emulator, drive):
    driver = await drive()
    with pytest.raises(errors.SelectionError):
        await driver.write(driver.model.source, 'hdmi1"\r\npower "off')
    assert (len(emulator.log), emulator.unit.phase) == (1, "on")


@pytest.mark.parametrize(
    ("key", "raw", "error"),
    [
        ("contrast", 101, errors.RangeError),
        ("aspect", "stretch", errors.NotNowError),
        ("film_mode", "auto", errors.NotNowError),
        ("light_output", 5, errors.UnsupportedError),
    ],
)
async def test_refusals(drive, key, raw, error):
    driver = await drive()
    with pytest.raises(errors.ProjectorError) as raised:
        await driver.write(driver.model.settings[key], raw)
    assert raised.type is error


async def test_inactive_is_told_apart_by_its_cause(emulator, drive):
    driver, unit = await drive(), emulator.unit

    async def cause(key="contrast"):
        with pytest.raises(errors.NotNowError) as raised:
            await read(driver, key)
        return raised.type

    unit.poke("signal", "Invalid")
    assert [await cause(), await cause("tint")] == [errors.NoSignalError] * 2
    assert await cause("remote_start") is errors.NotNowError
    assert lines(emulator).count("signal ?") == 1
    unit.press_power(on=False)
    await asyncio.sleep(200)
    assert await cause() is errors.StandbyError
    unit.press_power(on=True)
    await asyncio.sleep(16)
    assert await cause() is errors.NotNowError


async def test_the_stale_signal_of_cooling_is_not_shown(emulator, drive):
    driver = await drive()
    assert await read(driver, "signal") == {"signal": "3840x2160/60p"}
    emulator.unit.press_power(on=False)
    await asyncio.sleep(3)
    assert await driver.read_power(NOW) is Phase.COOLING_DOWN
    assert await read(driver, "signal") == {"signal": "No signal"}


async def test_power_words_of_other_models(emulator, drive):
    driver = await drive()
    for word, phase, is_dozing in (
        ("saving_cooling2", Phase.COOLING_DOWN, True),
        ("saving_standby", Phase.STANDBY, True),
        ("update", None, False),
    ):
        emulator.unit.other_status["power_status"] = word
        assert (await driver.read_power(NOW), driver.is_dozing) == (phase, is_dozing)
    emulator.unit.other_status["power_status"] = 41
    with pytest.raises(errors.GarbledError):
        await driver.read_power(NOW)


async def test_one_read_gives_every_timer_and_every_error(emulator, drive):
    driver = await drive()
    emulator.unit.errors = ["err_novel", "err_power", "err_fan"]
    assert await read(driver, "error_status") == {
        "error_status": "err_power",
        "all_errors": "err_novel, err_power, err_fan",
    }
    hours = {"lamp_time": 63, "previous_lamp_time": 2058, "operating_time": 6222}
    assert await read(driver, "lamp_time") == hours
    emulator.unit.other_status["timer"] = [{"operation": 9}]
    with pytest.raises(errors.UnsupportedError):
        await read(driver, "lamp_time")


async def test_a_first_line_that_is_missed_is_sent_again(emulator, drive):
    """Fault 16."""
    driver = await drive()
    emulator.unit.lines_to_miss = 1
    await driver.write_power(on=False)
    assert emulator.unit.phase == "cooling_down"
    emulator.unit.lines_to_miss = 2
    with pytest.raises(errors.UnsupportedError):
        await driver.read_power(NOW)


async def test_an_internal_fault_is_named(emulator, drive):
    driver = await drive()
    emulator.faults.scripted.append(lambda _: [(0, b"err_internal2\r\n")])
    with pytest.raises(InternalFaultError):
        await driver.press(driver.model.remote_keys["menu"])
    emulator.faults.scripted.append(lambda _: [(0, b"err_novel\r\n")])
    with pytest.raises(errors.RefusedError):
        await driver.press(driver.model.remote_keys["menu"])


async def test_a_reply_of_the_wrong_kind_repeats_a_read_but_never_a_write(emulator, drive):
    """Fault 9."""
    driver = await drive()
    emulator.faults.scripted.append(lambda _: [(0, b"ok\r\n")])
    assert await read(driver, "brightness") == {"brightness": 41}
    emulator.faults.scripted.append(lambda _: [(0, b"41\r\n")])
    with pytest.raises(errors.GarbledError):
        await driver.write(driver.model.settings["brightness"], 40)
    await driver.write(driver.model.settings["contrast"], 40)
    assert writes(emulator) == [b"brightness 40\r\n", b"contrast 40\r\n"]


@pytest.mark.parametrize("late_by", [1.6, 2.0, 2.9])
async def test_a_late_reply_is_not_given_to_the_next_read(emulator, drive, late_by):
    """Fault 9."""
    driver = await drive()
    emulator.faults.scripted.append(lambda reply: [(late_by, reply)])
    with pytest.raises(errors.NoReplyError):
        await read(driver, "contrast")
    assert await read(driver, "brightness") == {"brightness": 41}


async def test_a_digit_of_noise_on_a_serial_line_changes_no_value(emulator, connect):
    """Fault 8."""
    projector = await connect(emulator, bridge=True)
    serve, noise = emulator.unit.serve, ["7"]
    emulator.unit.serve = lambda text: (
        (noise.pop() if noise and text == "brightness ?" else "") + serve(text)
    )
    seen = set()
    projector.on_change = lambda: seen.add(projector.get("brightness"))
    await projector.poll(["brightness"])
    assert (noise, seen - {None}) == ([], {41})


async def test_one_login_serves_a_queue_and_comes_again_after_an_idle_close(emulator, drive):
    emulator.password = "pässword"
    driver = await drive(password="pässword")
    for _ in range(2):
        assert await asyncio.gather(*(driver.read_power(NOW) for _ in range(5))) == [Phase.ON] * 5
        await asyncio.sleep(70)
    assert (len(emulator.log), emulator.unit.gate.failures) == (12, 0)


@pytest.mark.parametrize(("password", "tries"), [("wrong", 1), ("", 0)])
async def test_a_password_is_tried_once(emulator, drive, password, tries):
    """Fault 14."""
    emulator.password = "Projector"
    driver = await drive(password=password)
    for _ in range(3):
        failures = await asyncio.gather(
            *(driver.read_power(NOW) for _ in range(5)), return_exceptions=True
        )
        assert set(map(type, failures)) == {errors.AuthenticationError}
        await asyncio.sleep(70)
    assert len(emulator.log) == emulator.unit.gate.failures == tries


@pytest.mark.parametrize(("password", "failures"), [("Projector", 0), ("wrong", 1)])
async def test_a_lost_verdict_costs_no_second_login(emulator, drive, password, failures):
    emulator.password = "Projector"
    driver = await drive(password=password)
    emulator.faults.scripted.append(lambda _: [])
    with pytest.raises(errors.NoReplyError):
        await driver.read_power(NOW)
    with pytest.raises(errors.AuthenticationError) if failures else nullcontext():
        assert await driver.read_power(NOW) is Phase.ON
    assert (emulator.connections, emulator.unit.gate.failures) == (1, failures)


async def test_hanging_up_on_a_login_is_not_hammered(emulator, drive):
    emulator.password = "Projector"
    driver = await drive(password="wrong")
    emulator.faults.disconnect = 1
    for _ in range(50):
        with pytest.raises(errors.LinkError):
            await driver.read_power(NOW)
        await asyncio.sleep(2)
    assert emulator.unit.gate.failures == 4


@pytest.mark.parametrize(("password", "failures"), [("Projector", 1), (None, 0)])
async def test_a_slow_greeting_is_no_wrong_password(emulator, drive, password, failures):
    emulator.password, emulator.challenge_delay = password, 0.9
    driver = await drive(password="Projector")
    for _ in range(4):
        assert await driver.read_power(NOW) is Phase.ON
        await asyncio.sleep(70)
    assert emulator.unit.gate.failures <= failures


async def test_nothing_is_said_to_a_port_that_has_stopped_greeting(emulator, drive):
    emulator.password = "Projector"
    driver = await drive(password="Projector")
    await driver.read_power(NOW)
    await asyncio.sleep(70)
    emulator.unit.is_hung = True
    with pytest.raises(errors.NoReplyError):
        await driver.read_power(NOW)
    emulator.unit.is_hung = False
    assert await driver.read_power(NOW) is Phase.ON
    assert emulator.unit.gate.failures == 0


async def test_the_vw295es_is_described_in_standby_by_questions_alone(emulate, connect):
    emulator = emulate(ADCP)
    model = (await connect(emulator, bridge=False)).model
    assert all(" ?" in line for line in lines(emulator))
    assert not any("ipv4" in line for line in lines(emulator))
    assert list(model.source.options) == model.default_sources == ["HDMI 1", "HDMI 2"]
    assert {str(row.address) for row in model.table} >= emulator.unit.firmware.menus.keys() - {
        "pic_pos_sel"
    }
    assert not model.settings.keys() & {"lens_memory", "light_output", "trigger_2", "volume"}
    assert {row.key for row in model.table if isinstance(row, Action)} == {
        f"reset_{what}"
        for what in ("picture_mode", "panel_alignment", "color_matching", "blending", "lamp_time")
    }


async def test_a_model_that_we_never_saw(emulator, drive):
    emulator.unit.install(LASER)
    model = await own_model(await drive())
    rows = model.settings
    assert model.default_sources == ["HDMI 1", "HDMI 2", "HDMI 3", "HDMI 4", "dp1"]
    assert list(rows["picture_mode"].options)[-3:] == ["user_3", "imax_enhanced", "Studio.2+"]
    light = rows["light_output"]
    assert (light.minimum, light.maximum, light.step) == (100, 900, 10)
    assert {"lens_memory", "save_lens_memory_custom_5", "intake_temperature"} <= rows.keys()
    assert not rows.keys() & {"lamp_control", "reset_lamp_time"}
    assert "light_output_up" in model.remote_keys
    assert "factory_menu" not in model.remote_keys


@pytest.mark.parametrize("reply", ["err_cmd", "err_option", "", "help", '{"kind":"menu"}'])
async def test_without_info_plain_reads_tell_what_there_is(emulator, drive, reply):
    emulator.unit.install(DATA)
    emulator.unit.reply_to_info = reply
    driver = await drive()
    model = await own_model(driver)
    settings = {row.key for row in driver.model.table if not isinstance(row, Action)}
    assert model.settings.keys() == settings - emulator.unit.lacks
    assert list(model.settings["aspect"].options) == ["4_3", "16_9", "full_1", "normal"]
    assert model.volume.maximum == 60
    assert "menu" in model.remote_keys


async def test_standby_does_not_undo_what_plain_reads_found(emulator, drive):
    emulator.unit.install(DATA)
    emulator.unit.reply_to_info = "err_option"
    driver = await drive()
    driver.model = await own_model(driver)
    assert not any("reset" in line for line in lines(emulator))
    emulator.unit.press_power(on=False)
    assert await driver.describe() == driver.model.description


async def test_a_range_that_gets_no_reply_is_the_tables(emulator, drive):
    emulator.unit.install(DATA)
    serve = emulator.unit.serve
    emulator.unit.serve = lambda text: "" if "? --" in text else serve(text)
    model = await own_model(await drive())
    assert (model.volume.maximum, model.default_sources) == (100, ["HDMI 1", "HDMI 2"])


async def test_a_lossy_link_gives_the_same_description(emulator, drive):
    """Fault 3."""
    driver = await drive()
    expected = await driver.describe()
    emulator.faults.lose = 0.05
    assert (await own_model(driver)).description == expected


@pytest.mark.parametrize("reply", ["", "err_internal1", "{"])
async def test_one_command_that_is_never_answered_costs_only_its_row(emulator, drive, reply):
    driver = await drive()
    expected, serve = await driver.describe(), emulator.unit.serve
    emulator.unit.serve = lambda text: reply if text.startswith("hue ") else serve(text)
    assert expected.keys() - (await own_model(driver)).description.keys() == {"hue"}


async def test_a_silent_projector_is_not_described_as_having_nothing(emulator, drive):
    driver = await drive()
    expected = await driver.describe()
    emulator.unit.deaf_until = float("inf")
    for _ in range(10):
        with pytest.raises(errors.NoReplyError):
            await driver.describe()
    emulator.unit.deaf_until = 0
    assert (await own_model(driver)).description == expected


async def test_a_standby_that_answers_only_power_is_described_later(emulate, connect):
    """Fault 2."""
    emulator = emulate(ADCP)
    emulator.unit.standby = Standby.POWER_ONLY
    projector = await connect(emulator, bridge=False)
    assert (projector.phase, projector.model.description) == (Phase.STANDBY, None)
    emulator.unit.skip_to_on()
    await projector.poll(())
    assert projector.driver.findings["description"] == "from --info"
    assert projector.identity.name == "VPL-VW295ES"


async def test_a_projector_without_keys_gets_none(emulator, drive):
    serve = emulator.unit.serve
    emulator.unit.serve = lambda text: "err_cmd" if text.startswith("key") else serve(text)
    assert (await own_model(await drive())).remote_keys == {}


@pytest.mark.parametrize("on", [False, True])
async def test_found_on_its_port_with_one_login(clock, emulate, on):
    emulator = emulate(ADCP, on=on)
    emulator.password = "Projector"
    port = network_port("127.0.0.1", await emulator.listen())
    found = await detect_network(port, emulator.port, Addressing(password="Projector"))
    assert (found.model.key, found.is_certain) == (ADCP, True)
    assert vars(found.identity) == {
        "name": "VPL-VW295ES",
        "serial_number": "1000001",
        "firmware": "2.000",
        "mac": "00:00:5e:00:53:01",
    }
    with pytest.raises(errors.AuthenticationError):
        await detect_network(port, emulator.port, Addressing(password="wrong"))
    assert (writes(emulator), emulator.unit.gate.failures) == ([], 1)


@pytest.mark.parametrize("standby", [Standby.STATUS, Standby.NOTHING])
async def test_found_on_serial_after_other_protocols_bytes(clock, emulate, standby):
    emulator = emulate(ADCP)
    emulator.unit.standby = standby
    port = network_port("127.0.0.1", await emulator.listen(bridge=True))
    found = await detect_serial(lambda *_: port, speed_is_fixed=True)
    assert found.model.key == ADCP
    assert (found.identity is None) == (standby is Standby.NOTHING)
    assert writes(emulator) == []
