"""The Hitachi CP-X260."""

from ...table.model import Model
from ...table.settings import Action, Toggle
from ..families import Family
from . import rows
from .frames import Operation
from .register import Register

_SOURCES = {"RGB 1": 0, "RGB 2": 4, "Component": 5, "S-Video": 2, "Video": 1}
_ASPECTS = {"4_3": 0x00, "16_9": 0x01, "14_9": 0x09, "small": 0x02, "normal": 0x10}

CP_X260 = Model(
    key="hitachi_cp_x260",
    maker="Hitachi",
    name="CP-X260",
    family=Family.HITACHI,
    baud_rates=rows.BAUD_RATES,
    watched=rows.WATCHED,
    volume_by_source=rows.volume_by_source(_SOURCES),
    volume_top_unknown=True,
    table=(
        rows.source(_SOURCES),
        rows.error_status(rows.ERRORS),
        rows.picture_mode(rows.PICTURE_MODES),
        rows.gamma(curves=5),
        rows.color_temperature(bright_settings=2),
        *rows.inferred("The Get is lost from the manual.", [rows.aspect(_ASPECTS), rows.LANGUAGE]),
        *rows.BASICS,
        *rows.COMMON,
        *rows.CP_SERIES,
        rows.FRAME_LOCK,
        *rows.my_buttons(rows.BUTTON_FUNCTIONS | {"auto_keystone": 0x11}),
        Toggle("auto_keystone", Register(0x200F)),
        Action("correct_keystone", Register(0x200D, Operation.EXECUTE), affects=("keystone",)),
    ),
)
