"""The 50 models, each with the rows and keys that name it."""

from ...table.model import Model
from ...table.settings import PICTURE_MUTE, SOURCE
from .a9 import BAUD_RATE
from .generations import ALL, PREFIX
from .keys import keys_of
from .rows import ROWS


def _model(name: str) -> Model:
    return Model(
        key=f"sony_vpl_{name.lower()}",
        maker="Sony",
        name=PREFIX + name,
        family="sony_items",
        table=tuple(setting for setting, names in ROWS if name in names),
        baud_rates=(BAUD_RATE,),
        even_parity=True,
        watched=(SOURCE, PICTURE_MUTE),
        remote_keys=keys_of(name),
    )


# By short name, in the order of their series and numbers.
MODELS = {name: _model(name) for name in sorted(ALL, key=lambda name: (name[:2], int(name[2:])))}
