"""Opens a device or a URL through serialx, and names the failures of its network schemes."""

import asyncio
from urllib.parse import urlsplit

from homeassistant.exceptions import ConfigEntryNotReady
import serialx
from serialx.common import UnknownUriScheme

from ..core.errors import HostUnknownError, OpenError, PortBusyError, PortInvalidError
from ..core.link.connection import OPEN_TIMEOUT
from ..core.link.open_errors import (
    ProxyKeyError,
    ProxyOfflineError,
    ProxyPortMissingError,
    UnansweredRfc2217Error,
)
from ..core.link.ports import Streams, causes_of, explain_open_failure

# Short of the line's own limit, which would blame the host.
_NEGOTIATION_TIMEOUT = OPEN_TIMEOUT - 1.0
_PROXY_TIMEOUT = OPEN_TIMEOUT - 0.1
# By name, since aioesphomeapi is only installed along with the ESPHome integration.
_PROXY_CAUSES: dict[str, type[OpenError]] = {
    "InvalidEncryptionKeyAPIError": ProxyKeyError,
    "RequiresEncryptionAPIError": ProxyKeyError,
    "EncryptionPlaintextAPIError": ProxyKeyError,
    "InvalidAuthAPIError": ProxyKeyError,
    "ResolveAPIError": HostUnknownError,
    "APIConnectionError": ProxyOfflineError,
}
# These come as a ValueError or a SerialException, which only their text tells apart.
_PROXY_TEXTS: dict[str, type[OpenError]] = {
    "does not exist in": ProxyPortMissingError,
    "device attached with": ProxyPortMissingError,
    "No device is attached": ProxyPortMissingError,
    "No ESPHome config entry with": ProxyPortMissingError,
    "is not loaded": ProxyOfflineError,
    "Malformed PSK": ProxyKeyError,
}


async def open_serial(device: str, baud_rate: int, even_parity: bool) -> Streams:
    """Open it, or raise something that the line can explain."""
    parity = serialx.Parity.EVEN if even_parity else serialx.Parity.NONE

    async def open_within(seconds: float | None) -> Streams:
        async with asyncio.timeout(seconds):
            return await serialx.open_serial_connection(
                url=device, baudrate=baud_rate, parity=parity
            )

    try:
        if device.startswith("rfc2217://"):
            return await open_within(_NEGOTIATION_TIMEOUT)
        return await open_within(_PROXY_TIMEOUT if _is_proxy(device) else None)
    except UnknownUriScheme as error:
        raise PortInvalidError from error
    except Exception as error:
        if _is_proxy(device):
            raise _proxy_failure(error) from error
        if device.startswith("rfc2217://") and await _failed_to_negotiate(device, error):
            raise UnansweredRfc2217Error from error
        raise


def _is_proxy(device: str) -> bool:
    return device.startswith(("esphome://", "esphome-hass://"))


def _proxy_failure(error: Exception) -> OpenError:
    for text, meaning in _PROXY_TEXTS.items():
        if text in str(error):
            return meaning()
    names = {kind.__name__ for cause in causes_of(error) for kind in type(cause).__mro__}
    for name, meaning in _PROXY_CAUSES.items():
        if name in names:
            return meaning()
    if isinstance(failure := explain_open_failure(error), PortBusyError | PortInvalidError):
        return failure
    return ProxyOfflineError() if isinstance(error, OSError | ConfigEntryNotReady) else failure


async def _failed_to_negotiate(url: str, error: Exception) -> bool:
    if not isinstance(error, TimeoutError):
        # Refused by the server, or closed on; any other cause has a name of its own.
        return type(explain_open_failure(error)) is OpenError
    # serialx times out alike on a host that is not there, so see whether it takes a connection.
    place = urlsplit(url)
    _, writer = await asyncio.open_connection(place.hostname, place.port)
    writer.transport.abort()
    return True
