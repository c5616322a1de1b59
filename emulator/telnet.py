"""A bridge that is not raw: it speaks Telnet, and perhaps RFC 2217."""

from enum import StrEnum
import re

_IAC = b"\xff"
_WILL, _DO, _DONT = 0xFB, 0xFD, 0xFE
_BINARY, _COM_PORT = 0x00, 0x2C
_SET_MODEM_STATE_MASK = 11
_ACKNOWLEDGED = 100
_COMMAND = re.compile(
    rb"\xff(?:\xfa(?P<request>(?:[^\xff]|\xff\xff)*)\xff\xf0|(?P<offer>[\xfb-\xfe].)|(?P<byte>.))",
    re.DOTALL,
)


class BridgeMode(StrEnum):
    """What a bridge does with the bytes."""

    RAW = "raw"
    TELNET = "telnet"
    RFC2217 = "rfc2217"
    # As ser2net 4.3 and pyserial do, it never acknowledges the modem-state mask.
    RFC2217_WITHOUT_MASK = "rfc2217_without_mask"


class Telnet:
    """The bridge's end of one connection. A command must arrive in one piece."""

    # It will suppress go-ahead and will echo, and wants no echo back.
    GREETING = bytes.fromhex("FF FB 03  FF FB 01  FF FE 01")

    def __init__(self, mode: BridgeMode) -> None:
        """Play any mode but the raw one."""
        self._mode = mode
        self._offers: set[bytes] = set()

    @staticmethod
    def escape(data: bytes) -> bytes:
        """Double each FF on its way to the controller."""
        return data.replace(_IAC, _IAC * 2)

    def take(self, data: bytes) -> tuple[bytes, bytes]:
        """Give what goes on to the projector, and what the bridge itself answers."""
        answers = b"".join(map(self._answer, _COMMAND.finditer(data)))
        return _COMMAND.sub(lambda found: _IAC * (found["byte"] == _IAC), data), answers

    def _answer(self, command: re.Match[bytes]) -> bytes:
        options = (_BINARY,) if self._mode is BridgeMode.TELNET else (_BINARY, _COM_PORT)
        if offer := command["offer"]:
            # A repeat only confirms our answer. To answer it would start a loop (RFC 854).
            if offer in self._offers:
                return b""
            self._offers.add(offer)
            verb, option = offer
            if verb == _WILL:
                return bytes([0xFF, _DO if option in options else _DONT, option])
            return bytes([0xFF, _WILL, option]) if verb == _DO and option in options else b""
        request = command["request"]
        if not request or (
            request[1] == _SET_MODEM_STATE_MASK and self._mode is BridgeMode.RFC2217_WITHOUT_MASK
        ):
            return b""
        return bytes([0xFF, 0xFA, _COM_PORT, request[1] + _ACKNOWLEDGED, *request[2:], 0xFF, 0xF0])
