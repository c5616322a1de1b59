"""A short memory of a line's traffic, for diagnostics."""

from collections import Counter, deque
import time

_EXCHANGES_KEPT = 400
_BYTES_KEPT = 96
# A Hitachi reply has at most four bytes; a challenge has eight and a digest 32.
_LONGEST_PUBLIC_REPLY = 4


class Trace:
    """Counters, and the latest exchanges."""

    def __init__(self) -> None:
        """Start empty."""
        self.counters: Counter[str] = Counter()
        self._exchanges: deque[tuple[float, float, bytes, bytes | int, str]] = deque(
            maxlen=_EXCHANGES_KEPT
        )

    def record(
        self, sent: bytes, received: bytes, outcome: str, seconds: float, *, private: bool
    ) -> None:
        """Add an exchange. If it is `private`, keep no bytes but those of a clean reply."""
        self.counters[outcome] += 1
        is_clean = outcome == "answered" and len(received) <= _LONGEST_PUBLIC_REPLY
        kept = len(received) if private and received and not is_clean else received[:_BYTES_KEPT]
        self._exchanges.append((time.time() - seconds, seconds, sent, kept, outcome))

    def exchanges(self) -> list[dict[str, object]]:
        """Give the latest exchanges, oldest first."""
        return [
            {
                "time": round(started, 3),
                "milliseconds": round(seconds * 1000, 1),
                "sent": sent.hex(" ").upper(),
                "received": f"({kept} bytes withheld)"
                if isinstance(kept, int)
                else kept.hex(" ").upper(),
                "outcome": outcome,
            }
            for started, seconds, sent, kept, outcome in self._exchanges
        ]
