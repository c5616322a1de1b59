"""The manuals' frames, from tests/vectors."""

import csv
from pathlib import Path

_VECTORS = Path(__file__).parent / "vectors"
SONY_HEAD = "A5 01 00 01 00 01 03 00 01 00 01"


def vectors(name):
    lines = (_VECTORS / name).read_text(encoding="utf-8").splitlines()
    return list(
        csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
    )


HITACHI_FRAMES = vectors("hitachi-frames.tsv")
