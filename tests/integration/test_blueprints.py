"""Movie night, the shutdown script and the notices."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from emulator.unit import Standby
from tests.models import A100, ADCP, FE100, G70, HW40

from .blueprint_rig import copy_blueprints, made_from, move_in, save_preset, set_up

PLAYER = {"projector": "media_player.projector"}


@pytest.fixture
def use(hass, tmp_path):
    """Give a function that makes a script or an automation from a blueprint."""
    copy_blueprints(hass, tmp_path)

    async def use_blueprint(domain, name, **inputs):
        made = made_from(name, **inputs)
        await set_up(hass, domain, {name: made} if domain == "script" else [made])

    return use_blueprint


@pytest.fixture
def told(hass):
    """Give a function that starts catching notices, and gives their list."""

    def catch():
        messages = []
        hass.services.async_register(
            "persistent_notification", "create", lambda call: messages.append(call.data["message"])
        )
        return messages

    return catch


async def run(hass, script):
    await hass.services.async_call("script", script, blocking=True)


async def test_movie_night_with_everything(hass, add, emulate, use):
    emulator = emulate(A100)
    emulator.unit.set_mains(on=False)
    rig = await add(emulator)
    hass.services.async_register("switch", "turn_on", lambda _: rig.unit.set_mains(on=True))
    screen, lights = (
        async_mock_service(hass, "cover", "open_cover"),
        async_mock_service(hass, "light", "turn_on"),
    )
    await use(
        "script",
        "movie_night",
        **PLAYER,
        source="Component",
        preset={"picture_mode": "cinema", "brightness": -4},
        plug=["switch.plug"],
        screen=["cover.screen"],
        screen_action="cover.open_cover",
        lights=["light.ceiling"],
        light_level=5,
    )
    await run(hass, "movie_night")
    assert [rig.unit.value(key) for key in ("source", "picture_mode", "brightness")] == [
        "Component",
        "cinema",
        -4,
    ]
    assert [call.data for call in screen + lights] == [
        {"entity_id": ["cover.screen"]},
        {"entity_id": ["light.ceiling"], "brightness_pct": 5},
    ]


@pytest.mark.parametrize("has_mains", [True, False])
async def test_movie_night_with_only_a_projector(hass, add, emulate, use, caplog, has_mains):
    emulator = emulate(G70)
    emulator.unit.set_mains(on=has_mains)
    rig = await add(emulator)
    await use("script", "movie_night", **PLAYER)
    await run(hass, "movie_night")
    assert rig.unit.phase == ("warming_up" if has_mains else "standby")
    assert ("The projector does not answer" in caplog.text) is not has_mains


@pytest.mark.parametrize("dark_for", [5, 85, 600])
@pytest.mark.parametrize("model", [A100, G70, ADCP, HW40])
async def test_movie_night_after_the_plug_was_cut(hass, add, use, model, dark_for):
    """It looks off at first and then unavailable, and needs a while once it has mains."""
    rig = await add(model, on=True)
    await rig.call("set_value", "brightness", value=7)
    await save_preset(rig, "Night")
    (scene,), source = hass.states.async_entity_ids("scene"), rig.attribute("source_list")[1]

    def plug_in(_call):
        rig.unit.set_mains(on=True)
        rig.unit.deaf_until = rig.unit.now() + 20

    hass.services.async_register("switch", "turn_on", plug_in)
    inputs = {"source": source, "named_preset": scene, "plug": ["switch.plug"]}
    await use("script", "movie_night", **PLAYER, **inputs)
    await rig.call("turn_off")
    await rig.shows("power_state", "standby", within=200)
    rig.unit.set_mains(on=False)
    await asyncio.sleep(dark_for)

    await run(hass, "movie_night")

    assert [rig.unit.value(key) for key in ("source", "brightness")] == [source, 7]


async def test_movie_night_with_inputs_that_were_cleared(hass, add, use):
    rig = await add(A100)
    await use("script", "movie_night", **PLAYER, source=None, named_preset=None, preset=None)
    await run(hass, "movie_night")
    assert rig.unit.phase == "warming_up"


@pytest.mark.parametrize("chosen", ["Component", ""])
@pytest.mark.parametrize("kind", ["named", "mapping"])
async def test_movie_nights_source_wins_over_the_presets(hass, add, use, kind, chosen):
    rig = await add(A100, on=True, title="Cinema")
    picture = {"source": "Video", "brightness": -4}
    await rig.action("apply_settings", settings=picture)
    await save_preset(rig, "1.50", include_source=True)
    await rig.action("apply_settings", settings={"brightness": 0})
    await rig.call("select_source", source="S-Video")
    await rig.call("turn_off")
    move_in(rig)
    await asyncio.sleep(1)
    (scene,) = hass.states.async_entity_ids("scene")
    preset = {"named_preset": scene} if kind == "named" else {"preset": picture}
    await use("script", "movie_night", projector=rig.entity_id(), source=chosen, **preset)

    await run(hass, "movie_night")

    assert (rig.unit.value("source"), rig.unit.value("brightness")) == (chosen or "Video", -4)
    if chosen:
        await rig.call("select_source", source="Video")
        assert rig.unit.value("brightness") == 0


async def test_movie_night_with_a_deleted_preset_still_has_a_picture(hass, add, use, caplog):
    rig = await add(A100)
    await use("script", "movie_night", **PLAYER, source="Video", named_preset="scene.gone")
    await run(hass, "movie_night")
    assert rig.unit.value("source") == "Video"
    assert "preset no longer exists" in caplog.text


@pytest.mark.parametrize(
    "mishap", [None, "still warming", "turned on again", "on again in the margin", "link cut"]
)
async def test_plug_is_cut_only_after_cooling(hass, add, use, mishap):
    rig = await add(FE100, on=mishap != "still warming")
    rig.unit.cool_down = 100
    cuts = []
    hass.services.async_register("switch", "turn_off", lambda _: cuts.append(rig.unit.phase))
    await use("script", "shut_down_safely", **PLAYER, plug="switch.plug", margin=10)
    if mishap == "still warming":
        await rig.call("turn_on")
    script = asyncio.create_task(run(hass, "shut_down_safely"))
    await asyncio.sleep(105 if mishap == "on again in the margin" else 50)
    assert cuts == []
    if mishap == "link cut":
        rig.emulator.unplug()
    elif mishap in ("turned on again", "on again in the margin"):
        await rig.call("turn_on")
    await script
    assert cuts == (["standby"] if mishap in (None, "still warming") else [])


@pytest.mark.parametrize(
    ("story", "is_cut"),
    [("silent in standby", True), ("silent since before", True), ("cable broke while on", False)],
)
async def test_plug_is_not_cut_on_silence_alone(hass, add, emulate, use, clock, story, is_cut):
    emulator = emulate(A100, on=story != "silent since before")
    emulator.unit.standby, emulator.unit.cool_down = Standby.SILENT, 100
    rig = await add(emulator, options={"silence_is_off": True})
    cuts = []
    hass.services.async_register("switch", "turn_off", lambda _: cuts.append(clock()))
    await use("script", "shut_down_safely", **PLAYER, plug="switch.plug", margin=0)
    if story == "cable broke while on":
        emulator.unplug()
    if story != "silent in standby":
        await asyncio.sleep(400)
        assert rig.state("power_state") == "standby"
    began = clock()
    with suppress(HomeAssistantError):
        await run(hass, "shut_down_safely")
    assert [moment - began > 300 for moment in cuts] == [True] * is_cut


async def test_shutdown_with_only_a_projector_waits_until_it_is_cool(hass, add, use, warnings):
    rig = await add(A100, on=True, title="Cinema")
    move_in(rig)
    await use("script", "shut_down_safely", projector=rig.entity_id(), margin=0)
    await run(hass, "shut_down_safely")
    assert (rig.unit.phase, warnings()) == ("standby", [])


@pytest.mark.parametrize(
    ("model", "limit", "expected"),
    [
        (A100, 1000, "lamp has run for 1234 hours. Plan to replace it."),
        (FE100, 625, "lamp 4 has run for 630 hours. Plan to replace it."),
        (G70, 2000, "tubes have run for 3100 hours. Check them for wear."),
    ],
)
async def test_notice_of_hours_that_are_already_over(add, use, told, model, limit, expected):
    rig = await add(model, on=True, title="Cinema")
    move_in(rig)
    messages = told()
    await use("automation", "notify", projector=rig.entity_id(), lamp_hours=limit)
    await asyncio.sleep(1)
    assert messages == [f"Cinema's {expected}"]
    await rig.reload()
    await asyncio.sleep(60)
    assert len(messages) == 1


async def test_nothing_stale_is_told(add, use, told):
    """Fault 28."""
    rig = await add(A100, on=True)
    messages = told()
    await use("automation", "notify", **PLAYER, problem=rig.entity_id("problem"))
    rig.unit.poke("error_status", 2)
    await asyncio.sleep(40)
    rig.unit.set_mains(on=False)
    await asyncio.sleep(60)
    rig.unit.poke("error_status", 0)
    rig.unit.set_mains(on=True)
    await asyncio.sleep(60)
    assert (rig.state("problem"), messages) == ("off", ["Projector reports a fault: Fan."])


async def test_notices(hass, add, use):
    rig = await add(A100, on=True)
    await use(
        "automation",
        "notify",
        problem=rig.entity_id("problem"),
        error_status=rig.entity_id("error_status"),
        lamp_time=[rig.entity_id("lamp_time")],
        filter_time=[rig.entity_id("filter_time")],
    )
    notices = async_mock_service(hass, "persistent_notification", "create")
    for key, number in (
        ("error_status", 5),
        ("error_status", 0),
        ("error_status", 0x77),
        ("lamp_time", 2001),
        ("lamp_time", 2002),
        ("filter_time", 201),
    ):
        rig.unit.poke(key, number)
        await asyncio.sleep(40)
    assert [call.data["message"] for call in notices] == [
        "Projector reports a fault: Air flow.",
        "Projector reports a fault with an unknown code.",
        "Projector's lamp has run for 2001 hours. Plan to replace it.",
        "Projector's filter has run for 201 hours. Clean it.",
    ]


async def test_notices_without_hour_sensors(hass, add, use):
    rig = await add(G70, on=True)
    sent = async_mock_service(hass, "notify", "phone")
    await use(
        "automation",
        "notify",
        problem=rig.entity_id("problem"),
        error_status=rig.entity_id("error_status"),
        notify=[{"action": "notify.phone", "data": {"message": "{{ message }}"}}],
    )
    rig.unit.add_row("11 17", [1])
    await asyncio.sleep(60)
    assert [call.data["message"] for call in sent] == ["Projector reports a fault: Protection."]
