"""Sony command blocks: bytes in, values out, no I/O."""

from dataclasses import dataclass
from functools import reduce
from operator import xor
import struct
from typing import NamedTuple

START = 0xA5
END = 0x5A
CRT = 0x10
LCD = 0x80
RETURN_DATA = 0x10
ACK = 0x10
ACK_WITH_DATA = 0x20
NAK = 0xF0
LONGEST_DATA = 0x10 * 128 + 127

_PROJECTOR = 1
_CONTROLLER = 3
_HEAD = struct.Struct(">B BHH BHH BBB BBB")


class Station(NamedTuple):
    """A sender or a receiver."""

    peripheral: int
    group: int
    device: int


CONTROLLER = Station(_CONTROLLER, 1, 1)


def projector(group: int = 1, device: int = 1) -> Station:
    """Give the station of the projector with these indexes."""
    return Station(_PROJECTOR, group, device)


@dataclass(frozen=True, slots=True)
class Block:
    """One command block, in either direction."""

    receiver: Station
    sender: Station
    cmd1: int
    cmd2: int
    cmd3: int
    data: bytes = b""

    def encode(self) -> bytes:
        """Add the lengths, the checksum and the start and end codes."""
        many, rest = divmod(len(self.data), 128)
        commands = (self.cmd1, self.cmd2, self.cmd3)
        head = _HEAD.pack(START, *self.receiver, *self.sender, *commands, rest + 2, many, rest)
        return head + self.data + bytes([reduce(xor, head[1:] + self.data), END])

    @property
    def is_reply(self) -> bool:
        """Whether any projector answers any controller with it, as a switcher's does not."""
        return (
            self.cmd1 == RETURN_DATA
            and self.cmd2 in (ACK, ACK_WITH_DATA, NAK)
            and {self.sender.peripheral, self.receiver.peripheral} == {_PROJECTOR, _CONTROLLER}
        )

    def answers(self, station: Station) -> bool:
        """Tell whether this is a reply from `station` to us. The manuals leave its order open."""
        return self.is_reply and {self.sender, self.receiver} == {station, CONTROLLER}


class BlockParser:
    """Finds blocks by their length, since the start and end codes also occur inside."""

    def __init__(self) -> None:
        """Start between blocks."""
        self.pending = b""
        self.junk_bytes = 0

    def feed(self, data: bytes) -> list[Block]:
        """Give the blocks that these bytes complete."""
        stream = self.pending + data
        blocks: list[Block] = []
        position = 0
        while (start := stream.find(START, position)) >= 0:
            self.junk_bytes += start - position
            length = _announced_length(stream[start : start + _HEAD.size])
            if start + length > len(stream):
                self.pending = stream[start:]
                return blocks
            if length and (block := _decode(stream[start : start + length])):
                blocks.append(block)
                position = start + length
            else:
                self.junk_bytes += 1
                position = start + 1
        self.junk_bytes += len(stream) - position
        self.pending = b""
        return blocks


def _announced_length(head: bytes) -> int:
    """Give the bytes needed to judge this block, or 0 if it cannot be one."""
    if len(head) < _HEAD.size:
        return _HEAD.size
    check, many, rest = head[-3:]
    length = many * 128 + rest
    if check != rest + 2 or rest >= 128 or length > LONGEST_DATA:
        return 0
    return _HEAD.size + length + 2


def _decode(raw: bytes) -> Block | None:
    if raw[-1] != END or reduce(xor, raw[1:-1]):
        return None
    head = _HEAD.unpack_from(raw)
    cmd1, cmd2, cmd3 = head[7:10]
    return Block(Station(*head[1:4]), Station(*head[4:7]), cmd1, cmd2, cmd3, raw[_HEAD.size : -2])
