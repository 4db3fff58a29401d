"""How long a display is known to have been silent."""

import math

from ..timings import LONG_GAPS_IN_AN_OUTAGE, POLL_GAP, WEIGHT_OF_DAMAGE


class Silence:
    """The unanswered requests since a display was last heard."""

    def __init__(self, since: float) -> None:
        self._first = self._unbroken_from = math.inf
        self._last = since
        self._long_gaps = 0.0

    def __bool__(self) -> bool:
        return self._first < math.inf

    def add(self, sent_at: float, *, damaged: bool) -> None:
        """Note a request that got no valid reply."""
        if sent_at < self._last:
            return
        if not self:
            self._unbroken_from = sent_at
        elif sent_at - self._last > POLL_GAP:
            # In a long gap between two requests, the display may have been there.
            self._long_gaps += WEIGHT_OF_DAMAGE if damaged else 1
            self._unbroken_from = sent_at
        self._first, self._last = min(self._first, sent_at), sent_at

    def has_lasted(self, seconds: float, line_quiet_for: float) -> bool:
        """Return whether the silence has surely lasted this long, allowing for gaps."""
        return self._last - self._first >= seconds and (
            self._last - self._unbroken_from >= seconds
            or self._long_gaps >= LONG_GAPS_IN_AN_OUTAGE
            or line_quiet_for >= seconds
        )
