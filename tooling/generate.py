"""Writes what follows from the tables: names, icons, reference pages and the power table."""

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
from .power_table import with_power_table
from .reference import reference_files
from .wording import entity_name, icon, option_name

_WORDS = INTEGRATION / "translations" / "en.json"
_ICONS = INTEGRATION / "icons.json"
_REFERENCE = ROOT / "docs" / "reference"
_ARCHITECTURE = ROOT / "docs" / "architecture.md"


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
    words = _with_entities(_WORDS, names)
    for key, model in MODELS.items():
        words["selector"]["model"]["options"].setdefault(key, f"{model.maker} {model.name}")
    pages = reference_files(words["selector"]["model"]["options"])
    return {
        _WORDS: _as_json(words),
        _ICONS: _as_json(_with_entities(_ICONS, icons)),
        _ARCHITECTURE: with_power_table(_ARCHITECTURE.read_text()),
        **{_REFERENCE / name: text for name, text in pages.items()},
    }


def _entities() -> Iterator[tuple[str, str, Setting | None]]:
    for model in MODELS.values():
        for key, platform in platforms_by_key(model).items():
            if key != PLAYER:
                yield platform.value, key, (row := model.settings.get(key))
                if other_key := getattr(row, "known_as", ""):
                    yield platform.value, other_key, row


def _with_entities(path: Path, entities: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """Replace a file's `entity` section; the rest of it is written by hand."""
    content: dict[str, Any] = json.loads(path.read_text())
    content["entity"] = {
        name: dict(sorted(keys.items())) for name, keys in sorted(entities.items())
    }
    return content


def _as_json(content: dict[str, Any]) -> str:
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def main() -> None:
    """Write the files, and remove the pages of models that are gone."""
    files = generated_files()
    for path in set(_REFERENCE.glob("*.md")) - files.keys():
        path.unlink()
    for path, text in files.items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main()
