"""ADCP, the text protocol of Sony's projectors since about 2015."""

from contextlib import suppress
from dataclasses import replace

from ...errors import GarbledError, NoReplyError, NotNowError
from ...link.line import Line
from ...link.request import Priority
from ..contract import Addressing, Detection, LineSetting, Probe, Protocol
from ..driver import TRIES
from .driver import create_driver
from .frames import PORT, is_greeting
from .model import SONY_ADCP


async def recognize(line: Line, guess: Detection, addressing: Addressing) -> Detection:
    """Ask for the power and the identity, which are answered in standby too."""
    driver = create_driver(line, guess.model, addressing)
    with suppress(NotNowError):
        await driver.read_power(Priority.COMMAND)
    for _ in range(TRIES):
        with suppress(GarbledError, NoReplyError, NotNowError):
            return replace(guess, is_certain=True, identity=await driver.identify())
    return replace(guess, is_certain=True)


PROTOCOL = Protocol(
    key="sony_adcp",
    models=(SONY_ADCP,),
    create_driver=create_driver,
    recognize=recognize,
    probes=(Probe(SONY_ADCP),),
    line_settings=(LineSetting(SONY_ADCP.baud_rates[0], even_parity=True),),
    tcp_ports={PORT: False},
    claims_greeting=is_greeting,
    wakes_on_lan=True,
)
