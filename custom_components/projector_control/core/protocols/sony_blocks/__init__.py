"""Sony's command blocks: the VPH-G70 and D50 (CRT) and the VPL-FE100 (LCD)."""
