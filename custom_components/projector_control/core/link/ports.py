"""Ways to reach a projector, and what it means when one will not open."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
import errno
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


def network_port(host: str, port: int) -> Port:
    """Reach a projector's network port, or a raw serial bridge."""
    return Port(lambda: asyncio.open_connection(host, port), is_network=True)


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

    return Port(open_streams, None if "://" in url else baud_rate)


def explain_open_failure(error: BaseException) -> OpenError:
    """Name the cause. The library's own text is dropped, since URLs can hold keys."""
    cause: BaseException | None = error
    while cause is not None:
        if isinstance(cause, socket.gaierror | UnicodeError):
            return HostUnknownError()
        if isinstance(cause, TimeoutError):
            return HostUnreachableError()
        # termios.error carries an errno without being an OSError.
        number = cause.args[0] if cause.args and isinstance(cause.args[0], int) else None
        if number in _ERRNO_MEANINGS:
            return _ERRNO_MEANINGS[number]()
        if isinstance(cause, ValueError):
            return PortInvalidError()
        cause = cause.__cause__ or cause.__context__
    return OpenError()
