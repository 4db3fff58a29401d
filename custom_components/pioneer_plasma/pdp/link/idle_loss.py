"""Detection of adapters and displays that lose the first request after idle time."""

from __future__ import annotations

import math

# Idle time shorter than this is never blamed for a lost request.
_SHORTEST_QUIET = 1.0
# An idle time counts as equal to a known one from this fraction of its length.
_SAME_IDLE_RATIO = 0.8


class IdleLoss:
    """Learns whether a link loses the first request after being idle.

    The sign is an unanswered request whose retry is answered.
    """

    def __init__(self) -> None:
        self._last_ended = math.inf
        # The idle time before the last request, if that went unanswered.
        self._suspect = 0.0
        # The idle time after which a request is known to be lost.
        self._loses_after = math.inf

    def may_lose_next(self, now: float) -> bool:
        """Return whether a request sent now may be lost because the link was idle."""
        return self._loses_after < math.inf and now - self._last_ended > _SHORTEST_QUIET

    def note(self, sent_at: float, now: float, *, answered: bool) -> None:
        """Record the idle time before an exchange, and whether it was answered."""
        quiet, self._last_ended = sent_at - self._last_ended, now
        if answered and quiet > self._loses_after * _SAME_IDLE_RATIO:
            self._loses_after = math.inf  # The earlier loss was only noise.
        elif answered and quiet < _SHORTEST_QUIET < self._suspect:
            self._loses_after = self._suspect
        self._suspect = 0.0 if answered else quiet
