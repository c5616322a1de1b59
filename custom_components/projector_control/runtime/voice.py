"""Hands each sentence that Assist hears to the one projector that it is for.

A sentence trigger cannot pass on what it has matched, so a wildcard for the projector's name
would swallow the sentences of every light. The real names are filled in instead.
"""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from homeassistant.components.script import scripts_with_blueprint, scripts_with_entity
from homeassistant.const import CONF_COMMAND, CONF_ID, CONF_PLATFORM, STATE_ON
from homeassistant.core import CALLBACK_TYPE, Context, HassJob, HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.trigger import async_initialize_triggers
from homeassistant.helpers.typing import ConfigType
from homeassistant.util.event_type import EventType

from .const import DOMAIN, LOGGER
from .entity_keys import PLAYER
from .targets import describe_projector, entities_of, targeted_entries
from .vocabulary import Phrase, Vocabulary, vocabulary_of

_MOVIE_NIGHT = f"{DOMAIN}/movie_night.yaml"
_REGISTRY_EVENTS: tuple[EventType[Any], ...] = (
    er.EVENT_ENTITY_REGISTRY_UPDATED,
    dr.EVENT_DEVICE_REGISTRY_UPDATED,
    ar.EVENT_AREA_REGISTRY_UPDATED,
)
_RENAMING_COOLDOWN = 1
# Assist calls all the triggers that match at once, in no order.
_GATHERING = 0.01


@dataclass(eq=False)
class Listener:
    """One trigger of one automation."""

    target: Mapping[str, Any]
    sentences: Sequence[str]
    run: Callable[[dict[str, Any]], Awaitable[Any]]


class _Offer(NamedTuple):
    listener: Listener
    entry_id: str
    phrase: Phrase


class _Match(NamedTuple):
    offer: _Offer
    heard: dict[str, Any]

    @property
    def vagueness(self) -> tuple[bool, bool, bool, int]:
        left_to_wildcards = sum(len(str(text)) for text in self.heard["slots"].values())
        return *self.offer.phrase.vagueness, left_to_wildcards


def sentence_trigger(sentences: Sequence[str]) -> ConfigType:
    """Give the configuration of Home Assistant's own sentence trigger."""
    return {CONF_PLATFORM: "conversation", CONF_COMMAND: list(sentences)}


class Voice:
    """Keeps Assist's sentences in step with the listeners and their projectors' names."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Listen to nothing yet."""
        self._hass = hass
        self._listeners: list[Listener] = []
        self._vocabularies: dict[str, Vocabulary] = {}
        self._offers: dict[str, list[_Offer]] = {}
        self._matches: dict[tuple[str, str], list[_Match]] = {}
        self._attached, self._following = ExitStack(), ExitStack()
        self._updating = asyncio.Lock()
        self._is_update_due = False

    async def add(self, listener: Listener) -> CALLBACK_TYPE:
        """Have a listener hear its sentences, and give the function that stops it."""
        if not self._listeners:
            for event in _REGISTRY_EVENTS:
                self._following.callback(self._hass.bus.async_listen(event, self._renamed))
        self._listeners.append(listener)
        await self._update()
        return partial(self._remove, listener)

    @callback
    def _remove(self, listener: Listener) -> None:
        self._listeners.remove(listener)
        if not self._listeners:
            self._following.close()
        self._hass.async_create_task(self._update())

    @callback
    def _renamed(self, _event: object) -> None:
        if not self._is_update_due:
            self._is_update_due = True
            job = HassJob(self._update, cancel_on_shutdown=True)
            async_call_later(self._hass, _RENAMING_COOLDOWN, job)

    async def _update(self, _now: object = None) -> None:
        async with self._updating:
            self._is_update_due = False
            offers = self._gather_offers()
            is_unchanged = list(offers) == list(self._offers)
            self._offers = offers
            if is_unchanged:
                return
            self._attached.close()
            triggers = [sentence_trigger([each]) | {CONF_ID: each} for each in offers]
            if detach := await async_initialize_triggers(
                self._hass, triggers, self._heard, DOMAIN, "voice", LOGGER.log
            ):
                self._attached.callback(detach)

    def _gather_offers(self) -> dict[str, list[_Offer]]:
        aims = {each: targeted_entries(self._hass, each.target) for each in self._listeners}
        self._vocabularies = {
            entry_id: vocabulary_of(self._hass, entry_id)
            for entry_id in set().union(*aims.values())
        }
        offers = [
            _Offer(listener, entry_id, phrase)
            for listener, entry_ids in aims.items()
            for entry_id in sorted(entry_ids)
            for sentence in listener.sentences
            for phrase in self._vocabularies[entry_id].phrases(sentence)
        ]
        by_template: dict[str, list[_Offer]] = defaultdict(list)
        # Assist stops looking at a sentence that matches in two ways, so the best go first.
        for offer in sorted(offers, key=lambda offer: offer.phrase.vagueness):
            by_template[offer.phrase.template].append(offer)
        return dict(by_template)

    async def _heard(self, variables: dict[str, Any], _context: Context | None = None) -> object:
        heard = variables["trigger"]
        utterance = (heard["user_input"]["context"]["id"], heard["sentence"])
        is_first = utterance not in self._matches
        matches = self._matches.setdefault(utterance, [])
        matches.extend(_Match(offer, heard) for offer in self._offers.get(heard[CONF_ID], ()))
        if not is_first:
            return None
        try:
            await asyncio.sleep(_GATHERING)
        finally:
            del self._matches[utterance]
        return await self._answer(matches) if matches else None

    async def _answer(self, matches: list[_Match]) -> object:
        least = min(match.vagueness for match in matches)
        best = {match.offer.entry_id: match for match in matches if match.vagueness == least}
        meant = self._meant(list(best), matches[0].heard)
        (listener, entry_id, phrase), heard = best[meant[0]]
        slots = heard["slots"] | dict(phrase.slots)
        projector = describe_projector(self._hass, entry_id)
        aimed_at_it = scripts_with_entity(self._hass, projector["entity_id"])
        movie_nights = set(scripts_with_blueprint(self._hass, _MOVIE_NIGHT)) & set(aimed_at_it)
        return await listener.run(
            projector
            | self._vocabularies[entry_id].understand(heard["sentence"], slots)
            | {"sentence": heard["sentence"], "slots": slots}
            | {"is_ambiguous": len(meant) > 1, "movie_nights": sorted(movie_nights)}
        )

    def _meant(self, entry_ids: list[str], heard: Mapping[str, Any]) -> list[str]:
        """Prefer the projector in the room where it was said, and then one that is on."""
        players = {each: entities_of(self._hass, each)[PLAYER] for each in entry_ids}
        room = self._area(heard["device_id"])
        nearby = [
            entry_id
            for entry_id, player in players.items()
            if room is not None and (player.area_id or self._area(player.device_id)) == room
        ] or entry_ids
        states = self._hass.states
        return [
            each for each in nearby if states.is_state(players[each].entity_id, STATE_ON)
        ] or nearby

    def _area(self, device_id: str | None) -> str | None:
        device = dr.async_get(self._hass).async_get(device_id or "")
        return None if device is None else device.area_id


@singleton(f"{DOMAIN}_voice")
@callback
def voice(hass: HomeAssistant) -> Voice:
    """Give the one that all automations share."""
    return Voice(hass)
