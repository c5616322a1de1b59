"""Builds the zip that HACS installs: the integration's files, with no folder around them."""

import argparse
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from . import INTEGRATION, ROOT


def build_zip(folder: Path) -> Path:
    """Write the zip into a folder, and give its path."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{INTEGRATION.name}.zip"
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for file in sorted(INTEGRATION.rglob("*")):
            if file.is_file() and "__pycache__" not in file.parts:
                archive.write(file, file.relative_to(INTEGRATION))
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="script/release", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist")
    print(build_zip(parser.parse_args().folder))
