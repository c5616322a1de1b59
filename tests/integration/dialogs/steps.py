"""What the tests of dialogs share."""

import socket

HOST = "127.0.0.1"


def closed_port(kind=socket.SOCK_STREAM):
    with socket.socket(type=kind) as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


async def bridged(emulator):
    return f"socket://{HOST}:{await emulator.listen(bridge=True)}"


def defaults(form):
    return {str(key): key.default() for key in form["data_schema"].schema if callable(key.default)}


def kept(form):
    return {
        str(key): key.description["suggested_value"]
        for key in form["data_schema"].schema
        if key.description
    }
