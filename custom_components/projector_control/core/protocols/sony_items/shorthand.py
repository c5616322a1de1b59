"""Shorthand for the item table: a row, the models that have it, and how well that is known."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ...table.settings import SOURCE, Choice, Group, Level, Setting, Tier, Toggle
from .generations import ALL, Names
from .item import Item

type Row = tuple[Setting, Names]

NONE: Names = frozenset()
ONE_SOURCE = "It rests on one implementation, and no manual or second source confirms it."


class Kind(NamedTuple):
    """Who a setting is for, what presets do with it, and what it is kept for."""

    tier: Tier
    group: Group
    follows: tuple[str, ...]


PER_SOURCE = (SOURCE,)
PER_MODE = (SOURCE, "picture_mode")
EVERYDAY_PICTURE = Kind(Tier.EVERYDAY, Group.PICTURE, PER_MODE)
EXPERT_PICTURE = Kind(Tier.SETUP, Group.PICTURE, PER_MODE)
PROCESSING = Kind(Tier.SETUP, Group.OTHER, PER_MODE)
SIGNAL_HANDLING = Kind(Tier.SETUP, Group.OTHER, PER_SOURCE)
INSTALLATION = Kind(Tier.SETUP, Group.OTHER, ())


class Variant(NamedTuple):
    """What an item's values mean on some models."""

    options: Mapping[str, int]
    models: Names
    # Those for which a manual, or two implementations, say so.
    confirmed: Names = NONE
    doubt: str = ONE_SOURCE
    aliases: Mapping[int, int] | None = None


def row(
    setting: Setting, models: Names, confirmed: Names = NONE, doubt: str = ONE_SOURCE
) -> Iterator[Row]:
    """Give a setting to its models, marked as inferred for those not `confirmed`."""
    if sure := models & confirmed:
        yield setting, sure
    if unsure := models - confirmed:
        yield replace(setting, inferred=doubt), unsure


def choice(key: str, number: int, kind: Kind, *variants: Variant) -> Iterator[Row]:
    """Give an item whose options differ between generations."""
    for options, models, confirmed, doubt, aliases in variants:
        item = Item(number, aliases=aliases or {})
        yield from row(_of_kind(Choice(key, item, options), kind), models, confirmed, doubt)


def toggle(
    key: str, number: int, kind: Kind, models: Names = ALL, confirmed: Names = NONE
) -> Iterator[Row]:
    """Give an item that is 0 for off and 1 for on."""
    return row(_of_kind(Toggle(key, Item(number)), kind), models, confirmed)


def level(key: str, number: int, kind: Kind, limits: tuple[int, int]) -> Setting:
    """Give an item that holds a number."""
    return _of_kind(Level(key, Item(number), *limits), kind)


def _of_kind(setting: Setting, kind: Kind) -> Setting:
    return replace(setting, tier=kind.tier, group=kind.group, follows=kind.follows)
