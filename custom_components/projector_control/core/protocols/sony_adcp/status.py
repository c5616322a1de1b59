"""The rows that can only be read."""

from typing import Any

from ...table.settings import ERROR_STATUS, Reading, Setting, Tier, Unit
from .command import Command
from .rows import PER_SIGNAL, SIGNAL, options, unseen

ERRORS = {
    "ok": "no_err",
    "power": "err_power",
    "power_2": "err_power2",
    "system_2": "err_system2",
    "system_3": "err_system3",
    "system_4": "err_system4",
    "system_5": "err_system5",
    "cover": "err_cover",
    "lamp": "err_light_src",
    "lens_cover": "err_lens_cover",
    "shock": "err_shock",
    "lens_missing": "err_nolens",
    "tilt": "err_attitude",
    "temperature": "err_temp",
    "fan": "err_fan",
    "color_wheel": "err_wheel",
    "light_too_bright": "err_light_over",
    "assembly": "err_assy",
    "lens_shift": "err_lens_shift",
    "shutter": "err_shutter",
    "ballast_update": "err_ballast_update",
}
WARNINGS = {
    "ok": "no_warn",
    "lamp_time": "warn_light_src_life",
    "high_altitude": "warn_highland",
    "temperature": "warn_temp",
    "signal_frequency": "warn_signal_freq",
    "signal_type": "warn_signal_sel",
}
_FILTER_STATES = options("normal clean replace") | {
    "cleaning_step_1": "cleanup_step1",
    "cleaning_step_2": "cleanup_step2",
}

_EVERYDAY: dict[str, Any] = {"tier": Tier.EVERYDAY, "in_standby": True}
_HOURS: dict[str, Any] = {"unit": Unit.HOURS, "in_standby": True}

STATUS: tuple[Setting, ...] = (
    Reading(SIGNAL, Command("signal"), **_EVERYDAY),
    # Each of these replies is a list. The status shows its first entry, and the other row all.
    Reading(ERROR_STATUS, Command("error"), options=ERRORS, **_EVERYDAY),
    Reading("all_errors", Command("error"), **_EVERYDAY),
    Reading("warning_status", Command("warning"), options=WARNINGS, **_EVERYDAY),
    Reading("all_warnings", Command("warning"), **_EVERYDAY),
    Reading("lamp_time", Command("timer", "light_src"), tier=Tier.EVERYDAY, **_HOURS),
    Reading("previous_lamp_time", Command("timer", "prev_light_src"), **_HOURS),
    Reading("operating_time", Command("timer", "operation"), **_HOURS),
    *unseen(
        Reading(
            "intake_temperature",
            Command("temperature", "intake_air"),
            unit=Unit.CELSIUS,
            divisor=10,
            in_standby=True,
        ),
        Reading("filter_status", Command("filter_status"), options=_FILTER_STATES, **_EVERYDAY),
        Reading("3d_status", Command("3d_status"), options=options("2d 3d"), follows=PER_SIGNAL),
        Reading("hdr_format", Command("hdr_info"), follows=PER_SIGNAL),
        Reading("color_format", Command("color_format_info"), follows=PER_SIGNAL),
    ),
)
