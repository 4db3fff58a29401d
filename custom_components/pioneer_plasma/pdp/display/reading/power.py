"""Reads a display's status, and tells the state machine what it means."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import NoAnswerError, PioneerError, PortError, RefusedError
from ...families import Evidence, Family
from ...link import BRIEF, NO_READING, NORMAL, Link, Patience, Priority
from ...protocol import PowerState, Query, Reading, Refusal
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.faults import Faults
from ..state.history import QueryHistory
from ..state.machine import StateMachine
from .messages import Messages
from .queries import QueryReader


@dataclass
class PowerReader:
    """Reads whether a display is on."""

    _link: Link
    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _faults: Faults
    _messages: Messages
    _queries: QueryReader
    # Statuses are numbered as they come, so that an older one never follows a newer.
    _received: int = 0
    _reported: int = 0

    def may_be_standby(self, error: PioneerError) -> bool:
        """Return whether an error may mean standby: plain silence on a working port."""
        return type(error) is NoAnswerError and not self._family.has_id

    async def read_any(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Refresh one reading, and the power state too if the query is the status."""
        if self._family.power.queries == (query,):
            await self.read(priority, patience)
        else:
            await self._queries.read(query, priority, patience)

    async def read(self, priority: Priority, patience: Patience = NORMAL) -> None:
        """Read whether the display is on, and the cause if it shut down on a fault."""
        cache, machine, asked_at = self._cache, self._machine, loop_time()
        # A status that has stopped answering leaves the power unknown, not assumed.
        was_assumed = cache.evidence is Evidence.ASSUMED
        old_cause = cache.value("fault_cause")
        try:
            fresh = await self._ask(priority, patience)
        except (NoAnswerError, PortError) as error:
            self._note_missed(error)
            raise
        if self._may_be_a_pause(fresh) and not machine.refused(asked_at):
            self._history.retry_recent_failures()
            raise RefusedError(command=self._family.power.status)
        self._received = number = self._received + 1
        outdated = await self._outdated_by(fresh, priority)
        if number < self._reported:
            return  # An action read a newer status while this one awaited its cause.
        self._reported = number
        cache.forget(*outdated)
        after = cache.readings.updated(fresh)
        assumed = machine.power.on if was_assumed else None
        power = self._faults.correct(
            self._family.power.power_from(after, assumed), after
        )
        causes = {old_cause, cache.value("fault_cause")} - {None}
        changed = len(causes) > 1 or cache.differs(fresh, "input")
        machine.report(power, asked_at, changed=changed)
        cache.keep(fresh)
        if machine.reported.on is False:
            cache.note_standby()
            self._messages.doubt()

    def _note_missed(self, error: PioneerError) -> None:
        standby = self.may_be_standby(error)
        self._machine.missed(error, self._link.quiet_for, standby)
        self._history.retry_recent_failures()
        self._messages.doubt()
        if self._machine.gone:
            self._cache.note_gone()
        elif standby:
            self._cache.outdate_settings()  # It may have been off, however briefly.

    async def _ask(
        self, priority: Priority, patience: Patience
    ) -> dict[Query, Reading]:
        """Send the queries that tell the power state. Return the status, uncached."""
        sign, asked_at = self._family.power, loop_time()
        due = [each for each in sign.queries if not self._history.backing_off(each)]
        queries = due or sign.queries
        fresh: dict[Query, Reading] = {}
        errors: dict[Query, PioneerError] = {}
        for query in queries:
            try:
                if query is sign.status:
                    fresh[query] = await self._queries.fetch(query, priority, patience)
                else:
                    await self._queries.read(query, priority, patience)
            except NO_READING as error:
                errors[query] = error
        silences = [each for each in errors.values() if isinstance(each, NoAnswerError)]
        if len(silences) == len(queries):
            silences[0].tries = tuple(at for each in silences for at in each.tries)
            raise silences[0]
        for query, failure in errors.items():
            if not sign.reads_refusal(failure):
                self._cache.note_failure(query, failure, asked_at)
            elif query is sign.status:
                fresh[query] = Refusal()
        return fresh

    def _may_be_a_pause(self, fresh: Mapping[Query, Reading]) -> bool:
        """Return whether the status was refused, and that would change the state."""
        sign, before = self._family.power, self._cache.readings
        return (
            isinstance(fresh.get(sign.status), Refusal)
            and sign.status in before
            and sign.power_from(before.updated(fresh)).state
            not in (sign.power_from(before).state, PowerState.FAULT)
        )

    async def _outdated_by(
        self, fresh: Mapping[Query, Reading], priority: Priority
    ) -> set[Query]:
        """Return the readings that a new power state outdates. Read a fault's cause."""
        sign, before = self._family.power, self._cache.readings
        state = sign.power_from(before.updated(fresh)).state
        changed = sign.status not in before or state != sign.power_from(before).state
        paces = self._family.paces if changed else {}
        outdated = {query for query, pace in paces.items() if pace.momentary}
        may_be_fault = state is PowerState.FAULT or (
            state is PowerState.STANDBY and not sign.shows_every_fault
        )
        if may_be_fault and (changed or self._machine.starting):
            # The cause comes first, so that nobody sees a fault without it.
            if state is PowerState.FAULT:
                outdated -= {self._family.sources.get("fault_cause")}
                await self._read_panel_code(priority)
            for query in self._faults.queries(self._cache.readings.updated(fresh)):
                try:
                    await self._queries.read(query, priority, BRIEF)
                except NO_READING:
                    self._cache.forget(query)  # An old log rules no fault out.
        return outdated.difference(sign.queries)

    async def _read_panel_code(self, priority: Priority) -> None:
        query = self._family.sources.get("fault_cause")
        unread = query not in self._family.power.queries
        if query and unread and not await self._queries.read_optional(query, priority):
            self._cache.forget(query)
