"""The Sonys with A9 serial and SDCP, in a home."""

import asyncio
import json
import logging

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.projector_control.core import MODELS
from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from emulator import Refusal, Standby
from tests.models import writes

from .rig import DOMAIN

HW40, VW500 = "sony_vpl_hw40", "sony_vpl_vw500"
OURS = [key for key, model in MODELS.items() if model.family == "sony_items"]
FILM = {"picture_mode": "reference", "contrast": 88, "gamma": "2_4", "lamp_control": "high"}


@pytest.fixture
def add_sony(add, emulate):
    """Give a function that adds a model on SDCP if it has a network port, or else on A9."""

    async def add_one(model, *, on=False, settle=10, options=None, **quirks):
        emulator = emulate(model, on=on)
        for name, value in quirks.items():
            assert hasattr(emulator.unit, name)
            setattr(emulator.unit, name, value)
        emulator.wrapped = emulator.unit.idle_close is not None
        return await add(emulator, network=emulator.wrapped, settle=settle, options=options)

    return add_one


@pytest.fixture(params=[HW40, VW500], ids=["a9", "sdcp"])
def model(request):
    return request.param


async def movie_night(rig):
    await rig.call("turn_on")
    await rig.call("select_source", source="HDMI 2")
    await rig.action("apply_settings", respond=False, settings=FILM)
    assert (rig.unit.phase, rig.unit.value("source")) == ("on", "HDMI 2")
    assert {key: rig.unit.value(key) for key in FILM} == FILM
    assert (rig.state(), rig.state("contrast")) == ("on", "88")


@pytest.mark.parametrize(
    "quirks",
    [
        {},
        {"answers_keys": True, "reply_times": (0.03, 3.2)},
        {"status_lag": 12, "warm_up": 21},
        {"unstable_for": 4},
        {"shows_after": 2.5},
        {"deaf_after_source_change": 5},
        {"standby": Standby.NOTHING},
        {"standby": Standby.POWER_ONLY},
        {"needs_two_keys": True},
        {"power_ons_to_ignore": 1},
        *({"refusal": each, "refuses_power_reads_while_warming": True} for each in Refusal),
    ],
    ids=lambda quirks: "-".join(f"{name}={value}" for name, value in quirks.items()),
)
async def test_movie_night_from_cold(add_sony, warnings, model, quirks):
    """Faults 2, 4, 16, 29 and 48."""
    rig = await add_sony(model, settle=30, **quirks)
    assert rig.state() == "off"
    with rig.emulator.referee.allowing(starts=1, writes=10):
        await movie_night(rig)
        await rig.call("turn_off")
        await rig.shows("power_state", "standby", within=40)
    assert warnings() == []


async def test_movie_night_from_a_silent_low_power_standby(add_sony, model):
    """Fault 15."""
    rig = await add_sony(model, settle=30, standby=Standby.SILENT, options={"silence_is_off": True})
    for _ in range(2):
        assert rig.state() == "off"
        with rig.emulator.referee.allowing(starts=1, writes=8):
            await movie_night(rig)
            await rig.call("turn_off")
        await asyncio.sleep(200)


async def test_key_into_a_dead_line_is_no_start(add_sony):
    rig = await add_sony(HW40, settle=30, has_mains=False, options={"silence_is_off": True})
    changes = rig.record_changes()
    with rig.emulator.referee.allowing(writes=6), pytest.raises(HomeAssistantError, match="answer"):
        await rig.call("turn_on")
    assert changes == []


async def test_lost_keys_in_a_silent_standby_are_sent_again(add_sony):
    """Fault 16."""
    quirks = {"standby": Standby.SILENT, "power_ons_to_ignore": 1}
    rig = await add_sony(HW40, settle=30, options={"silence_is_off": True}, **quirks)
    with rig.emulator.referee.allowing(starts=1, writes=9):
        await movie_night(rig)


async def test_phases_are_the_projectors_own(add_sony, model):
    rig = await add_sony(model, warm_up=55)
    rig.unit.press_power(on=True)
    await rig.shows("power_state", "warming_up", within=3)
    assert await rig.shows("power_state", "on", within=58) > 51


async def test_on_while_cooling_starts_once_when_cooling_ends(add_sony, model):
    """Fault 7."""
    rig = await add_sony(model, on=True, cool_down=60)
    await rig.call("turn_off")
    await asyncio.sleep(5)
    with rig.emulator.referee.allowing(starts=1, writes=1):
        await rig.call("turn_on")
    assert rig.unit.phase == "warming_up"


async def test_failed_strike_is_one_start_and_names_the_lamp(add_sony, model):
    """Fault 22."""
    rig = await add_sony(model, strikes_to_fail=5)

    async def start_and_choose():
        await rig.call("turn_on")
        await rig.call("select_source", source="HDMI 2")

    with rig.emulator.referee.allowing(starts=1, writes=1):
        with pytest.raises(HomeAssistantError, match=r"(?i)lamp"):
            await start_and_choose()
        await asyncio.sleep(200)
    assert (rig.state(), rig.state("error_status"), rig.state("problem")) == ("off", "lamp", "on")


async def test_refused_start_names_the_fault(add_sony, model):
    """Fault 23."""
    rig = await add_sony(model, refuses_power_on=True)
    rig.unit.poke("error_status", 0x01)
    with (
        rig.emulator.referee.allowing(writes=3),
        pytest.raises(HomeAssistantError, match=r"(?i)lamp"),
    ):
        # A key is neither answered nor refused, so A9 can only watch.
        async with asyncio.timeout(25 if model == HW40 else 10):
            await rig.call("turn_on")


async def test_swallowed_power_off_is_sent_again(add_sony, model):
    """Fault 24."""
    rig = await add_sony(model, on=True, power_commands_to_swallow=[6])
    with rig.emulator.referee.allowing(writes=2):
        await rig.call("turn_off")
    assert rig.unit.phase == "cooling_down"


async def test_write_without_effect_is_bounded_and_the_rest_goes_on(add_sony, model):
    """Fault 30."""
    rig = await add_sony(model, on=True, without_effect={"tint"})
    with rig.emulator.referee.allowing(writes=6):
        report = await rig.action("apply_settings", settings={"tint": 3, "sharpness": 9})
    assert (list(report["refused"]), report["changed"]) == (["tint"], ["sharpness"])


async def test_bad_line_publishes_nothing_wrong(add_sony, warnings, model):
    """Faults 3, 8, 9 and 10."""
    rig = await add_sony(model, on=True, settle=30)
    changes = rig.record_changes()
    faults = rig.emulator.faults
    faults.lose = faults.noise = faults.truncate = faults.late = 0.02
    faults.split, faults.echo = 0.2, True
    await asyncio.sleep(600)
    assert changes == []
    await rig.call("set_value", "brightness", value=61)
    assert (rig.unit.value("brightness"), warnings()) == (61, [])


async def test_damage_that_the_or_sum_misses_is_not_published(add_sony):
    rig = await add_sony(HW40, on=True, settle=30)
    changes = rig.record_changes()

    def on_becomes_starting(reply):
        # 01 02 02 00 03 and 01 02 02 00 01 have the same sum.
        is_power = reply[1:3] == b"\x01\x02"
        if not is_power:
            rig.emulator.faults.scripted.append(on_becomes_starting)
        return [(0, reply[:5] + b"\x01" + reply[6:] if is_power else reply)]

    rig.emulator.faults.scripted.append(on_becomes_starting)
    await asyncio.sleep(10)
    assert (changes, len(rig.emulator.faults.scripted)) == ([], 0)


async def test_unlisted_numbers_are_unknown(add_sony, model):
    """Fault 11."""
    rig = await add_sony(model, on=True)
    rig.unit.poke("picture_mode", 77)
    rig.unit.poke("error_status", 0x100)
    await asyncio.sleep(60)
    states = [rig.state(key) for key in ("picture_mode", "error_status", "problem", "player")]
    assert states == ["unknown", "unknown", "on", "on"]


async def test_link_and_mains_come_back(add_sony, model):
    """Faults 1 and 5."""
    rig = await add_sony(model, has_mains=False, settle=120)
    assert rig.state() == "unavailable"
    rig.unit.set_mains(on=True)
    await rig.shows("player", "off", within=10)
    for on in (True, False):
        rig.emulator.disconnect()
        rig.unit.press_power(on=on)
        await rig.shows("player", "on" if on else "off", within=10)
        await asyncio.sleep(30)


async def test_slider_ends_on_its_last_value(add_sony, model):
    """Fault 6."""
    rig = await add_sony(model, on=True, reply_times=(0.3, 0.6), settle=40)
    moves = []
    with rig.emulator.referee.allowing(writes=8):
        for value in range(50):
            moves.append(rig.start("set_value", "contrast", value=value))
            await asyncio.sleep(0.05)
        await asyncio.gather(*moves)
    assert rig.unit.value("contrast") == 49


async def test_changed_community_is_named(add_sony):
    rig = await add_sony(VW500, on=True)
    rig.unit.community = "Den1"
    with pytest.raises(HomeAssistantError, match="community"):
        await rig.call("select_source", source="HDMI 2")
    await rig.shows("player", "unavailable", within=30)


async def test_every_model_loads(hass, add_sony, warnings):
    assert len(OURS) == 50
    for key in OURS:
        rig = await add_sony(key, on=True, settle=4)
        enabled = [key for key, entity in rig.entities().items() if not entity.disabled]
        assert {"contrast", "picture_mode", "lamp_time", "error_status"} < set(enabled)
        assert len(enabled) < 22
        unknown = [each for each in enabled if rig.state(each) in ("unknown", "unavailable")]
        # None has been saved yet.
        assert (key, unknown) == (key, ["preset"])
        await hass.config_entries.async_remove(rig.entry.entry_id)
    assert warnings() == []


@pytest.mark.parametrize("name", ["hw15", "hw50", "vw85", "vw100", "vw270", "vw995", "vw1000"])
async def test_every_row_and_key(add_sony, warnings, name):
    rig = await add_sony(f"sony_vpl_{name}", on=True, settle=0)
    model = rig.emulator.model
    await rig.enable_all()
    entities = rig.entities()
    for source in rig.attribute("source_list"):
        await rig.call("select_source", source=source)
        assert rig.unit.value("source") == source
    for row in model.in_order[1:]:
        match entities[row.key].domain:
            case "select":
                # Last a custom color temperature, without which there is no white balance.
                moves = [("select_option", {"option": each}, each) for each in row.options]
            case "switch":
                moves = [("turn_off", {}, False), ("turn_on", {}, True)]
            case "number":
                moves = [
                    ("set_value", {"value": each}, each) for each in (row.minimum, row.maximum)
                ]
            case _:
                moves = []
        for action, data, value in moves:
            await rig.call(action, row.key, **data)
            assert rig.unit.value(row.key) == rig.projector.get(row.key) == value, row.key
    assert {
        each.frame[1:3] if each.frame[0] == 0xA9 else each.frame[7:9] for each in rig.emulator.log
    } >= {item.to_bytes(2) for item in model.rows}

    keys = [key for key in model.remote_keys if not key.startswith("power")]
    for key in keys:
        await rig.call("send_command", "remote", command=key)
    await asyncio.sleep(1)
    assert rig.unit.keys_pressed == [model.remote_keys[key] for key in keys]
    for key, state in (("power_off", "off"), ("power_on", "on"), ("power_toggle", "off")):
        await rig.call("send_command", "remote", command=key)
        await asyncio.sleep(40)
        assert rig.state() == state
    assert warnings() == []


async def test_backup_restores_a_projector(add_sony, model):
    rig = await add_sony(model, on=True)
    custom = "custom" if model == HW40 else "custom_2"
    calibration = FILM | {"source": "HDMI 2", "color_temperature": custom, "reality_creation": True}
    if model == HW40:
        calibration |= {"gain_red": -12, "reality_creation_resolution": 20}
    await rig.action("apply_settings", respond=False, settings=calibration)
    backup = await rig.action("get_settings")
    assert calibration.items() <= backup.items()

    other = await add_sony(model, on=True, serial_number=7, mac="02:00:00:00:20:02")
    report = await other.action("apply_settings", settings=backup)
    assert (set(report["changed"]), report["refused"]) == (calibration.keys(), {})
    assert len(writes(other.emulator)) == len(calibration)
    assert await other.action("get_settings") == backup


async def test_named_preset_holds_the_picture_alone(add_sony, model):
    rig = await add_sony(model, on=True)
    await rig.action("apply_settings", respond=False, settings=FILM)
    naming = {"entity_id": rig.entity_id(), "name": "Film"}
    await rig.hass.services.async_call(DOMAIN, "save_preset", naming, blocking=True)
    for key, value in (
        ("contrast", 10),
        ("picture_mode", "game"),
        ("hdmi_1_dynamic_range", "full"),
    ):
        rig.unit.remote(key, value)
    await rig.call("select_option", "preset", option="Film")
    assert {key: rig.unit.value(key) for key in FILM} == FILM
    assert rig.unit.value("hdmi_1_dynamic_range") == "full"


async def test_raw_commands(add_sony, model):
    rig = await add_sony(model, on=True)
    refusal = "01 06" if model == HW40 else "01 04"
    for typed, result, data in (
        ("00 10 00 00 4D", "acknowledged", ""),
        ("0x00, 0x10, 0x01", "data", "00 4D"),
        ("0010010000", "data", "00 4D"),
        ("A9 00 20 00 00 01 21 9A", "acknowledged", ""),
        ("00 10 00 00 FF", "refused", refusal),
        ("17 29 00 00 00", "sent", ""),
    ):
        assert await rig.action("send_command", command=typed) == {"result": result, "data": data}


async def test_raw_commands_that_are_never_sent(add_sony):
    rig = await add_sony(VW500, on=True)
    service = ("01 05 00 00 01", "01 05 01", "A9 03 01 00 00 00 03 9A", "03 FF 00 00 00")
    for reason, commands in (
        ("never sent", (*service, "70 00 00 00 00", "90 04 00 00 01")),
        ("no command", ("00", "00 10 00", "00 10 02 00 00", "00 10 01 00 01", "00" * 200)),
        ("no command", ("A9 00 20 00 00 03 20 9A", "A9 00 9A")),
    ):
        for typed in commands:
            with pytest.raises(ServiceValidationError, match=reason):
                await rig.action("send_command", command=typed)
    assert writes(rig.emulator) == []


async def test_diagnostics_show_replies_and_no_secret(hass, add, emulate, caplog):
    """Faults 43 and 44."""
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    emulator = emulate(VW500, on=True)
    emulator.wrapped, emulator.unit.community = True, "Den1"
    emulator.faults.echo = True
    emulator.unit.lacks = {"menu_position"}
    rig = await add(emulator, network=True, community="Den1")
    await rig.action("get_settings")

    report = await async_get_config_entry_diagnostics(hass, rig.entry)

    assert report["inferred_rows"]["film_mode"] == "answered"
    assert report["inferred_rows"]["menu_position"] != "answered"
    received = {exchange["received"] for exchange in report["exchanges"]}
    assert "02 0A 2A 2A 2A 2A 01 01 02 02 00 03" in received
    shown = (json.dumps(report, default=str) + caplog.text).lower()
    for secret in ("den1", "44 65 6e 31", "2000417", "00 1e 86 21", "00:20:01", "00 00 20 01"):
        assert secret not in shown


async def test_backup_with_refused_items_beside_a_second_controller(add_sony):
    """Fault 37."""
    rig = await add_sony(HW40, on=True)
    alone = await rig.action("get_settings")
    assert "gain_red" not in alone
    rig.emulator.share_line(1.0)
    await asyncio.sleep(20)
    assert rig.projector.line.is_shared
    async with asyncio.timeout(10):
        assert await rig.action("get_settings") == alone
