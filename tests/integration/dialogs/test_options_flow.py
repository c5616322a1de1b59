import asyncio

from homeassistant.data_entry_flow import InvalidData
from homeassistant.exceptions import ServiceValidationError
import pytest

from tests.models import A100, FE100, G70, S10

from .steps import ADCP, choices


@pytest.mark.parametrize(
    ("model", "extra"), [(G70, set()), (A100, {"volume_top"}), (S10, {"volume_top", "invert_mute"})]
)
async def test_each_model_is_offered_its_own_options(hass, add, model, extra):
    form = await hass.config_entries.options.async_init((await add(model)).entry.entry_id)
    assert (
        set(map(str, form["data_schema"].schema))
        == {"sources", "poll_interval", "silence_is_off"} | extra
    )


async def test_sources_are_chosen_and_named(hass, add):
    rig = await add(FE100, on=True)
    flow_id = (await hass.config_entries.options.async_init(rig.entry.entry_id))["flow_id"]

    async def answer(user_input):
        return await hass.config_entries.options.async_configure(flow_id, user_input)

    assert (await answer({"sources": []}))["errors"] == {"sources": "no_sources"}
    await answer({"sources": ["Switcher 3-2", "Input A", "Video"], "poll_interval": 10})
    assert (await answer({"Video": "input a"}))["errors"] == {"Input A": "duplicate_name"}
    await answer({"Video": " ", "Input A": "S-Video", "Switcher 3-2": " <Wii> & Co "})
    await hass.async_block_till_done()

    assert rig.entry.options == {
        "sources": ["Switcher 3-2", "Input A", "Video"],
        "source_names": {"Input A": "S-Video", "Switcher 3-2": "<Wii> & Co"},
        "poll_interval": 10,
        "silence_is_off": False,
    }
    assert rig.attribute("source_list") == ["Video", "S-Video", "<Wii> & Co"]
    for typed, source, shown in (
        ("<Wii> & Co", "Switcher 3-2", "<Wii> & Co"),
        ("S-Video", "Input A", "S-Video"),
        ("input b", "Input B", "Input B"),
        ("Switcher 3-2", "Switcher 3-2", "<Wii> & Co"),
    ):
        await rig.call("select_source", source=typed)
        assert (rig.unit.value("source"), rig.attribute("source")) == (source, shown)

    await asyncio.sleep(20)
    rig.emulator.log.clear()
    await asyncio.sleep(100)
    assert sum(exchange.frame[11:13] == b"\x11\x02" for exchange in rig.emulator.log) == 10


async def test_former_names_still_select_a_source(add, set_options):
    """Fault 45."""
    rig = await add(FE100, on=True)

    async def selected_by(name):
        await rig.call("select_source", source=name)
        return rig.unit.value("source")

    shown = {"sources": ["Video", "Input A", "Input B"]}
    for name in ("DVD", "S-Video", "Blu-ray", "Apple TV", ""):
        await set_options(rig.entry, shown, {"Input A": name})
    for name in ("DVD", "S-Video", "blu ray", "Apple TV"):
        assert (await selected_by("Video"), await selected_by(name)) == ("Video", "Input A")

    # A current name wins, and after that whichever source had it last.
    for names in ({"Input B": "dvd"}, {"Input B": "Game"}):
        await set_options(rig.entry, shown, names)
        assert (await selected_by("DVD"), await selected_by("Blu-ray")) == ("Input B", "Input A")
    await set_options(rig.entry, {"sources": ["Video", "S-Video"]}, {})
    assert (await selected_by("S-Video"), await selected_by("Game")) == ("S-Video", "Input B")


async def test_names_that_differ_as_numbers_are_not_mixed_up(add, set_options):
    """Fault 51."""
    rig = await add(FE100, on=True)
    names = {"Video": "1.0", "Input A": "10", "Input B": "-1"}
    await set_options(rig.entry, {"sources": list(names)}, names)
    for source, name in names.items():
        await rig.call("select_source", source=name)
        assert rig.unit.value("source") == source
    form = await set_options(rig.entry, {}, {"Video": "x" * 101})
    assert form["errors"] == {"Video": "long_name"}


async def test_number_is_read_as_a_number(add, set_options):
    """Fault 51."""
    entry = (await add(FE100)).entry
    for typed in (7.0, "7", " 7.0 ", "+7", "\N{FULLWIDTH DIGIT SEVEN}"):
        await set_options(entry, {"poll_interval": typed}, {})
        assert repr(entry.options["poll_interval"]) == "7"
    for typed in (7.5, "1,5", "nan", "1e999", True, "\N{MINUS SIGN}4", "1_0"):
        with pytest.raises(InvalidData) as refusal:
            await set_options(entry, {"poll_interval": typed})
        assert list(refusal.value.schema_errors) == ["poll_interval"]


async def test_projector_that_describes_itself_offers_its_own_sources(add, set_options):
    rig = await add(ADCP)
    assert choices(await set_options(rig.entry), "sources") == ["HDMI 1", "HDMI 2"]


async def test_unknown_source_is_refused_with_the_current_names(add):
    options = {"sources": ["Video"], "source_names": {"Video": "VCR"}}
    rig = await add(FE100, on=True, options=options | {"former_source_names": {"Old": "HDMI 9"}})
    with pytest.raises(ServiceValidationError, match="VCR"):
        await rig.call("select_source", source="Old")
