"""Async control of Sony and Hitachi-protocol projectors. It needs no Home Assistant."""

from .errors import ProjectorError
from .link.line import Line
from .link.ports import Port, network_port, pyserial_port
from .old_names import provide_old_names
from .projector import Projector
from .protocols.contract import Addressing, Detection
from .protocols.detection import detect_network, detect_serial
from .protocols.driver import Phase
from .protocols.registry import MODELS

__all__ = [
    "MODELS",
    "Addressing",
    "Detection",
    "Line",
    "Phase",
    "Port",
    "Projector",
    "ProjectorError",
    "detect_network",
    "detect_serial",
    "network_port",
    "pyserial_port",
]

provide_old_names(__name__)
