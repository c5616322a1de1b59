"""The last form of set-up: what it offers, and the config entry that its answers make."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from typing import Any

from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_NAME, CONF_PORT
from homeassistant.helpers import selector
import voluptuous as vol

from ..core import MODELS, Detection
from ..core.protocols.contract import AddressField
from ..core.protocols.registry import protocol_of
from ..core.table.model import Model
from ..runtime.const import CONF_BAUD_RATE, CONF_MODEL_CHOSEN, CONF_WRAPPED
from ..runtime.endpoint import EntryData, place_of, sets_speed
from ..runtime.markdown import as_plain_markdown
from . import addresses
from .finding import usual_ports
from .typed_text import LONGEST_NAME, TypingError, parse_name

_USUAL_NAME = "Projector"
_FACTORY_RATE = "factory"


def free_name(taken: list[str]) -> str:
    """Give a name that is easy to say."""
    numbered = (f"{_USUAL_NAME} {number}" for number in count(len(taken) + 1))
    return (
        next(each for each in numbered if each not in taken)
        if _USUAL_NAME in taken
        else _USUAL_NAME
    )


@dataclass(frozen=True)
class ModelForm:
    """Offers what was found, or else what is known from this entry or its chain."""

    data: EntryData
    found: Detection | None
    # The data of the entry that is reconfigured, and of another in the same chain; or empty.
    stored: EntryData
    peer: EntryData

    def schema(self, *, name: str | None) -> vol.Schema:
        """Give the fields. Without a name to offer, none is asked for."""
        models = self._models
        keys = _dropdown(CONF_MODEL, (model.key for model in models))
        fields: dict[Any, Any] = {self._model_field: keys}
        if name is not None:
            fields[vol.Required(CONF_NAME, default=name)] = selector.TextSelector()
        if sets_speed(self.data):
            rate = self.found.baud_rate if self.found else self._known.get(CONF_BAUD_RATE)
            rates = sorted({each for model in models for each in model.baud_rates}, reverse=True)
            field = vol.Required(CONF_BAUD_RATE, default=str(rate or _FACTORY_RATE))
            fields[field] = _dropdown(CONF_BAUD_RATE, [_FACTORY_RATE, *map(str, rates)])
        return vol.Schema(fields | addresses.form_fields(self._address_fields, self.data))

    def check(self, answers: EntryData) -> dict[str, str]:
        """Give the form's errors."""
        try:
            if not parse_name(answers.get(CONF_NAME, _USUAL_NAME)):
                return {CONF_NAME: "empty_name"}
        except TypingError as error:
            return {CONF_NAME: error.key}
        rates = (_FACTORY_RATE, *map(str, MODELS[answers[CONF_MODEL]].baud_rates))
        if answers.get(CONF_BAUD_RATE, _FACTORY_RATE) not in rates:
            return {CONF_BAUD_RATE: "unsupported_baud_rate"}
        return addresses.check(self._address_fields, answers)

    def placeholders(self, errors: dict[str, str]) -> dict[str, str]:
        """Give what was found, and the limits that the errors name."""
        return {
            "found": as_plain_markdown(self._found_name),
            "longest": str(LONGEST_NAME),
            **addresses.limits(self._address_fields, errors),
        }

    def entry_data(self, answers: EntryData) -> dict[str, Any]:
        """Keep what this model needs on this kind of port."""
        model = MODELS[answers[CONF_MODEL]]
        data: dict[str, Any] = place_of(self.data) | {CONF_MODEL: model.key}
        if CONF_HOST in data:
            port = data.setdefault(CONF_PORT, [*protocol_of(model).tcp_ports, *usual_ports()][0])
            data[CONF_WRAPPED] = self._is_wrapped(port)
        if (rate := answers.get(CONF_BAUD_RATE)) is not None:
            data[CONF_BAUD_RATE] = model.baud_rates[0] if rate == _FACTORY_RATE else int(rate)
        if model.probed and self._is_own_choice(model):
            data[CONF_MODEL_CHOSEN] = True
        return data | addresses.values(addresses.of_entry(data), {**self.data, **answers})

    @property
    def _known(self) -> EntryData:
        return self.peer or self.stored

    @property
    def _models(self) -> list[Model]:
        if self.peer:
            return [MODELS[self.peer[CONF_MODEL]]]
        if self.found and self.found.candidates:
            return list(self.found.candidates)
        models = MODELS.values()
        return [
            each for each in models if CONF_HOST in self.data or protocol_of(each).line_settings
        ]

    @property
    def _model_field(self) -> vol.Required:
        if (default := self._default_model) is not None:
            return vol.Required(CONF_MODEL, default=default)
        # Without a suggestion, the frontend would choose the first of the list.
        return vol.Required(CONF_MODEL, description={"suggested_value": ""})

    @property
    def _found_name(self) -> str:
        if (found := self.found) is None:
            return ""
        return f"{found.model.maker} {(found.identity and found.identity.name) or found.model.name}"

    @property
    def _default_model(self) -> str | None:
        found, known = self.found, MODELS.get(self._known.get(CONF_MODEL, ""))
        # One that never tells its model gets no guess: a wrong table would set wrong values.
        if found is None or self.peer or (found.candidates and not found.is_certain):
            return known.key if known and known in self._models else None
        # A projector in standby tells its protocol only, which must not undo a known model.
        if not found.is_certain and known and known.family == found.model.family:
            return known.key
        return found.model.key

    @property
    def _address_fields(self) -> list[AddressField]:
        if self.peer:
            return []
        if self.found:
            place = {**self.data, CONF_WRAPPED: self.found.wrapped}
            return addresses.of_protocol(protocol_of(self.found.model), place)
        own = addresses.of_entry(self.stored) if self.stored else []
        return [each for each in addresses.every() if each in own or not each.network_only]

    def _is_wrapped(self, port: int) -> bool:
        if self.found:
            return self.found.wrapped
        if self._known.get(CONF_PORT) == port:
            return bool(self._known.get(CONF_WRAPPED))
        return usual_ports().get(port, False)

    def _is_own_choice(self, model: Model) -> bool:
        return (
            model.key != self._default_model
            or model.key != self.stored.get(CONF_MODEL, model.key)
            or CONF_MODEL_CHOSEN in self.stored
        )


def _dropdown(translation_key: str, options: Iterable[str]) -> selector.SelectSelector:
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            translation_key=translation_key,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )
