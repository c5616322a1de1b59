"""A protocol that the product has never heard of needs nothing but a line in the registry."""

import asyncio
from dataclasses import dataclass, replace

import pytest

from custom_components.projector_control.core import Phase
from custom_components.projector_control.core.errors import AddressError, UnsupportedError
from custom_components.projector_control.core.link.request import Priority, Request
from custom_components.projector_control.core.protocols.contract import (
    AddressField,
    Probe,
    Protocol,
)
from custom_components.projector_control.core.protocols.driver import Driver
from custom_components.projector_control.core.protocols.registry import register
from custom_components.projector_control.core.table.model import Model
from custom_components.projector_control.core.table.settings import Address, Choice
from tests.integration.rig import Rig

from .steps import HOST, choices, defaults

ROOM = AddressField("room", "hall", 2, 8, network_only=True)


@dataclass(frozen=True)
class Word(Address):
    word: str

    @property
    def row(self):
        return self.word


LANTERN = Model(
    key="made_up_lantern",
    maker="Made-up",
    name="Lantern",
    family="lantern",
    table=(Choice("source", Word("feed"), {"Slides": "slides", "Film": "film"}),),
    baud_rates=(1200,),
    watched=("source",),
)


class Sentence(Request):
    """`(room word)` asks, `(room word value)` sets, and the reply is `[value]`."""

    repeatable = True

    def __init__(self, *words):
        self.frame = f"({' '.join(words)})".encode()

    def begin(self, connection):
        self.heard = b""
        return self.frame

    def feed(self, data):
        self.heard += data
        return self.heard[1:-1].decode() if self.heard.endswith(b"]") else None


class LanternDriver(Driver):
    def __init__(self, line, model, addressing):
        super().__init__(line, model)
        self.room = addressing.value_of(ROOM)

    async def say(self, *words, priority=Priority.COMMAND):
        reply = await self.line.exchange(Sentence(self.room, *words), priority)
        if reply == "who":
            raise AddressError(field=ROOM.key)
        return reply

    async def read_power(self, priority):
        return {"lit": Phase.ON, "dark": Phase.STANDBY}[await self.say("wick", priority=priority)]

    async def write_power(self, *, on):
        await self.say("wick", "lit" if on else "dark")

    async def read(self, setting, priority):
        return {setting.key: await self.say(setting.address.word, priority=priority)}

    async def write(self, setting, raw):
        await self.say(setting.address.word, raw)

    async def run(self, action):
        raise UnsupportedError

    def check_raw(self, command):
        raise UnsupportedError

    async def send_raw(self, command):
        raise UnsupportedError


async def recognize(line, guess, addressing):
    await LanternDriver(line, guess.model, addressing).read_power(Priority.COMMAND)
    return replace(guess, is_certain=True)


@pytest.fixture
async def lantern(hass, move_ports):
    """Give the state of a lantern in the attic, and its port."""
    state = {"wick": "dark", "feed": "slides"}

    class Lantern(asyncio.Protocol):
        def connection_made(self, transport):
            self.transport = transport

        def data_received(self, data):
            if data.startswith(b"(") and data.endswith(b")"):
                room, word, *value = data[1:-1].decode().split()
                if room == "attic" and value:
                    state[word] = value[0]
                self.transport.write(f"[{state[word] if room == 'attic' else 'who'}]".encode())

    server = await hass.loop.create_server(Lantern, HOST)
    port = server.sockets[0].getsockname()[1]
    move_ports({})
    unregister = register(
        Protocol(
            key="lantern",
            models=(LANTERN,),
            create_driver=LanternDriver,
            recognize=recognize,
            probes=(Probe(LANTERN),),
            tcp_ports={port: False},
            address_fields=(ROOM,),
        )
    )
    yield state, port
    unregister()
    server.close()


async def test_it_is_detected_set_up_and_switched_on(hass, begin, answer, lantern):
    state, port = lantern
    form = await begin(host=HOST)
    assert (form["errors"], defaults(form)) == ({"room": "wrong_address"}, {"room": "hall"})
    form = await answer(form, {"room": "x"})
    limits = form["description_placeholders"]
    assert (form["errors"], limits["minimum"], limits["maximum"]) == (
        {"room": "invalid_address"},
        "2",
        "8",
    )
    form = await answer(form, {"room": " attic "})
    assert defaults(form) == {"model": LANTERN.key, "name": "Projector", "room": "attic"}
    assert state["wick"] == "dark"

    rig = Rig(hass, None, (await answer(form, {}))["result"])
    assert rig.entry.data == {
        "host": HOST,
        "port": port,
        "password": "",
        "wrapped": False,
        "model": LANTERN.key,
        "room": "attic",
    }
    await rig.shows("player", "off", within=5)
    await rig.call("turn_on")
    await rig.call("select_source", source="Film")
    assert state == {"wick": "lit", "feed": "film"}
    assert (rig.state(), rig.attribute("source")) == ("on", "Film")


async def test_it_is_not_offered_on_a_serial_line_which_it_lacks(begin, answer, emulate, lantern):
    silent = emulate("3m_s10")
    silent.unit.set_mains(on=False)
    menu = await begin(device=f"socket://{HOST}:{await silent.listen(bridge=True)}")
    models = choices(await answer(menu, "model"), "model")
    assert ("3m_s10" in models, LANTERN.key in models) == (True, False)
