"""When each optional query is due, and how long one that fails is left alone."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Container, Mapping
from dataclasses import dataclass

from ...errors import PioneerError, UnknownCommandError
from ...families import Pace
from ...protocol import Query

# The default interval, with room for a poll that comes late.
_POLL_INTERVAL = 6.0
# Seconds of rest after each failure in a row.
_REST_IF_ONCE_ANSWERED = (0.0, 0.0, 20.0, 60.0)
_REST_IF_NEVER_ANSWERED = (120.0, 600.0, 3600.0)
_REST_IF_UNKNOWN = 3600.0
# A query on demand costs commands too, so it is soon left until there is a new reason.
_REST_IF_ON_DEMAND = (0.0, 30.0, 300.0, math.inf)
# Failures this shortly before an outage were probably its beginning.
_EDGE_OF_OUTAGE = 30.0


@dataclass(slots=True)
class _History:
    answered: bool = False
    read_at: float = -math.inf
    failures: int = 0
    failing_since: float = math.inf
    rest_until: float = -math.inf
    reason: str = ""

    def pardon(self) -> None:
        self.failures, self.failing_since = 0, math.inf
        self.rest_until = -math.inf


class DueQueries:
    """One display's record with each query."""

    def __init__(self, paces: Mapping[Query, Pace], pause: float) -> None:
        self._pause = pause
        self._paces = paces
        self._now = asyncio.get_running_loop().time
        self._history = {query: _History() for query in Query}
        self._failed_in_standby: set[Query] = set()

    def has_answered(self, query: Query) -> bool:
        """Whether the display has ever answered it."""
        return self._history[query].answered

    def read_at(self, query: Query) -> float:
        """When it was last read."""
        return self._history[query].read_at

    def resting(self, query: Query) -> bool:
        """Whether it failed too recently to be tried."""
        return self._now() < self._history[query].rest_until

    def among(self, queries: Container[Query | None]) -> list[Query]:
        """The slow ones among these that should be read, most urgent first."""
        deadlines = sorted(
            (self._history[query].read_at + pace.max_age, place, query)
            for place, (query, pace) in enumerate(self._paces.items())
            if 0 < pace.max_age < math.inf
            and query in queries
            and not self.resting(query)
        )
        # A poll reads only one, so each must also allow for those ahead of it.
        now = self._now()
        while deadlines and deadlines[-1][0] > now + len(deadlines) * _POLL_INTERVAL:
            deadlines.pop()
        return [query for *_, query in deadlines]

    def at_every_poll(self, queries: Container[Query]) -> list[Query]:
        """Those among these that every poll reads, unless they are resting."""
        return [
            query
            for query, pace in self._paces.items()
            if not pace.max_age and query in queries and not self.resting(query)
        ]

    def outdated(self, queries: Container[Query]) -> list[Query]:
        """Those among these that are marked as due, unless they are resting."""
        return [
            query
            for query in self._paces
            if query in queries
            and self._history[query].read_at == -math.inf
            and not self.resting(query)
        ]

    def succeeded(self, query: Query) -> None:
        """Note a sound reply."""
        self._history[query] = _History(answered=True, read_at=self._now())

    def failed(
        self, query: Query, error: PioneerError, asked_at: float, *, in_standby: bool
    ) -> None:
        """Note a refusal, silence or damage. All within one pause count as one."""
        history, now = self._history[query], self._now()
        history.failing_since = min(history.failing_since, asked_at)
        if history.failures and now - history.failing_since <= self._pause:
            history.failures -= 1
        rests: tuple[float, ...] = (
            _REST_IF_ONCE_ANSWERED if history.answered else _REST_IF_NEVER_ANSWERED
        )
        on_demand = query in self._paces and self._paces[query].on_demand
        if on_demand:
            rests = _REST_IF_ON_DEMAND[not history.answered :]
        rest = rests[min(history.failures, len(rests) - 1)]
        if isinstance(error, UnknownCommandError) and not history.answered:
            rest = max(_REST_IF_UNKNOWN, rests[-1])
        if in_standby:
            self._failed_in_standby.add(query)
        history.failures += 1
        history.rest_until = now + rest
        history.reason = type(error).__name__

    def outdate(self, query: Query) -> None:
        """Make it due at once."""
        self._history[query].read_at = -math.inf

    def renew(self, query: Query) -> None:
        """The same, and it gets another try unless the display does not know it."""
        self.outdate(query)
        history = self._history[query]
        if history.answered or history.reason != UnknownCommandError.__name__:
            history.rest_until = -math.inf

    def pardon(self) -> None:
        """The display is away: do not hold that against single queries."""
        for history in self._history.values():
            if history.answered or self._began_to_fail_recently(history):
                history.pardon()

    def retry_recent_failures(self) -> None:
        """The status has failed too, so the queries may not have been to blame."""
        for history in filter(self._began_to_fail_recently, self._history.values()):
            history.rest_until = -math.inf

    def _began_to_fail_recently(self, history: _History) -> bool:
        return self._now() - history.failing_since < _EDGE_OF_OUTAGE

    def pardon_standby(self) -> None:
        """The display is on: what it would not answer in standby, it may now."""
        while self._failed_in_standby:
            self._history[self._failed_in_standby.pop()].pardon()

    @property
    def failing(self) -> dict[Query, str]:
        """The queries that are down, and why. One slip of a good one does not count."""
        return {
            query: history.reason
            for query, history in self._history.items()
            if history.failures > (1 if history.answered else 0)
        }
