"""Which readings of a meter or a log to believe, given that both can only grow.

A reading that continues the believed one is believed. Any other is doubted until it has
persisted, as after a repair. The first doubted reading is then a new start, and only
what has been added to that counts as growth.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from ...protocol import FaultRecord
from .observation import Log

T = TypeVar("T")

LOG_SLOTS = 8
# A meter that gains more than this between two readings is doubted like one that falls.
LARGEST_STEP = 100


@dataclass(frozen=True, slots=True)
class Belief(Generic[T]):
    """The believed value of one meter or log."""

    value: T | None = None
    # The value before the last new start. The display may go back to it.
    former: T | None = None
    # The first of the readings that are being doubted, and when it came.
    doubted: tuple[T, float] | None = None

    def updated(
        self, reading: T, at: float, continues: Callable[[T, T], bool], patience: float
    ) -> tuple[Belief[T], T | None]:
        """Return the new belief, and the value that the reading has grown from.

        That is None while the reading is doubted, which lasts `patience` seconds.
        """
        value, former = self.value, self.former
        if value is None or reading == value:
            return Belief(reading, former), reading
        # Anything continues an empty log or a zero, so that proves least.
        former_first = reading == former or not value
        for base in (former, value) if former_first else (value, former):
            if base is not None and continues(base, reading):
                return Belief(reading, None if base == former else former), base
        first, since = reading, at
        if self.doubted and continues(self.doubted[0], reading):
            first, since = self.doubted
        if at - since < patience:
            return replace(self, doubted=(first, since)), None
        return Belief(reading, value or former), first


def meter_continues(old: int, new: int) -> bool:
    """Return whether a meter can have moved from one value to the other."""
    return old <= new <= old + LARGEST_STEP


def log_continues(old: Log, new: Log, *, may_be_all_new: bool) -> bool:
    """Return whether a log can have grown into another.

    A record in common proves that. Without one, the new log may be another board's, so
    it counts only if it `may_be_all_new`, and no record is older than the old log's.
    """
    added = records_added(old, new)
    if added is None:
        return False
    if len(added) < len(new) or not added:
        return True
    newest = max(map(record_time, old), default=(0, 0))
    return may_be_all_new and all(record_time(it) >= newest for it in new)


def records_added(old: Log, new: Log) -> Log | None:
    """Return the fewest records that, put on top of one log, give the other."""
    for count in range(len(new) + 1):
        if (new[:count] + old)[:LOG_SLOTS] == new:
            return new[:count]
    return None


def hides_repeats(log: Log) -> bool:
    """Return whether a log is full of one record, so that one more would not show."""
    return len(log) == LOG_SLOTS and len(set(log)) == 1


def record_time(record: FaultRecord) -> tuple[int, int]:
    """Return the hours and minutes on the meter when a record was written."""
    return record.hours or 0, record.minutes or 0
