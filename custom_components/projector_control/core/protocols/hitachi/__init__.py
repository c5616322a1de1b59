"""The Hitachi protocol, also spoken by some 3M and Christie models."""

from ..contract import LineSetting, Probe, Protocol
from .cp_a100 import CP_A100
from .cp_x260 import CP_X260
from .driver import create_driver
from .frames import BARE_PORT, WRAPPED_PORT
from .generic import GENERIC
from .recognition import recognize
from .rows import BAUD_RATES
from .s10 import S10

PROTOCOL = Protocol(
    key="hitachi",
    models=(CP_A100, CP_X260, S10, GENERIC),
    create_driver=create_driver,
    recognize=recognize,
    probes=(Probe(GENERIC), Probe(GENERIC, wrapped=True)),
    line_settings=tuple(map(LineSetting, BAUD_RATES)),
    tcp_ports={BARE_PORT: False, WRAPPED_PORT: True},
)
