"""The reply to each line, and its effect. Form is tested before state, and state before range."""

from typing import TYPE_CHECKING

from .grammar import Line, info, number, to_json

if TYPE_CHECKING:
    from .unit import AdcpUnit

OK, UNKNOWN, BAD_FORM, BAD_VALUE, INACTIVE = (
    "ok",
    "err_cmd",
    "err_option",
    "err_val",
    "err_inactive",
)
READ, INFO, RANGE = ("?",), ("?", "--info"), ("?", "--range")
_ON_OFF = ("on", "off")
_INPUTS_OF_OTHER_MODELS = ("hdmi3", "hdmi4")
_NETWORK_ADDRESSES = {
    "ipv4_ip_address": "192.0.2.10",
    "ipv4_sub_net_mask": "255.255.255.0",
    "ipv4_default_gateway": "192.0.2.1",
}
_NETWORK_CHOICES = {
    "ipv4_network_setting": ("start", "apply"),
    "ipv4_set_method": ("manual", "auto"),
}


def interpret(unit: AdcpUnit, line: Line) -> str:
    """Give the reply, without its line end."""
    firmware = unit.firmware
    if line.full_name in firmware.menus:
        return _menu(unit, line)
    if line.name in (status := unit.status()):
        return _status(line, status[line.name])
    if line.name in ("pic_pos_save", "pic_pos_del") and firmware.has_lens_memory:
        return _lens_memory(unit, line)
    if line.name == "power":
        serve = _power
    elif line.name == "key":
        serve = _key
    elif line.name in firmware.resets:
        serve = _reset
    elif line.name == "complete_maintenance" and firmware.parts:
        serve = _maintenance
    elif line.name in _NETWORK_ADDRESSES | _NETWORK_CHOICES:
        serve = _network
    else:
        return BAD_FORM if line.name in firmware.menus else UNKNOWN
    return serve(unit, line) if line.selector is None else BAD_FORM


def _menu(unit: AdcpUnit, line: Line) -> str:
    name = line.full_name
    menu = unit.firmware.menus[name]
    if line.rest == INFO:
        kind = "menu_num" if isinstance(menu.values, range) else "menu_sel"
        return to_json(info(kind, menu.values))
    valid = unit.menus.valid_now(name, unit.signal)
    if line.rest in (READ, RANGE):
        if not unit.is_active(name):
            return INACTIVE
        value = unit.menus.get(name)
        return to_json(unit.firmware.read_as.get(value, value) if line.rest == READ else valid)
    if (wanted := _wanted(unit, line)) is None:
        return UNKNOWN if name == "input" and line.word in _INPUTS_OF_OTHER_MODELS else BAD_FORM
    if unit.phase != "on" or not unit.is_active(name):
        return INACTIVE
    if wanted not in valid:
        return BAD_VALUE
    unit.apply(name, wanted)
    return OK


def _wanted(unit: AdcpUnit, line: Line) -> str | int | None:
    """Give the value that a line asks for, or None if its form is wrong."""
    menu = unit.firmware.menus[line.full_name]
    if not isinstance(menu.values, range):
        return line.word if line.word in menu.values else None
    match line.rest:
        case ("--reset",):
            return menu.start
        case ("--rel", text) if (offset := number(text)) is not None:
            return int(unit.menus.get(line.full_name)) + offset
        case (text,):
            return number(text)
    return None


def _status(line: Line, value: object) -> str:
    parts = value if isinstance(value, list) else []
    members = {f"--{name}": part for part in parts if isinstance(part, dict) for name in part}
    if line.selector is not None:
        if line.selector not in members:
            return UNKNOWN if members else BAD_FORM
        value = members[line.selector]
    if line.rest == INFO:
        return to_json(info("sys_stat", tuple(members) or None))
    return to_json(value) if line.rest == READ else BAD_FORM


def _power(unit: AdcpUnit, line: Line) -> str:
    if line.rest in (INFO, RANGE):
        return to_json(info("sys_sel", _ON_OFF) if line.rest == INFO else _ON_OFF)
    if line.word not in _ON_OFF:
        return UNKNOWN if line.rest == READ else BAD_FORM
    if line.word == "on" and unit.refuses_power_on:
        return INACTIVE
    unit.command_power(on=line.word == "on")
    return OK


def _key(unit: AdcpUnit, line: Line) -> str:
    if line.rest == INFO:
        return to_json(info("ir_remote", unit.firmware.keys))
    if line.word is None or line.word not in unit.firmware.keys:
        return BAD_FORM
    unit.press_key(line.word)
    return OK


def _reset(unit: AdcpUnit, line: Line) -> str:
    if line.rest:
        return to_json(info("menu_exec")) if line.rest == INFO else BAD_FORM
    if unit.phase != "on" or (line.name == "picture_mode_reset" and unit.signal is None):
        return INACTIVE
    unit.actions_run.append(line.name)
    unit.menus.reset(line.name)
    return OK


def _maintenance(unit: AdcpUnit, line: Line) -> str:
    if line.rest == INFO:
        return to_json(info("sys_sel", unit.firmware.parts))
    if line.word not in unit.firmware.parts:
        return UNKNOWN if line.rest == READ else BAD_FORM
    if unit.phase != "on":
        return INACTIVE
    unit.actions_run.append(f"{line.name} {line.word}")
    if line.word == "lamp":
        unit.poke("previous_lamp_time", unit.peek("lamp_time"))
        unit.poke("lamp_time", 0)
    return OK


def _lens_memory(unit: AdcpUnit, line: Line) -> str:
    if line.rest == INFO:
        return to_json(info("menu_exec"))
    if line.rest or str(line.selector)[2:] not in unit.firmware.menus["pic_pos_sel"].values:
        return BAD_FORM
    if unit.phase != "on":
        return INACTIVE
    unit.actions_run.append(line.full_name)
    return OK


def _network(unit: AdcpUnit, line: Line) -> str:
    if line.rest == INFO and line.name in _NETWORK_CHOICES:
        return to_json(info("sys_sel", _NETWORK_CHOICES[line.name]))
    if line.rest == INFO:
        return to_json(info("sys_var") | {"min": "1.0.0.0", "max": "223.255.255.255"})
    if line.rest == READ:
        return to_json(_NETWORK_ADDRESSES.get(line.name, "auto"))
    if line.word is None:
        return BAD_FORM
    unit.actions_run.append(f"{line.name} {line.word}")
    return OK
