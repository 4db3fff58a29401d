"""Requests that timed out, and whose replies may still come.

Replies carry no ID, so a late one looks like the answer to whoever is asked the same
thing next. With n such replies owed, n + 1 equal answers cannot all be late ones.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

from ..protocol import REFUSALS

# A reply is no longer expected this long after its time-out.
LATEST_REPLY = 8.0
# A search leaves dozens of requests unanswered. Asking again stops at this many.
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
    """Counts the ways in which a reply could belong to an earlier request."""

    def __init__(self) -> None:
        self._unanswered: deque[_Unanswered] = deque()

    def add(self, display_id: str, request: str, reply_due: float, now: float) -> None:
        """Note a request that got no reply in time."""
        self._unanswered.append(
            _Unanswered(display_id, request, reply_due, now + LATEST_REPLY)
        )

    def note_command(self, display_id: str) -> None:
        """After a command, the display's late replies may show its earlier state."""
        for earlier in self._unanswered:
            earlier.outdated |= earlier.display_id == display_id

    def outdated(self, display_id: str, request: str) -> int:
        """How many replies to this very request are owed from before a command."""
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
        """Whether a late reply to this request may still come, from any display."""
        return any(each.request == request for each in self._unanswered)

    def arrives(self, reply: str, now: float) -> float | None:
        """A frame has come that nobody waits for. If it was owed, how late it is."""
        self.expire(now)
        # The newest request that it could answer makes the link look least slow.
        for earlier in reversed(self._unanswered):
            fits = reply in REFUSALS or reply.startswith(earlier.request)
            if fits and not earlier.arrived:
                earlier.arrived = True
                return now - earlier.reply_due
        return None

    def rivals(self, display_id: str, request: str, reply: str) -> int:
        """How many late replies could pass for this answer to this request."""

        def could_pass(earlier: _Unanswered) -> bool:
            if earlier.request != request:
                return reply in REFUSALS
            return earlier.display_id != display_id

        return min(MAX_RIVALS, sum(map(could_pass, self._unanswered)))
