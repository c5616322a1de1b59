"""What reconfiguring keeps, hides and remembers."""

import pytest

from custom_components.projector_control.dialogs.secrets import device_with_secrets, without_secrets
from tests.models import A100, GENERIC, X260

from .steps import HOST, bridged, fields, kept


async def test_stored_password_is_kept_but_never_shown(hass, add, begin, answer, emulate):
    """Fault 44."""
    emulator = emulate(A100, on=True)
    emulator.password = "sesame"
    entry = (await add(emulator, network=True, password="sesame")).entry
    place = {"host": HOST, "port": emulator.port}
    form = await answer(await entry.start_reconfigure_flow(hass), "network")
    assert kept(form) == place
    form = await answer(form, {"host": "two words"})
    assert kept(form) == {"host": "two words"}
    await answer(await answer(form, place | {"password": ""}), {})
    assert entry.data["password"] == "sesame"

    emulator.password = "new"
    await answer(await begin(entry, **place, password="new"), {})
    assert entry.data["password"] == "new"
    emulator.password = None
    await answer(await begin(entry, **place, clear_password=True), {})
    assert entry.data["password"] == ""
    form = await answer(await entry.start_reconfigure_flow(hass), "network")
    assert fields(form) == ["host", "port", "password"]


async def test_key_in_a_url_is_kept_but_never_shown(hass, add, answer, emulate):
    """Fault 44."""
    emulator = emulate(A100, on=True)
    url = await bridged(emulator)
    entry = (await add(emulator, device=f"{url}?key=sesame")).entry
    form = await answer(await entry.start_reconfigure_flow(hass), "serial")
    assert kept(form) == {"device": f"{url}?key=****"}
    await answer(await answer(form, kept(form)), {})
    assert entry.data["device"] == f"{url}?key=sesame"


@pytest.mark.parametrize(
    ("stored", "masked"),
    [
        ("/dev/serial/by-id/usb-a@b", "/dev/serial/by-id/usb-a@b"),
        ("esphome://node/?port_name=a&key=x/y+z=", "esphome://node/?port_name=a&key=****"),
        ("esphome://node?noise_psk=a&password=b", "esphome://node?noise_psk=****&password=****"),
        ("rfc2217://me:p@ss@node:2217", "rfc2217://****@node:2217"),
    ],
)
def test_masks(stored, masked):
    """Fault 44."""
    assert without_secrets({"device": stored}) == {"device": masked}
    edited = device_with_secrets(masked.replace("node", "other"), {"device": stored})
    assert edited == stored.replace("node", "other")
    assert device_with_secrets(masked.replace("****", "new"), {"device": stored}) == (
        masked.replace("****", "new")
    )


@pytest.mark.parametrize(
    ("on", "picked", "is_chosen"),
    [(False, GENERIC, False), (True, GENERIC, True), (True, X260, False)],
)
async def test_choice_against_detection_is_remembered(
    begin, answer, emulate, on, picked, is_chosen
):
    url = await bridged(emulate(A100, on=on))
    entry = (await answer(await begin(device=url), {"model": picked}))["result"]
    expected = {"device": url, "model": picked} | ({"model_chosen": True} if is_chosen else {})
    assert entry.data == expected
    await answer(await begin(entry, device=await bridged(emulate(A100))), {})
    assert ("model_chosen" in entry.data) == is_chosen


async def test_reconfiguring_from_another_model_is_a_choice(add, begin, answer, emulate):
    entry = (await add(A100)).entry
    url = await bridged(emulate(GENERIC, on=True))
    await answer(await begin(entry, device=url), {})
    assert entry.data == {"device": url, "model": GENERIC, "model_chosen": True}
    await answer(await begin(entry, device=url), {"model": A100})
    assert entry.data == {"device": url, "model": A100}
