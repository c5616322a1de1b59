"""The two ports: A9 frames on the serial one, and SDCP packets on the network."""

from typing import TYPE_CHECKING, override

from ..session import Answer, Incoming, Session
from .outcome import Outcome

if TYPE_CHECKING:
    from .unit import ItemUnit

_AFTER_A_KEY = 0.045
_A9_CODES = {
    Outcome.DONE: 0x0000,
    Outcome.NO_SUCH_ITEM: 0x0101,
    Outcome.WRONG_REQUEST: 0x0101,
    Outcome.NO_SUCH_CHOICE: 0x0105,
    Outcome.OUT_OF_RANGE: 0x0106,
    Outcome.NOT_APPLICABLE: 0x010A,
}
_BAD_SUM, _OTHER_FAULT = 0xF010, 0xF050
_SDCP_CODES = {
    Outcome.NO_SUCH_ITEM: 0x0101,
    Outcome.WRONG_REQUEST: 0x0102,
    Outcome.NO_SUCH_CHOICE: 0x0104,
    Outcome.OUT_OF_RANGE: 0x0104,
    Outcome.NOT_APPLICABLE: 0x0180,
}
_BAD_LENGTH, _SHORT_DATA, _BAD_COMMUNITY = 0x0103, 0x0111, 0x0201
_BAD_VERSION, _BAD_REQUEST = 0x1001, 0x1003


def is_key(item: int) -> bool:
    """Tell whether an item is a key of the remote control."""
    return item // 256 in (0x17, 0x19, 0x1B)


class _ItemSession(Session):
    bits_per_byte = 11

    def __init__(self, unit: ItemUnit) -> None:
        super().__init__()
        self._unit = unit

    def _take(self, length: int) -> bytes:
        taken = bytes(self.buffer[:length])
        del self.buffer[:length]
        return taken

    def _answer(self, data: bytes) -> Answer:
        return Answer(data, self._unit.time_to_reply())


class A9Session(_ItemSession):
    """Eight bytes from each A9."""

    @override
    def take_request(self) -> Incoming | None:
        if (start := self.buffer.find(0xA9)) < 0:
            junk = self._take(len(self.buffer))
            is_answered = junk and self._unit.answers_junk
            return Incoming(junk, lambda: self._fault(_OTHER_FAULT)) if is_answered else None
        if len(self.buffer) < start + 8:
            return None
        frame = self._take(start + 8)[start:]
        gap = _AFTER_A_KEY if is_key(frame[1] * 256 + frame[2]) else 0.0
        return Incoming(frame, lambda: self._serve(frame), gap=gap)

    def _serve(self, frame: bytes) -> Answer:
        item, kind, value = frame[1] * 256 + frame[2], frame[3], frame[4] * 256 + frame[5]
        if frame != _a9(item, kind, value):
            return self._fault(_BAD_SUM)
        if kind > 1:
            return self._fault(_OTHER_FAULT)
        result = self._unit.serve(item, None if kind else value)
        if isinstance(result, int):
            return self._answer(_a9(item, 2, result))
        if result is Outcome.SILENCE:
            return Answer()
        return self._answer(_a9(_A9_CODES[result], 3, 0))

    def _fault(self, code: int) -> Answer:
        return self._answer(_a9(code, 3, 0)) if self._unit.would_answer() else Answer()


class SdcpSession(_ItemSession):
    """Ten bytes, and as many more as the tenth says."""

    @override
    def take_request(self) -> Incoming | None:
        if len(self.buffer) < 10:
            return None
        # In what is no SDCP, no byte is a length.
        length = 10 + self.buffer[9] if self.buffer[:2] == b"\x02\x0a" else len(self.buffer)
        if len(self.buffer) < length:
            return None
        packet = self._take(length)
        gap = _AFTER_A_KEY if is_key(packet[7] * 256 + packet[8]) else 0.0
        return Incoming(packet, lambda: self._serve(packet), gap=gap)

    def _serve(self, packet: bytes) -> Answer:
        if packet[1] != 0x0A:
            return Answer()
        if (fault := self._fault_in(packet)) is not None:
            return self._refuse(packet, fault) if self._unit.would_answer() else Answer()
        item, is_get = packet[7] * 256 + packet[8], packet[6] == 1
        if is_get and (told := self._unit.identity(item)) is not None:
            return self._accept(packet, told) if self._unit.would_answer() else Answer()
        result = self._unit.serve(item, None if is_get else packet[10] * 256 + packet[11])
        if isinstance(result, int):
            return self._accept(packet, (result % 65536).to_bytes(2))
        if result is Outcome.SILENCE:
            return Answer()
        if result is Outcome.DONE:
            return self._accept(packet, b"")
        return self._refuse(packet, _SDCP_CODES[result])

    def _fault_in(self, packet: bytes) -> int | None:
        is_get, length = packet[6] == 1, len(packet) - 10
        faults = (
            (packet[0] != 2, _BAD_VERSION),
            (packet[2:6] != self._unit.community.encode(), _BAD_COMMUNITY),
            (packet[6] > 1, _BAD_REQUEST),
            (not is_get and length < 2, _SHORT_DATA),
            (length > (0 if is_get else 2), _BAD_LENGTH),
        )
        return next((code for is_present, code in faults if is_present), None)

    def _accept(self, request: bytes, data: bytes) -> Answer:
        return self._reply(request, 1, data)

    def _refuse(self, request: bytes, code: int) -> Answer:
        return self._reply(request, 0, code.to_bytes(2))

    def _reply(self, request: bytes, outcome: int, data: bytes) -> Answer:
        head = b"\x02\x0a" + request[2:6] + bytes([outcome]) + request[7:9]
        return self._answer(head + bytes([len(data)]) + data)


def _a9(item: int, kind: int, value: int) -> bytes:
    body = [item // 256, item % 256, kind, value // 256 % 256, value % 256]
    return bytes([0xA9, *body, body[0] | body[1] | body[2] | body[3] | body[4], 0x9A])
