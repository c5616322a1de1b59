"""A projector's named presets: saving, renaming, deleting and recalling them."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
import unicodedata

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.ulid import ulid_now

from ..core import Projector
from ..core.control.presets import Report
from ..core.table.spelling import closest_names
from .const import DOMAIN
from .preset_file import LONGEST_NAME, Preset, PresetFile

MOST_PRESETS = 50
# Fields of the actions and the dialog.
INCLUDE_SOURCE = "include_source"
NEW_NAME = "new_name"


class PresetLibrary:
    """A change is in the file before anything shows it."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, projector: Projector) -> None:
        """Hold none until `load`."""
        self._file = PresetFile(hass, entry)
        self._projector = projector
        self.by_id: dict[str, Preset] = {}
        self._last_used: str | None = None
        self._listeners: list[Callable[[], None]] = []
        self._changing = asyncio.Lock()

    @property
    def names(self) -> list[str]:
        """In the order in which they were first saved."""
        return [preset.name for preset in self.by_id.values()]

    @property
    def shown(self) -> Preset | None:
        """The one that the picture matches: of several, the last used or else the fullest."""
        matching = (
            each for each in self.by_id.values() if self._projector.presets.matches(each.settings)
        )
        return max(
            matching,
            key=lambda each: (each.id == self._last_used, len(each.settings)),
            default=None,
        )

    async def load(self) -> None:
        """Read the file."""
        self.by_id = {preset.id: preset for preset in await self._file.load()}

    @callback
    def add_listener(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call back after each change and recall, until the returned function is called."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def named(self, name: str) -> Preset | None:
        """Give the preset of exactly this name, however its accents are encoded."""
        wanted = unicodedata.normalize("NFC", name.strip())
        presets = self.by_id.values()
        return next((p for p in presets if unicodedata.normalize("NFC", p.name) == wanted), None)

    def find(self, typed: str) -> Preset:
        """Give the preset that was meant. Only an exact name tells similar ones apart."""
        if (exact := self.named(typed)) is not None:
            return exact
        names = closest_names(typed, self.names)
        if len(names) == 1:
            return next(each for each in self.by_id.values() if each.name == names[0])
        key = "ambiguous_preset" if names else "unknown_preset" if self.by_id else "no_presets"
        raise _invalid(key, name=typed[:LONGEST_NAME], valid=", ".join(names or self.names))

    def check_new(self, typed: str) -> str:
        """Give the name under which `save` would store a picture, if it would."""
        name = _checked_name(typed)
        if self.named(name) is None and len(self.by_id) >= MOST_PRESETS:
            raise _invalid("too_many_presets", most=MOST_PRESETS)
        return name

    async def save(self, typed: str, *, include_source: bool = False) -> Preset:
        """Save the present picture, in place of any preset of the same name."""
        self.check_new(typed)
        settings = await self._projector.presets.read_picture(include_source=include_source)
        async with self._changing:
            # Others may have been saved while the projector was being read.
            name = self.check_new(typed)
            former = self.named(name)
            preset = Preset(former.id if former else ulid_now().lower(), name, settings)
            await self._store(self.by_id | {preset.id: preset})
        self._used(preset)
        return preset

    async def rename(self, typed: str, typed_new: str) -> Preset:
        """Give a preset a name that no other has."""
        async with self._changing:
            preset = replace(self.find(typed), name=_checked_name(typed_new))
            if (other := self.named(preset.name)) is not None and other.id != preset.id:
                raise _invalid("preset_name_taken", name=preset.name)
            await self._store(self.by_id | {preset.id: preset})
        return preset

    async def delete(self, typed: str) -> Preset:
        """Delete a preset."""
        async with self._changing:
            preset = self.find(typed)
            await self._store({key: each for key, each in self.by_id.items() if key != preset.id})
        return preset

    async def recall(
        self, preset: Preset, *, source: str | None = None, turn_on: bool = False
    ) -> Report:
        """Apply a preset, on `source` rather than its own or the current one."""
        if turn_on:
            await self._projector.turn_on()
        report = await self._projector.presets.recall(preset.settings, source=source)
        self._used(preset)
        return report

    async def _store(self, by_id: dict[str, Preset]) -> None:
        await self._file.save(by_id.values())
        self.by_id = by_id
        self._notify()

    def _used(self, preset: Preset) -> None:
        self._last_used = preset.id
        self._notify()

    def _notify(self) -> None:
        for listener in list(self._listeners):
            listener()


def _checked_name(typed: str) -> str:
    name = typed.strip()
    if len(name) > LONGEST_NAME:
        raise _invalid("preset_name_too_long", length=len(name), longest=LONGEST_NAME)
    kinds = set(map(unicodedata.category, name))
    if kinds & {"Cc", "Cs", "Zl", "Zp"}:
        raise _invalid("preset_name_not_text")
    if kinds <= {"Cf", "Zs", "Mn"}:
        raise _invalid("preset_name_empty")
    return name


def _invalid(key: str, **facts: object) -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={name: str(fact) for name, fact in facts.items()},
    )
