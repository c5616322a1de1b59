"""The three ports of a Hitachi-protocol projector."""

from collections.abc import Callable
from dataclasses import dataclass
import hashlib
import secrets
from typing import override

from ..session import Answer, Incoming, PortSettings, Session

NAK = b"\x15"
_DENIED = b"\x1f\x04\x00"
_HEADER = b"\xbe\xef\x03\x06\x00"


@dataclass
class Manners:
    """How a network port takes mistakes: as the manuals say, or as real units seem to."""

    checks_checksum: bool = True
    hangs_up_on_failed_login: bool = True


class HitachiSession(Session):
    """Bare or wrapped frames, with or without a password."""

    bits_per_byte = 10

    def __init__(
        self,
        serve: Callable[[int, int, int], bytes],
        hears: Callable[[], bool],
        port: PortSettings,
        manners: Manners,
    ) -> None:
        """Pass each sound frame's action, item and value to `serve`."""
        super().__init__()
        self._serve_frame, self._hears = serve, hears
        self._manners = manners
        self._wrapped = port.wrapped
        self._digest_every_time = port.digest_every_time
        password = port.password
        self._challenge = b"" if password is None else secrets.token_hex(4).encode()
        self.digest = hashlib.md5(self._challenge + (password or "").encode()).hexdigest().encode()
        self._is_open = password is None

    @override
    def greeting(self) -> bytes:
        return self._challenge

    @override
    def take_request(self) -> Incoming | None:
        start = self.buffer.find(_HEADER)
        end = start + (15 if self._wrapped else 13)
        if start < 0 or len(self.buffer) < end:
            return None
        lead, rest = bytes(self.buffer[:start]), bytes(self.buffer[start:end])
        del self.buffer[:end]
        return Incoming(rest[:13], lambda: self._serve(lead, rest), gap=0.040)

    def _serve(self, lead: bytes, rest: bytes) -> Answer:
        frame, connection_id = rest[:13], rest[14:]
        if not self._is_open:
            if self.digest not in lead:
                return Answer(
                    _DENIED + connection_id, hang_up=self._manners.hangs_up_on_failed_login
                )
            self._is_open = not self._digest_every_time
        is_sum_taken = (0x0F + sum(rest[:14])) % 256 == 0 or not self._manners.checks_checksum
        is_wrapped_well = lead.endswith(b"\x02\x0d") and is_sum_taken
        if _crc(frame[:5] + b"\0\0" + frame[7:]) != frame[5] * 256 + frame[6] or (
            self._wrapped and not is_wrapped_well
        ):
            return Answer(NAK + connection_id if self._hears() else b"")
        reply = self._serve_frame(*(frame[at] + 256 * frame[at + 1] for at in (7, 9, 11)))
        return Answer(reply and reply + connection_id)


def _crc(data: bytes) -> int:
    register = 0xFFFF
    for byte in data:
        for bit in range(8):
            carry = (register ^ byte >> bit) & 1
            register = register >> 1 ^ 0xA001 * carry
    return register
