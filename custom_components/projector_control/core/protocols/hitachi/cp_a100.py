"""The Hitachi CP-A100."""

from ...table.model import Model
from ...table.settings import Action, Choice, Tier, Toggle, numbered
from ..families import Family
from . import rows
from .frames import Operation
from .register import Register

SOURCES = {"Computer 1": 0, "Computer 2": 4, "Component": 5, "S-Video": 2, "Video": 1}
ERRORS = rows.ERRORS | {"lens_door": 0x0C}
ASPECTS = {"4_3": 0x00, "16_9": 0x01, "14_9": 0x09, "normal": 0x10}
PICTURE_MODES = rows.PICTURE_MODES | {"daytime": 0x40}

CP_A100 = Model(
    key="hitachi_cp_a100",
    maker="Hitachi",
    name="CP-A100",
    family=Family.HITACHI,
    baud_rates=rows.BAUD_RATES,
    watched=rows.WATCHED,
    volume_by_source=rows.volume_by_source(SOURCES),
    volume_top_unknown=True,
    table=(
        rows.source(SOURCES),
        rows.error_status(ERRORS),
        rows.picture_mode(PICTURE_MODES),
        rows.gamma(curves=6),
        rows.color_temperature(bright_settings=3),
        rows.aspect(ASPECTS),
        *rows.BASICS,
        *rows.COMMON,
        *rows.CP_SERIES,
        rows.LANGUAGE,
        *rows.my_buttons(
            rows.BUTTON_FUNCTIONS
            | {"e_shot": 0x16, "volume_up": 0x17, "volume_down": 0x18, "av_mute": 0x19}
        ),
        Toggle("frame_lock_computer_1", Register(0x3050)),
        Toggle("frame_lock_computer_2", Register(0x3054)),
        *rows.resettable("digital_zoom", 0x300A, 0x7070, follows=()),
        *rows.resettable("digital_vertical_shift", 0x300B, 0x7074, follows=("digital_zoom",)),
        *rows.resettable("digital_horizontal_shift", 0x300C, 0x7075, follows=("digital_zoom",)),
        Toggle("speaker", Register(0x201C)),
        Toggle("remote_receiver_front", Register(0x2600)),
        Toggle("remote_receiver_top", Register(0x2602)),
        Choice(
            "e_shot", Register(0x3500), numbered("off", "image_1", "image_2", "image_3", "image_4")
        ),
        *(
            Action(
                f"delete_e_shot_{image}",
                Register(0x3500 + image, Operation.EXECUTE),
                tier=Tier.SERVICE,
                affects=("e_shot",),
            )
            for image in range(1, 5)
        ),
        Choice("closed_captions", Register(0x3700), numbered("off", "on", "auto")),
        Choice("closed_caption_mode", Register(0x3701), numbered("captions", "text")),
        Choice("closed_caption_channel", Register(0x3702), numbered("1", "2", "3", "4", first=1)),
    ),
)
