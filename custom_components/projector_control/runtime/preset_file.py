"""The file that holds a projector's named presets. It is the user's, so none of it is dropped."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util.file import WriteError, write_utf8_file_atomic

from ..core.table.settings import Value
from .const import DOMAIN, LOGGER
from .markdown import as_plain_markdown

LONGEST_NAME = 64
_VERSION = 1


@dataclass(frozen=True)
class Preset:
    """A picture, as `get_settings` would name its values."""

    # Stays through renaming, so that its scene keeps its entity ID.
    id: str
    name: str
    settings: Mapping[str, Value]


class _StrictStore(Store[dict[str, Any]]):
    """Raises when a write fails, which a plain store only logs."""

    @override
    async def _async_write_data(self, data: dict[str, Any]) -> None:
        try:
            await super()._async_write_data(data)
        except (WriteError, OSError) as error:
            raise _not_written(error) from error


class PresetFile:
    """Reads what is sound, and keeps a copy of any file that held more."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Touch no file yet."""
        self._hass = hass
        self._entry = entry
        key = f"{DOMAIN}.{entry.entry_id}.presets"
        self._store = _StrictStore(hass, _VERSION, key, atomic_writes=True)
        self._path = Path(self._store.path)
        self._issue_id = f"presets_{entry.entry_id}"
        # Why a file that could not be understood could not be copied either.
        self._copy_failure: Exception | None = None

    async def load(self) -> list[Preset]:
        """Give the sound presets. A repair names any file that holds others."""
        presets, is_whole = await self._read()
        if not is_whole:
            await self._keep_aside()
        copies = await self._hass.async_add_executor_job(self._copies)
        self._show_issue([self._path] if self._copy_failure else copies)
        return presets

    async def save(self, presets: Iterable[Preset]) -> None:
        """Write them all, at once and atomically."""
        if self._copy_failure is not None:
            raise _not_written(self._copy_failure)
        await self._store.async_save({"presets": [asdict(preset) for preset in presets]})

    async def remove(self) -> None:
        """Delete the file along with its projector. Copies that were kept aside stay."""
        await self._store.async_remove()
        self._show_issue([])

    async def _read(self) -> tuple[list[Preset], bool]:
        """Give the sound presets, and whether they are all that the file holds."""
        try:
            # The store itself moves a file aside if it is not JSON.
            content = await self._store.async_load()
            if content is None:
                return [], not await self._hass.async_add_executor_job(self._path.exists)
            records = content["presets"]
        except (HomeAssistantError, LookupError, TypeError, NotImplementedError, OSError) as error:
            LOGGER.warning("The presets in %s cannot be read: %r", self._path, error)
            return [], False
        if not isinstance(records, list):
            return [], False
        presets: list[Preset] = []
        for new in filter(None, map(_preset_from, records)):
            if all(new.id != each.id and new.name != each.name for each in presets):
                presets.append(new)
        return presets, len(presets) == len(records)

    async def _keep_aside(self) -> None:
        """Copy it. The file itself stays until the next change, for the version that wrote it."""

        def copy() -> None:
            content = self._path.read_bytes()
            # Named after its content, so that each restart does not add another.
            name = f"{self._path}.kept.{sha256(content).hexdigest()[:8]}"
            write_utf8_file_atomic(name, content, mode="wb")

        try:
            await self._hass.async_add_executor_job(copy)
        except (WriteError, OSError) as error:
            self._copy_failure = error

    def _copies(self) -> list[Path]:
        return sorted(self._path.parent.glob(f"{self._path.name}.*"))

    def _show_issue(self, files: list[Path]) -> None:
        if not files:
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key="presets_kept_aside",
            translation_placeholders={
                "name": self._entry.title,
                "kept": as_plain_markdown(", ".join(file.name for file in files)),
                "file": as_plain_markdown(self._path.name),
            },
        )


def _preset_from(record: object) -> Preset | None:
    match record:
        case {"id": str(key), "name": str(name), "settings": dict(settings)} if (
            key
            and 0 < len(name) <= LONGEST_NAME
            and all(isinstance(each, int | float | str) for each in settings.values())
        ):
            return Preset(key, name, settings)
    return None


def _not_written(error: Exception) -> HomeAssistantError:
    return HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key="presets_not_written",
        translation_placeholders={"error": str(error)},
    )
