"""Unsolicited replies, which are a sign of another controller.

A bridge may copy every reply to all its clients. Replies carry no ID, so one meant for
another controller can pass for ours.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable

# One unasked reply makes the next ones doubtful for this long.
DOUBT_LASTS = 120.0
# A reply that seems late may be another controller's, whose next one then follows.
DOUBT_AFTER_LATE_REPLY = 1.0
# This many bursts of unasked replies within KEEP_COMING_WITHIN mean a shared port.
KEEP_COMING_BURSTS = 5
KEEP_COMING_WITHIN = 600.0
_BURST = 4.0


class UnaskedReplies:
    """Tracks unsolicited replies, to tell whether another controller uses the port."""

    def __init__(self, now: Callable[[], float]) -> None:
        self._now = now
        self._began = now()
        self._doubt_until = -math.inf
        self._bursts = deque([-math.inf] * KEEP_COMING_BURSTS, KEEP_COMING_BURSTS)

    def note(self, *, is_for_us: bool) -> None:
        """Record an unsolicited reply.

        One that `is_for_us`, as a copy of our reply or a second display's, is no sign
        of another controller, so is no burst.
        """
        now = self._now()
        self._doubt_until = now + DOUBT_LASTS
        if not is_for_us and now - self._bursts[-1] > _BURST:
            self._bursts.append(now)

    def note_late(self) -> None:
        """Record a reply that could be ours, arriving after its timeout."""
        self._doubt_until = max(self._doubt_until, self._now() + DOUBT_AFTER_LATE_REPLY)

    @property
    def cast_doubt(self) -> bool:
        """Whether any reply may be another controller's."""
        return self._now() < self._doubt_until

    @property
    def keep_coming(self) -> bool:
        """Whether unsolicited replies are too frequent to be noise."""
        return self._now() - self._bursts[0] < KEEP_COMING_WITHIN

    @property
    def are_rare(self) -> bool:
        """Whether unsolicited replies have been rare for a full KEEP_COMING_WITHIN."""
        return self._now() - max(self._bursts[0], self._began) >= KEEP_COMING_WITHIN
