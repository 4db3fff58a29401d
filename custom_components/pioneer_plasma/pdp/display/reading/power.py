"""Reads a display's status, and tells the state machine what it means."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ...errors import NoAnswerError, PioneerError, PortError, RefusedError
from ...families import Evidence, Family
from ...link import NO_READING, NORMAL, SINGLE_TRY, Link, Patience, Priority
from ...protocol import PowerState, Query, Reading, Refusal
from ..shutdowns.judge import Verdict
from ..shutdowns.observation import Occasion, Sent
from ..shutdowns.watch import ShutdownWatch, Status
from ..state.cache import Cache
from ..state.clock import loop_time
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
    _watch: ShutdownWatch
    _messages: Messages
    _queries: QueryReader
    # Set from the echo of our POF until its result is known.
    is_turning_off: bool = False
    _last: Status | None = None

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
        status = await self._read_status(priority, patience)
        if status.power.on is False and self._machine.reported.on:
            self._watch.note_last_temperatures(self._cache.snapshot.temperatures)
        await self._judge(status, Occasion.STATUS, priority)

    async def check_logs(self, occasion: Occasion, priority: Priority) -> None:
        """Let the judge see what was read since the status, and read what is due."""
        last, history = self._last, self._history
        if not (last and self._watch.keeps_a_memory and self._machine.listening):
            return
        recent = {
            query: self._cache.readings.get(query, Reading)
            for query in self._cache.readings
            if history.read_at(query) >= last.asked_at
        }
        failing = dict.fromkeys(filter(history.backing_off, history.failing))
        cached = {**last.cached, **failing, **recent}
        status = Status(last.power, cached, received_at=last.received_at)
        with suppress(*NO_READING):
            await self._judge(status, occasion, priority, is_reported=True)

    async def _read_status(
        self, priority: Priority, patience: Patience = NORMAL
    ) -> Status:
        sign, machine, asked_at = self._family.power, self._machine, loop_time()
        # A status that has stopped answering leaves the power unknown, not assumed.
        was_assumed = self._cache.evidence is Evidence.ASSUMED
        try:
            fresh = await self._ask(priority, patience)
        except (NoAnswerError, PortError) as error:
            self._note_missed(error)
            raise
        if self._may_be_a_pause(fresh) and not machine.refused(asked_at):
            self._history.retry_recent_failures()
            raise RefusedError(command=sign.status)
        after = self._cache.readings.updated(fresh)
        return Status(
            sign.power_from(after, machine.power.on if was_assumed else None),
            {query: after.get(query, Reading) for query in sign.queries},
            dict(fresh),
            self._sent(asked_at),
            asked_at,
        )

    def _sent(self, asked_at: float) -> Sent:
        if self._machine.start_is_overdue(asked_at):
            return Sent.ON_LONG_AGO
        if self._machine.starting:
            return Sent.ON
        return Sent.OFF if self.is_turning_off else Sent.NOTHING

    async def _read_for_judge(self, priority: Priority, query: Query) -> Reading | None:
        """Return a reading or None. Few work in standby, so this starts no back-off."""
        patience = NORMAL if self._history.has_answered(query) else SINGLE_TRY
        try:
            return await self._queries.fetch(query, priority, patience)
        except NO_READING as error:
            return Refusal() if isinstance(error, RefusedError) else None

    async def _judge(
        self,
        first: Status,
        occasion: Occasion,
        priority: Priority,
        *,
        is_reported: bool = False,
    ) -> None:
        """Have a status judged, and only then let it be seen."""
        status, verdict = await self._watch.examine(
            first,
            occasion,
            partial(self._read_status, priority),
            partial(self._read_for_judge, priority),
        )
        if self._last and self._last.received_at > status.received_at:
            return  # Another task has read a newer status meanwhile.
        if is_reported and status is first:
            self._keep(status)
            self._accept(verdict)
            self._machine.revise(verdict.state)
        else:
            self._report(status, verdict)

    def _report(self, status: Status, verdict: Verdict) -> None:
        cache, machine = self._cache, self._machine
        fresh = self._usable(status)
        cache.forget(*self._outdated_by(fresh))
        new_fault = bool(verdict.cause and verdict.shutdowns)
        changed = new_fault or cache.differs(fresh, "input")
        power = replace(status.power, state=verdict.state)
        is_up_to_date = machine.report(power, status.asked_at, changed=changed)
        self._keep(status)
        if machine.reported.on is False:
            cache.note_standby()
            self._messages.doubt()
        if is_up_to_date:
            self._last = status
            self._accept(verdict)

    def _usable(self, status: Status) -> dict[Query, Reading]:
        """Return the replies to cache. Only of the status is a refusal a reading."""
        return {
            query: reply
            for query, reply in status.replies.items()
            if reply is not None
            and (query is self._family.power.status or not isinstance(reply, Refusal))
        }

    def _keep(self, status: Status) -> None:
        self._cache.keep(usable := self._usable(status))
        failed = status.replies.keys() - usable.keys()
        # An old log rules no fault out.
        self._cache.forget(*failed.intersection(self._family.fault_logs.values()))

    def _accept(self, verdict: Verdict) -> None:
        self._watch.accept(verdict)
        self._cache.cause, self._cache.meters = verdict.cause, self._watch.meters

    def _note_missed(self, error: PioneerError) -> None:
        standby = self.may_be_standby(error)
        self._machine.missed(error, self._link.quiet_for, standby)
        self._history.retry_recent_failures()
        self._messages.doubt()
        self._watch.note_silence()
        if self._machine.gone:
            self._cache.note_gone()
            self._watch.note_outage()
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

    def _outdated_by(self, fresh: Mapping[Query, Reading]) -> set[Query]:
        """Return the readings that a new power state outdates."""
        sign, before = self._family.power, self._cache.readings
        state = sign.power_from(before.updated(fresh)).state
        changed = sign.status not in before or state != sign.power_from(before).state
        paces = self._family.paces if changed else {}
        outdated = {query for query, pace in paces.items() if pace.momentary}
        return outdated.difference(sign.queries)
