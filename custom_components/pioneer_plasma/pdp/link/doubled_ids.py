"""IDs that two displays have, so that each query to them gets two replies.

A guess: that both replies come through whole, one right after the other.
"""

from __future__ import annotations

import math
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from ..protocol import FrameReader

# This many answered queries in a row decide, either way. Another controller's reply may
# follow ours by chance, but not so often.
_IN_A_ROW = 8
# A second reply begins within this many seconds of the first one's end.
_RIGHT_AFTER = 0.03


class _Second(Enum):
    """What followed the first reply to a query."""

    NOTHING = auto()
    SAME = auto()  # That may also be an adapter that repeats itself.
    ANOTHER = auto()


@dataclass(slots=True)
class _Asked:
    display_id: str
    query: str
    first_reply: str = ""
    replied_at: float = -math.inf


class DoubledIds:
    """Tracks how many replies each query gets, by the ID that it was sent to."""

    def __init__(self, wire_time: Callable[[int], float]) -> None:
        self.ids: set[str] = set()
        self._wire_time = wire_time
        # Its own, since the link's drops a frame that the next request interrupts.
        self._reader = FrameReader()
        self._asked: deque[_Asked] = deque(maxlen=2)
        self._seconds: dict[str, deque[_Second]] = defaultdict(
            lambda: deque(maxlen=_IN_A_ROW)
        )

    @property
    def last_was_doubled(self) -> bool:
        """Whether the ID that was asked last gave two replies, twice in a row."""
        seconds = list(self._seconds[self._asked[-1].display_id]) if self._asked else []
        return len(seconds) > 1 and _Second.NOTHING not in seconds[-2:]

    def note_query(self, display_id: str, query: str) -> None:
        """Note a query that is being sent."""
        self._asked.append(_Asked(display_id, query))

    def feed(self, data: bytes, now: float) -> None:
        """Take bytes that have just come."""
        for text in self._reader.feed(data):
            self._note_reply(text, now)

    def _note_reply(self, text: str, now: float) -> None:
        began = now - self._wire_time(len(text))
        fitting = [each for each in self._asked if text.startswith(each.query)]
        for asked in fitting:
            if began - asked.replied_at < _RIGHT_AFTER:
                second = _Second.SAME if text == asked.first_reply else _Second.ANOTHER
                self._seconds[asked.display_id][-1] = second
                asked.replied_at = -math.inf
                return
        if fitting and not (asked := fitting[-1]).first_reply:
            asked.first_reply, asked.replied_at = text, now
            self._decide(asked.display_id)
            self._seconds[asked.display_id].append(_Second.NOTHING)

    def _decide(self, display_id: str) -> None:
        seconds = self._seconds[display_id]
        if len(seconds) < _IN_A_ROW:
            return
        if _Second.ANOTHER in seconds and _Second.NOTHING not in seconds:
            self.ids.add(display_id)
        elif set(seconds) == {_Second.NOTHING}:
            self.ids.discard(display_id)
