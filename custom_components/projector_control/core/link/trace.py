"""A short memory of a line's traffic, for diagnostics and the debug log."""

from collections import Counter, deque
import logging
import time
from typing import NamedTuple

_LOGGER = logging.getLogger(__name__)
_EXCHANGES_KEPT = 400
_BYTES_KEPT = 96
_TEXT_KEPT = 2048


class _Exchange(NamedTuple):
    started: float
    seconds: float
    sent: bytes
    # Only their number, if they are withheld.
    received: bytes | int
    outcome: str
    is_text: bool

    def spelled(self, data: bytes | int) -> str:
        if isinstance(data, int):
            return f"({data} bytes withheld)"
        if self.is_text:
            return data.decode("latin-1").encode("unicode_escape").decode()
        return data.hex(" ").upper()


class Trace:
    """Counters, and the latest exchanges."""

    def __init__(self, name: str = "line") -> None:
        """Start empty. The log calls the line `name`."""
        self.name = name
        self.counters: Counter[str] = Counter()
        self._exchanges: deque[_Exchange] = deque(maxlen=_EXCHANGES_KEPT)

    def record(
        self,
        sent: bytes,
        received: bytes,
        outcome: str,
        seconds: float,
        *,
        private: bool,
        is_text: bool = False,
    ) -> None:
        """Add an exchange. If it is `private`, keep none of the bytes received."""
        self.counters[outcome] += 1
        most = _TEXT_KEPT if is_text else _BYTES_KEPT
        kept = len(received) if private and received else received[:most]
        exchange = _Exchange(time.time() - seconds, seconds, sent, kept, outcome, is_text)
        self._exchanges.append(exchange)
        if _LOGGER.isEnabledFor(logging.DEBUG):
            self.log(
                "%s -> %s (%s, %.0f ms)",
                exchange.spelled(sent),
                exchange.spelled(kept) or "nothing",
                outcome,
                seconds * 1000,
            )

    def log(self, message: str, *facts: object) -> None:
        """Say in the debug log what happened on this line."""
        if _LOGGER.isEnabledFor(logging.DEBUG):
            _LOGGER.debug("%s: %s", self.name, message % facts)

    def exchanges(self) -> list[dict[str, object]]:
        """Give the latest exchanges, oldest first."""
        return [
            {
                "time": round(each.started, 3),
                "milliseconds": round(each.seconds * 1000, 1),
                "sent": each.spelled(each.sent),
                "received": each.spelled(each.received),
                "outcome": each.outcome,
            }
            for each in self._exchanges
        ]
