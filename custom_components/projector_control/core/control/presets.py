"""All settings at once: reading them as a backup, and applying them as a preset."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import (
    BusyError,
    HeldTooLongError,
    LeaderRefusedError,
    LinkError,
    NotNowError,
    ProjectorError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..protocols.driver import TRIES
from ..state.power import OFF
from ..state.reader import Reader
from ..table.settings import Choice, Level, Raw, Setting, Tier, Toggle, Value, match_name
from .catalog import Catalog
from .commands import Commands
from .retry import Patience


@dataclass
class Report:
    """What became of each setting of a preset."""

    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    # Only readable, or not to be changed by a preset.
    skipped: list[str] = field(default_factory=list)
    refused: dict[str, ProjectorError] = field(default_factory=dict)


class Backup:
    """One reading of every setting. An attempt carries on where the last one stopped."""

    def __init__(self, reader: Reader) -> None:
        """Read nothing yet."""
        self._reader = reader
        self._values = reader.values
        self._read: set[str] = set()
        self._passed: set[str] = set()
        self._misses: Counter[str] = Counter()

    async def attempt(self, patience: Patience) -> dict[str, Value]:
        """Give every value that the projector tells in its present state."""
        counters = self._reader.trace.counters
        noise = counters["unasked_bytes"]
        await self._read_rest(patience, hasty=True)
        if counters["unasked_bytes"] != noise and not self._reader.driver.replies_have_checksums:
            # Noise may have passed for a first value; a second reading would differ from it.
            self._read.clear()
            await self._read_rest(patience, hasty=False)
        return {
            setting.key: value
            for setting in self._values.model.in_order
            if (setting.key in self._read or self._values.is_assumed(setting.key))
            and (raw := self._values.raw.get(setting.key)) is not None
            and (value := setting.decode(raw)) is not None
        }

    async def _read_rest(self, patience: Patience, *, hasty: bool) -> None:
        for setting in self._values.model.in_order:
            if all(
                setting.key not in keys for keys in (self._read, self._passed, self._values.absent)
            ):
                await self._read_row(setting, hasty=hasty)
                patience.progressed()
        # Refusals look the same whether a row does not apply or the projector was turned off.
        if self._passed and await self._reader.read_power(Priority.BULK) in OFF:
            self._passed.clear()
            raise StandbyError

    async def _read_row(self, setting: Setting, *, hasty: bool) -> None:
        try:
            numbers = await self._reader.read_row(setting, Priority.BULK, hasty=hasty)
        except LinkError, BusyError:
            self._misses[setting.key] += 1
            if self._misses[setting.key] < TRIES:
                raise
            # It is this row alone only if the source can still be read.
            await self._reader.read(self._values.model.source, Priority.BULK)
            if self._misses[setting.key] < 2 * TRIES:
                raise
            self._passed.add(setting.key)
        except NotNowError, RefusedError:
            self._passed.add(setting.key)
        else:
            self._read.update(numbers)


async def apply_preset(
    preset: Mapping[str, object], catalog: Catalog, commands: Commands
) -> Report:
    """Check the whole preset, then write what differs, each after what it depends on."""
    report = Report()
    numbers: dict[str, Raw] = {}
    for name, value in preset.items():
        setting = catalog.readable(name)
        if isinstance(setting, Choice | Toggle | Level) and _is_for_presets(setting, value):
            numbers[setting.key] = catalog.encode(setting, value)
        else:
            report.skipped.append(setting.key)
    rows = (*catalog.model.in_order, *filter(None, [catalog.model.volume]))
    for key, row in {row.key: row for row in rows if row.key in numbers}.items():
        if leader := next((each for each in row.follows if each in report.refused), None):
            report.refused[key] = LeaderRefusedError(leader=leader)
            continue
        try:
            wrote = await commands.set(row, numbers[key], only_if_different=True)
        except StandbyError, HeldTooLongError:
            raise
        except (NotNowError, RefusedError) as error:
            report.refused[key] = error
        else:
            (report.changed if wrote else report.unchanged).append(key)
    return report


def _is_for_presets(setting: Setting, value: object) -> bool:
    if isinstance(setting, Choice) and match_name(str(value), setting.read_only):
        return False
    return setting.tier is not Tier.SERVICE
