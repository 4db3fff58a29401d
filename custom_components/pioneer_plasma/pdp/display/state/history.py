"""When each query was last answered, and the back-off for those that fail."""

import math
from collections import defaultdict
from dataclasses import dataclass

from ...errors import PioneerError, UnknownCommandError
from ...families import Family
from ...protocol import Query
from .. import timings
from .clock import loop_time


@dataclass(slots=True)
class _Record:
    answered_at: float = -math.inf
    read_at: float = -math.inf
    failures: int = 0
    failing_since: float = math.inf
    failed_in_standby: bool = False
    retry_at: float = -math.inf
    reason: str = ""

    @property
    def answered(self) -> bool:
        return self.answered_at > -math.inf


class QueryHistory:
    """One display's successes and failures with each query."""

    def __init__(self, family: Family) -> None:
        self._family = family
        self._records: dict[Query, _Record] = defaultdict(_Record)

    def has_answered(self, query: Query) -> bool:
        """Return whether the display has ever answered the query."""
        return self._records[query].answered

    def read_at(self, query: Query) -> float:
        """Return when the query was last read, or minus infinity if outdated."""
        return self._records[query].read_at

    def answered_at(self, query: Query) -> float:
        """Return when the query was last read, even if that reading is outdated."""
        return self._records[query].answered_at

    def backing_off(self, query: Query) -> bool:
        """Return whether the query failed too recently to be retried."""
        return loop_time() < self._records[query].retry_at

    @property
    def failing(self) -> dict[Query, str]:
        """The failing queries, and why. A query that has worked may fail once."""
        return {
            query: record.reason
            for query, record in self._records.items()
            if record.failures > (1 if record.answered else 0)
        }

    def succeeded(self, query: Query) -> None:
        """Note a valid reply."""
        now = loop_time()
        self._records[query] = _Record(answered_at=now, read_at=now)

    def failed(
        self, query: Query, error: PioneerError, asked_at: float, *, in_standby: bool
    ) -> None:
        """Note a refusal, timeout or damaged reply. All in one pause count as one."""
        record, now = self._records[query], loop_time()
        record.failing_since = min(record.failing_since, asked_at)
        if record.failures and now - record.failing_since <= self._family.timings.pause:
            record.failures -= 1
        waits: tuple[float, ...] = timings.BACKOFF_IF_NEVER_ANSWERED
        if query in self._family.on_demand:
            waits = timings.BACKOFF_IF_ON_DEMAND
            if not record.answered:
                waits = waits[1:]  # Only a query that has worked is retried at once.
        elif record.answered:
            waits = timings.BACKOFF_IF_ONCE_ANSWERED
        if isinstance(error, UnknownCommandError) and not record.answered:
            waits = waits[-1:]
        record.retry_at = now + waits[min(record.failures, len(waits) - 1)]
        record.failures += 1
        record.failed_in_standby |= in_standby
        record.reason = type(error).__name__

    def outdate(self, query: Query) -> None:
        """Make the query due at once."""
        self._records[query].read_at = -math.inf

    def renew(self, query: Query) -> None:
        """Make the query due, and end its back-off unless the display lacks it."""
        self.outdate(query)
        record = self._records[query]
        if record.answered or record.reason != UnknownCommandError.__name__:
            record.retry_at = -math.inf

    def retry_recent_failures(self) -> None:
        """End the back-offs that began lately, because the status has failed too."""
        for record in self._records.values():
            if loop_time() - record.failing_since < timings.EDGE_OF_OUTAGE:
                record.retry_at = -math.inf

    def retry_standby_failures(self) -> None:
        """End the back-offs that began in standby, because the display is on now."""
        for record in self._records.values():
            if record.failed_in_standby:
                record.retry_at, record.failed_in_standby = -math.inf, False
