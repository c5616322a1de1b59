"""The projector itself: power, source and sound."""

from typing import override

from homeassistant.components.media_player import MediaPlayerDeviceClass, MediaPlayerEntity
from homeassistant.components.media_player.const import MediaPlayerEntityFeature, MediaPlayerState
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .core.table.settings import MUTE, SOURCE, VOLUME
from .entity import PowerEntity, command
from .runtime.entity_keys import PLAYER, PLAYER_KEYS

# One press of louder or quieter should be heard.
_PRESSES_TO_FULL_VOLUME = 25

# The line orders commands itself, and a held one must not keep a newer one out.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the player."""
    async_add_entities([ProjectorPlayer(entry.runtime_data, PLAYER, PLAYER_KEYS)])


class ProjectorPlayer(PowerEntity, MediaPlayerEntity):
    """Bears the name of the device."""

    _attr_name = None
    _attr_device_class = MediaPlayerDeviceClass.PROJECTOR

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        feature = MediaPlayerEntityFeature
        features = feature.TURN_ON | feature.TURN_OFF | feature.SELECT_SOURCE
        # Offered until ruled out, so that a first movie night need not wait for probing.
        if self.projector.may_have(VOLUME):
            features |= feature.VOLUME_SET | feature.VOLUME_STEP
        if self.projector.may_have(MUTE):
            features |= feature.VOLUME_MUTE
        return features

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if self.is_on is None:
            return None
        return MediaPlayerState.ON if self.is_on else MediaPlayerState.OFF

    @property
    @override
    def source(self) -> str | None:
        source = self.projector.shown(SOURCE)
        return None if source is None else self.coordinator.sources.name_of(str(source))

    @property
    @override
    def source_list(self) -> list[str]:
        return self.coordinator.sources.names

    @property
    @override
    def volume_level(self) -> float | None:
        if (volume := self.projector.shown(VOLUME)) is None:
            return None
        return max(0, int(volume)) / self._volume_top

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        return None if (muted := self.projector.shown(MUTE)) is None else bool(muted)

    @override
    def shown(self) -> object:
        sound = (self.volume_level, self.is_volume_muted, self.supported_features)
        return (self.state, self.source, self.coordinator.sources, sound)

    @command
    @override
    async def async_select_source(self, source: str) -> None:
        await self.projector.set(SOURCE, self.coordinator.sources.find(source))

    @command
    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self.projector.set(MUTE, mute)

    @command
    @override
    async def async_set_volume_level(self, volume: float) -> None:
        await self.projector.set(VOLUME, round(volume * self._volume_top))

    @command
    @override
    async def async_volume_up(self) -> None:
        await self.projector.move(VOLUME, self._volume_press)

    @command
    @override
    async def async_volume_down(self) -> None:
        await self.projector.move(VOLUME, -self._volume_press)

    @property
    def _volume_top(self) -> int:
        volume = self.projector.model.volume
        return 1 if volume is None else self.projector.values.limits(volume)[1]

    @property
    def _volume_press(self) -> int:
        return max(1, round(self._volume_top / _PRESSES_TO_FULL_VOLUME))
