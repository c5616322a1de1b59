"""Cleans up what people type or paste: hosts, serial ports, MACs, names and hex."""

from contextlib import suppress
import ipaddress
import re
import unicodedata

from ..runtime.endpoint import host_and_port

_HOST_NAME = re.compile(r"(?!-)[\w-]{1,63}(\.(?!-)[\w-]{1,63})*")
_HOST_AND_PORT = re.compile(r"(?P<host>\[[^]]*\]|[^:]*)(\s*:\s*(?P<port>\d*))?", re.ASCII)
_SCHEME = re.compile(r"(?P<scheme>[a-z][a-z0-9+.-]*)://", re.IGNORECASE)
_HEX_SEPARATORS = re.compile(r"[\s,;:\[\]{}()'\"+-]+|(?=\\x|0x)")
_HEX_TOKEN = re.compile(r"(?:0x|\\x|\$)?(?P<digits>[0-9a-f]+)h?")
_QUOTES = "\"'`\N{LEFT DOUBLE QUOTATION MARK}\N{RIGHT DOUBLE QUOTATION MARK}<>"
_WEB_PORTS = (("http", 80), ("https", 443))
# Undivided, in bytes, in three parts or in halves.
_MAC = re.compile(r"x{12}|x{1,2}( x{1,2}){5}|x{4}( x{4}){2}|x{6} x{6}".replace("x", "[0-9a-f]"))
_MAC_SEPARATORS = re.compile(r"[\s:.\u2010-\u2015\u2212-]+")
_SIGNED = re.compile(r"(?:^|[\s,;(\[])(?P<number>-\w+)")
HIGHEST_PORT = 65535
LONGEST_NAME = 100


class TypingError(ValueError):
    """The text cannot be understood. `key` names the translated reason."""

    def __init__(self, key: str, part: str = "") -> None:
        """Keep the reason, and the offending part if it is safe to show."""
        super().__init__(key)
        self.key = key
        self.part = part


def parse_host(typed: str) -> tuple[str, int | None]:
    """Give the host, and the port if one was typed with it."""
    text = plain(unicodedata.normalize("NFKC", typed)).lower()
    scheme = None
    if found := _SCHEME.match(text):
        scheme, text = found["scheme"], re.split(r"[/?#]", text[found.end() :])[0]
    text = text.rstrip("/")
    with suppress(ValueError):
        return str(ipaddress.ip_address(text)), None
    if (parts := _HOST_AND_PORT.fullmatch(text)) is None:
        raise TypingError("invalid_host")
    port = int(parts["port"].lstrip("0")[:9] or 0) if parts["port"] else None
    if port is not None and not 1 <= port <= HIGHEST_PORT:
        raise TypingError("invalid_port")
    # Pasted from the projector's web page, whose port is not the one for commands.
    return _clean_host(parts["host"].strip()), None if (scheme, port) in _WEB_PORTS else port


def parse_device(typed: str) -> str:
    """Give a device path or a URL. A bare host and port mean a raw bridge."""
    text = plain(typed)
    if found := _SCHEME.match(text):
        return found[0].lower() + text[found.end() :]
    if not text or not text.isprintable():
        raise TypingError("port_invalid")
    if not text.startswith("/"):
        with suppress(TypingError):
            host, port = parse_host(text)
            if port is not None:
                return f"socket://{host_and_port(host, port)}"
    return text


def parse_mac(typed: str) -> str:
    """Give a MAC in lower case with colons, whether it had those, dashes, dots or nothing."""
    text = _MAC_SEPARATORS.sub(" ", plain(unicodedata.normalize("NFKC", typed)).lower())
    if not _MAC.fullmatch(text):
        raise TypingError("invalid_mac")
    return bytes.fromhex("".join(part.zfill(2) for part in text.split())).hex(":")


def parse_name(typed: str) -> str:
    """Give a name on one line, or nothing if none of it can be seen."""
    name = re.sub(r"\s*[\x00-\x1f\x7f-\x9f\u2028\u2029]+\s*", " ", typed[: 10 * LONGEST_NAME])
    # Only at the ends: within a word or an emoji, invisible characters have a meaning.
    name = name.strip().strip("\u200b\u2060\ufeff").strip()
    if len(name) > LONGEST_NAME or len(typed) > 10 * LONGEST_NAME:
        raise TypingError("long_name")
    is_seen = any(unicodedata.category(each) not in ("Cf", "Zs") for each in name)
    return name if is_seen else ""


def parse_hex(typed: str) -> bytes:
    """Give the bytes, whether they are set apart by spaces, commas, 0x or nothing."""
    text = plain(unicodedata.normalize("NFKC", typed)).lower()
    if signed := _SIGNED.search(text):
        raise TypingError("invalid_hex", signed["number"][:40])
    data = b""
    for token in filter(None, _HEX_SEPARATORS.split(text)):
        found = _HEX_TOKEN.fullmatch(token)
        if found is None or (len(found["digits"]) % 2 and len(found["digits"]) > 1):
            raise TypingError("invalid_hex", token[:40])
        data += bytes.fromhex(found["digits"].zfill(2))
    return data


def plain(typed: str) -> str:
    """Drop the invisible characters, spaces and quotes that copying drags along."""
    visible = "".join(each for each in typed if unicodedata.category(each) != "Cf")
    return visible.strip().strip(_QUOTES).strip()


def _clean_host(host: str) -> str:
    host = host.removesuffix(".")
    # A projector's menu pads its address with zeros, which a resolver would read as octal.
    if re.fullmatch(r"\d{1,3}(\.\d{1,3}){3}", host):
        host = ".".join(str(int(part)) for part in host.split("."))
    with suppress(ValueError):
        return str(ipaddress.ip_address(host.removeprefix("[").removesuffix("]")))
    if len(host) > 253 or not _HOST_NAME.fullmatch(host) or host.replace(".", "").isdigit():
        raise TypingError("invalid_host")
    return host
