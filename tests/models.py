"""The models by name, written out so that a missing one is noticed."""

G70, D50, FE100 = "sony_vph_g70", "sony_vph_d50", "sony_vpl_fe100"
A100, X260, S10, GENERIC = "hitachi_cp_a100", "hitachi_cp_x260", "3m_s10", "hitachi_generic"
ADCP, HW40, VW500 = "sony_adcp", "sony_vpl_hw40", "sony_vpl_vw500"
SONYS = (G70, D50, FE100)
HITACHIS = (A100, X260, S10)
ALL = (*SONYS, *HITACHIS, GENERIC)
ONE_PER_DRIVER = (A100, FE100, G70)


def writes(emulator):
    return [exchange.frame for exchange in emulator.log if exchange.is_write]


def command_of(frame):
    """Give a frame without its framing, in hex."""
    return (frame[7:] if frame[0] == 0xBE else frame[11:13] + frame[17:-2]).hex(" ").upper()
