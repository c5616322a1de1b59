import asyncio

import pytest

from tests.models import A100, FE100, G70, S10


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
