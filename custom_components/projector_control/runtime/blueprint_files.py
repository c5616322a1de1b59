"""Offers the blueprints, which HACS leaves in the integration's folder, and installs them."""

from collections.abc import Collection
from contextlib import suppress
from enum import StrEnum
from hashlib import sha256
from pathlib import Path
import re

from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_when_setup
from homeassistant.util.file import write_utf8_file

from .const import DOMAIN

SHIPPED = Path(__file__).parents[1] / "blueprints"
_KINDS = ("automation", "script")
# The digests of version 0.1.0, which users copied by hand.
_RELEASED = {
    "ae0b11d8917b902c89335e10512ae9e6127ffe2c116267b227c23bd72c636cdd",
    "09979e4d3410ef28d0d38f622439e329a0a037ce708be86a9e3b7c87a5255db9",
    "4a92d6c18741d72b5bac3d46177cb9e258a4f4e7be7bf8c5811d79f3e346fefa",
    "6bdbf0a09fb013b5edf7e230b329d7fd950b5d35ea78fbe9dd3ab1f4ecd1bf62",
}


class Offer(StrEnum):
    """The repair issues. They are two, so that ignoring one leaves the other."""

    INSTALL = "blueprints_install"
    UPDATE = "blueprints_update"


@callback
def offer_blueprints(hass: HomeAssistant) -> None:
    """Raise the issues that apply, once there are automations or scripts to use blueprints."""

    async def review(hass: HomeAssistant, _kind: str) -> None:
        if all(kind in hass.config.components for kind in _KINDS):
            await review_blueprints(hass)

    for kind in _KINDS:
        async_when_setup(hass, kind, review)


async def review_blueprints(hass: HomeAssistant) -> dict[Offer, dict[str, str]]:
    """Bring the issues up to date, and give each one's blueprints: their names, by path."""
    # For each blueprint that the user has ever had, the digest of the last copy that was ours.
    store: Store[dict[str, str]] = Store(hass, 1, f"{DOMAIN}.blueprints")
    stored: object = None
    with suppress(HomeAssistantError):
        stored = await store.async_load()
    had = dict(stored) if isinstance(stored, dict) else {}
    offers = await hass.async_add_executor_job(_compare, _users_folder(hass), had)
    if had != (stored or {}):
        await store.async_save(had)
    for offer, names in offers.items():
        if not names:
            ir.async_delete_issue(hass, DOMAIN, offer)
            continue
        ir.async_create_issue(
            hass,
            DOMAIN,
            offer,
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=offer,
        )
    return offers


async def accept(hass: HomeAssistant, offer: Offer) -> None:
    """Write an offer's blueprints, as far as the user has not written any since."""
    paths = (await review_blueprints(hass))[offer]
    try:
        await hass.async_add_executor_job(_copy, _users_folder(hass), paths)
    finally:
        await review_blueprints(hass)
        # This empties the cache of blueprints, and restarts only what has changed.
        for kind in {path.partition("/")[0] for path in paths}:
            await hass.services.async_call(kind, SERVICE_RELOAD, blocking=True)


def _users_folder(hass: HomeAssistant) -> Path:
    return Path(hass.config.path("blueprints"))


def _digest(content: bytes) -> str:
    """Overlook the line ends and the byte-order mark that a copy through Windows may have."""
    return sha256(content.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")).hexdigest()


def _compare(folder: Path, had: dict[str, str]) -> dict[Offer, dict[str, str]]:
    """Sort the blueprints into offers, and note in `had` those that are there."""
    offers: dict[Offer, dict[str, str]] = {offer: {} for offer in Offer}
    for file in sorted(SHIPPED.rglob("*.yaml")):
        path, content = file.relative_to(SHIPPED).as_posix(), file.read_bytes()
        name = re.findall(r"name: (.*)", content.decode())[0].strip()
        try:
            theirs = "" if (folder / path).is_symlink() else _digest((folder / path).read_bytes())
        except FileNotFoundError, NotADirectoryError:
            if path not in had:
                offers[Offer.INSTALL][path] = name
            continue
        except OSError:
            continue
        if theirs == _digest(content):
            had[path] = theirs
        elif theirs in _RELEASED or (theirs and theirs == had.get(path)):
            offers[Offer.UPDATE][path] = name
        had.setdefault(path, "")
    return offers


def _copy(folder: Path, paths: Collection[str]) -> None:
    for path in paths:
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        write_utf8_file(str(folder / path), (SHIPPED / path).read_bytes(), mode="wb")
