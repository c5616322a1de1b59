"""Carries out a plan row by row: read once, write what differs, and verify at the end."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial

from ..errors import (
    BusyError,
    HeldTooLongError,
    LeaderRefusedError,
    NoSignalError,
    NotNowError,
    PlaceChangedError,
    ProjectorError,
    RefusedError,
    StandbyError,
)
from ..link.request import Priority
from ..state.refusals import UNDEFINED
from ..table.settings import SOURCE, VOLUME, Group, Raw, Setting
from .commands import Commands
from .place import Place, is_same
from .plan import Plan, Report, Row
from .preset_errors import OtherSignalError, RestoreStoppedError, UnconfirmedSignalError


class Restore:
    """One run of a plan."""

    def __init__(self, plan: Plan, commands: Commands) -> None:
        """Send nothing yet."""
        self._plan, self._report, self._commands = plan, plan.report, commands
        self._reader, self._values = commands.reader, commands.reader.values
        self._place = Place(commands.reader)
        self._is_signal_judged = False
        self._signal_objection: ProjectorError | None = None
        # Keys that a write may rightly have changed along the way.
        self._affected: set[str] = set()
        self._no_signal: NoSignalError | None = None

    def give_way_to(self, newer: Plan) -> None:
        """Leave the rest to a newer picture, but for a source if that has none."""
        for key in list(self._plan.targets):
            if (key != SOURCE or key in newer.targets) and not self._is_done(key):
                del self._plan.targets[key]
                self._report.skipped.append(key)

    async def run(self) -> Report:
        """Give what became of each setting."""
        rows = self._plan.rows(self._values.model)
        try:
            await self._apply_all(rows)
            await self._verify([row for row in rows if next(iter(row)).follows])
        except PlaceChangedError as error:
            raise RestoreStoppedError(
                setting=error.details["leader"],
                done=sum(map(self._is_done, self._plan.targets)),
                total=len(self._plan.targets),
                changed=", ".join(self._report.changed) or "-",
            ) from error
        return self._report

    async def _apply_all(self, rows: list[Row]) -> None:
        leaders = {key for row in rows for setting in row for key in setting.follows}
        put_off = []
        for row in rows:
            # A row that is refused at first gets its time at the end, unless others wait for it.
            is_leader = any(setting.key in leaders for setting in row)
            if not await self._apply(row, is_patient=is_leader):
                put_off.append(row)
        for row in put_off:
            await self._apply(row, is_patient=True)

    async def _verify(self, rows: list[Row]) -> None:
        """Read again what depends on the source, whose memory may have loaded after all."""
        written = [row for row in rows if any(s.key in self._report.changed for s in row)]
        if not rows or (len(rows) == 1 and written):
            return
        await self._when_on(self._place.check)
        if not self._report.changed:
            return
        settled = {*self._report.changed, *self._report.unchanged} - self._affected
        for row in rows:
            if again := {setting: raw for setting, raw in row.items() if setting.key in settled}:
                await self._apply(again, is_patient=False, is_check=True)

    async def _apply(self, row: Row, *, is_patient: bool, is_check: bool = False) -> bool:
        """Return False if the row could not be read, and is worth another try."""
        first = next(iter(row))
        if not self._wanted(row):
            return True
        if (objection := await self._objection_to(first)) is not None:
            self._refuse(row, objection)
            return True
        present = await self._read(first, is_patient=is_patient)
        if isinstance(present, ProjectorError):
            if is_patient:
                self._refuse(row, present)
            return is_patient
        row = self._wanted(row)
        for setting in [each for each in row if each.key not in present]:
            # A backup can only have assumed what cannot be read, or misplaced it.
            if is_check or self._plan.readings or setting.group is Group.SIGNAL:
                del row[setting]
                if not is_check:
                    self._report.skipped.append(setting.key)
        differing = {s: raw for s, raw in row.items() if present.get(s.key) != raw}
        if not is_check:
            self._report.unchanged += [setting.key for setting in row if setting not in differing]
        if differing:
            await self._write(differing, row)
        for setting, raw in row.items():
            if setting.key in present and setting.key not in self._report.refused:
                self._place.settle(setting, raw)
        return True

    async def _objection_to(self, setting: Setting) -> ProjectorError | None:
        """Get ready for a row. Give the reason to leave it alone, if there is one."""
        if leader := next((key for key in setting.follows if key in self._report.refused), None):
            cause = self._report.refused[leader]
            return cause if isinstance(cause, NoSignalError) else LeaderRefusedError(leader=leader)
        if setting.follows:
            await self._when_on(self._place.arrive)
            await self._when_on(partial(self._place.find, self._place.landmarks(setting)))
        if setting.group is not Group.SIGNAL:
            return None
        if not self._is_signal_judged:
            self._signal_objection = await self._judge_signal()
            self._is_signal_judged = True
        return self._signal_objection

    async def _judge_signal(self) -> ProjectorError | None:
        """Tell why the present signal is not that of the backup, if it is not."""
        source, saved = self._values.model.source, self._plan.readings
        if self._plan.overruled_source is not None:
            former = source.decode(self._plan.overruled_source)
            return OtherSignalError(setting=SOURCE, saved=former, present=self._values.get(SOURCE))
        if not self._place.is_stable:
            return UnconfirmedSignalError()
        numbers: dict[str, Raw] = {}
        for mark in (each for each in self._place.marks if each.key in saved):
            if mark.key not in numbers:
                row = await self._read(mark, is_patient=False)
                numbers.update({} if isinstance(row, ProjectorError) else row)
            if (present := mark.decode(numbers.get(mark.key))) is None:
                return UnconfirmedSignalError()
            if not is_same(mark, saved[mark.key], present):
                return OtherSignalError(setting=mark.key, saved=saved[mark.key], present=present)
        return None

    async def _read(
        self, setting: Setting, *, is_patient: bool
    ) -> Mapping[str, Raw] | ProjectorError:
        """Give a row's numbers, none if it has no read, or why it is refused at present."""

        async def attempt() -> Mapping[str, Raw] | ProjectorError:
            try:
                return await self._read_twice(setting)
            except (NotNowError, RefusedError) as error:
                if isinstance(error, UNDEFINED) and setting.key not in self._values.answered:
                    return {}
                lacks_signal = isinstance(error, NoSignalError)
                if lacks_signal and (self._no_signal or not is_patient):
                    return error
                if is_patient or isinstance(error, BusyError | StandbyError):
                    raise
                return error

        try:
            return await self._when_on(attempt, setting.follows)
        except StandbyError, HeldTooLongError:
            raise
        except NoSignalError as error:
            # The wait for a signal is not repeated for each row.
            self._no_signal = error
            return error
        except (NotNowError, RefusedError) as error:
            return error

    async def _read_twice(self, setting: Setting) -> Mapping[str, Raw]:
        """Believe a refusal only when it is repeated, and the source is answered in between."""
        row = self._values.resolve(setting.key) or setting
        try:
            numbers = await self._reader.read_row(row, Priority.BULK)
        except BusyError:
            raise
        except NotNowError, RefusedError:
            if setting.key != SOURCE and not await self._reader.look_around(Priority.BULK):
                raise BusyError from None
            numbers = await self._reader.read_row(row, Priority.BULK)
        # The player's volume stands for that of the present input.
        return {VOLUME: numbers[row.key]} if setting.key == VOLUME else numbers

    async def _write(self, differing: Row, whole: Row) -> None:
        guard = partial(self._place.check, self._place.landmarks(next(iter(differing))))
        # Fields that are given need not be read again in order to be written back.
        is_together = len(differing) > 1 and self._reader.driver.writes_together(whole)
        parts = [whole] if is_together else [{s: raw} for s, raw in differing.items()]
        for part in parts:
            outcome = await self._commands.set_row(part, guard)
            for setting in (each for each in part if each in differing):
                self._place.release(setting)
                self._affected.update(setting.affects)
                if setting.key in outcome.refused:
                    self._refuse({setting: part[setting]}, outcome.refused[setting.key])
                    continue
                self._forget(setting.key)
                self._report.changed.append(setting.key)

    async def _when_on[T](
        self, work: Callable[[], Awaitable[T]], follows: tuple[str, ...] = ()
    ) -> T:
        return await self._commands.when_on(lambda _: work(), (SOURCE, *follows))

    def _wanted(self, row: Row) -> Row:
        return {setting: raw for setting, raw in row.items() if setting.key in self._plan.targets}

    def _is_done(self, key: str) -> bool:
        report = self._report
        return any(key in keys for keys in (report.changed, report.unchanged, report.refused))

    def _refuse(self, row: Row, reason: ProjectorError) -> None:
        for setting in row:
            self._forget(setting.key)
            self._report.refused[setting.key] = reason

    def _forget(self, key: str) -> None:
        for keys in (self._report.changed, self._report.unchanged, self._report.skipped):
            if key in keys:
                keys.remove(key)
