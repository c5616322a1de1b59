"""Repair issues: faults that only the user can put right, and guesses that proved wrong."""

from enum import StrEnum

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..core import Projector
from ..core.errors import HostRefusedError, OpenError
from ..core.protocols.registry import protocol_of
from ..core.state.power import OFF
from ..core.table.model import Model
from .const import DOMAIN
from .endpoint import describe
from .markdown import as_plain_markdown
from .second_look import SecondLook

ENTRY_ID = "entry_id"
# What a fix would set.
PROPOSAL = "proposal"

_SILENT = "silent_in_standby"
# Codes of errors that no wait will cure. Each has an issue of the same name.
_PORT_FAULTS = (
    "port_missing",
    "port_busy",
    "port_permission",
    "port_invalid",
    "bridge_not_raw",
    "rfc2217_unanswered",
    "proxy_wrong_key",
    "proxy_port_missing",
)


class Topic(StrEnum):
    """An entry has at most one issue on each."""

    CONNECTION = "connection"
    SHARED_LINE = "shared_line"
    OTHER_MODEL = "other_model"
    VOLUME_TOP = "volume_top"


class RepairWatch:
    """Keeps one entry's issues in step with its projector.

    Deleting an issue forgets that it was ignored, so an ignored one goes only once it is mended.
    """

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, projector: Projector) -> None:
        """Withdraw the offer of a model if the entry no longer needs one."""
        self._hass, self._entry, self._projector = hass, entry, projector
        self._issues = ir.async_get(hass)
        self._second_look = SecondLook(hass, entry, projector, self._offer_model)
        if not self._second_look.applies:
            self._delete(Topic.OTHER_MODEL)

    @callback
    def update(self) -> None:
        """Call this after each poll."""
        self._update_connection()
        self._update_volume_top()
        if self._projector.line.is_shared:
            self._show(Topic.SHARED_LINE)
        else:
            self._delete_unless_ignored(Topic.SHARED_LINE)
        self._second_look.take_if_due()

    @callback
    def close(self) -> None:
        """Withdraw what only a running entry can vouch for. Offers outlast a restart."""
        self._second_look.cancel()
        for topic in Topic if self._entry.disabled_by else (Topic.CONNECTION, Topic.SHARED_LINE):
            self._delete_unless_ignored(topic)

    def _update_connection(self) -> None:
        if (key := self._connection_fault()) is not None:
            self._show(Topic.CONNECTION, key)
            return
        shown = self._shown(Topic.CONNECTION)
        # Every start ends a silent standby, and mends nothing.
        if shown and shown.translation_key != _SILENT and self._projector.power.failure is None:
            self._delete(Topic.CONNECTION)
        else:
            self._delete_unless_ignored(Topic.CONNECTION)

    def _connection_fault(self) -> str | None:
        power = self._projector.power
        failure = power.failure
        # While it still counts as available, an adapter or a bridge may be back in a moment.
        is_lasting = power.is_lost or power.silence_is_off
        if failure is not None and failure.code in _PORT_FAULTS:
            return failure.code if is_lasting else None
        if isinstance(failure, OpenError) and self._is_behind_a_bridge():
            # A bridge takes connections whatever the projector does, if it has mains itself.
            if isinstance(failure, HostRefusedError):
                return "bridge_refuses" if is_lasting else None
            return "bridge_unreachable" if power.lost_from in OFF else None
        return _SILENT if power.lost_from in OFF else None

    def _is_behind_a_bridge(self) -> bool:
        if CONF_DEVICE in self._entry.data:
            return "://" in self._entry.data[CONF_DEVICE]
        return not protocol_of(self._projector.model).tcp_ports

    def _update_volume_top(self) -> None:
        model, top = self._projector.model, self._projector.values.true_volume_top
        if top and model.volume_top_unknown and model.volume is not None:
            self._show(Topic.VOLUME_TOP, proposal=top, top=top, scale=model.volume.maximum)
        else:
            self._delete(Topic.VOLUME_TOP)

    def _offer_model(self, model: Model) -> None:
        if model.key == self._projector.model.key:
            self._delete(Topic.OTHER_MODEL)
        else:
            self._show(Topic.OTHER_MODEL, proposal=model.key, model=f"{model.maker} {model.name}")

    def _show(
        self, topic: Topic, key: str = "", proposal: str | int | None = None, **facts: object
    ) -> None:
        entry, key = self._entry, key or topic.value
        if (shown := self._shown(topic)) is not None and shown.translation_key != key:
            # Ignoring one fault must not hide another.
            self._delete(topic)
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            _issue_id(topic, entry),
            data=None if proposal is None else {ENTRY_ID: entry.entry_id, PROPOSAL: proposal},
            is_fixable=proposal is not None,
            is_persistent=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=key,
            translation_placeholders={
                # A title is plain text, and a description is Markdown.
                "name": entry.title,
                "projector": as_plain_markdown(entry.title),
                "place": as_plain_markdown(describe(entry.data)),
                **{name: str(fact) for name, fact in facts.items()},
            },
        )

    def _shown(self, topic: Topic) -> ir.IssueEntry | None:
        return self._issues.async_get_issue(DOMAIN, _issue_id(topic, self._entry))

    def _delete(self, topic: Topic) -> None:
        if self._shown(topic) is not None:
            ir.async_delete_issue(self._hass, DOMAIN, _issue_id(topic, self._entry))

    def _delete_unless_ignored(self, topic: Topic) -> None:
        if (shown := self._shown(topic)) is not None and shown.dismissed_version is None:
            self._delete(topic)


@callback
def delete_issues(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete all that a removed entry had, ignored or not."""
    for topic in Topic:
        ir.async_delete_issue(hass, DOMAIN, _issue_id(topic, entry))


def _issue_id(topic: Topic, entry: ConfigEntry) -> str:
    return f"{topic}_{entry.entry_id}"
