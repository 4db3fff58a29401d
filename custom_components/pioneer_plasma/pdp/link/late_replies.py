"""Requests that timed out, and whose replies may still come.

Replies carry no ID, so a late one looks like the answer of the next display that gets
the same request. With n replies outstanding, n + 1 equal answers cannot all be late.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

from ..protocol import REFUSALS

# A reply is no longer expected this long after its timeout.
LATEST_REPLY = 8.0
# Caps the count of outstanding replies, and so the retries: a search leaves dozens.
MAX_RIVALS = 4


@dataclass(slots=True)
class _Unanswered:
    display_id: str
    request: str
    reply_due: float
    until: float
    arrived: bool = False
    outdated: bool = False


class LateReplies:
    """Tracks timed-out requests, whose late replies could pass for newer ones."""

    def __init__(self) -> None:
        self._unanswered: deque[_Unanswered] = deque()

    def add(self, display_id: str, request: str, reply_due: float, now: float) -> None:
        """Note a request that got no reply in time."""
        self._unanswered.append(
            _Unanswered(display_id, request, reply_due, now + LATEST_REPLY)
        )

    def note_command(self, display_id: str) -> None:
        """Mark a display's outstanding replies as outdated by a command.

        They may show its state from before the command.
        """
        for earlier in self._unanswered:
            earlier.outdated |= earlier.display_id == display_id

    def outdated(self, display_id: str, request: str) -> int:
        """Return how many outstanding replies to this request predate a command."""
        return min(
            MAX_RIVALS,
            sum(
                each.outdated
                and (each.display_id, each.request) == (display_id, request)
                for each in self._unanswered
            ),
        )

    def expire(self, now: float) -> None:
        """Forget the requests that are too old to be answered."""
        while self._unanswered and self._unanswered[0].until < now:
            self._unanswered.popleft()

    def owes(self, request: str) -> bool:
        """Return whether any display may still send a late reply to this request."""
        return any(each.request == request for each in self._unanswered)

    def arrives(self, reply: str, now: float) -> float | None:
        """Match a stray frame to a timed-out request. Return its delay, or None."""
        self.expire(now)
        # Match the newest request that fits, which gives the lowest latency estimate.
        for earlier in reversed(self._unanswered):
            fits = reply in REFUSALS or reply.startswith(earlier.request)
            if fits and not earlier.arrived:
                earlier.arrived = True
                return now - earlier.reply_due
        return None

    def rivals(self, display_id: str, request: str, reply: str) -> int:
        """Return how many late replies could be mistaken for this reply."""

        def could_pass(earlier: _Unanswered) -> bool:
            if earlier.request != request:
                return reply in REFUSALS
            return earlier.display_id != display_id

        return min(MAX_RIVALS, sum(map(could_pass, self._unanswered)))
