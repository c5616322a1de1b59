"""Draws the table of power transitions for the architecture page."""

from collections.abc import Collection
from enum import Enum
import re

from custom_components.projector_control.core.state.stages import TRANSITIONS, Stage

_HEAD = "| Evidence | In stage | Next stage |\n|---|---|---|\n"


def with_power_table(page: str) -> str:
    """Give the page with the rows of its table renewed."""
    rows = "".join(
        f"| {_word(evidence)} | {_listed(stages)} | {_word(after)} |\n"
        for evidence, stages, after in TRANSITIONS
    )
    renewed, found = re.subn(rf"{re.escape(_HEAD)}(\|.*\n)*", _HEAD + rows, page)
    if found != 1:
        raise ValueError("The architecture page must have the head of the power table once.")
    return renewed


def _listed(stages: Collection[Stage]) -> str:
    others = [stage for stage in Stage if stage not in stages]
    if len(others) >= len(stages):
        return ", ".join(map(_word, stages))
    return f"any but {', '.join(map(_word, others))}" if others else "any"


def _word(member: Enum) -> str:
    return member.name.lower().replace("_", " ")
