"""Lines, values and descriptions, with no I/O."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.projector_control.core.errors import GarbledError
from custom_components.projector_control.core.protocols.driver import Identity
from custom_components.projector_control.core.protocols.sony_adcp import frames
from custom_components.projector_control.core.protocols.sony_adcp.description import model_from
from custom_components.projector_control.core.protocols.sony_adcp.frames import Kind, ReplyParser
from custom_components.projector_control.core.protocols.sony_adcp.model import SONY_ADCP
from custom_components.projector_control.core.protocols.sony_adcp.readings import (
    identity_from,
    raw_of,
)
from custom_components.projector_control.core.table.settings import Choice, Level
from tests.core.protocols.test_fuzz import streams

PIECES = [
    *(b"contrast ?\r\n", b"a298f7d5\r\n", b"NOKEY\r\n", b"OK\r\n", b"ok\r\n", b"err_auth\r\n"),
    *(b"err_val\r\n", b'"on"\r\n', b"41\r\n", b'[{"light_src":63}]\r\n', b"1e999\r\n", b"NaN\r\n"),
    *(b"[" * 3000, b"9" * 3000, b"\r\n"),
]
WORDS = st.sampled_from(["min", "max", "step", "light_src", "main", "on", "off", "mid", "middle"])
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | WORDS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(WORDS, inner, max_size=4),
    max_leaves=8,
)


def test_the_manuals_login():
    assert frames.digest(frames.challenge_in(b"1a2b3c4d\r\n"), "password1234") == (
        b"283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607"
    )


def test_a_hitachis_challenge_is_not_claimed():
    said = (b"NOKEY\r\n", b"a298f7d5\r\n", b"a298f7d5", b"PJLINK 0\r\n", b"")
    assert list(map(frames.is_greeting, said)) == [True, True, False, False, False]


def test_a_reply_split_anywhere_after_an_echo():
    """Faults 9 and 10."""
    stream = b'timer ?\r\n[{"operation":6222},{"light_src":63}]\r\n'
    for cut in range(len(stream)):
        parser = ReplyParser(b"timer ?")
        assert parser.feed(stream[:cut]) is None
        assert parser.feed(stream[cut:]).value == [{"operation": 6222}, {"light_src": 63}]


@pytest.mark.parametrize(
    "stream", [b"41\r\n100\r\n", b"41\r\n1", b"\x1541\r\n", b'"on\r\n', b"Ok\r\n", b"7" * 5000]
)
def test_a_doubtful_reply_is_not_believed(stream):
    """Faults 8, 9 and 20."""
    with pytest.raises(GarbledError):
        ReplyParser(b"contrast ?").feed(stream)


def test_fuzzed_streams(pytestconfig):
    outcomes = set()
    for index, chunks in enumerate(streams(pytestconfig.getoption("fuzz"), PIECES)):
        parser = ReplyParser(b"contrast ?", may_greet=bool(index % 2))
        for chunk in chunks:
            try:
                reply = parser.feed(chunk)
            except GarbledError:
                outcomes.add("garbled")
            else:
                outcomes.add(reply and reply.kind)
                assert reply is None or reply.text.encode() in b"".join(chunks)
            assert len(parser.pending) <= 4096
    assert outcomes == {*Kind, None, "garbled"}


@given(JSON)
def test_any_json_gives_a_state_that_can_be_shown(value):
    for key in ("contrast", "picture_mode", "signal", "all_errors", "error_status", "lamp_time"):
        raw = raw_of(SONY_ADCP.settings[key], value)
        assert abs(raw) <= 2**31 if isinstance(raw, int) else raw.isprintable() and len(raw) < 256
    assert all(
        part is None or part.isprintable() for part in vars(identity_from(*[value] * 4)).values()
    )


@given(JSON)
def test_any_range_gives_a_sound_table(told):
    names = ("input", "contrast", "nr", "blank", "timer", "key", "complete_maintenance")
    model = model_from(dict.fromkeys(names, told))
    assert {"source", "error_status", "contrast"} <= model.settings.keys()
    for row in model.table:
        assert type(row) is type(SONY_ADCP.settings[row.key])
        assert not isinstance(row, Level) or (row.minimum < row.maximum and row.step > 0)
        assert not isinstance(row, Choice) or all(row.encode(name) for name in row.options)


def test_a_word_that_is_one_of_our_names_takes_no_other_words_place():
    options = (
        model_from({"input": None, "nr": ["mid", "middle"]}).settings["noise_reduction"].options
    )
    assert options == {"mid": "mid", "middle": "middle"}


def test_a_description_without_an_input_is_damaged():
    with pytest.raises(ValueError, match="input"):
        model_from({"contrast": None})


def test_identity():
    versions = [{"laser": "21"}, {"main": "2.000"}]
    assert identity_from("VPL-FHZ65", "012345678", versions, "00-00-5E-00-53-01") == Identity(
        "VPL-FHZ65", "012345678", "2.000", "00:00:5e:00:53:01"
    )
    assert identity_from(None, "0000000", None, "00-00-00-00-00-00") == Identity()
