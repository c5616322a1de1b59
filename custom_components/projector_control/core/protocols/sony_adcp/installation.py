"""The rows that belong to the projector and its room, rather than to a picture."""

from ...table.settings import MUTE, PICTURE_MUTE, SOURCE, VOLUME, Group, Setting, Tier
from .rows import choice, erasing, level, options, toggle, unseen

LENS_MEMORY = "pic_pos_sel"
USUAL_SOURCES = {"HDMI 1": "hdmi1", "HDMI 2": "hdmi2"}
OTHER_SOURCES = {
    "HDMI 3": "hdmi3",
    "HDMI 4": "hdmi4",
    "Video": "video1",
    "S-Video": "svideo1",
    "RGB 1": "rgb1",
    "RGB 2": "rgb2",
    "DVI-D": "dvi1",
    "HDBaseT": "hdbaset1",
    "Network": "network",
    "USB A": "usb_a",
    "USB B": "usb_b",
    "Option slot": "option1",
    "Web content": "web_content",
}
POSITIONS = options("1.85_1 2.35_1 custom1 custom2 custom3 custom4 custom5")
_FLIPS = {"normal": "off", "horizontal": "h", "vertical": "v", "both": "hv"}
# The logs show only English. Any other spelling is offered as the projector gives it.
_LANGUAGES = (
    "english dutch french italian german spanish portuguese russian swedish norwegian japanese "
    "korean polish turkish"
)

_EVERYDAY = (
    choice(SOURCE, "input", USUAL_SOURCES | OTHER_SOURCES, tier=Tier.EVERYDAY),
    toggle(PICTURE_MUTE, "blank", tier=Tier.EVERYDAY, in_standby=True),
    *unseen(
        toggle(MUTE, "muting", tier=Tier.EVERYDAY),
        toggle("freeze", "freeze", tier=Tier.EVERYDAY),
        level(VOLUME, "volume", 0, 100, tier=Tier.EVERYDAY, inferred="No source gives its range."),
    ),
)

_LENS = (
    choice("lens_memory", LENS_MEMORY, POSITIONS, group=Group.PICTURE),
    *unseen(
        *(
            erasing(
                f"{verb}_lens_memory_{name}",
                command,
                f"--{word}",
                affects=("lens_memory",),
                inferred="Sources differ on how the position is written.",
            )
            for verb, command in (("save", "pic_pos_save"), ("delete", "pic_pos_del"))
            for name, word in POSITIONS.items()
        )
    ),
    toggle("lens_lock", "lens_lock"),
    toggle("lens_test_pattern", "test_pattern", group=Group.PATTERN),
    choice("anamorphic_lens", "anamorphic_lens", "1.32x 1.24x"),
    choice("mirror", "image_flip", _FLIPS),
    toggle("blanking", "blanking_enable"),
    *(
        level(f"blanking_{edge}", f"blanking --{edge}", 0, most, follows=("blanking",))
        for edge, most in (("top", 120), ("bottom", 120), ("left", 50), ("right", 50))
    ),
)

_SETUP = (
    *(
        choice(f"hdmi_{number}_{key}", f"{command} --hdmi{number}", words, relocks=True)
        for key, command, words in (
            ("dynamic_range", "dynamic_range", "auto limited full"),
            ("signal_format", "hdmi_signal_format", "standard enhanced"),
        )
        for number in range(1, 5)
    ),
    *(
        choice(f"trigger_{port}", f"trigger --port{port}", "off power v_stretch 2.35_1_zoom 3d")
        for port in (1, 2)
    ),
    choice("language", "language", _LANGUAGES),
    choice("menu_position", "menu_pos", "bottom_left center"),
    choice("status_display", "status_disp", "off on all_off"),
    choice("remote_receiver", "ir_receiver", "front_rear front rear"),
    choice("power_saving_mode", "powsave_nosig", "off standby"),
    choice("high_altitude_mode", "high_alt_mode", "off on level1 level2"),
)

_FOR_INSTALLERS = (
    # A restored lock could shut out the settings that come after it.
    choice("settings_lock", "setting_lock", "off level_a level_b", tier=Tier.SERVICE),
    # These three decide whether the projector can be reached in standby.
    toggle("network_management", "network_mgmt", tier=Tier.SERVICE, affects=("remote_start",)),
    toggle("remote_start", "remote_start", tier=Tier.SERVICE),
    *unseen(choice("standby_mode", "standby_mode", "standard low", tier=Tier.SERVICE)),
    toggle("panel_alignment", "panel_alignment", tier=Tier.SERVICE),
    choice(
        "panel_alignment_pattern",
        "panel_align_pattern",
        {"rgb": "rgb", "red_green": "rg", "blue_green": "bg"},
        tier=Tier.SERVICE,
        group=Group.PATTERN,
    ),
    *(
        level(
            f"panel_{color}_{axis}_shift",
            f"panel_align_shift_adj_{color[0]} --{axis[0]}",
            -40,
            40,
            tier=Tier.SERVICE,
        )
        for color in ("red", "blue")
        for axis in ("horizontal", "vertical")
    ),
    erasing("reset_panel_alignment", "panel_align_reset"),
    erasing("reset_color_matching", "color_matching_reset"),
    erasing("reset_blending", "blend_reset"),
    erasing("reset_lamp_time", "complete_maintenance", '"lamp"', affects=("lamp_time",)),
    *unseen(erasing("reset_filter_time", "complete_maintenance", '"filter"')),
)

INSTALLATION: tuple[Setting, ...] = (*_EVERYDAY, *_LENS, *_SETUP, *_FOR_INSTALLERS)
