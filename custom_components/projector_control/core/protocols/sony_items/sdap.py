"""SDAP: what a projector broadcasts about itself every 30 seconds."""

import struct

from ..contract import Announcement
from .sdcp import PROJECTOR_CATEGORY, serial_number_of, text_of

PORT = 53862
# The mark, a version, the category, the community, the model and the serial number. Power and
# the location follow.
_PACKET = struct.Struct(">2sxB4s12s4s26x")


def parse(packet: bytes) -> Announcement | None:
    """Give what a projector announces; None for anything else, such as a Sony monitor."""
    if len(packet) < _PACKET.size:
        return None
    mark, category, community, model, serial_number = _PACKET.unpack_from(packet)
    if (mark, category) != (b"DA", PROJECTOR_CATEGORY) or not (name := text_of(model)):
        return None
    word = community.decode("latin-1")
    is_usable = word.isascii() and word.isprintable()
    fields = {"community": word} if is_usable else {}
    return Announcement(name, serial_number_of(serial_number), fields)
