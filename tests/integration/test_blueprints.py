import asyncio
import shutil

from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.models import A100, FE100, G70
from tooling import INTEGRATION

PLAYER = {"projector": "media_player.projector"}


@pytest.fixture
def use(hass, tmp_path):
    """Give a function that makes a script or an automation from a blueprint."""
    shutil.copytree(INTEGRATION / "blueprints", tmp_path / "blueprints")
    hass.config.config_dir = str(tmp_path)

    async def use_blueprint(domain, name, **inputs):
        made = {"use_blueprint": {"path": f"projector_control/{name}.yaml", "input": inputs}}
        assert await async_setup_component(hass, "homeassistant", {})
        assert await async_setup_component(
            hass, domain, {domain: {name: made} if domain == "script" else made}
        )
        await hass.async_block_till_done()
        assert [state.state for state in hass.states.async_all(domain)] in (["on"], ["off"])

    return use_blueprint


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


async def test_voice(hass, add, use):
    rig = await add(
        A100, on=True, options={"source_names": {"Component": "Blu-ray", "Video": "2600"}}
    )
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})
    await use(
        "automation",
        "voice",
        **PLAYER,
        picture_mute=rig.entity_id("picture_mute"),
        lamp_time=rig.entity_id("lamp_time"),
    )

    async def say(text):
        result = await conversation.async_converse(hass, text, None, Context())
        return result.response.speech["plain"]["speech"]

    for spoken, name, source in (
        ("Switch the projector to the blu ray.", "Blu-ray", "Component"),
        ("change projector input to computer two", "Computer 2", "Computer 2"),
        ("switch the projector to 2600", "2600", "Video"),
        ("switch the projector to S video", "S-Video", "S-Video"),
    ):
        assert (await say(spoken), rig.unit.value("source")) == (f"Switched to {name}.", source)
    assert "sources are Computer 1, Computer 2, Blu-ray" in await say(
        "switch the projector to {{ 1 }}"
    )
    assert (await say("blank the picture"), rig.unit.value("picture_mute")) == (
        "The picture is blanked.",
        True,
    )
    assert (await say("show the picture"), rig.unit.value("picture_mute")) == (
        "The picture is back.",
        False,
    )
    assert "No movie night script" in await say("movie night")

    rig.unit.inapplicable |= {"picture_mute"}
    assert await say("hide the picture") == "The projector would not do that."
    await rig.call("turn_off")
    assert await say("switch the projector to blu-ray") == "The projector is off."
    assert await say("How many lamp hours?") == "The lamp has run for 1234 hours."
