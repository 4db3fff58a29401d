"""Asks a display one query at a time, and keeps what it said."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import datetime

from ...errors import (
    NoAnswerError,
    PioneerError,
    PortError,
    UnknownCommandError,
    WrongDisplayError,
)
from ...families import Identity
from ...link import BRIEF, NO_READING, NORMAL, Expected, Link, Patience, Priority
from ...protocol import (
    Clock,
    Query,
    Reading,
    Readings,
    data_of,
)
from ..state.clock import ClockReading, loop_time
from ..state.history import DueQueries
from ..state.machine import Event, State, StateMachine
from ..state.snapshot import TEMPERATURES
from .messages import Messages


class QueryReader:
    """Holds the latest sound reply to each query."""

    def __init__(
        self, link: Link, identity: Identity, now: Callable[[], datetime]
    ) -> None:
        self.identity = identity
        self.family = identity.family
        self.machine = StateMachine(self.family.timings, loop_time)
        paces = self.family.paces
        self.due_queries = DueQueries(paces, self.family.timings.pause)
        self.messages = Messages(link, identity)
        self.readings = Readings()
        self.read_once = {query for query, pace in paces.items() if pace.once}
        # It is away, in a manner that may be standby. It stays so while it starts.
        self.asleep = False
        # The fields that its family has, and it has not shown so far.
        self.unserved = set(self.family.served_if)
        self._link = link
        self._last_replies: dict[Query, str] = {}
        self._now = now

    def assumes(self, field: str) -> bool:
        """Whether a field is only what was last sent, since nothing reads it back."""
        query, due_queries = self.family.sources[field], self.due_queries
        if query not in self.family.on_demand:
            return query is None
        return not due_queries.has_answered(query) and (
            self.family.assumes(field) or query in due_queries.failing
        )

    def forget(self, *queries: Query) -> None:
        """Drop these readings, and make their queries due."""
        self.readings = self.readings.without(*queries)
        for query in queries:
            self.due_queries.outdate(query)

    def too_early(self, query: Query) -> bool:
        """Whether it was last read before the thermometers had settled."""
        return self.due_queries.read_at(query) < self.machine.temperatures_from

    async def ask(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> str:
        """The display's sound reply to a query, as it came."""
        identity = self.identity
        signature = identity.serial if query is self.family.serial_query else None

        def known() -> str | None:
            return self._last_replies.get(query) if query in self.readings else None

        expected = Expected(
            identity.length(query),
            identity.rule,
            signature,
            known,
            identity.length(query) if self.family.may_omit_echo else None,
        )
        on_demand = query in self.family.on_demand
        if on_demand and self.family.paces[query].on_screen:
            await self.messages.hide()
        try:
            reply = await self._link.query(
                identity.display_id,
                query,
                expected,
                priority,
                patience,
                on_heard=self.machine.heard,
                gap=self.family.timings.command_gap * on_demand,
            )
        except (NoAnswerError, PortError):
            self.messages.doubt()
            raise
        self._last_replies[query] = reply
        return reply

    async def fetch(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> Reading:
        """A decoded reply, once it is known to come from the right display."""
        reply = await self.ask(query, priority, patience)
        try:
            return self.identity.read(query, data_of(reply))
        except WrongDisplayError:
            self.machine.handle(Event.LOST)
            self.asleep = False
            self._forget_if_gone()
            raise

    async def read(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Bring one reading up to date."""
        self._keep({query: await self.fetch(query, priority, patience)})

    async def read_optional(self, query: Query, priority: Priority) -> bool:
        """Bring a reading up to date if the display will, and say whether it did."""
        patience = NORMAL if self.due_queries.has_answered(query) else BRIEF
        asked_at = loop_time()
        try:
            await self.read(query, priority, patience)
        except NO_READING as error:
            self._note_failure(query, error, asked_at)
            return False
        return True

    def _note_failure(self, query: Query, error: PioneerError, asked_at: float) -> None:
        unknown = (
            isinstance(error, UnknownCommandError) and query in self.family.on_demand
        )
        if unknown or not (self.machine.pausing or self.machine.unsure):
            in_standby = self.machine.power.on is False
            self.due_queries.failed(query, error, asked_at, in_standby=in_standby)
        if query in self.due_queries.failing:
            self.readings = self.readings.without(query)

    def _keep(self, fresh: Mapping[Query, Reading]) -> None:
        for query, pace in self.family.paces.items():
            if pace.follows and self._changes(fresh, *pace.follows):
                due_queries = self.due_queries
                (due_queries.renew if pace.on_demand else due_queries.outdate)(query)
        for query, reading in fresh.items():
            if isinstance(reading, Clock):
                previous = self.readings.get(query, ClockReading)
                reading = ClockReading(reading, self._now(), previous)
            self.readings = self.readings.updated({query: reading})
            self.due_queries.succeeded(query)
        served_if = self.family.served_if
        self.unserved -= {
            each for each in self.unserved if served_if[each](self.readings)
        }
        if self._reads_zero_degrees(fresh):
            self.machine.doubt_temperatures(self.family.timings.pause)

    def _changes(self, fresh: Mapping[Query, Reading], *fields: str) -> bool:
        """Whether a fresh reading differs from the last in one of these fields."""
        before, after = self.readings, Readings(fresh)
        return any(
            before.value(query, each) != after.value(query, each)
            for each in fields
            if (query := self.family.sources.get(each))
            and query in fresh
            and query in before
        )

    def _reads_zero_degrees(self, fresh: Mapping[Query, Reading]) -> bool:
        """A lit panel is never at 0 °C throughout: it came on while nobody looked."""
        sources, readings = self.family.sources, Readings(fresh)
        first = next(filter(None, map(sources.get, TEMPERATURES)), None)
        values = {readings.value(first, name) for name in TEMPERATURES if first}
        return values - {None} == {0}

    def _outdate_settings(self) -> None:
        for query in self.family.on_demand:
            self.due_queries.renew(query)

    def _forget_if_gone(self) -> None:
        if self.machine.state is State.GONE:
            self.due_queries.pardon()
            self.forget(*set(self.readings) - self.read_once - self.family.on_demand)
            self._outdate_settings()
