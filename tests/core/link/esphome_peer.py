"""Just enough of an ESPHome device for serialx, with a serial proxy that leads to an emulator."""

import asyncio
from contextlib import asynccontextmanager, suppress

from aioesphomeapi import api_pb2 as api
from aioesphomeapi.core import MESSAGE_TYPE_TO_PROTO

_TYPES = {message: number for number, message in MESSAGE_TYPE_TO_PROTO.items()}


def _varint(number):
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _varint(number // 128)


async def _read_varint(reader):
    (byte,) = await reader.readexactly(1)
    return byte if byte < 128 else byte - 128 + 128 * await _read_varint(reader)


def _packet(message):
    data = message.SerializeToString()
    return b"\0" + _varint(len(data)) + _varint(_TYPES[type(message)]) + data


def _replies(message, port_name):
    match message:
        case api.HelloRequest():
            return [api.HelloResponse(api_version_major=1, api_version_minor=14, name="node")]
        case api.DeviceInfoRequest():
            proxy = api.SerialProxyInfo(name=port_name)
            return [api.DeviceInfoResponse(name="node", serial_proxies=[proxy])]
        case api.PingRequest():
            return [api.PingResponse()]
        case api.DisconnectRequest():
            return [api.DisconnectResponse()]
    return []


@asynccontextmanager
async def esphome_device(emulator, *, port_name="Projector", has_key=False):
    """Give its port. With `has_key`, it has a key that no client knows."""

    async def reject(reader, writer):
        for frame in (b"\x01node\0", b"\x01Handshake MAC failure"):
            writer.write(b"\x01" + len(frame).to_bytes(2) + frame)
        await reader.read()

    async def pass_on(uart, writer):
        while data := await uart.read(256):
            writer.write(_packet(api.SerialProxyDataReceived(instance=0, data=data)))

    async def talk(reader, writer):
        from_uart, to_uart = await asyncio.open_connection("127.0.0.1", emulator.port)
        passing_on = asyncio.create_task(pass_on(from_uart, writer))
        try:
            while await reader.readexactly(1) == b"\0":
                length, kind = await _read_varint(reader), await _read_varint(reader)
                message = MESSAGE_TYPE_TO_PROTO[kind].FromString(await reader.readexactly(length))
                if isinstance(message, api.SerialProxyWriteRequest):
                    to_uart.write(message.data)
                writer.write(b"".join(map(_packet, _replies(message, port_name))))
            writer.write(b"\0Bad indicator byte")
        finally:
            passing_on.cancel()
            to_uart.close()

    async def serve(reader, writer):
        with suppress(asyncio.IncompleteReadError, ConnectionError):
            await (reject if has_key else talk)(reader, writer)
        writer.close()

    await emulator.listen(bridge=True)
    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        yield server.sockets[0].getsockname()[1]
