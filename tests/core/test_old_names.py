"""What could be imported from the core of 0.1.0 still can, and takes the same arguments."""

from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
import inspect
import json
from pathlib import Path
import sys

import pytest

from tooling import INTEGRATION

from .signatures import accepts_the_calls_of, calls_of

RELEASED = json.loads((Path(__file__).parents[1] / "vectors" / "core-0.1.0.json").read_text())
ALONE, VENDORED = "projector_core", "custom_components.projector_control.core"


@pytest.fixture(scope="module", params=[ALONE, VENDORED])
def old_module(request):
    """Give a function that imports an old module, under each name that the core goes by."""
    if request.param == ALONE:
        spec = spec_from_file_location(ALONE, INTEGRATION / "core" / "__init__.py")
        sys.modules[ALONE] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules[ALONE])
    yield lambda name: import_module(f"{request.param}.{name}".rstrip("."))
    for name in [name for name in sys.modules if name.partition(".")[0] == ALONE]:
        del sys.modules[name]


def test_every_name_imports_from_where_it_did(old_module):
    missing = [
        f"{module}.{name}"
        for module, names in RELEASED["names"].items()
        for name in names.split()
        if not hasattr(old_module(module), name)
    ]
    assert missing == []


def test_a_class_is_the_same_from_every_old_module(old_module):
    seen = {}
    for module, names in RELEASED["names"].items():
        for name in names.split():
            if inspect.isclass(thing := getattr(old_module(module), name)):
                assert seen.setdefault(name, thing) is thing, f"{module}.{name}"
    assert seen["Projector"] is old_module("").Projector


def test_old_modules_are_attributes_of_their_package(old_module):
    assert old_module("").hitachi.frames is old_module("hitachi.frames")


def test_released_calls_still_fit(old_module):
    broken = {}
    for path, old in RELEASED["calls"].items():
        module, _, call = path.partition(":")
        name = call.partition(".")[0]
        new = calls_of(name, getattr(old_module(module), name)).get(call)
        if new is None or not accepts_the_calls_of(new, old.split(", ") if old else []):
            broken[path] = (old, new)
    assert broken == {}


@pytest.mark.parametrize(
    "new", [["b", "a", "*c=1"], ["a", "b"], ["a", "b", "*c=2"], ["a", "b", "d", "*c=1"]]
)
def test_a_changed_signature_is_noticed(new):
    assert not accepts_the_calls_of(new, ["a", "b", "*c=1"])
