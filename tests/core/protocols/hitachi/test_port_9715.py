"""Both readings of the wrapped port, with our client and with someone else's."""

import asyncio

from libhitachiprojector import hitachiprojector as peer
import pytest

from custom_components.projector_control.core.errors import AuthenticationError
from emulator.hitachi.later import LW650
from emulator.hitachi.session import Manners

LENIENT = Manners(checks_checksum=False, hangs_up_on_failed_login=False)


@pytest.fixture
def networked(clock, later):
    def make(manners, password):
        emulator = later(LW650)
        emulator.unit.manners = manners
        emulator.wrapped, emulator.password = True, password
        return emulator

    return make


@pytest.fixture
async def their_client(monkeypatch):
    emulators = []

    async def connect_to(emulator, password):
        emulators.append(emulator)
        monkeypatch.setattr(peer, "PORT", await emulator.listen())
        return peer.HitachiProjectorConnection("127.0.0.1", password)

    yield connect_to
    # It does not keep the manuals' 40 ms, which is its own affair.
    for emulator in emulators:
        rules = emulator.referee.violations
        rules[:] = [rule for rule in rules if not rule.endswith("too early")]


@pytest.mark.parametrize("password", [None, "", "secret"])
async def test_libhitachiprojector_works_with_the_lenient_reading(
    networked, their_client, password
):
    emulator = networked(LENIENT, password)
    client = await their_client(emulator, password)
    assert await client.get_power_status() == (peer.ReplyType.DATA, peer.PowerStatus.On)
    for command in (peer.Command.InputSourceHDMI, peer.Command.EcoModeEco):
        assert await client.async_send_cmd(peer.commands[command]) == (peer.ReplyType.ACK, None)
    assert (emulator.unit.value("source"), emulator.unit.value("eco_mode")) == ("HDMI 1", True)
    assert (await client.get_input_source())[1] is peer.InputSource.HDMI
    assert (await client.get_filter_time())[1] == 87
    await client.async_send_cmd(peer.commands[peer.Command.PowerTurnOff])
    assert emulator.unit.phase == "cooling_down"


async def test_the_lenient_reading_still_wants_the_right_password(networked, their_client):
    client = await their_client(networked(LENIENT, "right"), "wrong")
    assert await client.get_power_status() == (peer.ReplyType.AUTH, None)


async def test_the_printed_reading_rejects_its_checksum(networked, their_client):
    client = await their_client(networked(Manners(), None), None)
    assert await client.get_power_status() == (peer.ReplyType.NACK, None)


@pytest.mark.parametrize("hangs_up", [True, False])
@pytest.mark.parametrize("quirk", [None, "digest_every_time", "challenge_delay"])
async def test_our_client_works_with_both(networked, connect, hangs_up, quirk):
    emulator = networked(Manners(hangs_up, hangs_up), "secret")
    if quirk:
        setattr(emulator, quirk, 0.5)
    projector = await connect(emulator, bridge=False, poll=False, wrapped=True, password="secret")
    await projector.set("source", "Video")
    assert emulator.unit.value("source") == "Video"


@pytest.mark.parametrize("hangs_up", [True, False])
async def test_wrong_password_is_tried_once_with_both(networked, connect, hangs_up):
    emulator = networked(Manners(hangs_up, hangs_up), "right")
    projector = await connect(emulator, bridge=False, poll=False, wrapped=True, password="wrong")
    for _ in range(2):
        with pytest.raises(AuthenticationError):
            await projector.poll()
    await asyncio.sleep(0.1)
    assert (emulator.exchanges, emulator.link.is_open) == (1, not hangs_up)
