"""Runs the YAML examples of the docs."""

from homeassistant.setup import async_setup_component
import pytest
import yaml

from tests.documents import examples
from tests.models import A100, FE100

PAGES = ("README.md", "docs/entities.md", "docs/automations.md", "docs/presets.md")
# Whole automations are run with their triggers.
SCRIPTS = [each for page in PAGES for each in examples(page, "yaml") if "triggers:" not in each]


@pytest.mark.parametrize("example", SCRIPTS, ids=range(len(SCRIPTS)))
async def test_example_changes_the_projector_or_answers(hass, add, warnings, example):
    is_for_sony = "remote." in example
    rig = await add(FE100 if is_for_sony else A100, on="turn_on" not in example)
    sequence = yaml.safe_load(example)
    assert await async_setup_component(
        hass, "script", {"script": {"example": {"sequence": sequence}}}
    )
    rig.emulator.log.clear()

    await hass.services.async_call("script", "example", blocking=True)

    assert rig.emulator.log
    assert (rig.unit.phase, warnings()) == ("on", [])
    for step in sequence:
        data = step.get("data", {})
        settings = data.get("settings", {})
        for key, value in (settings if isinstance(settings, dict) else {}).items():
            assert rig.unit.value(key) == value
        if "source" in data:
            assert rig.unit.value("source") == data["source"]
