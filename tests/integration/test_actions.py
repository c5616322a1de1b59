import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
import pytest

from tests.models import A100, ALL, FE100, G70, command_of, writes


@pytest.mark.parametrize("model", ALL)
async def test_backup_restores_a_scrambled_projector(add, model):
    rig = await add(model, on=True, settle=60)
    backup = await rig.action("get_settings")
    table = rig.emulator.model.in_order
    assert backup.keys() == {row.key for row in table} - getattr(rig.unit, "lacks", set())
    assert (await rig.action("apply_settings", settings=backup))["changed"] == []
    assert writes(rig.emulator) == []

    scrambled = ["contrast", "color_temperature", "picture_mute", "language", "horizontal_size"]
    for key in scrambled:
        rig.unit.poke(
            key, 2 if key == "color_temperature" and "sony" not in model else rig.unit.peek(key) + 1
        )
    rig.unit.remote("source", "S-Video")
    report = await rig.action("apply_settings", settings=backup)

    assert (report["changed"][0], sorted(report["changed"][1:])) == ("source", sorted(scrambled))
    assert (report["refused"], "lamp_time" in report["skipped"]) == ({}, True)
    # Changing the color temperature makes some models call their picture mode custom.
    assert await rig.action("get_settings") | {"picture_mode": None} == backup | {
        "picture_mode": None
    }


async def test_preset_is_written_in_a_safe_order(add):
    rig = await add(A100, on=True, options={"source_names": {"Video": "Blu-ray"}})
    preset = {
        "gain_red": 1,
        "Color temperature": "custom low",
        "picture_mode": "Cinema",
        "source": "blu ray",
    }
    report = await rig.action("apply_settings", settings={"volume": 23, "aspect": "16:9", **preset})
    order = [key for key in report["changed"] if key != "aspect"]
    assert order == ["source", "picture_mode", "color_temperature", "gain_red", "volume"]
    assert (rig.unit.value("volume_video"), rig.unit.value("aspect")) == (23, "16_9")


async def test_preset_leaves_a_technicians_settings_alone(add):
    rig = await add(G70, on=True)
    preset = {"scan_polarity": "both", "service_mode": True, "all_white": True}
    assert (await rig.action("apply_settings", settings=preset))["skipped"] == list(preset)
    assert writes(rig.emulator) == []


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"brightnes": 1}, 'no setting "brightnes". Its settings are: .*brightness'),
        ({"reset_lamp_time": True}, "no setting"),
        ({5: 1}, "no setting"),
        ({"aspect": "21:9"}, "Choose from: 4_3, 16_9"),
        ({"source": "HDMI"}, "Choose from: Computer 1"),
        ({"tint": 65}, "from -64 to 64"),
        ({"tint": "high"}, "whole number"),
        ({"tint": True}, "whole number"),
        ({"tint": None}, "whole number"),
        ({"freeze": "maybe"}, "true, false"),
    ],
)
async def test_whole_preset_is_checked_before_anything_is_sent(add, bad, message):
    rig = await add(A100, on=True)
    with pytest.raises(ServiceValidationError, match=message):
        await rig.action("apply_settings", settings={"contrast": 5, **bad})
    assert writes(rig.emulator) == []


async def test_what_yaml_makes_of_unquoted_values(add):
    """YAML reads off as false, 16:9 as the base-60 number 969, and 16_9 as 169."""
    rig = await add(A100, on=True)
    for aspect, expected in ((969, "16_9"), (243, "4_3"), (169, "16_9")):
        await rig.action("apply_settings", settings={"aspect": aspect, "progressive": False})
        assert (rig.unit.value("aspect"), rig.unit.value("progressive")) == (expected, "off")


async def test_refusals_are_reported_and_the_rest_applied(add):
    rig = await add(A100, on=True)
    rig.unit.inapplicable.add("tint")
    preset = {"tint": 2, "contrast": 40, "color": 3, "picture_mode": "custom"}
    report = await rig.action("apply_settings", settings=preset)
    assert (report["changed"], report["skipped"]) == (["color"], ["picture_mode"])
    assert "no further than 32" in report["refused"]["contrast"]
    assert "may not apply" in report["refused"]["tint"]
    assert "tint" not in await rig.action("get_settings")
    with pytest.raises(HomeAssistantError, match=r"refused some settings.*tint"):
        await rig.action("apply_settings", respond=False, settings=preset)


async def test_actions_in_standby_and_warm_up(add):
    rig = await add(A100)
    for name, data in (
        ("get_settings", {}),
        ("apply_settings", {"settings": {"tint": 1, "color": 1}}),
    ):
        with pytest.raises(HomeAssistantError, match="Turn it on first"):
            await rig.action(name, **data)
    await rig.call("turn_on")
    await rig.action("apply_settings", respond=False, settings={"tint": 1})
    assert (await rig.action("get_settings"))["tint"] == 1


@pytest.mark.parametrize("model", [A100, FE100])
async def test_backup_is_whole_on_a_bad_line(add, model):
    rig = await add(model, on=True)
    rig.emulator.faults.lose = rig.emulator.faults.noise = 0.1
    reading = asyncio.create_task(rig.action("get_settings"))
    await asyncio.sleep(0.5)
    rig.unit.deaf_until = rig.unit.now() + 5
    backup = await reading
    rig.emulator.faults.lose = rig.emulator.faults.noise = 0
    assert backup == await rig.action("get_settings")


async def test_backup_passes_over_a_row_that_is_never_answered(add):
    rig = await add(A100, on=True)
    serve = rig.unit.serve
    rig.unit.serve = lambda action, item, value: (
        b"" if item == 0x3007 else serve(action, item, value)
    )
    backup = await rig.action("get_settings")
    assert ("magnify" in backup, "keystone" in backup) == (False, True)


async def test_backup_is_not_cut_short_silently(add):
    rig = await add(A100, on=True)
    reading = asyncio.create_task(rig.action("get_settings"))
    await asyncio.sleep(1)
    rig.unit.press_power(on=False)
    with pytest.raises(HomeAssistantError, match="Turn it on first"):
        await reading


@pytest.mark.parametrize(
    "typed",
    [
        "02 00 90 10 00 00",
        "020090100000",
        "0x02, 0x00, 0x90, 0x10, 0x0, 0x0",
        " 02,00,90,10,00,00\n",
        "0X020x000x900x100x000x00",
        r"\x02\x00\x90\x10\x00\x00",
        "02H 00H 90H 10H 00H 00H",
        "BE EF 03 06 00 C2 FF 02 00 90 10 00 00",
    ],
)
async def test_hex_however_it_is_typed(add, typed):
    """Fault 19."""
    rig = await add(A100)
    assert await rig.action("send_command", command=typed) == {"result": "data", "data": "D2 04"}


@pytest.mark.parametrize(
    ("model", "typed", "message"),
    [
        (A100, "02 00 9G 10 00 00", '"9g" is not hexadecimal'),
        (A100, "02009010000", "is not hexadecimal"),
        (A100, "02 00 90", "Got 3 bytes"),
        (A100, "", "Got 0 bytes"),
        (A100, "BE EF 03 06 00 00 00 02 00 90 10 00 00", "correct CRC"),
        (FE100, "11", "CMD1, CMD2"),
        (FE100, "A5 01 00 01", "without the start code"),
    ],
)
async def test_bad_command_names_the_cause(add, model, typed, message):
    """Fault 19."""
    rig = await add(model)
    with pytest.raises(ServiceValidationError, match=message):
        await rig.action("send_command", command=typed)
    assert writes(rig.emulator) == []


@pytest.mark.parametrize(
    ("model", "command", "result", "data"),
    [
        (A100, "01 00 00 33 01 00", "acknowledged", ""),
        (A100, "01 00 FF FF 00 00", "refused", "15"),
        (FE100, "30 30", "data", "01 02 03"),
        (FE100, "13 20 01", "acknowledged", ""),
        (FE100, "17 00 40 54 29 00 00 00", "sent", ""),
        (G70, "44 01", "refused", "01"),
    ],
)
async def test_send_command_returns_the_reply(add, model, command, result, data):
    rig = await add(model, on=True)
    assert await rig.action("send_command", command=command) == {"result": result, "data": data}
    await asyncio.sleep(0.01)
    assert command in {command_of(exchange.frame) for exchange in rig.emulator.log}
    if result == "refused":
        with pytest.raises(HomeAssistantError):
            await rig.action("send_command", respond=False, command=command)


async def test_send_command_is_for_administrators(hass, add, hass_admin_user):
    rig = await add(A100, on=True)
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    user.is_owner = False
    command = "01 00 00 33 01 00"
    with pytest.raises(Unauthorized):
        await rig.action("send_command", context=Context(user_id=user.id), command=command)
    assert writes(rig.emulator) == []
    await rig.action("apply_settings", context=Context(user_id=user.id), settings={"tint": 1})
    await rig.action("send_command", context=Context(user_id=hass_admin_user.id), command=command)
    assert rig.unit.value("eco_mode") is True


async def test_preset_does_not_land_on_the_wrong_source(add):
    rig = await add(FE100, on=True)
    rig.unit.naks[b"\x13\x04"] = 0x05
    preset = {"source": "Input C", "contrast": 1, "speaker": False}
    report = await rig.action("apply_settings", settings=preset)
    assert (report["changed"], rig.unit.value("contrast")) == (["speaker"], 50)
    assert "depends on source" in report["refused"]["contrast"]
