"""Picks the driver for a transport, and finds out what it can of the model, by gets alone."""

from dataclasses import replace
import re

from ...errors import GarbledError, NotNowError, RefusedError
from ...link.line import Line
from ...link.request import Priority
from ...table.model import Model
from ..contract import Addressing, Detection
from ..driver import Identity
from .driver import ItemDriver
from .generations import NETWORKED
from .models import MODELS
from .network_driver import COMMUNITY, SdcpDriver
from .serial_driver import A9Driver

# Letters after the number, as in VPL-VW500ES, do not change the table.
_NAME = re.compile(r"(?:VPL-?)?([HV]W\d+)[A-Z]*")


def create_driver(line: Line, model: Model, addressing: Addressing) -> ItemDriver:
    """Give the driver for SDCP if the framing is wrapped, or else for A9."""
    if addressing.wrapped:
        return SdcpDriver(line, model, str(addressing.value_of(COMMUNITY)))
    return A9Driver(line, model)


async def recognize(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    """Name the model over SDCP. On A9 nothing tells it, so the user must."""
    driver = create_driver(line, guess.model, addressing)
    if not addressing.wrapped:
        await _read_power(driver)
        return replace(guess, candidates=tuple(MODELS.values()))
    try:
        identity = await driver.identify()
    except NotNowError, RefusedError:
        identity = Identity()
    if identity.name is None:
        await _read_power(driver)
        networked = tuple(model for name, model in MODELS.items() if name in NETWORKED)
        return replace(guess, identity=identity, candidates=networked)
    match = _NAME.fullmatch(identity.name.upper())
    if match is None or match[1] not in MODELS:
        return replace(guess, unsupported_name=identity.name, identity=identity)
    return replace(guess, model=MODELS[match[1]], is_certain=True, identity=identity)


async def _read_power(driver: ItemDriver) -> None:
    """Raise unless it answers in this protocol. A refusal in its framing shows that too."""
    try:
        phase = await driver.read_power(Priority.COMMAND)
    except NotNowError, RefusedError:
        return
    if phase is None:
        raise GarbledError
