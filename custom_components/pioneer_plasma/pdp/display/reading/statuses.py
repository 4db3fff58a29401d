"""Turns the replies about a display's power into its state. Nothing here does I/O."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...errors import NoAnswerError, PioneerError, RefusedError
from ...families import Evidence, Family
from ...protocol import PowerState, Query, Reading, Refusal
from ..shutdowns.judge import Verdict
from ..shutdowns.observation import Sent
from ..shutdowns.watch import ShutdownWatch, Status
from ..state.cache import Cache
from ..state.history import QueryHistory
from ..state.machine import Event, StateMachine
from .messages import Messages


@dataclass
class Statuses:
    """Makes a `Status` for the judge, and then lets it and the verdict be seen."""

    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _watch: ShutdownWatch
    _messages: Messages
    _last: Status | None = None
    _received: int = 0

    def may_be_standby(self, error: PioneerError) -> bool:
        """Return whether an error may mean standby: plain silence on a working port."""
        return type(error) is NoAnswerError and not self._family.has_id

    def note_missed(self, error: PioneerError, line_quiet_for: float) -> None:
        """Note that the display gave no status."""
        standby = self.may_be_standby(error)
        self._machine.missed(error, line_quiet_for, standby)
        self._history.retry_recent_failures()
        self._messages.doubt()
        self._watch.note_silence()
        if self._machine.gone:
            self._note_gone()
        elif standby:
            self._cache.outdate_settings()  # It may have been off, however briefly.

    def note_wrong_display(self) -> None:
        """Note that another display answers in this one's place."""
        self._machine.handle(Event.LOST)
        self._note_gone()

    def _note_gone(self) -> None:
        self._cache.note_gone()
        self._watch.note_outage()

    def make(
        self,
        fresh: Mapping[Query, Reading],
        asked_at: float,
        sent_at: float,
        evidence_before: Evidence,
    ) -> Status:
        """Return the status in fresh replies. Raise if its refusal may be a pause."""
        sign, machine = self._family.power, self._machine
        if self._may_be_a_pause(fresh) and not machine.refused(asked_at):
            self._history.retry_recent_failures()
            raise RefusedError(command=sign.status)
        after = self._cache.readings.updated(fresh)
        # A status that has stopped answering leaves the power unknown, not assumed.
        assumed = machine.power.on if evidence_before is Evidence.ASSUMED else None
        power = sign.power_from(after, assumed)
        if power.on is False and machine.reported.on:
            self._note_last_temperatures(asked_at)
        cached = {it: self._reply_since(asked_at, it, fresh) for it in sign.queries}
        sent, self._received = self._sent(asked_at), self._received + 1
        return Status(
            power, cached, dict(fresh), sent, asked_at, sent_at, self._received
        )

    def _note_last_temperatures(self, now: float) -> None:
        temperatures = self._cache.snapshot.temperatures
        ages = {
            name: max(0.0, now - self._history.answered_at(self._family.source(name)))
            for name in temperatures
        }
        self._watch.note_last_temperatures(temperatures, ages)

    def _reply_since(
        self, asked_at: float, query: Query, fresh: Mapping[Query, Reading]
    ) -> Reading | None:
        """Return a power query's reply, if it is of this moment.

        One that keeps failing, or fails with a refused status, counts as refused.
        """
        if query in fresh:
            return fresh[query]
        if self._history.read_at(query) >= asked_at:
            return self._cache.readings.get(query, Reading)
        all_refused = isinstance(fresh.get(self._family.power.status), Refusal)
        return Refusal() if all_refused or query in self._history.failing else None

    def _may_be_a_pause(self, fresh: Mapping[Query, Reading]) -> bool:
        """Return whether the status was refused, and that would change the state."""
        sign, before = self._family.power, self._cache.readings
        return (
            isinstance(fresh.get(sign.status), Refusal)
            and sign.status in before
            and sign.power_from(before.updated(fresh)).state
            not in (sign.power_from(before).state, PowerState.FAULT)
        )

    def _sent(self, asked_at: float) -> Sent:
        if self._machine.start_is_overdue(asked_at):
            return Sent.ON_LONG_AGO
        if self._machine.starting:
            return Sent.ON
        return Sent.OFF if self._machine.stopping else Sent.NOTHING

    def last_with_later_readings(self) -> Status | None:
        """Return the last status and all that was read since, unless it is in doubt."""
        last, history, readings = self._last, self._history, self._cache.readings
        if not (last and self._machine.listening):
            return None
        failing = dict.fromkeys(filter(history.backing_off, history.failing))
        later = {
            query: readings.get(query, Reading)
            for query in readings
            if history.read_at(query) >= last.asked_at
        }
        cached = {**last.cached, **failing, **later}
        return Status(last.power, cached, number=last.number, is_new=False)

    def apply(self, first: Status, status: Status, verdict: Verdict) -> None:
        """Let a status and its verdict be seen, unless a newer one has been.

        `first` is the status that the judge began with.
        """
        if self._last and self._last.number > status.number:
            return
        if self._may_have_tripped(status, verdict):
            shown_first = first.is_new and first.power == status.power
            self._machine.tripped_at = (first if shown_first else status).sent_at
        if status.is_new:
            self._report(status, verdict)
        else:
            self._keep(status)
            self._accept(verdict)
            self._machine.revise(verdict.state)

    def _may_have_tripped(self, status: Status, verdict: Verdict) -> bool:
        if status.power.on is not False or verdict.state not in (
            PowerState.FAULT,
            None,
        ):
            return False
        was_well = self._machine.reported.state not in (PowerState.FAULT, None)
        return was_well or bool(verdict.shutdowns)

    def _report(self, status: Status, verdict: Verdict) -> None:
        cache, machine, fresh = self._cache, self._machine, self._usable(status)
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

    def _outdated_by(self, fresh: Mapping[Query, Reading]) -> set[Query]:
        """Return the readings that a new power state outdates."""
        sign, before = self._family.power, self._cache.readings
        state = sign.power_from(before.updated(fresh)).state
        changed = sign.status not in before or state != sign.power_from(before).state
        paces = self._family.paces if changed else {}
        outdated = {query for query, pace in paces.items() if pace.momentary}
        return outdated.difference(sign.queries)

    def _usable(self, status: Status) -> dict[Query, Reading]:
        """Return the replies to cache. Only of the status is a refusal a reading."""
        return {
            query: reply
            for query, reply in status.replies.items()
            if reply is not None
            and (query is self._family.power.status or not isinstance(reply, Refusal))
        }

    def _keep(self, status: Status) -> None:
        if not status.replies:
            return
        self._cache.keep(usable := self._usable(status))
        failed = status.replies.keys() - usable.keys()
        # An old log rules no fault out.
        self._cache.forget(*failed.intersection(self._watch.logs.values()))

    def _accept(self, verdict: Verdict) -> None:
        self._watch.accept(verdict)
        self._cache.cause, self._cache.meters = verdict.cause, self._watch.meters
