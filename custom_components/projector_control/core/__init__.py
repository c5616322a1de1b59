"""Async control of Sony and Hitachi-protocol projectors. It needs no Home Assistant."""

from .detect import Detection, detect_network, detect_serial
from .driver import Phase
from .drivers import Addressing
from .errors import ProjectorError
from .line import Line
from .models import MODELS
from .ports import Port, network_port, pyserial_port
from .projector import Projector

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
