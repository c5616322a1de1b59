"""The voice blueprint, through Assist."""

import asyncio

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_mock_service

from custom_components.projector_control.runtime import spoken
from tests import sentences
from tests.clock import until
from tests.models import A100, FE100, G70, GENERIC, writes

from .blueprint_rig import copy_blueprints, made_from, move_in, save_preset, set_up

WHICH = "There is more than one projector. Say it again with the name."


@pytest.fixture
async def say(hass, tmp_path):
    copy_blueprints(hass, tmp_path)
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})

    async def say_it(text, device_id=None):
        result = await conversation.async_converse(hass, text, None, Context(), device_id=device_id)
        return result.response.speech.get("plain", {}).get("speech")

    return say_it


async def give_voice(*rigs, **inputs):
    automations = [made_from("voice", projector=rig.entity_id(), **inputs) for rig in rigs]
    await set_up(rigs[0].hass, "automation", automations)
    await asyncio.sleep(5)


async def test_every_sentence_of_the_docs(hass, add, say, warnings):
    rig = await add(
        FE100, on=True, title="Cinema", options={"source_names": {"Input B": "Blu-ray"}}
    )
    move_in(rig)
    movie_night = made_from("movie_night", projector=rig.entity_id(), source="Video")
    await set_up(hass, "script", {"evening": movie_night})
    await give_voice(rig)
    await rig.call("set_value", "brightness", value=sentences.NIGHT_BRIGHTNESS)
    await save_preset(rig, "Night")
    documented = sentences.documented()
    assert {result for _, result in documented} == {
        *sentences.EFFECTS,
        *sentences.PHASES,
        *sentences.ANSWERS,
    }

    for sentence, result in documented:
        for text in sentences.wordings(sentence, "Cinema"):
            if result in sentences.ANSWERS:
                assert await say(text) == sentences.ANSWERS[result]
            elif result in sentences.PHASES:
                await rig.call("turn_off" if result == "Power on" else "turn_on")
                await asyncio.sleep(35)
                answer = await say(text)
                await asyncio.sleep(35)
                assert rig.unit.phase == sentences.PHASES[result], (text, answer)
                await rig.call("turn_on")
            else:
                key, before, after = sentences.EFFECTS[result]
                await rig.projector.set(key, before)
                await asyncio.sleep(5)
                volume, answer = rig.unit.value("volume"), await say(text)
                await asyncio.sleep(5)
                assert rig.unit.value(key) in after, (text, answer)
                assert key in ("volume", "source") or rig.unit.value("volume") == volume
    rig.unit.remote("brightness", 50)
    await rig.call("turn_off")
    await say("activate Cinema Night")
    await until(lambda: rig.unit.value("brightness") == sentences.NIGHT_BRIGHTNESS, within=200)
    assert (rig.unit.phase, warnings()) == ("on", [])


async def test_other_ways_to_say_it(add, say):
    rig = await add(FE100, on=True, title="Cinema", options={"source_names": {"Input B": "Game"}})
    for name in ("Night", "Game"):
        await save_preset(rig, name)
    await give_voice(rig)
    for answer, texts in sentences.OTHER_WAYS.items():
        for text in (each for way in texts for each in sentences.wordings(way, "Cinema")):
            for said in (text, f"Could you please {text}?", f"{text}, please"):
                rig.unit.remote("brightness", 50)
                await rig.shows("brightness", "50", within=60)
                assert await say(said) == answer, said


async def test_short_sentences_for_a_projector_called_projector(add, say):
    rig = await add(GENERIC, on=True, options={"sources": ["HDMI 1", "Computer 1"]})
    await give_voice(rig)
    for text in ("switch to HDMI 1", "Switch to HDMI1.", "change the input to hdmi one"):
        rig.unit.remote("source", "Computer 1")
        await asyncio.sleep(5)
        assert (await say(text), rig.unit.value("source")) == ("Switched to HDMI 1.", "HDMI 1")
    assert "sources are Computer 1, HDMI 1" in await say("switch the projector to {{ 1 }}")


async def test_inputs_of_the_first_version(hass, add, say):
    names = {"Component": "Blu-ray", "Video": "2600"}
    rig = await add(A100, on=True, options={"source_names": names})
    await give_voice(
        rig,
        picture_mute=rig.entity_id("picture_mute"),
        lamp_time=rig.entity_id("lamp_time"),
        movie_night=[],
        source_sentences=["(switch|change) [the] beamer [source|input] to {source}"],
    )
    for text, name, source in (
        ("Switch the beamer to the blu ray.", "Blu-ray", "Component"),
        ("change beamer input to computer two", "Computer 2", "Computer 2"),
        ("switch the beamer to 2600", "2600", "Video"),
        ("switch the beamer to S video", "S-Video", "S-Video"),
    ):
        assert (await say(text), rig.unit.value("source")) == (f"Switched to {name}.", source)
    assert "sources are Computer 1, Computer 2, Blu-ray" in await say("switch beamer to {{ 1 }}")
    assert await say("blank the picture") == "The picture is blanked."
    assert await say("show the picture") == "The picture is back."
    assert "No movie night script" in await say("movie night")

    rig.unit.inapplicable |= {"picture_mute"}
    assert await say("hide the picture") == "The projector would not do that."
    await rig.call("turn_off")
    assert await say("switch the beamer to blu-ray") == "The projector is off."
    assert await say("How many lamp hours?") == "The lamp has run for 1234 hours."


async def test_levels_are_on_the_projectors_scale_and_never_the_volume(add, say):
    rig = await add(A100, on=True, title="Cinema")
    await give_voice(rig)
    volume = rig.attribute("volume_level")
    for text, wanted in (
        ("set the projector brightness to minus 10", -10),
        ("Set Cinema's brightness to -7.", -7),
        ("projector brightness 50%", 0),
        ("change the brightness to seventy percent on the cinema projector", 26),
        ("turn the projector brightness up to twenty-one", 21),
    ):
        assert (await say(text), rig.unit.value("brightness")) == (
            f"The brightness is {wanted}.",
            wanted,
        )
    answer = await say("set the projector brightness to 50")
    assert answer == "The brightness is 32, and would not go to 50."
    rig.emulator.log.clear()
    answer = await say("set the projector brightness to 90")
    assert answer == "Say a brightness from -64 to 32, or a percentage, such as 90 percent."
    for level in ("101 percent", "-5%", "1.5", "loud", "{{ 1 }}", "9" * 5000):
        answer = await say(f"set the projector brightness to {level}")
        assert answer == "Say a brightness from -64 to 32, or a percentage."
    assert (writes(rig.emulator), rig.attribute("volume_level")) == ([], volume)


@pytest.mark.parametrize(
    ("text", "number"),
    [("a hundred", 100), ("two hundred and fifty five", 255), ("sixteen", 16), ("sixty", 60)],
)
def test_numbers_in_words(text, number):
    assert spoken.amount(text) == (number, False)


async def test_what_a_projector_lacks_is_said(hass, add, say):
    rig = await add(G70, on=True)
    for key in ("brightness", "picture_mute"):
        disabled = er.RegistryEntryDisabler.USER
        er.async_get(hass).async_update_entity(rig.entity_id(key), disabled_by=disabled)
    await give_voice(rig)
    hours = rig.unit.value("lamp_time")
    for text, answer in (
        ("how many tube hours", f"The tubes have run for {hours} hours."),
        ("set the projector brightness to 90", "The projector's brightness is not available."),
        ("blank the picture", "The projector's picture mute is not available."),
        ("set the projector to the night preset", "The projector has no presets."),
        ("switch the projector to off", "The projector is off."),
    ):
        assert await say(text) == answer


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Bob's (big) <screen> {2}|[x]", "bob's big screen two x"),
        ("Heimkino Süd", "heimkino süd"),
        ("VPL-FE100", "VPL-FE100"),
        ("Bed & Breakfast", "bed and breakfast"),
    ],
)
async def test_names_stay_text_and_follow_a_renaming(hass, add, say, name, said):
    rig = await add(A100, on=True, title="Cinema", options={"source_names": {"Video": "1.50"}})
    await give_voice(rig)
    dr.async_get(hass).async_update_device(rig.entities()["player"].device_id, name_by_user=name)
    er.async_get(hass).async_update_entity(rig.entity_id(), aliases=["Old Faithful", "🎥"])
    await asyncio.sleep(5)
    assert await say(f"switch {said} to 1.50") == "Switched to 1.50."
    assert await say("switch old faithful to computer one") == "Switched to Computer 1."
    await say("switch cinema to component")
    assert rig.unit.value("source") == "Computer 1"


async def test_lights_and_other_players_keep_their_sentences(hass, add, say):
    rig = await add(A100, on=True, title="Cinema")
    area_id = move_in(rig, "Cinema")
    assert await async_setup_component(hass, "light", {})
    registry = er.async_get(hass)
    light = registry.async_get_or_create("light", "test", "1", original_name="Ceiling").entity_id
    registry.async_update_entity(light, area_id=area_id)
    hass.states.async_set(
        light, "on", {"friendly_name": "Ceiling", "supported_color_modes": ["hs"]}
    )
    async_expose_entity(hass, "conversation", light, True)
    dimmed = async_mock_service(hass, "light", "turn_on")
    await give_voice(rig)
    rig.emulator.log.clear()

    for text in (
        "set ceiling brightness to 90",
        "set Cinema brightness to 20",
        "change Cinema to red",
        "please set Cinema to 20 percent brightness",
    ):
        await say(text)
        assert dimmed.pop().data["entity_id"] == light, text
    for text in ("switch the tv to component", "switch to the radio", "set the tv brightness to 9"):
        assert (
            await conversation.async_get_agent(hass).async_recognize_sentence_trigger(
                conversation.ConversationInput(text, Context(), None, None, None, "en", "test")
            )
        ) is None
    assert writes(rig.emulator) == []
    assert await say("switch Cinema to component") == "Switched to Component."
    assert await say("set the Cinema projector brightness to 20") == "The brightness is 20."


async def test_two_projectors_each_answer_for_themselves(hass, add, say):
    cinema = await add(A100, on=True, title="Cinema", settle=0)
    den = await add(A100, on=True, title="Den")
    owner = MockConfigEntry(domain="test")
    owner.add_to_hass(hass)
    devices = dr.async_get(hass)
    satellite = devices.async_get_or_create(
        config_entry_id=owner.entry_id, identifiers={("t", "1")}
    )
    devices.async_update_device(satellite.id, area_id=move_in(den, "Attic"))
    await give_voice(cinema, den)

    async def sources_after(text, device_id=None):
        return await say(text, device_id), cinema.unit.value("source"), den.unit.value("source")

    assert await sources_after("switch Den to video") == (
        "Switched to Video.",
        "Computer 1",
        "Video",
    )
    for text in ("switch to component", "switch the projector to component", "blank the picture"):
        assert await sources_after(text) == (WHICH, "Computer 1", "Video")
    assert (await sources_after("switch to s-video", satellite.id))[1:] == ("Computer 1", "S-Video")
    await den.call("turn_off")
    assert (await sources_after("switch to component"))[1:] == ("Component", "S-Video")

    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, blocking=True)
    await asyncio.sleep(1)
    assert (await sources_after("switch Cinema to video"))[1] == "Component"


@pytest.mark.parametrize(
    ("title", "aliases"),
    [("Projector", []), ("Den projector", []), ("Cinema", ["the projector"]), (r"\1 Den", [])],
)
async def test_assists_own_sentences_are_passed_on_once(hass, add, say, warnings, title, aliases):
    rig = await add(A100, on=True, title=title)
    if aliases:
        er.async_get(hass).async_update_entity(rig.entity_id(), aliases=aliases)
    await give_voice(rig)
    answer = await say("Please turn off the projector.")
    await asyncio.sleep(5)
    assert (rig.state(), warnings()) == ("off", []), answer


async def test_projector_that_is_called_projector_has_the_word_to_itself(add, say):
    cinema = await add(A100, on=True, title="Cinema", settle=0)
    await add(A100, on=True, title="Projector")
    await give_voice(cinema)
    await say("switch the projector to video")
    assert writes(cinema.emulator) == []
    assert await say("switch Cinema to video") == "Switched to Video."
