"""Sony's numbered items, carried by A9 frames on a serial line and by SDCP on a network."""

from ..contract import Announcer, LineSetting, Probe, Protocol
from . import a9, sdap, sdcp
from .models import MODELS
from .network_driver import COMMUNITY
from .recognition import create_driver, recognize

PROTOCOL = Protocol(
    key="sony_items",
    models=tuple(MODELS.values()),
    create_driver=create_driver,
    recognize=recognize,
    probes=(Probe(MODELS["HW40"]), Probe(MODELS["VW500"], wrapped=True)),
    line_settings=(LineSetting(a9.BAUD_RATE, even_parity=True),),
    tcp_ports={sdcp.PORT: True},
    address_fields=(COMMUNITY,),
    announcer=Announcer(sdap.PORT, sdap.parse),
    wakes_on_lan=True,
)
