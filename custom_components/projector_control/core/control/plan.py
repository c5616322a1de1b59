"""Turns a backup or a preset into rows to write, in a safe order. Nothing is sent here."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import InvalidInputError, ProjectorError, UnknownSettingError
from ..table.model import Model
from ..table.settings import (
    SOURCE,
    VOLUME,
    Choice,
    Group,
    Level,
    Raw,
    Setting,
    Tier,
    Toggle,
    match_name,
)
from .catalog import Catalog
from .preset_errors import ConflictingValuesError, NotForThisModelError

# Fields that one read returns, each with its wished number.
type Row = dict[Setting, Raw]


@dataclass
class Report:
    """What became of each setting of a preset."""

    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    # Only readable, or not to be changed by a preset.
    skipped: list[str] = field(default_factory=list)
    refused: dict[str, ProjectorError] = field(default_factory=dict)


@dataclass
class Plan:
    """What to write, and what is known of where it came from."""

    targets: dict[str, Raw] = field(default_factory=dict)
    # As they were given. Only a backup has any.
    readings: dict[str, object] = field(default_factory=dict)
    # The source that the settings name, if another was chosen over it.
    overruled_source: Raw | None = None
    report: Report = field(default_factory=Report)

    def rows(self, model: Model) -> list[Row]:
        """Give the rows, each after what it depends on."""
        table = {each.key: each for each in (*model.in_order, *filter(None, [model.volume]))}
        rows: dict[object, Row] = {}
        for setting in sorted(table.values(), key=_stage):
            if setting.key in self.targets:
                row = rows.setdefault(
                    (setting.address.row, setting.key == VOLUME, setting.follows), {}
                )
                row[setting] = self.targets[setting.key]
        return list(rows.values())

    def choose_source(self, source: object, catalog: Catalog) -> None:
        """Let this source win over any that the settings name."""
        if source is not None:
            chosen = catalog.model.source.encode(source)
            if self.targets.get(SOURCE, chosen) != chosen:
                self.overruled_source = self.targets[SOURCE]
            self.targets[SOURCE] = chosen
            self.report.refused.pop(SOURCE, None)


def plan_settings(settings: Mapping[str, object], catalog: Catalog) -> Plan:
    """Plan what a caller gave. Anything invalid in it is an error."""
    plan = Plan()
    for name, value in settings.items():
        _add(plan, catalog.readable(name), value, catalog)
    return plan


def plan_picture(picture: Mapping[str, object], catalog: Catalog) -> Plan:
    """Plan as much of a saved picture as fits the model, which may be another by now."""
    plan = Plan()
    for key, value in picture.items():
        try:
            setting = catalog.writable(key)
            if key == SOURCE or setting.group is Group.PICTURE:
                _add(plan, setting, value, catalog)
            else:
                plan.report.skipped.append(key)
        except UnknownSettingError:
            plan.report.skipped.append(key)
        except InvalidInputError:
            plan.report.refused[key] = NotForThisModelError()
    return plan


def is_restorable(setting: Setting, value: object) -> bool:
    """Tell whether a value is one that a preset or a backup may set."""
    if isinstance(setting, Choice) and match_name(str(value), setting.options) in setting.read_only:
        return False
    return isinstance(setting, Choice | Toggle | Level) and setting.tier is not Tier.SERVICE


def _add(plan: Plan, setting: Setting, value: object, catalog: Catalog) -> None:
    if not isinstance(setting, Choice | Toggle | Level):
        plan.readings[setting.key] = value
    elif is_restorable(setting, value):
        raw = catalog.encode(setting, value)
        # A still pattern burns into tubes, so one is only ever turned off.
        if setting.group is not Group.PATTERN or _means_off(setting, raw):
            if plan.targets.setdefault(setting.key, raw) != raw:
                raise ConflictingValuesError(setting=setting.key)
            return
    plan.report.skipped.append(setting.key)


def _means_off(setting: Setting, raw: Raw) -> bool:
    return (meaning := setting.decode(raw)) is False or meaning == "off"


def _stage(setting: Setting) -> tuple[bool, bool, bool]:
    """Put what upsets the signal early, and what needs none where it fills the wait for one."""
    relocks_at_once = setting.relocks and set(setting.follows) <= {SOURCE}
    return setting.key != SOURCE, bool(setting.follows), not relocks_at_once
