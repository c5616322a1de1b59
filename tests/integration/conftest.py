import asyncio
import logging

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from .rig import DOMAIN, Rig


@pytest.fixture(autouse=True)
async def home(clock, emulate, hass, enable_custom_integrations):
    """Run on the simulated clock, and unload while the emulators are still there."""
    yield
    for flow in hass.config_entries.flow.async_progress():
        hass.config_entries.flow.async_abort(flow["flow_id"])
    for entry in hass.config_entries.async_entries(DOMAIN):
        await hass.config_entries.async_unload(entry.entry_id)


@pytest.fixture
def add(hass, emulate):
    """Give a function that adds a projector: behind a bridge, or on its own network port."""

    async def add_projector(
        what, *, on=False, network=False, settle=20, options=None, title="Projector", **data
    ):
        emulator = emulate(what, on=on) if isinstance(what, str) else what
        port = emulator.port or await emulator.listen(bridge=not network)
        if network:
            place = {"host": "127.0.0.1", "port": port, "password": "", "wrapped": emulator.wrapped}
        else:
            place = {"device": f"socket://127.0.0.1:{port}"}
        entry = MockConfigEntry(
            domain=DOMAIN,
            title=title,
            data={**place, "model": emulator.model.key, **data},
            options=options or {},
        )
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        await asyncio.sleep(settle)
        return Rig(hass, emulator, entry)

    return add_projector


@pytest.fixture
def warnings(caplog):
    """Give a function that lists what was logged as a warning or worse."""
    return lambda: [
        record.getMessage()
        for record in caplog.records
        if record.levelno >= logging.WARNING
        and record.name != "aiohttp_fast_zlib"
        and "has not been tested" not in record.getMessage()
    ]
