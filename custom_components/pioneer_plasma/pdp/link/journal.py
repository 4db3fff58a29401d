"""A log of recent requests and replies, kept for diagnostics."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..protocol import Query, redact_frame, serial_in

KEPT_EXCHANGES = 200


@dataclass(frozen=True, slots=True)
class Exchange:
    """One request and its outcome. `request` is None for an unsolicited frame."""

    at: float
    display_id: str | None
    request: str | None
    reply: str | None
    seconds: float
    outcome: str


class Journal:
    """The last exchanges, the last reply to each query, and counts of outcomes."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._exchanges: deque[Exchange] = deque(maxlen=KEPT_EXCHANGES)
        self._replies: dict[tuple[str | None, Query], str] = {}

    def record(self, exchange: Exchange) -> None:
        """Add an exchange, dropping the oldest if the journal is full."""
        self.counts[exchange.outcome] += 1
        self._exchanges.append(exchange)
        if isinstance(exchange.request, Query) and exchange.reply is not None:
            self._replies[exchange.display_id, exchange.request] = exchange.reply

    def forget_replies(self) -> None:
        """Clear the last reply to each query."""
        self._replies.clear()

    def redacted(self, now: float, serials: Iterable[str | None]) -> dict[str, Any]:
        """Return the journal as plain data, hiding `serials` and any other serial."""
        known = {
            each for each in (*serials, *map(serial_in, self._replies.values())) if each
        }
        replies: dict[str | None, dict[str, str]] = {}
        for (display_id, query), reply in self._replies.items():
            replies.setdefault(display_id, {})[query.value] = redact_frame(reply, known)
        return {
            "counts": dict(self.counts),
            "last_replies": replies,
            "exchanges": [
                {
                    "seconds_ago": round(now - each.at, 3),
                    "id": each.display_id,
                    "request": each.request,
                    "reply": each.reply and redact_frame(each.reply, known),
                    "milliseconds": round(each.seconds * 1000, 1),
                    "outcome": each.outcome,
                }
                for each in self._exchanges
            ],
        }
