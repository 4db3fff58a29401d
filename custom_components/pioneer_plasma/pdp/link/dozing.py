"""Some adapters and displays lose the first request after a quiet spell."""

from __future__ import annotations

import math

# No link is taken to doze off sooner than this.
_SHORTEST_QUIET = 1.0
# Quiet spells this alike count as equally long.
_ALIKE = 0.8


class Dozing:
    """Learns whether a link does that, from a lost request whose retry is answered."""

    def __init__(self) -> None:
        self._last_ended = math.inf
        # The quiet before the last request, if that met silence.
        self._suspect = 0.0
        # The quiet after which a request is known to be lost.
        self._loses_after = math.inf

    def may_lose_next(self, now: float) -> bool:
        """Whether a request sent now may be lost to that."""
        return self._loses_after < math.inf and now - self._last_ended > _SHORTEST_QUIET

    def note(self, sent_at: float, now: float, *, answered: bool) -> None:
        """Learn from one exchange."""
        quiet, self._last_ended = sent_at - self._last_ended, now
        if answered and quiet > self._loses_after * _ALIKE:
            self._loses_after = math.inf  # It was only noise.
        elif answered and quiet < _SHORTEST_QUIET < self._suspect:
            self._loses_after = self._suspect
        self._suspect = 0.0 if answered else quiet
