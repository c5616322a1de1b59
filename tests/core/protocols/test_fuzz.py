"""Mutated and random streams. `--fuzz` sets how many."""

import random

from custom_components.projector_control.core.errors import GarbledError
from custom_components.projector_control.core.protocols.hitachi.frames import ReplyParser
from custom_components.projector_control.core.protocols.sony_blocks.frames import BlockParser
from tests.manuals import SONY_HEAD

HITACHI_REQUEST = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")
HITACHI_PIECES = [
    HITACHI_REQUEST,
    b"a572f60c",
    b"\x06",
    b"\x15",
    b"\x1d\x01\0",
    b"\x1f\x04\0",
    b"\x07",
]
SONY_PIECES = [
    bytes.fromhex(f"{SONY_HEAD} 32 08 10 07 00 05 01 01 00 00 00 2A 5A"),
    bytes.fromhex(f"{SONY_HEAD} 10 20 80 81 10 7F"),
    b"\xa5" * 20,
    bytes(700),
]
LONGEST_SONY_BLOCK = 17 + 16 * 128 + 127 + 2


def streams(count, pieces):
    dice = random.Random(7)
    for _ in range(count):
        choices = [*pieces, dice.randbytes(dice.randrange(40))]
        stream = bytearray(b"".join(dice.choices(choices, k=dice.randint(1, 8))))
        for _ in range(dice.randrange(3) if stream else 0):
            at = dice.randrange(len(stream) + 1)
            stream[at : at + dice.randrange(3)] = dice.randbytes(dice.randrange(3))
        size = dice.choice([1, 2, 7, 64, 5000] if len(stream) < 200 else [64, 5000])
        yield [bytes(stream[at : at + size]) for at in range(0, len(stream), size)]


def test_hitachi_parser(pytestconfig):
    outcomes = set()
    for index, chunks in enumerate(streams(pytestconfig.getoption("fuzz"), HITACHI_PIECES)):
        parser = ReplyParser(HITACHI_REQUEST, 7 if index % 2 else None)
        for chunk in chunks:
            try:
                outcomes.add(type(parser.feed(chunk)).__name__)
            except GarbledError:
                outcomes.add("garbled")
            assert len(parser.pending) < len(HITACHI_REQUEST)
    assert outcomes == {"Reply", "NoneType", "garbled"}


def test_sony_parser(pytestconfig):
    found = 0
    for chunks in streams(pytestconfig.getoption("fuzz"), SONY_PIECES):
        parser = BlockParser()
        for chunk in chunks:
            for block in parser.feed(chunk):
                assert block.encode() in b"".join(chunks)
                found += 1
            assert len(parser.pending) < LONGEST_SONY_BLOCK
    assert found > 100
