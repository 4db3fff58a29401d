"""How long a display is known to have been silent."""

from __future__ import annotations

import math

# With more than this between two requests, it may have been there in between.
_LONG_GAP = 6.0
# On a busy line every gap is long. So many are no coincidence.
_GAPS_THAT_TELL = 3


class Silence:
    """The unanswered requests since a display was last heard."""

    def __init__(self, since: float) -> None:
        self._since = since
        self._first = self._unbroken_from = math.inf
        self._last = -math.inf
        self._long_gaps = 0

    def __bool__(self) -> bool:
        return self._first < math.inf

    def add(self, sent_at: float) -> None:
        """Note a request that got no sound reply."""
        if sent_at < max(self._since, self._last):
            return
        if sent_at - self._last > _LONG_GAP:
            self._long_gaps += bool(self)
            self._unbroken_from = sent_at
        self._first, self._last = min(self._first, sent_at), sent_at

    def has_lasted(self, seconds: float, line_quiet_for: float) -> bool:
        """Whether it has beyond doubt. A line where all are silent leaves none."""
        return self._last - self._first >= seconds and (
            self._last - self._unbroken_from >= seconds
            or self._long_gaps >= _GAPS_THAT_TELL
            or line_quiet_for >= seconds
        )
