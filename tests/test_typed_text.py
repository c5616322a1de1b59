"""Fault 19."""

from hypothesis import given
from hypothesis import strategies as st
import pytest

from custom_components.projector_control.dialogs.typed_text import (
    TypingError,
    parse_device,
    parse_hex,
    parse_host,
    parse_mac,
    parse_name,
)
from custom_components.projector_control.runtime.endpoint import describe, line_key


@pytest.mark.parametrize(
    ("typed", "host", "port"),
    [
        ("Beamer.LAN.", "beamer.lan", None),
        ("\u200b 192.0.2.7\u00a0\n", "192.0.2.7", None),
        ('"192.0.2.7 : 9715"', "192.0.2.7", 9715),
        ("192.000.002.010", "192.0.2.10", None),
        ("http://192.0.2.7:80/main.html?x=1", "192.0.2.7", None),
        ("192.0.2.7:0000000023", "192.0.2.7", 23),
        ("2001:DB8:0::1", "2001:db8::1", None),
        ("[2001:db8::1]", "2001:db8::1", None),
        ("http://[2001:db8::1]:9715/", "2001:db8::1", 9715),
    ],
)
def test_hosts(typed, host, port):
    assert parse_host(typed) == (host, port)


@pytest.mark.parametrize(
    "typed",
    ["", "a b", "192.0.2", "192.0.2.256", "a:b", "[::1", "http://", "u:p@h", "-a", "a" * 64],
)
def test_bad_hosts(typed):
    with pytest.raises(TypingError, match="invalid_host"):
        parse_host(typed)


@pytest.mark.parametrize(
    ("typed", "device"),
    [
        (" '/dev/ttyUSB0'\n", "/dev/ttyUSB0"),
        ("/dev/serial/by-path/pci-0000:00", "/dev/serial/by-path/pci-0000:00"),
        ("COM3", "COM3"),
        ("bridge.lan:4001", "socket://bridge.lan:4001"),
        ("[::1]:4001", "socket://[::1]:4001"),
        ("ESPHome://node?key=AbC", "esphome://node?key=AbC"),
    ],
)
def test_devices(typed, device):
    assert parse_device(typed) == device


@pytest.mark.parametrize(
    "typed",
    [
        "00:00:5E:00:53:0A",
        "00-00-5e-00-53-0a",
        "0000.5e00.530a",
        "00005E-00530A",
        "\ufeff 00005e00530a\r\n",
        "0:0:5e:0:53:a",
        "'00 00 5e 00 53 0a'",
        "00\u201100\u20115e\u201100\u201153\u20110a",
    ],
)
def test_macs(typed):
    assert parse_mac(typed) == "00:00:5e:00:53:0a"


@pytest.mark.parametrize(
    "typed", ["", "00:00:5e:00:53", "0:0:5e:0:53:a:1", "OO005e00530a", "0" * 13]
)
def test_bad_macs(typed):
    with pytest.raises(TypingError, match="invalid_mac"):
        parse_mac(typed)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("\ufeff Home\r\n cinema\u00a0", "Home cinema"),
        ("\u200b \u200e", ""),
        ("<b>1.0</b> {{ x }}", "<b>1.0</b> {{ x }}"),
        ("\U0001f468\u200d\U0001f467", "\U0001f468\u200d\U0001f467"),
    ],
)
def test_names(typed, name):
    """Fault 51."""
    assert parse_name(typed) == name


@pytest.mark.parametrize("typed", ["-1", "02 00, -4", "1.5", "\N{MINUS SIGN}4"])
def test_number_that_is_no_byte_is_not_taken_for_one(typed):
    """Fault 51."""
    with pytest.raises(TypingError, match="invalid_hex"):
        parse_hex(typed)


def test_both_ports_of_a_projector_are_one_line():
    keys = {line_key({"host": "a", "port": port}) for port in (23, 9715)}
    assert keys == {line_key({"host": "a"}), line_key({"device": "socket://A:23"})}
    assert line_key({"host": "a", "port": 26}) not in keys


def test_description_keeps_the_place_and_drops_the_secrets():
    assert describe({"device": "esphome://me:pw@node:6053/?key=k"}) == "esphome://node:6053/"


@given(st.text() | st.text("0123456789abcdefx:[]./ ,"))
def test_any_text_is_understood_or_explained(typed):
    kinds = {
        parse_host: tuple,
        parse_hex: bytes,
        parse_device: str,
        parse_mac: str,
        parse_name: str,
    }
    for parse, kind in kinds.items():
        try:
            result = parse(typed)
        except TypingError:
            continue
        assert isinstance(result, kind)


@given(
    st.binary(),
    st.sampled_from(["{:02x}", "{:02X} ", "0x{:x}, ", "0x{:02X}", "{:02x}:", "{:02X}h\n"]),
)
def test_any_bytes_in_any_notation(data, notation):
    assert parse_hex("".join(map(notation.format, data))) == data
