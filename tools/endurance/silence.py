"""Tracks when a simulated display really was unreachable."""

import math

# The library may show an outage, or give up an action, after a silence this long.
LONG = 15.0
# A gap of about one poll interval may pass with no request in it.
_UNUSABLE_GAP = 6.0
# From the last request of a silence until its time-out.
_TIME_OUT = 4.0


class Silence:
    """The latest period in which a display was unreachable.

    Mains cuts, a pulled adapter, stalls, deafness and damaged replies that come close
    together count as one period.
    """

    def __init__(self) -> None:
        self._began = self._ends = -math.inf

    def note(self, now: float, until: float) -> None:
        """Record that the display is unreachable from `now` to `until`."""
        if until <= now:
            return
        if now > self._ends + _UNUSABLE_GAP:
            self._began = now
        self._ends = max(self._ends, until)

    def was_long(self, since: float, now: float) -> bool:
        """Return whether a long silence was under way between `since` and `now`."""
        return (
            min(now, self._ends) - self._began >= LONG
            and self._ends + _TIME_OUT > since
        )
