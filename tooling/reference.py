"""A model's reference page, from its table."""

from custom_components.projector_control.core.protocols.families import Family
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

from .wording import entity_name

_TIERS = {
    Tier.EVERYDAY: "Enabled by default",
    Tier.SETUP: "Disabled by default",
    Tier.SERVICE: "Disabled by default, and left out of presets",
}
_SONY_NOTE = (
    "Commands are CMD1, CMD2 and any leading data, in hex, as read / write. Byte order and the "
    "ranges of levels are inferred."
)
_NOTES: dict[str, str] = {
    Family.HITACHI: "The command is the type, in hex. The ranges of levels are inferred: they are "
    "starting points, and grow to hold what the projector reports.",
    Family.SONY_LCD: _SONY_NOTE,
    Family.SONY_CRT: f"{_SONY_NOTE} `m` is the active video memory.",
}


def page(title: str, model: Model) -> str:
    """Give the Markdown."""
    reasons = list(dict.fromkeys(row.inferred for row in model.table if row.inferred))
    platforms = platforms_by_key(model)
    lines = [
        f"# {title}",
        "",
        "<!-- Written by script/generate from the model's table. -->",
        "",
        "The key is the setting's name in `get_settings` and `apply_settings`.",
        _NOTES[model.family],
        "A number under Inferred points to what is guessed about that row.",
    ]
    for tier, heading in _TIERS.items():
        lines += ["", f"## {heading}", ""]
        lines += [
            "| Name | Key | Entity | Values | Command | Inferred |",
            "|---|---|---|---|---|---|",
        ]
        for row in (row for row in model.table if row.tier is tier):
            cells = (
                entity_name(row.key),
                f"`{row.key}`",
                platforms.get(row.key, "media_player"),
                _values(row),
                f"`{row.address}`",
                str(reasons.index(row.inferred) + 1) if row.inferred else "",
            )
            lines.append(f"| {' | '.join(cells)} |")
    if reasons:
        lines += ["", "## Inferred", ""]
        lines += [f"{number}. {reason}" for number, reason in enumerate(reasons, 1)]
    if model.remote_keys:
        lines += ["", "## Remote keys", "", ", ".join(f"`{key}`" for key in model.remote_keys)]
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
