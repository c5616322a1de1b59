"""Ways to reach a projector, and what it means when one will not open."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
import errno
import re
import socket

from ..errors import (
    HostRefusedError,
    HostUnknownError,
    HostUnreachableError,
    OpenError,
    PortBusyError,
    PortInvalidError,
    PortMissingError,
    PortPermissionError,
)

type Streams = tuple[asyncio.StreamReader, asyncio.StreamWriter]

_ERRNO_MEANINGS: dict[int | None, type[OpenError]] = {
    errno.ENOENT: PortMissingError,
    errno.ENODEV: PortMissingError,
    errno.ENXIO: PortMissingError,
    errno.EBUSY: PortBusyError,
    errno.EAGAIN: PortBusyError,
    errno.EACCES: PortPermissionError,
    errno.EPERM: PortPermissionError,
    errno.ENOTTY: PortInvalidError,
    errno.EISDIR: PortInvalidError,
    errno.ECONNREFUSED: HostRefusedError,
    errno.EHOSTUNREACH: HostUnreachableError,
    errno.ENETUNREACH: HostUnreachableError,
}


@dataclass(frozen=True)
class Port:
    """A function that opens a stream pair, and what the line must know about it."""

    open: Callable[[], Awaitable[Streams]]
    # None where a bridge sets the speed and we cannot know it.
    baud_rate: int | None = None
    # A projector's own network port may ask for a password, and hangs up when idle.
    is_network: bool = False
    # What the debug log calls it: never with a password or a key.
    name: str = "line"


def network_port(host: str, port: int) -> Port:
    """Reach a projector's network port, or a raw serial bridge."""
    name = f"{host} port {port}"
    return Port(lambda: asyncio.open_connection(host, port), is_network=True, name=name)


def pyserial_port(url: str, baud_rate: int, *, even_parity: bool = False) -> Port:
    """Reach a serial port through pyserial-asyncio, which must be installed."""

    async def open_streams() -> Streams:
        import serial_asyncio  # noqa: PLC0415 - absent inside Home Assistant

        reader, writer = await serial_asyncio.open_serial_connection(
            url=url, baudrate=baud_rate, exclusive=True
        )
        try:
            # Set apart from the open, which a pseudo-terminal's lack of parity would fail.
            writer.transport.serial.parity = "E" if even_parity else "N"
        except Exception as error:
            if error.args[:1] != (errno.EINVAL,):
                writer.close()
                raise
        return reader, writer

    return Port(open_streams, None if "://" in url else baud_rate, name=without_secrets(url))


def without_secrets(url: str) -> str:
    """Give a path or a URL without any credentials or query."""
    place = re.split(r"[?#]", url)[0]
    if "@" in url and "://" in place:
        scheme, _, rest = place.partition("://")
        return f"{scheme}://{rest.rpartition('@')[2] if '@' in rest else '…'}"
    return place


def explain_open_failure(error: BaseException) -> OpenError:
    """Name the cause. The library's own text is dropped, since URLs can hold keys."""
    for cause in causes_of(error):
        if isinstance(cause, OpenError):
            return cause
        if isinstance(cause, socket.gaierror | UnicodeError):
            return HostUnknownError()
        if isinstance(cause, TimeoutError):
            return HostUnreachableError()
        if (number := _errno_of(cause)) in _ERRNO_MEANINGS:
            return _ERRNO_MEANINGS[number]()
        if isinstance(cause, ValueError):
            return PortInvalidError()
    return OpenError()


def causes_of(error: BaseException | None) -> Iterator[BaseException]:
    """Give an error, and then each one that led to it."""
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def outline_of(error: BaseException) -> str:
    """Name an error's causes by their classes and numbers, which can hold no key."""
    return " from ".join(
        f"{type(cause).__name__} {errno.errorcode.get(_errno_of(cause) or 0, '')}".strip()
        for cause in causes_of(error)
    )


def _errno_of(error: BaseException) -> int | None:
    # termios.error carries an errno without being an OSError.
    return error.args[0] if error.args and isinstance(error.args[0], int) else None
