"""Writes what follows from the model tables: entity names, icons and reference pages."""

from collections.abc import Iterator
import json
from pathlib import Path
from typing import Any

from custom_components.projector_control.core import MODELS, Phase
from custom_components.projector_control.core.table.settings import Flag, Setting
from custom_components.projector_control.runtime.entity_keys import (
    PLAYER,
    POWER_STATE,
    PROBLEM,
    platforms_by_key,
)

from . import INTEGRATION, ROOT
from .reference import page
from .wording import entity_name, icon, option_name

_PAGES = {
    "sony_vph_g70": "Sony VPH-G70 and VPH-D50",
    "sony_vph_d50": None,
    "hitachi_generic": "Later Hitachi, Maxell and rebadged models",
}


def generated_files() -> dict[Path, str]:
    """Give what each generated file should hold."""
    names: dict[str, dict[str, Any]] = {}
    icons: dict[str, dict[str, Any]] = {}
    for platform, key, row in _entities():
        entry = names.setdefault(platform, {}).setdefault(key, {"name": entity_name(key)})
        for option in Phase if key == POWER_STATE else getattr(row, "options", None) or ():
            entry.setdefault("state", {})[option] = option_name(key, option)
        if not (key == PROBLEM or (isinstance(row, Flag) and row.is_problem)):
            icons.setdefault(platform, {})[key] = {"default": icon(key)}
    files = dict(
        (
            _with_entities(INTEGRATION / "translations" / "en.json", names),
            _with_entities(INTEGRATION / "icons.json", icons),
        )
    )
    for key, model in MODELS.items():
        if title := _PAGES.get(key, f"{model.maker} {model.name}"):
            files[ROOT / "docs" / "reference" / f"{key}.md"] = page(title, model)
    return files


def _entities() -> Iterator[tuple[str, str, Setting | None]]:
    for model in MODELS.values():
        for key, platform in platforms_by_key(model).items():
            if key != PLAYER:
                yield platform.value, key, model.settings.get(key)


def _with_entities(path: Path, entities: dict[str, dict[str, Any]]) -> tuple[Path, str]:
    """Replace a file's `entity` section; the rest of it is written by hand."""
    content = json.loads(path.read_text())
    content["entity"] = {
        name: dict(sorted(keys.items())) for name, keys in sorted(entities.items())
    }
    return path, json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def main() -> None:
    """Write the files."""
    for path, text in generated_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main()
