"""The reference pages of Sony's command blocks."""

NAMES: dict[str, str] = {}
OPTIONS: dict[str, str] = {}
ICONS: tuple[tuple[str, str], ...] = ()

_BLOCKS_NOTE = (
    "Commands are CMD1, CMD2 and any leading data, in hex, as read / write. Byte order and the "
    "ranges of levels are inferred."
)
NOTES = {
    "sony_lcd": _BLOCKS_NOTE,
    "sony_crt": f"{_BLOCKS_NOTE} `m` is the active video memory.",
}
PAGES = {
    "sony_vph_g70": ("Sony VPH-G70 and VPH-D50", ("sony_vph_g70", "sony_vph_d50")),
}
