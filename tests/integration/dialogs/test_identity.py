"""What an entry learns of its projector after set-up."""

import asyncio
from dataclasses import replace

import pytest

from custom_components.projector_control.core.protocols.driver import Identity
from custom_components.projector_control.runtime.identity import mac_of, unique_id_of

from .steps import ADCP

MAC = "00:00:5e:00:53:01"


@pytest.mark.parametrize(
    ("told", "unique_id"),
    [
        (Identity("VPL-VW295ES", "0012", mac=MAC), "vplvw295es-12"),
        (Identity("vpl vw295es", "12"), "vplvw295es-12"),
        (Identity("VPL-VW295ES", "0000000", mac=MAC), MAC),
        (Identity("VPL-HW45ES", None, mac="00:00:00:00:00:00"), None),
        (Identity(None, "12", mac="ff:ff:ff:ff:ff:ff"), None),
    ],
)
def test_fillers_are_no_identity(told, unique_id):
    assert unique_id_of(told) == unique_id


async def test_serial_number_takes_the_place_of_the_mac(hass, add):
    rig = await add(ADCP, network=True)
    hass.config_entries.async_update_entry(rig.entry, unique_id=MAC)
    await rig.reload()
    await asyncio.sleep(20)
    assert (rig.entry.unique_id, mac_of(hass, rig.entry)) == ("vplvw295es-1000001", MAC)


@pytest.mark.parametrize(("network", "serial", "mac"), [(True, 1, "01"), (False, 2, "02")])
async def test_another_projector_takes_over_a_cable_but_not_an_address(
    hass, add, network, serial, mac
):
    rig = await add(ADCP, network=network)
    rig.unit.install(replace(rig.unit.firmware, serial_number="1000002", mac="00-00-5e-00-53-02"))
    await rig.reload()
    await asyncio.sleep(20)
    assert (rig.entry.unique_id, mac_of(hass, rig.entry)) == (
        f"vplvw295es-100000{serial}",
        f"00:00:5e:00:53:{mac}",
    )


async def test_two_entries_never_get_one_id(add):
    first, second = await add(ADCP), await add(ADCP, network=True)
    assert (first.entry.unique_id, second.entry.unique_id) == ("vplvw295es-1000001", None)
