import asyncio
import errno
import socket
from unittest.mock import patch

import pytest

from emulator import Refusal
from emulator.telnet import BridgeMode
from tests.integration.rig import Rig
from tests.models import A100, ALL, FE100, G70, GENERIC, S10, X260, writes

from .steps import HOST, bridged, closed_port, defaults, kept, shown


@pytest.mark.parametrize("model", ALL)
async def test_model_is_detected_by_reads_alone(hass, begin, answer, emulate, model):
    emulator = emulate(model, on=True)
    url = await bridged(emulator)
    form = await begin(device=f" {url} ")
    assert (form["step_id"], defaults(form)["model"]) == ("model", model)

    result = await answer(form, {"name": " Cinema "})
    indexes = {"group_index": 1, "device_index": 1} if "sony" in model else {}
    assert (result["title"], result["data"]) == (
        "Cinema",
        {"device": url, "model": model, **indexes},
    )
    assert hass.states.get("media_player.cinema").state == "on"
    assert writes(emulator) == []


async def test_progress_is_reported(hass, begin, emulate):
    seen = []
    hass.bus.async_listen(
        "data_entry_flow_progress_update", lambda event: seen.append(event.data["progress"])
    )
    await begin(device=await bridged(emulate(G70)))
    # The G70 answers the third way of asking.
    assert sorted(seen) == [min(seen), 2 * min(seen)]
    assert 0 < max(seen) < 1


@pytest.mark.parametrize("warming", [False, True])
async def test_hitachi_that_is_not_on_tells_its_protocol_only(begin, answer, emulate, warming):
    emulator = emulate(X260)
    emulator.unit.refusal, emulator.unit.refuses_power_reads_while_warming = Refusal.BUSY, True
    emulator.unit.press_power(on=warming)
    form = await begin(device=await bridged(emulator))
    assert (form["step_id"], defaults(form)["model"]) == ("unknown_model", GENERIC)
    assert (await answer(form, {"model": X260}))["data"]["model"] == X260


@pytest.mark.parametrize("model", [G70, FE100])
async def test_sony_that_refuses_its_name_is_told_by_its_family(begin, emulate, model):
    emulator = emulate(model)
    emulator.unit.naks[b"\x11\x00"] = 0x02
    form = await begin(device=await bridged(emulator))
    assert (form["step_id"], defaults(form)["model"]) == ("unknown_model", model)


async def test_projector_that_only_refuses_is_still_offered(begin, emulate):
    emulator = emulate(A100)
    emulator.faults.scripted.extend([lambda _: [(0, b"\x15")]] * 9)
    assert (await begin(device=await bridged(emulator)))["step_id"] == "unknown_model"


async def test_lost_replies_do_not_mislead_detection(begin, emulate):
    emulator = emulate(S10, on=True)
    emulator.faults.lose = 0.05
    url = await bridged(emulator)
    assert [defaults(await begin(device=url))["model"] for _ in range(20)] == [S10] * 20


@pytest.mark.parametrize(
    ("wrapped", "password"), [(False, None), (False, "pw"), (True, ""), (True, None)]
)
async def test_network_framing_is_detected(hass, begin, answer, emulate, wrapped, password):
    emulator = emulate(A100, on=True)
    emulator.wrapped, emulator.password = wrapped, password
    port = await emulator.listen()
    form = await begin(host=HOST, port=port, **({"password": password} if password else {}))
    assert defaults(form) == {"model": A100, "name": "Projector"}
    result = await answer(form, {})
    assert result["data"] == {
        "host": HOST,
        "port": port,
        "password": password or "",
        "wrapped": wrapped,
        "model": A100,
    }
    await Rig(hass, emulator, result["result"]).shows("player", "on", within=2)


async def test_host_alone_tries_both_ports(begin, answer, emulate, move_ports):
    closed, emulator = emulate(A100), emulate(A100, on=True)
    emulator.wrapped, emulator.password = True, ""
    move_ports({23: await closed.listen(), 9715: await emulator.listen()})
    closed.unit.set_mains(on=False)
    emulator.unplug()
    assert (await begin(host=HOST))["step_id"] == "no_answer"
    closed.unplug()
    await emulator.plug_in()
    result = await answer(await begin(host=HOST), {})
    assert (result["data"]["port"], result["data"]["wrapped"]) == (emulator.port, True)


@pytest.mark.parametrize(
    "typed", [" {h}:{p} ", "http://{h}:{p}/index.html", "TCP://{h}:{p}", "127.000.000.001:{p}"]
)
async def test_host_however_it_is_typed(begin, answer, emulate, typed):
    """Fault 19."""
    port = await emulate(A100, on=True).listen()
    result = await answer(await begin(host=typed.format(h=HOST, p=port)), {})
    assert (result["data"]["host"], result["data"]["port"]) == (HOST, port)


async def test_wrong_password_port_or_host_is_named_and_kept(begin, answer, emulate):
    """Fault 12."""
    emulator, gone = emulate(A100, on=True), emulate(A100)
    emulator.password = "right"
    good = {"host": HOST, "port": await emulator.listen(), "password": "right"}
    await gone.listen()
    gone.unplug()
    form = await begin(host="two words")
    for change, errors in (
        ({"password": "wrong"}, {"password": "invalid_auth"}),
        ({"port": gone.port}, {"port": "connection_refused"}),
        ({"host": "me@home"}, {"host": "invalid_host"}),
        ({"host": f"{HOST}:70000"}, {"host": "invalid_port"}),
        ({"host": f"{HOST}:1"}, {"port": "two_ports"}),
    ):
        form = await answer(form, good | change)
        assert (form["step_id"], form["errors"], kept(form)) == ("network", errors, good | change)
    assert (await answer(form, good))["step_id"] == "model"


@pytest.mark.parametrize(
    ("failure", "error"),
    [
        (socket.gaierror(socket.EAI_NONAME, "unknown"), "host_unknown"),
        (OSError(errno.EHOSTUNREACH, "no route"), "host_unreachable"),
        (TimeoutError(), "host_unreachable"),
        (OSError("something else"), "cannot_connect"),
    ],
)
async def test_host_that_cannot_be_reached(begin, failure, error):
    """Fault 12. Tests may reach nothing but loopback, so the system's answer is made up."""
    with patch("asyncio.open_connection", side_effect=failure):
        form = await begin(host="projector.invalid")
    assert (form["errors"], form["description_placeholders"]["place"]) == (
        {"host": error},
        "projector.invalid",
    )


async def test_serial_port_that_will_not_open(begin, answer, tmp_path):
    """Fault 12."""
    missing = {"device": str(tmp_path / "missing")}
    form = await begin(**missing)
    assert (form["errors"], kept(form)) == ({"device": "port_missing"}, missing)
    assert (await answer(form, {"device": " "}))["errors"] == {"device": "port_invalid"}
    # File modes would not stop a test that runs as root.
    with patch("serialx.open_serial_connection", side_effect=PermissionError(errno.EACCES, "no")):
        assert (await answer(form, missing))["errors"] == {"device": "port_permission"}


async def test_silence_offers_retry_change_and_adding_anyway(begin, answer, emulate):
    """Fault 12."""
    emulator = emulate(FE100, indexes=[(2, 5)])
    place = {"host": HOST, "port": await emulator.listen(bridge=True)}
    menu = await begin(**place)
    assert (menu["step_id"], menu["menu_options"]) == ("no_answer", ["detect", "change", "model"])
    menu = await answer(menu, "detect")
    form = await answer(menu, "change")
    assert kept(form) == place
    form = await answer(await answer(form, place), "model")
    assert (form["step_id"], "model" in defaults(form)) == ("unknown_model", False)

    answers = {"model": FE100, "group_index": 2, "device_index": 5}
    form = await answer(form, answers | {"name": " "})
    assert (form["errors"], kept(form)["device_index"]) == ({"name": "empty_name"}, 5)
    assert "up to 100" in shown(await answer(form, answers | {"name": "x" * 101}))
    entry = (await answer(form, answers))["result"]
    await asyncio.sleep(3)
    assert entry.runtime_data.projector.phase == "standby"


async def test_nonsense_is_told_from_silence(begin, emulate):
    """Fault 12."""
    emulator = emulate(A100)
    emulator.faults.scripted.extend([lambda _: [(0, b"\x80\xf8")]] * 50)
    assert (await begin(device=await bridged(emulator)))["step_id"] == "garbled"


async def test_other_sony_models_are_named(begin, emulate):
    emulator = emulate(G70)
    emulator.unit.name = "VPH-G90 <b>"
    url = await bridged(emulator)
    menu = await begin(device=url)
    assert (menu["step_id"], menu["description_placeholders"]["found"]) == (
        "other_sony",
        "VPH-G90 &#60;b&#62;",
    )
    emulator.faults.scripted.extend([lambda _: [(0, bytes.fromhex("A9 01 01 03 00 00 03 9A"))]] * 3)
    assert (await begin(device=url))["step_id"] == "other_sony"


@pytest.mark.parametrize("model", [G70, FE100])
async def test_sony_that_knows_none_of_our_reads_is_not_supported(begin, emulate, model):
    """Fault 39."""
    emulator = emulate(model, on=True)
    emulator.unit.naks |= dict.fromkeys((b"\x11\x00", b"\x11\x02", b"\x11\x0a", b"\x11\x0b"), 0x01)
    menu = await begin(device=await bridged(emulator))
    assert menu["step_id"] == "other_sony"
    assert "(Sony) is none of the supported models" in shown(menu)


async def test_telnet_bridge_is_to_be_made_raw(begin, emulate):
    """Fault 35."""
    emulator = emulate(A100, on=True)
    emulator.bridge_mode = BridgeMode.TELNET
    url = await bridged(emulator)
    for form in (await begin(device=url), await begin(host=HOST, port=emulator.port)):
        assert (list(form["errors"].values()), "raw TCP" in shown(form)) == (
            ["bridge_not_raw"],
            True,
        )


async def test_bridge_that_never_completes_rfc2217_is_to_be_made_raw(begin, emulate):
    """Fault 38."""
    emulator = emulate(A100, on=True)
    emulator.bridge_mode = BridgeMode.RFC2217_WITHOUT_MASK
    form = await begin(device=(await bridged(emulator)).replace("socket", "rfc2217"))
    assert (form["errors"], "raw TCP" in shown(form)) == ({"device": "rfc2217_unanswered"}, True)
    assert "mains" not in shown(form)


async def test_bridge_that_refuses_does_not_blame_standby(begin):
    """Fault 44."""
    advice = shown(await begin(device=f"{HOST}:{closed_port()}"))
    assert "A bridge must be serving that port" in advice
    assert "standby" not in advice.lower()


async def test_duplicates_are_refused_however_they_are_written(begin, answer, emulate):
    emulator = emulate(A100, on=True)
    url = await bridged(emulator)
    first, second = await begin(device=url), await begin(device=url)
    await answer(first, {})
    assert (await answer(second, {}))["reason"] == "already_configured"
    for place in (
        {"device": url},
        {"device": f"{HOST}:{emulator.port}"},
        {"host": HOST, "port": emulator.port},
    ):
        assert (await begin(**place))["reason"] == "already_configured"


async def test_second_unit_of_a_chain(hass, add, begin, answer, emulate):
    emulator = emulate(FE100, on=True, indexes=[(1, 1), (1, 2)])
    first = await add(emulator)
    changes = first.record_changes()
    form = await begin(host=HOST, port=emulator.port)
    assert (form["step_id"], defaults(form)) == ("chain", {"group_index": 1, "device_index": 2})
    form = await answer(form, {"device_index": 1})
    assert form["errors"] == {"base": "indexes_taken"}
    form = await answer(form, {"device_index": 2})
    assert (defaults(form), changes) == ({"model": FE100, "name": "Projector 2"}, [])

    second = Rig(hass, emulator, (await answer(form, {}))["result"])
    assert second.entry.data == {**first.entry.data, "group_index": 1, "device_index": 2}
    await second.call("turn_off")
    assert [unit.phase for unit in emulator.units] == ["on", "cooling_down"]
    assert (
        defaults(await begin(second.entry, device=first.entry.data["device"]))["device_index"] == 2
    )


async def test_reconfigure_keeps_entities(add, begin, answer, emulate):
    """Fault 13."""
    rig = await add(A100, on=True)
    before = {key: (entity.id, entity.entity_id) for key, entity in rig.entities().items()}
    # The same port first: the running entry has to lend it.
    assert (await begin(rig.entry, device=rig.entry.data["device"]))["step_id"] == "model"

    moved = emulate(A100)
    form = await begin(rig.entry, host=HOST, port=await moved.listen())
    assert defaults(form) == {"model": A100}
    assert (await answer(form, {}))["reason"] == "reconfigure_successful"
    await rig.shows("player", "off", within=3)
    assert {key: (entity.id, entity.entity_id) for key, entity in rig.entities().items()} == before
    assert "device" not in rig.entry.data


async def test_reconfigure_to_another_model(hass, add, begin, answer, emulate):
    rig = await add(A100, on=True, options={"sources": ["Computer 2"]})
    await rig.call("set_value", "brightness", value=-3)
    brightness = rig.entities()["brightness"].id
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await answer(await begin(rig.entry, device=await bridged(emulate(FE100))), {})
    assert (rig.entities()["brightness"].id, rig.state("brightness")) == (brightness, "unknown")
    assert ("freeze" in rig.entities(), "remote" in rig.entities()) == (False, True)
    assert "Input A" in rig.attribute("source_list")


class TestOnTerminals:
    @pytest.fixture
    def clock(self):
        """Keep the real clock, which pseudo-terminals need."""

    async def test_adapter_is_stored_by_its_stable_path(
        self, hass, begin, answer, emulate, tmp_path
    ):
        """Fault 13."""
        emulator = emulate(A100, on=True)
        by_id = tmp_path / "usb-adapter"
        by_id.symlink_to(path := emulator.open_terminal())
        with patch(
            "custom_components.projector_control.dialogs.finding.get_serial_by_id",
            {path: str(by_id)}.get,
        ):
            form = await begin(device=path)
        assert (await answer(form, {"baud_rate": "4800"}))["errors"] == {
            "baud_rate": "unsupported_baud_rate"
        }
        result = await answer(form, {"baud_rate": "factory"})
        assert result["data"] == {"device": str(by_id), "model": A100, "baud_rate": 19200}
        assert (await begin(device=path))["reason"] == "already_configured"

        returned = emulate(A100)
        by_id.unlink()
        by_id.symlink_to(returned.open_terminal())
        emulator.disconnect()
        await Rig(hass, returned, result["result"]).shows("player", "off", within=30)

    async def test_new_baud_rate_holds_for_the_whole_chain(self, hass, begin, answer, emulate):
        emulator = emulate(FE100, on=True, indexes=[(1, 1), (1, 2)])
        path = emulator.open_terminal()
        first = Rig(hass, emulator, (await answer(await begin(device=path), {}))["result"])
        emulator.baud_rate = 19200
        form = await answer(await begin(device=path), {})
        assert defaults(form)["baud_rate"] == "19200"
        await answer(form, {})
        assert first.entry.data["baud_rate"] == 19200
        await first.call("set_value", "tint", value=3)
        assert emulator.unit.value("tint") == 3
