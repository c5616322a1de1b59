"""A Home Assistant that speaks German or French."""

from homeassistant.helpers.template import Template
import pytest

from tests.models import G70


@pytest.mark.parametrize(
    ("language", "brightness", "tube_time", "power_state"),
    [("de", "Helligkeit", "Röhrenzeit", "Ein"), ("fr", "Luminosité", "Durée des tubes", "Allumé")],
)
async def test_names_are_translated_and_ids_are_not(
    hass, add, language, brightness, tube_time, power_state
):
    await hass.config.async_update(language=language)
    rig = await add(G70, on=True, settle=60)

    assert hass.states.get("number.projector_brightness").name == f"Projector {brightness}"
    assert hass.states.get("sensor.projector_lamp_time").name == f"Projector {tube_time}"
    shown = Template("{{ state_translated('sensor.projector_power_state') }}", hass)
    assert shown.async_render() == power_state
    # What has no translation falls back to English, and so keeps a name.
    assert rig.entities()["overcorrection"].original_name == "Overcorrection"
