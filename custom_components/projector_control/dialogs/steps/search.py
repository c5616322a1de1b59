"""Listening for projectors that announce themselves, and offering them."""

from contextlib import suppress

from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_HOST
from homeassistant.helpers import selector

from ...core import ProjectorError
from ...runtime.identity import entry_of, is_another_projector
from ...runtime.lines import borrow_ports
from .. import forms
from ..finding import find_projector
from ..listening import Heard, announcement_ports, listen
from ..moving import follow, has_left_for, is_same_protocol
from ..secrets import password_from
from .base import UserInput
from .place import PlaceSteps

_PROJECTOR = "projector"


class SearchSteps(PlaceSteps):
    """`search`, `pick`, and a menu for each reason why there is nothing to pick."""

    # None if the port would not open.
    _heard: list[Heard] | None = None

    async def async_step_search(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Show progress while listening."""
        return self._wait_for(self._listen, "search", then="pick")

    async def async_step_pick(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Offer those that are not set up yet."""
        if self._heard is None:
            return await self.async_step_cannot_listen()
        if not self._heard:
            return await self.async_step_nothing_heard()
        if user_input is not None and _PROJECTOR in user_input:
            return await self._picked(self._heard[int(user_input[_PROJECTOR])], user_input)
        options = [
            selector.SelectOptionDict(value=str(index), label=heard.label)
            for index, heard in enumerate(self._heard)
            if self._entry_of_heard(heard) is None
        ]
        if not options:
            return await self.async_step_nothing_new()
        return self.async_show_form(step_id="pick", data_schema=forms.pick(_PROJECTOR, options))

    async def async_step_cannot_listen(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say that another program has the port."""
        return self._offer_other_ways("cannot_listen")

    async def async_step_nothing_heard(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what keeps announcements away."""
        return self._offer_other_ways("nothing_heard")

    async def async_step_nothing_new(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say that all that were heard are set up."""
        return self._offer_other_ways("nothing_new")

    async def _listen(self) -> None:
        try:
            self._heard = await listen(self.hass, self.async_update_progress)
        except OSError:
            self._heard = None
            return
        # One try for each entry, at the address that was heard most.
        known = {self._entry_of_heard(heard): heard for heard in reversed(self._heard)}
        for entry, heard in known.items():
            if entry is not None and has_left_for(entry, heard.host):
                await self._follow_if_there(entry, heard)

    async def _follow_if_there(self, entry: ConfigEntry, heard: Heard) -> None:
        """Anyone can send an announcement, so only a read moves an entry."""
        data = {**entry.data, **heard.announcement.fields, CONF_HOST: heard.host}
        with suppress(ProjectorError):
            async with borrow_ports(self.hass, data):
                found, _ = await find_projector(data)
            # Some give no serial number in standby.
            if is_same_protocol(entry, found) and not is_another_projector(entry, found.identity):
                follow(self.hass, entry, data, found)

    async def _picked(self, heard: Heard, answers: dict[str, str]) -> ConfigFlowResult:
        self._typed = {CONF_HOST: heard.host}
        self._discovered = {heard.host: heard.unique_id}
        place = {CONF_HOST: heard.host, **password_from(answers, self._stored)}
        return await self._place_given({**heard.announcement.fields, **place})

    def _entry_of_heard(self, heard: Heard) -> ConfigEntry | None:
        return entry_of(self.hass, self._other_entries, heard.unique_id)

    def _offer_other_ways(self, step_id: str) -> ConfigFlowResult:
        return self.async_show_menu(
            step_id=step_id,
            menu_options=["search", "network", "serial"],
            description_placeholders={"ports": ", ".join(map(str, announcement_ports()))},
        )
