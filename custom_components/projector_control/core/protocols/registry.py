"""Every protocol, and every model by key."""

from collections.abc import Callable, Mapping
from typing import Any

from ..link.line import Line
from ..table.model import Model
from . import hitachi, sony_adcp, sony_blocks, sony_items
from .contract import Addressing, Protocol
from .driver import Driver

# In the order in which detection tries them.
PROTOCOLS: list[Protocol] = []
MODELS: dict[str, Model] = {}


def register(protocol: Protocol) -> Callable[[], None]:
    """Add a protocol, and give the function that takes it away again."""
    models = {model.key: model for model in protocol.models}
    if taken := models.keys() & MODELS.keys():
        raise ValueError(f"model keys are taken: {', '.join(sorted(taken))}")
    PROTOCOLS.append(protocol)
    MODELS.update(models)

    def unregister() -> None:
        PROTOCOLS.remove(protocol)
        for key in models:
            del MODELS[key]

    return unregister


def protocol_of(model: Model) -> Protocol:
    """Give the protocol that a model's family speaks."""
    for protocol in PROTOCOLS:
        if any(each.family == model.family for each in protocol.models):
            return protocol
    raise LookupError(f"no protocol has the family {model.family}")


def create_driver(line: Line, model: Model, addressing: Addressing) -> Driver:
    """Give the driver that speaks this model's protocol."""
    return protocol_of(model).create_driver(line, model, addressing)


def addressing_from(data: Mapping[str, Any]) -> Addressing:
    """Pick what addresses a unit out of a mapping, such as a config entry's data."""
    keys = {each.key for protocol in PROTOCOLS for each in protocol.address_fields}
    named = {"wrapped", "password", "group_index", "device_index"}
    return Addressing(
        **{key: data[key] for key in named & data.keys()},
        others={key: data[key] for key in (keys - named) & data.keys()},
    )


register(hitachi.PROTOCOL)
register(sony_blocks.PROTOCOL)
register(sony_adcp.PROTOCOL)
register(sony_items.PROTOCOL)
