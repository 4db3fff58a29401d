"""How much longer than their time on the wire replies take."""

from __future__ import annotations

MAX_LATENCY = 3.0
# Each quicker reply brings the figures this much down.
DECAY = 0.8
# One late reply may be an accident, so it adds at most this.
LATE_STEP = 0.75
# A reply that takes this much longer than usual is not prompt.
MARGIN = 0.15


class Latency:
    """`usual` is from replies that came in time. `allowed` counts late ones too."""

    def __init__(self) -> None:
        self.usual = 0.0
        self.allowed = 0.0
        self._measured = False

    def answered(self, seconds: float, *, sure: bool) -> bool:
        """Note a reply that came in time, and say whether it was prompt.

        `sure` is whether it answers the very request that it was timed from.
        """
        if sure or not self._measured:
            self._measured |= sure
            self.usual = min(MAX_LATENCY, max(seconds, self.usual * DECAY))
            self.allowed = max(self.usual, self.allowed * DECAY)
        return seconds <= self.usual + MARGIN

    def late(self, seconds: float) -> None:
        """Note a reply that came after its time-out."""
        step = min(seconds - self.allowed, LATE_STEP)
        self.allowed = min(MAX_LATENCY, self.allowed + max(0.0, step))
