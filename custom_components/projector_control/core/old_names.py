"""Keeps the import paths of 0.1.0 working. Nothing in the product uses them."""

from collections.abc import Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
import sys

_HITACHI, _SONY = "protocols.hitachi", "protocols.sony_blocks"
_MODEL_TABLES = f"{_HITACHI} {_SONY}"
_DRIVERS = f"{_HITACHI}.driver {_SONY}.crt {_SONY}.lcd"

# Each module of 0.1.0, and the modules that hold its names now. The first that has a name gives it.
OLD_MODULES: Mapping[str, str] = {
    "catalog": "control.catalog",
    "commands": "control.commands control.retry state.power errors",
    "connection": "link.connection",
    "detect": f"protocols.detection protocols.registry protocols.driver protocols.families "
    f"{_MODEL_TABLES} {_HITACHI}.driver errors",
    "driver": "protocols.driver",
    "drivers": f"protocols.contract protocols.registry protocols.families {_DRIVERS}",
    "hitachi": "",
    **{
        f"hitachi.{name}": f"{_HITACHI}.{name}"
        for name in ("cp_a100", "cp_x260", "driver", "frames", "generic", "register", "rows", "s10")
    },
    "line": "link.line",
    "model": "table.model protocols.families",
    "models": f"protocols.registry {_MODEL_TABLES}",
    "patience": "control.retry protocols.driver errors",
    "polling": "state.polling errors",
    "ports": "link.ports",
    "power": "state.power",
    "presets": "control.presets control.backup control.retry state.reader protocols.driver "
    "link.request table.settings errors",
    "projector": "projector control.presets table.settings errors",
    "reader": "state.reader errors",
    "request": "link.request",
    "settings": "table.settings table.spelling",
    "sony": "",
    **{
        f"sony.{name}": f"{_SONY}.{name}"
        for name in ("crt", "field", "frames", "keys", "lcd", "rows", "vph", "vpl_fe100")
    },
    "sony.driver": f"{_SONY}.driver link.connection link.request",
    "switching": "control.switching control.retry",
    "trace": "link.trace",
    "values": "state.values",
    "wire": "link.wire link.connection errors",
    "writer": "control.writer control.wish errors",
}


def provide_old_names(package: str) -> None:
    """Make each old module importable from `package`, the name that the core goes by."""
    for old, homes in OLD_MODULES.items():
        path = f"{package}.{old}"
        spec = ModuleSpec(path, None, is_package=not homes)
        module = sys.modules.setdefault(path, module_from_spec(spec))
        parent, _, name = path.rpartition(".")
        setattr(sys.modules[parent], name, module)
        for home in homes.split():
            for key, value in vars(import_module(f"{package}.{home}")).items():
                if not key.startswith("_"):
                    vars(module).setdefault(key, value)
