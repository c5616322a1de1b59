"""Finding out what is at the place that was given, and what to do if nothing is."""

from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_PORT
import voluptuous as vol

from ...core import ProjectorError
from ...core.errors import (
    AddressError,
    AuthenticationError,
    GarbledError,
    HostRefusedError,
    OpenError,
)
from ...core.protocols.contract import AddressField
from ...runtime.endpoint import describe
from ...runtime.lines import borrow_ports
from ...runtime.markdown import as_plain_markdown
from .. import addresses
from ..finding import find_projector
from ..moving import follow
from .base import UserInput
from .model import ModelSteps


class DetectSteps(ModelSteps):
    """`detect`, and a step for each way in which it can end."""

    _failure: ProjectorError | None = None
    _rejected: tuple[AddressField, ...] = ()

    async def async_step_detect(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Show progress while looking for the projector."""
        return self._wait_for(self._find, "detect", then="detected")

    async def async_step_detected(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go on according to what was found."""
        failure = self._failure
        if isinstance(failure, OpenError | AuthenticationError):
            return self._ask_place(errors={self._field_to_blame(failure): failure.code})
        if isinstance(failure, AddressError):
            self._rejected = addresses.named(failure.details["field"])
            return self._ask_address({each.key: failure.code for each in self._rejected})
        if isinstance(failure, GarbledError):
            return await self.async_step_garbled()
        if self._detection is None:
            return await self.async_step_no_answer()
        if (entry := self._entry_of_found()) is not None:
            return self._is_set_up_as(entry)
        if self._detection.unsupported_name is not None:
            return await self.async_step_other_sony()
        return await self.async_step_model()

    async def async_step_address(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Take another value for the address field that the projector rejected."""
        self._data |= addresses.values(self._rejected, user_input or {})
        if errors := addresses.check(self._rejected, self._data):
            return self._ask_address(errors)
        return await self.async_step_detect()

    async def async_step_no_answer(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what to check when the port opens and nothing answers."""
        return self._offer_ways_on("no_answer")

    async def async_step_garbled(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what to check when only nonsense comes back."""
        return self._offer_ways_on("garbled")

    async def async_step_other_sony(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say that this projector has other commands than our tables."""
        return self._offer_ways_on("other_sony")

    async def async_step_change(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Go back to the port or the host."""
        return self._ask_place()

    async def _find(self) -> None:
        self._detection = self._failure = None
        try:
            async with borrow_ports(self.hass, *filter(None, (self._data, self._stored))):
                self._detection, self._data = await find_projector(
                    self._data, self.async_update_progress
                )
        except ProjectorError as error:
            self._failure = error

    def _is_set_up_as(self, entry: ConfigEntry) -> ConfigFlowResult:
        if self.source == SOURCE_RECONFIGURE:
            return self.async_abort(
                reason="other_entry",
                description_placeholders={"name": as_plain_markdown(entry.title)},
            )
        follow(self.hass, entry, self._data, self._detection)
        return self.async_abort(reason="already_configured")

    def _field_to_blame(self, failure: ProjectorError) -> str:
        if CONF_DEVICE in self._data:
            return CONF_DEVICE
        if isinstance(failure, AuthenticationError):
            return CONF_PASSWORD
        return CONF_PORT if isinstance(failure, HostRefusedError) else CONF_HOST

    def _ask_address(self, errors: dict[str, str]) -> ConfigFlowResult:
        return self.async_show_form(
            step_id="address",
            data_schema=vol.Schema(addresses.form_fields(self._rejected, self._data)),
            description_placeholders={
                "place": as_plain_markdown(describe(self._data)),
                **addresses.limits(self._rejected, errors),
            },
            errors=errors,
        )

    def _offer_ways_on(self, step_id: str) -> ConfigFlowResult:
        found = self._detection
        name = (found.unsupported_name or found.model.maker) if found else ""
        return self.async_show_menu(
            step_id=step_id,
            menu_options=["detect", "change", "model"],
            description_placeholders={
                "place": as_plain_markdown(describe(self._data)),
                "found": as_plain_markdown(name),
            },
        )
