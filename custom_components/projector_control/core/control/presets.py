"""Many settings at once: backups, and the pictures that named presets hold."""

import asyncio
from collections.abc import Mapping
from functools import partial

from ..errors import CommandCancelledError, NoSignalError, StandbyError
from ..state.power import OFF
from ..table.settings import SOURCE, Action, Choice, Group, Raw, Setting, Value
from .backup import Backup
from .catalog import Catalog
from .commands import Commands
from .plan import Plan, Report, is_restorable, plan_picture, plan_settings
from .preset_errors import NoPictureError, NotForThisModelError
from .restore import Restore

__all__ = ["Backup", "Presets", "Report", "apply_preset"]

# The other commands of a scene arrive within this many turns of the event loop.
_TURNS_OF_A_SCENE = 6


class Presets:
    """Takes one job at a time, so that two never mix their values. A power-off drops them."""

    def __init__(self, catalog: Catalog, commands: Commands) -> None:
        """Send nothing yet."""
        self._catalog, self._commands = catalog, commands
        self._reader, self._values = commands.reader, commands.reader.values
        self._turn = asyncio.Lock()
        self._recalls: list[Restore] = []

    @property
    def is_busy(self) -> bool:
        """Whether many settings are being read or written."""
        return self._turn.locked()

    async def back_up(self) -> dict[str, Value]:
        """Read every setting that the projector tells at present."""
        return await self._commands.run(self._read(Backup(self._reader)))

    async def read_picture(self, *, include_source: bool = False) -> dict[str, Value]:
        """Read what a named preset holds."""

        def wants(setting: Setting) -> bool:
            if setting.key == SOURCE:
                return include_source
            return setting.group is Group.PICTURE and self._catalog.offers(setting.key)

        backup = Backup(self._reader, wants)
        values = await self._commands.run(self._read(backup))
        if backup.lacked_signal:
            raise NoSignalError
        table = self._values.model.settings
        picture = {key: value for key, value in values.items() if is_restorable(table[key], value)}
        if not picture.keys() - {SOURCE} or (include_source and SOURCE not in picture):
            raise NoPictureError
        return picture

    async def apply(self, settings: Mapping[str, object], *, source: str | None = None) -> Report:
        """Check a backup or a part of one, then apply it: on `source`, if that is given."""
        plan = plan_settings(settings, self._catalog)
        plan.choose_source(source, self._catalog)
        return await self._commands.run(self._restore(Restore(plan, self._commands)))

    async def recall(self, picture: Mapping[str, object], *, source: str | None = None) -> Report:
        """Apply what `read_picture` gave. Of several that are held, the newest wins."""
        plan = plan_picture(picture, self._catalog)
        if not plan.targets:
            raise NotForThisModelError
        plan.choose_source(source, self._catalog)
        was_on = self._reader.power.phase not in OFF
        for older in self._recalls:
            older.give_way_to(plan)
        self._recalls.append(restore := Restore(plan, self._commands))
        try:
            report = await self._commands.run(self._restore(restore))
        except StandbyError, CommandCancelledError:
            # A snapshot that was taken while off asks for the preset that it showed then.
            then = self._values.when_last_off if was_on else self._values.raw
            if plan.report.changed or not self._holds(plan, then):
                raise
            return Report(skipped=list(picture))
        finally:
            self._recalls.remove(restore)
        await self._load_lens(report)
        return report

    def matches(self, picture: Mapping[str, object]) -> bool:
        """Tell whether the last known values are those of a picture."""
        plan = plan_picture(picture, self._catalog)
        known = {key: self._values.current(key) for key in plan.targets if key in self._values.raw}
        return not plan.report.refused and self._holds(plan, known)

    def _holds(self, plan: Plan, known: Mapping[str, Raw | None]) -> bool:
        def counts(key: str) -> bool:
            if key not in known:
                # Read before and forgotten since: it does not apply to this input.
                return key not in self._values.answered and key not in self._values.absent
            # An adjusted mode calls itself custom, whichever it was.
            setting = self._values.model.settings[key]
            return not (
                isinstance(setting, Choice) and setting.decode(known[key]) in setting.read_only
            )

        keys = list(filter(counts, plan.targets))
        return bool(keys) and all(known.get(key) == plan.targets[key] for key in keys)

    async def _read(self, backup: Backup) -> dict[str, Value]:
        async with self._turn:
            # Values that are on their way belong in it.
            return await self._commands.when_on(backup.attempt, tuple(self._values.model.settings))

    async def _restore(self, restore: Restore) -> Report:
        for _ in range(_TURNS_OF_A_SCENE):
            await asyncio.sleep(0)
        async with self._turn:
            return await restore.run()

    async def _load_lens(self, report: Report) -> None:
        """Where choosing a lens memory does not load it, load one that the recall has changed."""
        for action in self._values.model.table:
            if not isinstance(action, Action) or action.group is not Group.PICTURE:
                continue
            if self._values.exists(action.key) and set(action.follows) & set(report.changed) - {
                SOURCE
            }:
                await self._commands.once_when_on(partial(self._reader.driver.run, action))
                self._values.outdate(action.affects or None)


async def apply_preset(
    preset: Mapping[str, object], catalog: Catalog, commands: Commands
) -> Report:
    """Check the whole preset, then write what differs, each after what it depends on."""
    return await Presets(catalog, commands).apply(preset)
