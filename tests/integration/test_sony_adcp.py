"""A VPL-VW295ES, and two projectors that we never saw, in Home Assistant."""

import asyncio
import json
import logging

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from emulator import Refusal
from emulator.sony_adcp.eco import EcoStandby
from emulator.sony_adcp.made_up import DATA, LASER
from emulator.sony_adcp.vw295es import VW295ES
from tests.models import writes

from .rig import DOMAIN

PASSWORD = "open sesame"
EVERYDAY = {
    *("player", "remote", "power_state", "problem", "picture_mute", "picture_mode", "aspect"),
    *("contrast", "brightness", "color", "tint", "sharpness", "color_temperature", "gamma", "hdr"),
    *("motionflow", "lamp_control", "signal", "error_status", "warning_status", "lamp_time"),
    *("all_errors", "all_warnings"),
}
SERVICE_KEYS = {"dec", "adj_r", "adj_g", "adj_b", "cutoff_r", "wb_gain", "wb_bias"}


@pytest.fixture
def sony(add, emulate):
    """Give a function that adds one: on its own port with a password, or behind a bridge."""

    async def add_sony(firmware=VW295ES, *, on=False, network=True, settle=20, **quirks):
        emulator = emulate("sony_adcp", on=on)
        emulator.password = PASSWORD
        emulator.unit.install(firmware)
        for name, value in quirks.items():
            assert hasattr(emulator.unit, name)
            setattr(emulator.unit, name, value)
        login = {"password": PASSWORD} if network else {}
        return await add(emulator, network=network, settle=settle, **login)

    return add_sony


def written(rig):
    return [frame.decode().strip() for frame in writes(rig.emulator)]


async def fails_with(code, call):
    with pytest.raises(HomeAssistantError) as raised:
        await call
    assert raised.value.translation_key == code
    return raised.value


async def movie_night(rig):
    await rig.call("turn_on")
    await rig.call("select_source", source="HDMI 2")
    await rig.call("select_option", "picture_mode", option="reference")
    await rig.call("set_value", "brightness", value=55)


def is_movie_night(rig):
    keys = ("source", "picture_mode", "brightness")
    shown = [rig.attribute("source"), rig.state("picture_mode"), rig.state("brightness")]
    return (list(map(rig.unit.value, keys)), shown) == (
        ["HDMI 2", "reference", 55],
        ["HDMI 2", "reference", "55"],
    )


@pytest.mark.parametrize("network", [True, False])
async def test_sets_up_fully_in_standby(hass, sony, warnings, network):
    """Fault 2."""
    rig = await sony(network=network, settle=600)

    entities = rig.entities()
    assert len(entities) >= 100
    assert {key for key, entity in entities.items() if not entity.disabled} - {"preset"} == EVERYDAY
    assert (rig.state(), rig.attribute("source_list")) == ("off", ["HDMI 1", "HDMI 2"])
    shown = [rig.state(key) for key in ("lamp_time", "error_status", "warning_status", "signal")]
    assert shown == ["63", "ok", "ok", "No signal"]
    assert rig.attribute("options", "hdr") == ["auto", "hdr10", "off", "hlg", "hdr_reference"]
    assert rig.attribute("max", "contrast") == 100
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), rig.entry.entry_id)
    assert (device.model, device.serial_number, device.sw_version) == (
        "VPL-VW295ES",
        "1000001",
        "2.000",
    )
    assert (written(rig), warnings()) == ([], [])


async def test_entities_outlast_a_restart_without_the_projector(sony):
    """Fault 1."""
    rig = await sony(LASER, on=True)
    before = rig.entities().keys()
    rig.emulator.unplug()
    await rig.reload()
    await asyncio.sleep(300)

    assert rig.entities().keys() == before
    assert rig.state("light_output") == "unavailable"
    assert not rig.attribute("restored", "light_output")
    assert [rig.attribute(name, "light_output") for name in ("min", "max", "step")] == [
        100,
        900,
        10,
    ]
    assert "imax_enhanced" in rig.attribute("options", "picture_mode")
    await rig.emulator.plug_in()
    await rig.shows("light_output", "800", within=10)


async def test_new_firmware_is_noticed_at_the_next_start(sony):
    rig = await sony(on=True)
    rig.unit.install(LASER)
    await rig.reload()
    await asyncio.sleep(20)
    assert (rig.state("light_output"), rig.attribute("min", "sharpness")) == ("800", -10)
    assert "HDMI 4" in rig.attribute("source_list")
    assert rig.state("lamp_control") == "unavailable"


@pytest.mark.parametrize("refusal", Refusal)
@pytest.mark.parametrize("network", [True, False])
async def test_movie_night_from_cold(sony, warnings, network, refusal):
    rig = await sony(network=network, refusal=refusal)
    changes = rig.record_changes()

    # The mode is refused once, before the signal has locked.
    with rig.emulator.referee.allowing(starts=1, writes=5):
        await movie_night(rig)

    assert is_movie_night(rig)
    assert list(dict.fromkeys(written(rig))) == [
        'power "on"',
        'input "hdmi2"',
        'picture_mode "reference"',
        "brightness 55",
    ]
    assert {state.state for name, state in changes if name == rig.entity_id()} == {"on"}
    assert warnings() == []


async def test_each_power_command_is_sent_once_though_the_status_lags(sony):
    rig = await sony()
    await rig.call("turn_on")
    assert (rig.state(), rig.state("power_state")) == ("on", "warming_up")
    await rig.shows("power_state", "on", within=25)
    await rig.shows("contrast", "100", within=8)
    changes = rig.record_changes()
    await rig.call("turn_off")
    await rig.shows("power_state", "standby", within=135)
    phases = [state.state for name, state in changes if name == rig.entity_id("power_state")]
    assert (phases, rig.state("signal")) == (["cooling_down", "standby"], "No signal")
    assert written(rig) == ['power "on"', 'power "off"']


async def test_a_movie_night_that_comes_before_the_description(sony):
    rig = await sony(settle=0, read_time=0.1)
    assert rig.projector.model.description is None
    preset = {"source": "HDMI 2", "picture_mode": "reference", "brightness": 55}
    await asyncio.gather(rig.call("turn_on"), rig.action("apply_settings", settings=preset))
    await asyncio.sleep(20)
    assert is_movie_night(rig)


async def test_a_scene_from_cold_with_a_slow_source(hass, sony):
    """Faults 41 and 48."""
    rig = await sony(lock_time=15)
    assert await async_setup_component(hass, "scene", {})
    states = {
        rig.entity_id("brightness"): "55",
        rig.entity_id("picture_mode"): "reference",
        rig.entity_id(): {"state": "on", "source": "HDMI 2"},
    }
    await hass.services.async_call("scene", "apply", {"entities": states}, blocking=True)
    assert is_movie_night(rig)
    rig.unit.remote("source", "HDMI 1")
    assert (rig.unit.value("picture_mode"), rig.unit.value("brightness")) == ("cinema_film_2", 41)


@pytest.mark.parametrize("after", [0, 1, 5, 100])
@pytest.mark.parametrize("by_remote", [False, True])
async def test_power_on_while_cooling(sony, after, by_remote):
    """Fault 7."""
    rig = await sony(on=True)
    if by_remote:
        rig.unit.press_power(on=False)
        after += 3
    else:
        await rig.call("turn_off")
    await asyncio.sleep(after)
    with rig.emulator.referee.allowing(starts=1, writes=5):
        await movie_night(rig)
    assert is_movie_night(rig)


@pytest.mark.parametrize("after", [1, 12, 17])
async def test_power_off_while_it_still_reads_standby(sony, after):
    """Fault 24."""
    rig = await sony()
    turning_on = rig.start("turn_on")
    await asyncio.sleep(after)
    await rig.call("turn_off")
    await asyncio.gather(turning_on, return_exceptions=True)
    await asyncio.sleep(200)
    assert (rig.unit.phase, rig.state()) == ("standby", "off")


async def test_movie_night_during_a_start_by_the_remote_that_does_not_show_yet(sony):
    """Fault 25."""
    rig = await sony()
    with rig.emulator.referee.allowing(starts=1, writes=5):
        rig.unit.press_power(on=True)
        await asyncio.sleep(3)
        await movie_night(rig)
    assert is_movie_night(rig)


async def test_a_lamp_that_fails_is_struck_once(sony):
    """Fault 22."""
    rig = await sony(strikes_to_fail=5)
    with rig.emulator.referee.allowing(starts=1):
        with pytest.raises(HomeAssistantError, match=r"(?i)lamp"):
            await movie_night(rig)
        await asyncio.sleep(400)
    assert (rig.state(), rig.state("error_status"), rig.state("problem")) == ("off", "lamp", "on")


async def test_a_refused_power_on_names_the_fault(sony, clock):
    """Fault 23."""
    rig = await sony(refuses_power_on=True, errors=["err_cover"])
    began = clock()
    with pytest.raises(HomeAssistantError, match=r"(?i)cover"):
        await rig.call("turn_on")
    assert clock() - began < 10


async def test_an_ignored_power_on_is_sent_again(sony):
    """Fault 16."""
    rig = await sony(power_ons_to_ignore=1)
    with rig.emulator.referee.allowing(starts=1, writes=6):
        await movie_night(rig)
    assert is_movie_night(rig)


@pytest.mark.parametrize("on", [True, False])
async def test_no_signal_for_good_is_named(sony, on):
    rig = await sony(on=on, signals={})
    await rig.call("turn_on")
    with rig.emulator.referee.allowing(writes=1):
        await fails_with("no_signal", rig.call("set_value", "brightness", value=55))
    assert (rig.state(), rig.state("signal")) == ("on", "No signal")
    await rig.call("turn_on", "picture_mute")

    rig.unit.poke("signal", "1920x1080/24p")
    await rig.shows("signal", "1920x1080/24p", within=4)
    await rig.shows("brightness", "41", within=2)


async def test_warnings_and_errors_show_in_standby(sony):
    """Fault 11."""
    rig = await sony()
    rig.unit.errors, rig.unit.warnings = ["err_novel"], ["warn_temp", "warn_signal_sel"]
    await asyncio.sleep(60)
    keys = ("problem", "error_status", "all_errors", "warning_status", "all_warnings")
    assert list(map(rig.state, keys)) == [
        "on",
        "unknown",
        "err_novel",
        "temperature",
        "warn_temp, warn_signal_sel",
    ]


async def test_movie_night_from_eco_standby(add, emulate, warnings):
    """Fault 15."""
    emulator = emulate("sony_adcp", on=True)
    emulator.password = PASSWORD
    await emulator.listen()
    async with EcoStandby(emulator) as eco:
        options = {"silence_is_off": True, "wake_on_lan": True, "wake_mac": "00:00:5e:00:53:01"}
        options |= {"wake_address": "127.0.0.1", "wake_port": eco.port}
        rig = await add(emulator, network=True, password=PASSWORD, options=options)
        await rig.call("turn_off")
        await asyncio.sleep(600)
        assert (eco.is_away, eco.magic_packets, rig.state()) == (True, 0, "off")
        with emulator.referee.allowing(starts=1):
            await movie_night(rig)
    assert is_movie_night(rig)
    assert warnings() == []


async def test_a_changed_password_is_tried_once_and_asked_for(hass, sony):
    """Fault 14."""
    rig = await sony(on=True)
    rig.emulator.password = "changed"
    rig.emulator.disconnect()
    await asyncio.sleep(600)
    assert (rig.state(), rig.unit.gate.failures) == ("unavailable", 1)

    (flow,) = hass.config_entries.flow.async_progress()
    assert flow["context"]["source"] == "reauth"
    result = await hass.config_entries.flow.async_configure(flow["flow_id"], {"password": "wrong"})
    assert (result["errors"], rig.unit.gate.failures) == ({"password": "invalid_auth"}, 2)
    result = await hass.config_entries.flow.async_configure(
        flow["flow_id"], {"password": "changed"}
    )
    assert result["reason"] == "reauth_successful"
    await rig.shows("player", "on", within=10)
    assert rig.unit.gate.failures == 2


@pytest.mark.parametrize("quirk", [None, "echo", "slow greeting", "late replies", "serial"])
async def test_no_secret_leaks(hass, add, emulate, caplog, quirk):
    """Faults 43 and 44."""
    caplog.set_level(logging.DEBUG, logger=f"custom_components.{DOMAIN}")
    emulator = emulate("sony_adcp", on=True)
    emulator.password = PASSWORD
    emulator.faults.echo = quirk == "echo"
    emulator.faults.late = 0.3 if quirk == "late replies" else 0
    emulator.challenge_delay = 0.305 if quirk == "slow greeting" else 0
    secrets = {PASSWORD, "1000001", "00-00-5e-00-53-01", "00:00:5e:00:53:01"}
    new_session = emulator.unit.new_session

    def note_digest(*port):
        session = new_session(*port)
        secrets.add(session.digest[:12])
        return session

    emulator.unit.new_session = note_digest
    login = {} if quirk == "serial" else {"network": True, "password": PASSWORD}
    rig = await add(emulator, settle=12, **login)

    text = json.dumps(await async_get_config_entry_diagnostics(hass, rig.entry))
    logged = "".join(each.getMessage() for each in caplog.records if DOMAIN in each.name)
    for shown in (text, logged):
        assert "power_status ?" in shown
        assert [secret for secret in secrets if secret in shown] == []


async def test_a_backup_restores_the_picture_and_leaves_the_rest_alone(sony):
    """Fault 50."""
    rig = await sony(on=True)
    calibration = {"picture_mode": "user", "color_temperature": "custom_1", "gain_red": -7}
    calibration |= {"gamma": "2_2", "contrast": 80, "blanking_top": 12, "reality_creation": False}
    for key, value in calibration.items():
        rig.unit.remote(key, value)
    backup = await rig.action("get_settings")
    assert backup.items() >= calibration.items()

    rig.unit.install(VW295ES)
    rig.unit.remote("network_management", "off")
    rig.unit.remote("lens_test_pattern", "off")
    report = await rig.action("apply_settings", settings=backup)

    assert (set(report["changed"]), report["refused"]) == (calibration.keys(), {})
    assert {key: rig.unit.value(key) for key in calibration} == calibration
    assert len(written(rig)) == len(calibration)


async def test_a_backup_in_which_everything_differs_is_restored_from_cold(sony):
    rig = await sony(on=True)
    menus, leaders = rig.unit.menus, ("real_cre", "col_correction", "blanking_enable")
    # Each after those that it is kept for.
    for name in sorted(VW295ES.menus, key=lambda name: name != "input"):
        others = [
            each for each in menus.valid_now(name, "3840x2160/60p") if each != menus.get(name)
        ]
        menus.put(name, "on" if name in leaders else others[-1])
    backup = await rig.action("get_settings")
    rig.unit.install(VW295ES)
    for name in leaders:
        rig.unit.menus.put(name, "off")
    await rig.call("turn_off")

    await rig.call("turn_on")
    report = await rig.action("apply_settings", settings=backup)

    restored = await rig.action("get_settings")
    assert (report["refused"], len(report["changed"]) > 70) == ({}, True)
    assert {key for key in backup if restored.get(key) != backup[key]} <= set(report["skipped"])
    assert len(written(rig)) == 2 + len(report["changed"])


async def test_a_backup_without_a_signal_leaves_the_picture_out(sony, clock):
    rig = await sony(on=True, signals={})
    began = clock()
    backup = await rig.action("get_settings")
    assert clock() - began < 70
    assert ("mirror" in backup, "contrast" in backup) == (True, False)


async def test_a_named_preset_from_cold(hass, sony):
    rig = await sony(LASER, on=True)
    picture = {"source": "HDMI 3", "picture_mode": "Studio.2+", "light_output": 650}
    picture |= {"lens_memory": "2_35_1", "gamma": 2.4}
    await rig.action("apply_settings", settings=picture)
    target = {"entity_id": rig.entity_id(), "name": "Scope", "include_source": True}
    await hass.services.async_call(DOMAIN, "save_preset", target, blocking=True)
    rig.unit.install(LASER)
    await rig.call("turn_off")
    await asyncio.sleep(140)

    await asyncio.gather(rig.call("turn_on"), rig.call("select_option", "preset", option="Scope"))

    assert {key: rig.unit.value(key) for key in ("source", "light_output", "gamma")} == {
        "source": "HDMI 3",
        "light_output": 650,
        "gamma": "2_4",
    }
    assert (rig.unit.peek("picture_mode"), rig.unit.peek("lens_memory")) == ("Studio.2+", "2.35_1")


async def test_raw_commands(sony):
    rig = await sony(on=True)
    for typed, result, data in (
        (" contrast --rel -1\n", "acknowledged", ""),
        ("contrast ?", "data", "99"),
        ("bogus ?", "refused", "err_cmd"),
    ):
        assert await rig.action("send_command", command=typed) == {"result": result, "data": data}
    await fails_with("unsupported", rig.action("send_command", respond=False, command="bogus ?"))

    breaks = ("\r\n", "\n", "\r", "\0", "\x1b", "\x7f", "\x85", "\u2028", "\t")
    for typed in (
        "",
        " ",
        "x" * 511,
        "input “hdmi1”",
        *(f'blank ?{end}power "off"' for end in breaks),
    ):
        await fails_with("invalid_text_command", rig.action("send_command", command=typed))
    for typed in ('ipv4_set_method "auto"', ' IPv4_network_setting  "apply"', "ipv6_prefix 64"):
        await fails_with("network_command", rig.action("send_command", command=typed))
    assert written(rig) == ["contrast --rel -1"]


async def test_typed_text_is_never_sent_as_a_value(sony):
    rig = await sony(on=True)
    attack = 'game"\r\npower "off'
    for call in (
        rig.call("select_source", source=attack),
        rig.call("send_command", "remote", command=attack),
        rig.action("apply_settings", settings={"picture_mode": attack}),
        rig.action("apply_settings", settings={"contrast": "1\r\npicture_mode_reset"}),
        rig.action("apply_settings", settings={"reset_picture_mode": True}),
    ):
        with pytest.raises(ServiceValidationError):
            await call
    assert written(rig) == []


@pytest.mark.parametrize("firmware", [VW295ES, LASER], ids=lambda each: each.name)
async def test_every_key_but_the_service_keys(sony, firmware):
    rig = await sony(firmware, on=True)
    names = [name for name in rig.projector.model.remote_keys if not name.startswith("power")]
    await rig.call("send_command", "remote", command=[*names, "power_on"], delay_secs=0)
    assert set(firmware.keys) - set(rig.unit.keys_pressed) - {"factory_menu"} == {
        *SERVICE_KEYS,
        "power",
        "power_off",
    }
    assert len(rig.unit.keys_pressed) == len(names) + 1
    await fails_with("unknown_key", rig.call("send_command", "remote", command="wb_gain"))
    await rig.call("send_command", "remote", command="power_off")
    await rig.shows("power_state", "standby", within=140)
    await rig.call("send_command", "remote", command="power_toggle")
    await rig.shows("power_state", "on", within=30)


async def walk(rig, key, domain):
    """Use every option of a control, and check that the projector followed."""
    row = rig.projector.model.settings[key]
    if domain == "select":
        for option in rig.attribute("options", key):
            await rig.call("select_option", key, option=option)
            assert (rig.unit.peek(key), rig.state(key)) == (row.options[option], option)
    elif domain == "switch":
        # Each ends as the rows after it need it.
        for state in ("on", "off") if key == "network_management" else ("off", "on"):
            await rig.call(f"turn_{state}", key)
            assert rig.unit.peek(key) == rig.state(key) == state
    elif domain == "number":
        for value in (rig.attribute("min", key), rig.attribute("max", key)):
            await rig.call("set_value", key, value=value)
            assert rig.unit.peek(key) == float(rig.state(key)) == value
    elif domain == "button":
        count = len(rig.unit.actions_run)
        await rig.call("press", key)
        assert len(rig.unit.actions_run) == count + 1
    else:
        assert rig.state(key) not in ("unknown", "unavailable")


@pytest.mark.parametrize("firmware", [VW295ES, LASER, DATA], ids=lambda each: each.name)
async def test_every_row(sony, warnings, firmware):
    rig = await sony(firmware, on=True)
    rig.unit.signals = dict.fromkeys(rig.unit.signals, "1920x1080/60i")
    await rig.enable_all()
    for source in rig.attribute("source_list"):
        await rig.call("select_source", source=source)
        assert rig.unit.peek("source") == rig.projector.model.source.options[source]
    await asyncio.sleep(10)
    assert rig.unit.actions_run == []

    entities = rig.entities()
    for row in rig.projector.model.table:
        if row.key in entities:
            await walk(rig, row.key, entities[row.key].domain)
    if firmware is DATA:
        await rig.call("volume_set", volume_level=0.5)
        await rig.call("volume_mute", is_volume_muted=True)
        assert (rig.unit.peek("volume"), rig.unit.peek("mute")) == (30, "on")

    unused = {
        name
        for name in firmware.menus
        if not any(each.startswith(f"{name} ") for each in written(rig))
    }
    assert unused == ({"pic_pos_sel"} if firmware is VW295ES else set())
    assert warnings() == []


async def test_the_three_units_have_every_row_between_them(emulate):
    lacking = []
    for firmware in (VW295ES, LASER, DATA):
        unit = emulate("sony_adcp").unit
        unit.install(firmware)
        lacking.append(unit.lacks)
    assert set.intersection(*lacking) == set()


async def test_a_word_that_is_not_valid_now_is_refused(sony):
    rig = await sony(on=True)
    with rig.emulator.referee.allowing(writes=3):
        await fails_with("not_now", rig.call("select_option", "aspect", option="stretch"))
    assert rig.state("aspect") == "normal"


async def test_a_level_that_reads_as_text_is_unknown_and_is_not_moved(sony):
    """Fault 11."""
    rig = await sony(DATA, on=True)
    rig.unit.poke("volume", "auto")
    await asyncio.sleep(30)
    await fails_with("not_now", rig.call("volume_up"))
    assert (rig.state(), rig.attribute("volume_level"), written(rig)) == ("on", None, [])


async def test_a_change_that_shows_late_is_written_once(sony):
    """Fault 29."""
    rig = await sony(on=True, shows_after=2.5)
    await movie_night(rig)
    assert is_movie_night(rig)
    assert (written(rig).count('input "hdmi2"'), written(rig).count("brightness 55")) == (1, 1)


async def test_a_write_without_effect_is_bounded(sony):
    """Fault 30."""
    rig = await sony(on=True, without_effect={"tint"})
    with rig.emulator.referee.allowing(writes=6):
        report = await rig.action("apply_settings", settings={"tint": 9, "sharpness": 9})
    assert (list(report["refused"]), report["changed"]) == (["tint"], ["sharpness"])


async def test_a_dragged_slider_is_not_replayed(sony):
    """Fault 6."""
    rig = await sony(on=True)
    calls = []
    for value in range(50):
        calls.append(rig.start("set_value", "contrast", value=value))
        await asyncio.sleep(0.01)
    await asyncio.gather(*calls)
    assert (rig.unit.value("contrast"), len(written(rig)) < 15) == (49, True)


@pytest.mark.parametrize("network", [True, False])
async def test_lost_replies_change_no_entity(sony, network):
    """Fault 3."""
    rig = await sony(on=True, network=network)
    changes = rig.record_changes()
    rig.emulator.faults.lose = 0.05
    await asyncio.sleep(400)
    assert (changes, rig.unit.gate.failures) == ([], 0)


async def test_a_link_that_is_cut_again_and_again(sony):
    """Fault 5."""
    rig = await sony(on=True)
    for value in range(20):
        rig.emulator.disconnect()
        await rig.call("set_value", "contrast", value=value)
        assert rig.unit.value("contrast") == value
    assert rig.unit.gate.failures == 0


async def test_a_service_that_hangs_and_recovers_asks_for_no_password(hass, sony):
    rig = await sony(on=True)
    rig.unit.is_hung = True
    await rig.shows("player", "unavailable", within=150)
    await rig.reload()
    await asyncio.sleep(60)
    rig.unit.is_hung = False
    await rig.shows("player", "on", within=15)
    assert hass.config_entries.flow.async_progress() == []
    assert rig.unit.gate.failures <= 1


async def test_an_option_can_be_given_in_the_projectors_own_word(sony):
    rig = await sony(on=True)
    await rig.action("apply_settings", settings={"picture_mode": "brt_tv"})
    assert written(rig) == ['picture_mode "brt_tv"']
