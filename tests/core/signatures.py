"""Signatures as plain data, so that those of a release can be kept and compared."""

from annotationlib import Format
from enum import Enum
import inspect

_PLAIN = (bool, int, float, str, bytes, type(None))


def parameters_of(function):
    """Give each parameter as `name`, or `name=default`, with a `*` before keyword-only ones."""
    listed = []
    for each in inspect.signature(function, annotation_format=Format.STRING).parameters.values():
        stars = {each.KEYWORD_ONLY: "*", each.VAR_POSITIONAL: "...", each.VAR_KEYWORD: "**"}
        default = f"={each.default}" if isinstance(each.default, _PLAIN) else "=?"
        listed.append(
            stars.get(each.kind, "") + each.name + ("" if each.default is each.empty else default)
        )
    return listed


def calls_of(name, thing):
    """Give the parameters of a function, or of a class and its public methods, by dotted name."""
    if inspect.isfunction(thing):
        return {name: parameters_of(thing)}
    calls = {
        f"{name}.{key}": parameters_of(member)
        for key, member in inspect.getmembers(thing, inspect.isfunction)
        if not key.startswith("_")
    }
    if inspect.isfunction(thing.__init__) and not issubclass(thing, Enum):
        calls[name] = parameters_of(thing.__init__)[1:]
    return calls


def accepts_the_calls_of(new, old):
    """Tell whether each call that fitted the old parameters means the same to the new ones."""
    positional = [each for each in old if not each.startswith("*")]
    added = [each for each in new if each not in old]
    return (
        new[: len(positional)] == positional
        and set(old) <= set(new)
        and all("=" in each for each in added)
    )
