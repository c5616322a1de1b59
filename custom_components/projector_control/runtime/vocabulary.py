"""Fills a projector's own names into the sentences of the voice blueprint."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
import re
from typing import Any, NamedTuple

from homeassistant.components.media_player.const import ATTR_INPUT_SOURCE_LIST
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import intent
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

from . import spoken
from .entity_keys import PLAYER
from .targets import entities_of

_PRESET = "preset"
_ANY_PROJECTOR = "projector"
_PROJECTOR_SLOT = "{projector}"
# For sentences that Assist has itself, but only with the name.
_UNNAMED_SLOT = "{the_projector}"
_UNNAMED = re.compile(r"\b(the )?projector\b", re.IGNORECASE)
# Assist would guess that a number for any of these is a volume.
_LEVELS = {
    "brightness": "[picture ]brightness[ level]",
    "contrast": "[picture ]contrast[ level]",
    "color": "[picture ](color|colour)[ level]",
    "sharpness": "[picture ]sharpness[ level]",
}
# Assist skips these words in its own sentences, but not in those of a trigger.
_POLITELY = "[(can|could|would|will) you ][please ]({})[ for me][ please]"
_POLITE_ENDING = re.compile(r"( for me)?,?( please)?$", re.IGNORECASE)
_FOR_LIGHTS_TOO = re.compile(r"\{(?!projector\}|known_)|bright|dark|dim")


class Phrase(NamedTuple):
    """A sentence that Assist can match, and what saying it implies."""

    template: str
    is_by_name: bool
    slots: tuple[tuple[str, str], ...]

    @property
    def vagueness(self) -> tuple[bool, bool, bool]:
        """Of two phrases that match, the lesser was meant. A source goes before a preset."""
        return not self.is_by_name, "{" in self.template, _PRESET in dict(self.slots)


@dataclass(frozen=True)
class Vocabulary:
    """What one projector answers to."""

    names: tuple[str, ...]
    # Those of its names that cannot mean a light or a room's lights.
    own_names: tuple[str, ...]
    is_the_projector: bool
    sources: tuple[str, ...]
    presets: tuple[str, ...]

    def phrases(self, sentence: str) -> Iterator[Phrase]:
        """Give the forms of a sentence. Any slot that is not ours stays a wildcard."""
        if _UNNAMED_SLOT in sentence:
            if not self.is_the_projector or spoken.find(_ANY_PROJECTOR, self.names):
                return
            sentence = sentence.replace(_UNNAMED_SLOT, "[the ]projector")
        bare_names = self.own_names if _FOR_LIGHTS_TOO.search(sentence) else self.names
        by_name = [f"{spoken.pattern(name)} projector" for name in self.names]
        by_name += map(spoken.pattern, bare_names)
        forms = map(_POLITELY.format, _with_and_without_address(sentence))
        for template, slots in (each for form in forms for each in self._with_lists(form)):
            if _PROJECTOR_SLOT not in template:
                yield Phrase(template, False, slots)
                continue
            if by_name:
                address = f"[the ]({'|'.join(by_name)})"
                yield Phrase(template.replace(_PROJECTOR_SLOT, address), True, slots)
            if self.is_the_projector:
                yield Phrase(template.replace(_PROJECTOR_SLOT, "[the ]projector"), False, slots)

    def understand(self, sentence: str, slots: Mapping[str, str]) -> dict[str, Any]:
        """Give the source, the preset and the number that the slots hold, if they do."""
        level, source, preset = (slots.get(slot, "") for slot in ("level", "source", "preset"))
        number, is_percent = spoken.amount(_POLITE_ENDING.sub("", level)) or (None, False)
        return {
            "source": _named(source, self.sources),
            "preset": _named(preset, self.presets),
            "presets": list(self.presets),
            "with_name": _UNNAMED.sub(lambda _: next(iter(self.names), ""), sentence, count=1),
            "number": number,
            "is_percent": is_percent,
        }

    def _with_lists(self, sentence: str) -> list[tuple[str, tuple[tuple[str, str], ...]]]:
        forms: list[tuple[str, tuple[tuple[str, str], ...]]] = [(sentence, ())]
        for marker, slot, patterns in (
            ("{known_source}", "source", {name: spoken.pattern(name) for name in self.sources}),
            ("{known_preset}", "preset", {name: spoken.pattern(name) for name in self.presets}),
            ("{setting}", "setting", _LEVELS),
        ):
            if marker in sentence:
                forms = [
                    (template.replace(marker, pattern), (*slots, (slot, value)))
                    for template, slots in forms
                    for value, pattern in patterns.items()
                    if pattern
                ]
        return forms


def _named(said: str, names: tuple[str, ...]) -> str | None:
    return said if said in names else spoken.find(_POLITE_ENDING.sub("", said), names)


def _with_and_without_address(sentence: str) -> list[str]:
    """Split a sentence whose {projector} is optional: saying the name must tell them apart."""
    opened: list[int] = []
    for index, letter in enumerate(sentence):
        if letter == "[":
            opened.append(index)
        elif letter == "]" and opened:
            start = opened.pop()
            before, inside, after = (
                sentence[:start],
                sentence[start + 1 : index],
                sentence[index + 1 :],
            )
            if _PROJECTOR_SLOT in inside and not opened:
                return [
                    *_with_and_without_address(f"{before}({inside}){after}"),
                    *_with_and_without_address(f"{before}{after}"),
                ]
    return [sentence]


@callback
def vocabulary_of(hass: HomeAssistant, entry_id: str) -> Vocabulary:
    """Gather a projector's names, and those of its sources and presets."""
    entities = entities_of(hass, entry_id)
    player, select = entities.get(PLAYER), entities.get(_PRESET)
    names = tuple(filter(spoken.pattern, dict.fromkeys(_names_of(hass, player)))) if player else ()
    of_lights = {spoken.plain(name) for name in _names_of_lights(hass)}
    players = hass.states.async_all(Platform.MEDIA_PLAYER)
    return Vocabulary(
        names=names,
        own_names=tuple(name for name in names if spoken.plain(name) not in of_lights),
        # A player that is called just that has the word to itself.
        is_the_projector=all(spoken.plain(state.name) != _ANY_PROJECTOR for state in players),
        sources=_listed(player, ATTR_INPUT_SOURCE_LIST),
        presets=_listed(select, "options"),
    )


def _listed(entity: er.RegistryEntry | None, capability: str) -> tuple[str, ...]:
    return tuple(((entity and entity.capabilities) or {}).get(capability) or ())


def _names_of(hass: HomeAssistant, player: er.RegistryEntry) -> Iterator[str]:
    if (state := hass.states.get(player.entity_id)) is not None:
        # First those that Assist itself knows.
        yield from intent.async_get_entity_aliases(hass, player, state=state)
        yield state.name
    if (device := dr.async_get(hass).async_get(player.device_id or "")) is not None:
        yield device.name_by_user or device.name or ""


def _names_of_lights(hass: HomeAssistant) -> Iterator[str]:
    lights = hass.states.async_all(Platform.LIGHT)
    yield from (light.name for light in lights)
    light_ids = {light.entity_id for light in lights}
    for area in ar.async_get(hass).async_list_areas():
        inside = async_extract_referenced_entity_ids(hass, TargetSelection({"area_id": area.id}))
        if light_ids & inside.indirectly_referenced:
            yield from (area.name, *area.aliases)
