from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.projector_control.core.errors import GarbledError
from custom_components.projector_control.core.protocols.hitachi import frames
from custom_components.projector_control.core.protocols.hitachi.frames import (
    Code,
    Operation,
    Reply,
    ReplyParser,
)
from tests.manuals import HITACHI_FRAMES

GET_POWER = bytes.fromhex("BE EF 03 06 00 19 D3 02 00 00 60 00 00")
REPLIES = [
    ("06", Reply(Code.ACK)),
    ("15", Reply(Code.NAK)),
    ("1C 00 00", Reply(Code.ERROR, b"\0\0")),
    ("1D 15 1C", Reply(Code.DATA, b"\x15\x1c")),
    ("1D 06 06", Reply(Code.DATA, b"\x06\x06")),
    ("1F 00 00", Reply(Code.BUSY, b"\0\0")),
    ("1F 04 00", Reply(Code.BUSY, b"\x04\0")),
]


def feed_singly(parser, data):
    results = [parser.feed(bytes([byte])) for byte in data]
    assert results[:-1] == [None] * (len(data) - 1)
    return results[-1]


def test_every_frame_of_the_manuals():
    assert len(HITACHI_FRAMES) == 934
    for row in HITACHI_FRAMES:
        operation = Operation[row["action"].upper()]
        body = frames.body(operation, int(row["type"], 16), int(row["value"], 16))
        assert frames.frame(body) == bytes.fromhex(row["frame"]), row


def test_digest_of_the_manuals_example():
    assert frames.digest(b"a572f60c", "password") == b"e3d97429adffa11bce1f7275813d4bde"


def test_wrapping():
    # 02 + 0D + the frame is 0x313, and 0x13 + 0xED is 0x100.
    assert frames.wrap(GET_POWER, 0x42) == b"\x02\x0d" + GET_POWER + b"\xed\x42"


@pytest.mark.parametrize(
    "before", [b"", GET_POWER, b"a572f60c"], ids=["alone", "echo", "challenge"]
)
@pytest.mark.parametrize("connection_id", [None, 0x06])
@pytest.mark.parametrize(("text", "reply"), REPLIES)
def test_reply_whole_and_byte_by_byte(text, reply, connection_id, before):
    data = before + bytes.fromhex(text) + (b"" if connection_id is None else b"\x06")
    assert ReplyParser(GET_POWER, connection_id).feed(data) == reply
    assert feed_singly(ReplyParser(GET_POWER, connection_id), data) == reply


@pytest.mark.parametrize("text", [text for text, _ in REPLIES])
def test_reply_with_anything_around_it_is_not_believed(text):
    for data in (f"{text} 06", f"{text} 00", f"00 {text}", f"BE EF 00 {text}"):
        with pytest.raises(GarbledError):
            ReplyParser(GET_POWER).feed(bytes.fromhex(data))


def test_reply_for_another_connection_id_is_skipped():
    reply = ReplyParser(GET_POWER, 8).feed(bytes.fromhex("1D 01 00 07  1D 02 00 08"))
    assert reply == Reply(Code.DATA, b"\x02\0")


def test_only_0400_denies_access():
    assert [reply.denies_access for _, reply in REPLIES] == [False] * 6 + [True]


@given(st.binary(min_size=2, max_size=2), st.integers(0, 255), st.integers(0, 16))
def test_any_data_survives_any_split(value, connection_id, cut):
    data = GET_POWER + b"\x1d" + value + bytes([connection_id])
    parser = ReplyParser(GET_POWER, connection_id)
    assert parser.feed(data[:cut]) is None
    assert parser.feed(data[cut:]) == Reply(Code.DATA, value)


@given(st.binary(min_size=6, max_size=6), st.integers(0, 255))
def test_any_wrapped_frame_sums_to_zero(body, connection_id):
    packet = frames.wrap(frames.frame(body), connection_id)
    assert (len(packet), sum(packet[:-1]) % 256, packet[-1]) == (17, 0, connection_id)
