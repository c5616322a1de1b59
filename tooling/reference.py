"""The reference pages and their index, from the model tables.

Each model gets a page. A module in `wording` may also hold:

- `NOTES`, by family: how to read the Command column.
- `PAGES`, by file name: a title, and the keys of the models that share that page.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, NamedTuple

from custom_components.projector_control.core import MODELS
from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import (
    Choice,
    Level,
    Reading,
    Setting,
    Tier,
    Toggle,
)
from custom_components.projector_control.runtime.entity_keys import platforms_by_key

from . import wording

_STAMP = "<!-- Written by script/generate from the model tables. -->"
_TIERS = {
    Tier.EVERYDAY: "Enabled by default",
    Tier.SETUP: "Disabled by default",
    Tier.SERVICE: "Disabled by default, and left out of presets",
}
_USUAL_NOTE = "The command is what the protocol calls the setting."
_SELF_DESCRIBING_NOTE = (
    "This is what may exist. Your projector is asked, and only what it has is offered."
)


class _Row(NamedTuple):
    name: str
    key: str
    tier: Tier
    platform: str
    values: str
    command: str
    inferred: str


def reference_files(model_names: Mapping[str, str]) -> dict[str, str]:
    """Give the Markdown of each page and of the index, by file name."""
    pages: dict[str, tuple[str, Sequence[str]]] = _from_wording("PAGES")
    page_of = {key: name for name, (_, keys) in pages.items() for key in keys}
    for key, model in MODELS.items():
        if key not in page_of:
            pages[key], page_of[key] = (f"{model.maker} {model.name}", [key]), key
    files = {
        f"{name}.md": _page(title, models)
        for name, (title, keys) in pages.items()
        if (models := [MODELS[key] for key in keys if key in MODELS])
    }
    index = [
        (model_names[key], f"`{key}`", f"[{pages[page_of[key]][0]}]({page_of[key]}.md)")
        for key in MODELS
    ]
    lines = ["# Settings and keys of each model", "", _STAMP, ""]
    return files | {"README.md": _text([*lines, *_table(("Model", "Key", "Page"), index)])}


def _from_wording(table: str) -> dict[str, Any]:
    names = (f"{wording.__name__}.{module.name}" for module in iter_modules(wording.__path__))
    tables = (getattr(import_module(name), table, {}) for name in names)
    return {key: value for each in tables for key, value in each.items()}


def _page(title: str, models: Sequence[Model]) -> str:
    rows = _who_has((row, model) for model in models for row in _rows(model))
    reasons = list(dict.fromkeys(row.inferred for row in rows if row.inferred))
    lines = [f"# {title}", "", _STAMP, ""]
    if len(models) > 1:
        lines += [f"For the {', '.join(model.name for model in models)}.", ""]
    lines += [
        "The key is the setting's name in `get_settings` and `apply_settings`.",
        _from_wording("NOTES").get(models[0].family, _USUAL_NOTE),
        *([_SELF_DESCRIBING_NOTE] if models[0].describes_itself else []),
        "A number under Inferred points to what is guessed about that row.",
    ]
    headings = ["Name", "Key", "Entity", "Values", "Command", "Inferred"]
    if any(len(owners) < len(models) for owners in rows.values()):
        headings.append("Models")
    order = list(dict.fromkeys(row.key for row in rows))
    for tier, heading in _TIERS.items():
        cells = [
            (
                row.name,
                f"`{row.key}`",
                row.platform,
                row.values,
                f"`{row.command}`",
                str(reasons.index(row.inferred) + 1) if row.inferred else "",
                _some_of(models, rows[row]),
            )[: len(headings)]
            for row in sorted(rows, key=lambda row: order.index(row.key))
            if row.tier is tier
        ]
        if cells:
            lines += ["", f"## {heading}", "", *_table(headings, cells)]
    if reasons:
        lines += ["", "## Inferred", ""]
        lines += [f"{number}. {reason}" for number, reason in enumerate(reasons, 1)]
    return _text([*lines, *_remote_keys(models)])


def _rows(model: Model) -> Iterable[_Row]:
    platforms = platforms_by_key(model)
    for row in model.table:
        platform = platforms.get(row.key, "media_player")
        name = wording.entity_name(getattr(row, "known_as", "") or row.key)
        yield _Row(name, row.key, row.tier, platform, _values(row), str(row.address), row.inferred)


def _remote_keys(models: Sequence[Model]) -> list[str]:
    keys_by_owners: dict[str, list[str]] = {}
    for key, owners in _who_has((key, each) for each in models for key in each.remote_keys).items():
        keys_by_owners.setdefault(_some_of(models, owners), []).append(f"`{key}`")
    lines = ["", "## Remote keys"] if keys_by_owners else []
    for names, keys in keys_by_owners.items():
        lines += ["", f"{names}: " * (len(keys_by_owners) > 1) + ", ".join(keys)]
    return lines


def _who_has[T: Hashable](pairs: Iterable[tuple[T, Model]]) -> dict[T, list[Model]]:
    owners: dict[T, list[Model]] = {}
    for thing, model in pairs:
        owners.setdefault(thing, []).append(model)
    return owners


def _some_of(models: Sequence[Model], some: Sequence[Model]) -> str:
    """Name some of a page's models in the fewest words."""
    others = [model.name for model in models if model not in some]
    if len(others) < len(some):
        return f"All but {', '.join(others)}" if others else "All"
    return ", ".join(model.name for model in some)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    head, *body = (f"| {' | '.join(cells)} |" for cells in (headings, *rows))
    return [head, "|---" * len(headings) + "|", *body]


def _text(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"


def _values(row: Setting) -> str:
    if isinstance(row, Choice):
        names = (f"{name} (read only)" if name in row.read_only else name for name in row.options)
        return ", ".join(names)
    if isinstance(row, Level):
        return f"{row.minimum} to {row.maximum} {row.unit or ''}".strip()
    if isinstance(row, Reading):
        return ", ".join(row.options or ()) or row.unit or "number"
    return "true, false" if isinstance(row, Toggle) else ""
