"""The one ADCP model, whose table has every row that some projector may have."""

from ...table.model import Model
from ...table.settings import MUTE, PICTURE_MUTE, SOURCE
from .installation import INSTALLATION, OTHER_SOURCES
from .keys import REMOTE_KEYS
from .picture import PICTURE
from .rows import SIGNAL
from .status import STATUS

SONY_ADCP = Model(
    key="sony_adcp",
    maker="Sony",
    name="ADCP projector",
    family="sony_adcp",
    baud_rates=(38400,),
    even_parity=True,
    rotation=4,
    watched=(SOURCE, SIGNAL, PICTURE_MUTE, MUTE),
    optional_sources=frozenset(OTHER_SOURCES),
    remote_keys=REMOTE_KEYS,
    describes_itself=True,
    table=(*STATUS, *PICTURE, *INSTALLATION),
)
