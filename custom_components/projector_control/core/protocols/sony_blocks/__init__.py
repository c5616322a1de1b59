"""Sony's command blocks, spoken by the VPH-G70, the VPH-D50 and the VPL-FE100."""

from ..contract import AddressField, LineSetting, Probe, Protocol
from .recognition import create_driver, recognize
from .vph import VPH_D50, VPH_G70
from .vpl_fe100 import VPL_FE100

PROTOCOL = Protocol(
    key="sony_blocks",
    models=(VPH_G70, VPH_D50, VPL_FE100),
    create_driver=create_driver,
    recognize=recognize,
    probes=(Probe(VPL_FE100), Probe(VPH_G70)),
    line_settings=tuple(LineSetting(rate, even_parity=True) for rate in VPH_G70.baud_rates),
    address_fields=(AddressField("group_index", 1, 1, 99), AddressField("device_index", 1, 1, 99)),
)
