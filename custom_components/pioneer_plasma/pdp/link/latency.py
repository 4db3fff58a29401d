"""The link's latency: how long replies take beyond their time on the wire."""

from __future__ import annotations

MAX_LATENCY = 3.0
# Each quicker reply lowers the estimates by at most this factor.
DECAY = 0.8
# One late reply may be an accident, so it adds at most this.
LATE_STEP = 0.75
# A reply that takes this much longer than usual is not prompt.
MARGIN = 0.15


class Latency:
    """Latency estimates: `usual` from timely replies, `allowed` from late ones too."""

    def __init__(self) -> None:
        self.usual = 0.0
        self.allowed = 0.0
        self._measured = False

    def answered(self, seconds: float, *, sure: bool) -> bool:
        """Record a reply that came in time, and return whether it was prompt.

        `sure` is whether the reply certainly answers the request it was timed from.
        """
        if sure or not self._measured:
            self._measured |= sure
            self.usual = min(MAX_LATENCY, max(seconds, self.usual * DECAY))
            self.allowed = max(self.usual, self.allowed * DECAY)
        return seconds <= self.usual + MARGIN

    def late(self, seconds: float) -> None:
        """Record a reply that came after its timeout."""
        step = min(seconds - self.allowed, LATE_STEP)
        self.allowed = min(MAX_LATENCY, self.allowed + max(0.0, step))
