"""Frames from the manuals and from owners' reports, and fuzzing. `--fuzz` sets how much."""

import pytest

from custom_components.projector_control.core.protocols.contract import Announcement
from custom_components.projector_control.core.protocols.sony_items import a9, sdap, sdcp
from custom_components.projector_control.core.protocols.sony_items.item import Message, Reply
from tests.core.protocols.test_fuzz import streams

h = bytes.fromhex
DONE = h("A9 00 00 03 00 00 03 9A")
SONY = "02 0A 53 4F 4E 59"
# The fields that a VPL-VW295ES announced in standby, with another serial number and location.
ANNOUNCED = b"DA\x01\x0aSONYVPL-VW295ES\0" + h("000F4241 0000") + b"Room".ljust(24, b"\0")


@pytest.mark.parametrize(
    ("message", "frame"),
    [
        (Message(0x0020, 3), "A9 00 20 00 00 03 23 9A"),
        (Message(0x196E, 0), "A9 19 6E 00 00 00 7F 9A"),
        (Message(0x172E, 0), "A9 17 2E 00 00 00 3F 9A"),
        (Message(0x172F, 0), "A9 17 2F 00 00 00 3F 9A"),
        (Message(0x0102), "A9 01 02 01 00 00 03 9A"),
        (Message(0x001C, -3), "A9 00 1C 00 FF FD FF 9A"),
    ],
)
def test_a9_requests(message, frame):
    assert a9.encode(message) == h(frame)


def test_sdcp_requests():
    assert sdcp.encode(Message(0x0002, 0), b"SONY") == h(f"{SONY} 00 00 02 02 00 00")
    assert sdcp.encode(Message(0x0102), b"SONY") == h(f"{SONY} 01 01 02 00")


@pytest.mark.parametrize("cut", range(30))
def test_a9_is_framed_by_length(cut):
    """Faults 9 and 10."""
    stream = h("A9 01 13 01 00 00 13 9A  9A A9 00  A9 01 13 02 A9 9A BB 9A") + DONE + h("A9 01")
    parser = a9.Parser()
    replies = parser.feed(stream[:cut]) + parser.feed(stream[cut:])
    assert replies == [Reply(0x0113, h("A9 9A")), Reply(None)]
    assert (parser.junk_bytes, parser.pending) == (3, h("A9 01"))


@pytest.mark.parametrize(
    "frame", ["A9 00 10 02 00 32 33 9A", "A9 00 10 02 00 32 32 9B", "A9 00 10 04 00 32 36 9A"]
)
def test_a9_with_a_wrong_sum_end_or_type_is_junk(frame):
    parser = a9.Parser()
    assert (parser.feed(h(frame)), parser.junk_bytes) == ([], 8)


@pytest.mark.parametrize("cut", range(0, 50, 3))
def test_sdcp_skips_junk_and_an_echo_that_reads_as_a_refusal(cut):
    """Faults 9 and 10."""
    sent = h(f"{SONY} 00 00 10 02 00 32")
    stream = sent + h(f"02 0A FF {SONY} 01 00 10 00 {SONY} 00 00 11 02 01 80")
    parser = sdcp.Parser(sent)
    replies = parser.feed(stream[:cut]) + parser.feed(stream[cut:])
    assert (replies, parser.junk_bytes) == ([Reply(0x0010), Reply(0x0011, code=0x0180)], 3)


def test_announcement():
    assert sdap.parse(ANNOUNCED) == Announcement("VPL-VW295ES", "1000001", {"community": "SONY"})


@pytest.mark.parametrize(
    ("at", "data", "expected"),
    [
        (0, b"DB", None),
        (3, b"\x0b", None),
        (8, b"\0", None),
        (8, b"\x1b[2J", None),
        (8, b"\xff", None),
        (4, b"\xff", Announcement("VPL-VW295ES", "1000001")),
        (20, bytes(4), Announcement("VPL-VW295ES", None, {"community": "SONY"})),
        (20, b"\xff" * 4, Announcement("VPL-VW295ES", None, {"community": "SONY"})),
    ],
)
def test_damaged_announcement_gives_only_what_is_sound(at, data, expected):
    assert sdap.parse(ANNOUNCED[:at] + data + ANNOUNCED[at + len(data) :]) == expected


def test_a9_parser_survives_fuzzing(pytestconfig):
    pieces = [DONE, h("A9 00 10 02 00 32 32 9A"), h("A9 01 0A 03 00 00 0B 9A"), b"\xa9" * 20]
    found = 0
    for chunks in streams(pytestconfig.getoption("fuzz"), pieces):
        parser, replies = a9.Parser(), []
        for chunk in chunks:
            replies += parser.feed(chunk)
            assert len(parser.pending) < 8
        whole = b"".join(chunks)
        assert replies == a9.Parser().feed(whole)
        for reply in filter(lambda reply: reply.data, replies):
            assert b"\xa9" + reply.item.to_bytes(2) + b"\x02" + reply.data in whole
            found += 1
    assert found > 100


def test_sdcp_parser_survives_fuzzing(pytestconfig):
    pieces = [
        h(f"{SONY} {rest}") for rest in ("01 00 10 02 00 32", "00 00 10 02 01 80", "01 8001 80")
    ]
    found = 0
    for chunks in streams(pytestconfig.getoption("fuzz"), [*pieces, bytes(300)]):
        parser, replies = sdcp.Parser(), []
        for chunk in chunks:
            replies += parser.feed(chunk)
            assert len(parser.pending) < 10 + 128
        whole = b"".join(chunks)
        assert replies == sdcp.Parser().feed(whole)
        for reply in filter(lambda reply: reply.data, replies):
            assert reply.item.to_bytes(2) + bytes([len(reply.data)]) + reply.data in whole
            found += 1
    assert found > 100


def test_sdap_parser_survives_fuzzing(pytestconfig):
    names = []
    for chunks in streams(pytestconfig.getoption("fuzz"), [ANNOUNCED, ANNOUNCED[:26], b"DA"]):
        if (heard := sdap.parse(b"".join(chunks))) is not None:
            assert heard.name.isascii()
            assert heard.name.isprintable()
            assert heard.serial_number is None or 0 < int(heard.serial_number) < 10**8
            names.append(heard.name)
    assert len(names) > 100
    assert len(set(names)) > 1
