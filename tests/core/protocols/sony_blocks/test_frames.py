from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.projector_control.core.protocols.sony_blocks.frames import (
    CONTROLLER,
    Block,
    BlockParser,
    projector,
)
from tests.manuals import SONY_HEAD

CHECKED = [
    ((0x32, 0x08, 0x10), "01 01 00 00 00", "32 08 10 07 00 05 01 01 00 00 00 2A 5A"),
    ((0x17, 0x00, 0x80), "40 54 2E 00 00 00", "17 00 80 08 00 06 40 54 2E 00 00 00 A1 5A"),
    ((0x17, 0x00, 0x80), "40 54 2F 00 00 00", "17 00 80 08 00 06 40 54 2F 00 00 00 A0 5A"),
]
stations = st.builds(projector, st.integers(1, 99), st.integers(1, 99))
byte = st.integers(0, 255)
blocks = st.builds(Block, st.just(CONTROLLER), stations, byte, byte, byte, st.binary(max_size=300))


@pytest.mark.parametrize(("commands", "data", "tail"), CHECKED)
def test_checked_frames(commands, data, tail):
    block = Block(projector(), CONTROLLER, *commands, bytes.fromhex(data))
    frame = bytes.fromhex(f"{SONY_HEAD} {tail}")
    assert block.encode() == frame
    assert BlockParser().feed(frame) == [block]
    assert BlockParser().feed(frame + frame[:9]) == [block]
    parser = BlockParser()
    assert [parser.feed(bytes([each])) for each in frame] == [[]] * (len(frame) - 1) + [[block]]


def test_long_data_is_counted_in_128s_as_in_the_manuals_example():
    frame = Block(projector(), CONTROLLER, 0x32, 0, 0x80, bytes(383)).encode()
    assert frame[14:17] == bytes.fromhex("81 02 7F")


@pytest.mark.parametrize(
    ("receiver", "sender", "commands", "expected"),
    [
        (CONTROLLER, projector(), (0x10, 0x20, 0x80), True),
        (projector(), CONTROLLER, (0x10, 0x10, 0x00), True),
        (CONTROLLER, projector(1, 2), (0x10, 0x20, 0x80), False),
        (projector(), CONTROLLER, (0x11, 0x20, 0x80), False),
        (CONTROLLER, projector(), (0x10, 0x33, 0x80), False),
    ],
    ids=["swapped", "as sent", "another unit", "echo", "unasked"],
)
def test_what_counts_as_a_reply(receiver, sender, commands, expected):
    assert Block(receiver, sender, *commands).answers(projector()) is expected


@given(st.lists(blocks, max_size=4), st.integers(1, 40))
def test_any_blocks_survive_any_chunking(sent, size):
    stream = b"".join(block.encode() for block in sent)
    parser = BlockParser()
    chunks = (stream[at : at + size] for at in range(0, len(stream), size))
    assert [block for chunk in chunks for block in parser.feed(chunk)] == sent
    assert (parser.pending, parser.junk_bytes) == (b"", 0)


@given(blocks, st.lists(st.sampled_from([0xA5, 0x5A, 0xFF]), max_size=30))
def test_block_is_found_after_junk(block, junk):
    assert BlockParser().feed(bytes(junk) + block.encode() + bytes(2200)) == [block]


@given(blocks, st.integers(0, 10_000), st.integers(1, 255))
def test_no_damaged_byte_goes_unnoticed(block, position, flip):
    frame = bytearray(block.encode())
    frame[position % len(frame)] ^= flip
    assert BlockParser().feed(bytes(frame)) == []
