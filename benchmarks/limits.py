"""The least time that an exchange can take, from the wire speed and the manuals."""

from custom_components.projector_control.core.protocols.families import Family

_HITACHI_BYTE = 10 / 19200
HITACHI_GAP = 0.040
_SONY_BYTE = 11 / 38400
# A block has 19 bytes besides its data, and the shortest reply has one byte of data.
_SONY_BYTES = 19 + 20

READ: dict[str, float] = {
    Family.HITACHI: (13 + 3) * _HITACHI_BYTE + HITACHI_GAP,
    Family.SONY_LCD: _SONY_BYTES * _SONY_BYTE + 0.015,
    # The manual gives no time for a CRT's reads; this is the emulator's.
    Family.SONY_CRT: _SONY_BYTES * _SONY_BYTE + 0.030,
}
# What a slider repeats: a step, or the write of a level.
MOVE: dict[str, float] = {
    Family.HITACHI: (13 + 1) * _HITACHI_BYTE + HITACHI_GAP,
    Family.SONY_LCD: (_SONY_BYTES + 1) * _SONY_BYTE + 0.030,
    Family.SONY_CRT: (_SONY_BYTES + 3) * _SONY_BYTE + 0.800,
}
