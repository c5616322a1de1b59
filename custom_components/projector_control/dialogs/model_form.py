"""The last form of set-up: what it offers, and the config entry that its answers make."""

from collections.abc import Iterable
from typing import Any

from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_NAME, CONF_PORT
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import MODELS, Detection
from ..core.protocols.families import Family
from ..core.protocols.hitachi.frames import BARE_PORT, WRAPPED_PORT
from ..runtime.const import CONF_BAUD_RATE, CONF_DEVICE_INDEX, CONF_GROUP_INDEX, CONF_WRAPPED
from ..runtime.endpoint import EntryData, indexes_of, place_of, sets_speed
from .forms import index_fields

_USUAL_NAME = "Projector"
_FACTORY_RATE = "factory"
_RATES = sorted({rate for model in MODELS.values() for rate in model.baud_rates}, reverse=True)


def free_name(taken: list[str]) -> str:
    """Give a name that is easy to say."""
    return f"{_USUAL_NAME} {len(taken) + 1}" if _USUAL_NAME in taken else _USUAL_NAME


def schema(
    data: EntryData,
    found: Detection | None,
    *,
    known: EntryData,
    joins_chain: bool,
    name: str | None,
) -> vol.Schema:
    """Offer what was found, or else what is `known` from this entry or its chain."""
    model = known.get(CONF_MODEL)
    # A projector in standby tells its protocol only, which must not undo a known model.
    if found and not joins_chain:
        is_other_make = model is None or MODELS[model].family is not found.model.family
        model = found.model.key if found.is_certain or is_other_make else model
    models = [known[CONF_MODEL]] if joins_chain else MODELS
    fields: dict[Any, Any] = {
        vol.Required(CONF_MODEL, default=model or vol.UNDEFINED): _dropdown(CONF_MODEL, models)
    }
    if name is not None:
        fields[vol.Required(CONF_NAME, default=name)] = selector.TextSelector()
    if sets_speed(data):
        rate = (found.baud_rate if found else known.get(CONF_BAUD_RATE)) or _FACTORY_RATE
        rates = _dropdown(CONF_BAUD_RATE, [_FACTORY_RATE, *map(str, _RATES)])
        fields[vol.Required(CONF_BAUD_RATE, default=str(rate))] = rates
    if not joins_chain and (found is None or found.model.family is not Family.HITACHI):
        fields |= index_fields(*indexes_of(data))
    return vol.Schema(fields)


def check(answers: EntryData) -> dict[str, str]:
    """Give the form's errors."""
    if not answers.get(CONF_NAME, _USUAL_NAME).strip():
        return {CONF_NAME: "empty_name"}
    rates = (_FACTORY_RATE, *map(str, MODELS[answers[CONF_MODEL]].baud_rates))
    if answers.get(CONF_BAUD_RATE, _FACTORY_RATE) not in rates:
        return {CONF_BAUD_RATE: "unsupported_baud_rate"}
    return {}


def entry_data(answers: EntryData, found: Detection | None) -> dict[str, Any]:
    """Keep what this model needs on this kind of port."""
    model = MODELS[answers[CONF_MODEL]]
    data = place_of(answers) | {CONF_MODEL: model.key}
    if CONF_HOST in data:
        port = data.setdefault(CONF_PORT, BARE_PORT)
        data[CONF_WRAPPED] = found.wrapped if found else port == WRAPPED_PORT
    if (rate := answers.get(CONF_BAUD_RATE)) is not None:
        data[CONF_BAUD_RATE] = model.baud_rates[0] if rate == _FACTORY_RATE else int(rate)
    if model.family is not Family.HITACHI:
        data[CONF_GROUP_INDEX], data[CONF_DEVICE_INDEX] = indexes_of(answers)
    return data


def _dropdown(translation_key: str, options: Iterable[str]) -> selector.SelectSelector:
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            translation_key=translation_key,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )
