"""A projector that DHCP has seen: a new one to offer, or a known one at a new address."""

from typing import override

from homeassistant.config_entries import SOURCE_IGNORE, ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_NAME, CONF_PASSWORD
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
import voluptuous as vol

from ...core import ProjectorError
from ...core.errors import AuthenticationError
from ...runtime.identity import entry_of, note_identity
from .. import forms
from ..finding import entries_at_address, find_projector
from ..moving import follow, has_left_for
from .base import UserInput
from .detect import DetectSteps


class DhcpSteps(DetectSteps):
    """`dhcp` and `discovery_confirm`."""

    _wants_password = False

    @override
    async def async_step_dhcp(self, discovery_info: DhcpServiceInfo) -> ConfigFlowResult:
        host, mac = discovery_info.ip, format_mac(discovery_info.macaddress)
        self._typed = {CONF_HOST: host}
        self._data = {CONF_HOST: host, CONF_PASSWORD: ""}
        self._discovered = {host: mac}
        self.context["title_placeholders"] = {CONF_NAME: host, CONF_HOST: host}
        self._withdraw_offers_elsewhere(mac, host)
        same = await self.async_set_unique_id(mac)
        if (same and same.source == SOURCE_IGNORE) or await self._is_set_up(mac, host):
            return self.async_abort(reason="already_configured")

        # The maker of a network interface makes other things too.
        try:
            found, self._data = await find_projector(self._data)
        except AuthenticationError:
            self._wants_password = True
        except ProjectorError:
            return self.async_abort(reason="no_projector")
        else:
            name = f"{found.model.maker} {found.model.name if found.is_certain else ''}".strip()
            self.context["title_placeholders"] = {CONF_NAME: f"{name} ({host})", CONF_HOST: host}
        return await self.async_step_discovery_confirm()

    async def async_step_discovery_confirm(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Wait for the user, and then look again: by now it may be on, and tell its model."""
        if user_input is not None:
            return await self._confirmed(user_input)
        return self.async_show_form(
            step_id="discovery_confirm",
            data_schema=forms.PASSWORD if self._wants_password else vol.Schema({}),
            description_placeholders={"place": self._data[CONF_HOST]},
        )

    async def _confirmed(self, answers: dict[str, str]) -> ConfigFlowResult:
        if await self._is_set_up(str(self.unique_id), self._data[CONF_HOST]):
            return self.async_abort(reason="already_configured")
        self._data |= answers
        return await self.async_step_detect()

    def _withdraw_offers_elsewhere(self, mac: str, host: str) -> None:
        for offer in self._async_in_progress(match_context={"unique_id": mac}):
            if offer["context"].get("title_placeholders", {}).get(CONF_HOST) != host:
                self.hass.config_entries.flow.async_abort(offer["flow_id"])

    async def _is_set_up(self, mac: str, host: str) -> bool:
        """Tell whether an entry has this projector, and bring that entry up to date."""
        if (entry := entry_of(self.hass, self._other_entries, mac, mac)) is not None:
            if has_left_for(entry, host):
                follow(self.hass, entry, {CONF_HOST: host})
            return True
        there = await entries_at_address(host, self._other_entries)
        if len(there) == 1 and there[0].unique_id is None:
            self.hass.config_entries.async_update_entry(there[0], unique_id=mac)
            note_identity(self.hass, there[0])
        return bool(there or await self._others_on_port())
