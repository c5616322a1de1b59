"""One line for each port, however many chained projectors share it."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..core import Line
from ..core.table.model import Model
from .const import CONF_BAUD_RATE, DOMAIN
from .endpoint import EntryData, line_key, port_of


@dataclass
class _Shared:
    line: Line
    users: int = 0


_LINES: HassKey[dict[str, _Shared]] = HassKey(DOMAIN)


@asynccontextmanager
async def use_line(hass: HomeAssistant, data: EntryData, model: Model) -> AsyncIterator[Line]:
    """Give the line to an entry's port. The last to leave closes it."""
    lines, key = hass.data.setdefault(_LINES, {}), line_key(data)
    port = port_of(data, data.get(CONF_BAUD_RATE, model.baud_rates[0]), model.even_parity)
    if key not in lines:
        lines[key] = _Shared(Line(port))
    shared = lines[key]
    shared.users += 1
    try:
        # One unit of a chain was reconfigured, and the new speed holds for all of them.
        if shared.line.port.baud_rate != port.baud_rate:
            await shared.line.change_port(port)
        yield shared.line
    finally:
        shared.users -= 1
        if not shared.users:
            del lines[key]
            await shared.line.close()


@asynccontextmanager
async def borrow_ports(hass: HomeAssistant, *places: EntryData) -> AsyncIterator[None]:
    """Have running entries let go of these ports, since a port has one user at a time."""
    lines = hass.data.get(_LINES, {})
    async with AsyncExitStack() as stack:
        for key in sorted(set(map(line_key, places))):
            if key in lines:
                await stack.enter_async_context(lines[key].line.released())
        yield
