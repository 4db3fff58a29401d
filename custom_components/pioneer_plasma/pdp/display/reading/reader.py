"""The reading half of a display: its power, and the snapshot of all that it said."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from itertools import count

from ...errors import (
    NoAnswerError,
    PioneerError,
    PortError,
    RefusedError,
)
from ...families import Evidence, Identity, Power, Value
from ...link import BRIEF, NO_READING, NORMAL, Link, Patience, Priority
from ...protocol import (
    NO_CAUSE,
    UNIDENTIFIED,
    PowerState,
    Query,
    Reading,
    Readings,
    Refusal,
)
from ..state.clock import loop_time
from ..state.machine import State
from ..state.main_board import MainBoard
from ..state.snapshot import Snapshot, build_snapshot, while_asleep
from .queries import QueryReader


class Reader(QueryReader):
    """Reads the status too, and tells the state machine what that means."""

    def __init__(
        self, link: Link, identity: Identity, now: Callable[[], datetime]
    ) -> None:
        super().__init__(link, identity, now)
        self.main_board = MainBoard(self.family)
        # Told whenever the power may have changed.
        self.on_report: Callable[[], None] = lambda: None
        self.assumed: dict[str, Value] = {}
        self._sign = self.family.power
        self._status_numbers = count(1)
        self._latest_status = 0

    @property
    def snapshot(self) -> Snapshot:
        """What is known now."""
        snapshot = build_snapshot(
            self.family,
            self.readings,
            self.assumed,
            self.machine,
            self.due_queries.failing,
            self.too_early,
            self.main_board.record(self.readings),
            frozenset(filter(self.assumes, self.family.settings)),
        )
        return (
            while_asleep(snapshot, self.family, self.machine)
            if self.asleep
            else snapshot
        )

    def may_be_standby(self, error: PioneerError | None) -> bool:
        """Whether this is how its standby may look: plain silence on a sound port."""
        return type(error) is NoAnswerError and not self.family.has_id

    @property
    def evidence(self) -> Evidence:
        """What the power state rests on."""
        return self._sign.tell(self.readings).evidence

    @property
    def panel_cause(self) -> object:
        """The cause that the panel itself last named."""
        query = self.family.sources.get("fault_cause")
        return self.readings.value(query, "fault_cause") if query else None

    def take_for_off(self) -> None:
        """Its silence is taken for standby, until it says otherwise."""
        self.machine.take_for_off()
        self._note_standby()

    def _note_standby(self) -> None:
        self._forget_picture_mute()
        self._outdate_settings()

    def _forget_picture_mute(self) -> None:
        # No manual says whether it outlasts standby, or a cut of the mains.
        self.assumed.pop("picture_mute", None)

    async def read_power(self, priority: Priority, patience: Patience = NORMAL) -> None:
        """Learn whether the display is on, and if it has tripped, why."""
        asked_at = loop_time()
        # A status that has stopped answering leaves the power unknown, not assumed.
        was_assumed = self.evidence is Evidence.ASSUMED
        cause = self.panel_cause
        try:
            fresh = await self._ask_for_power(priority, patience)
        except (NoAnswerError, PortError) as error:
            self._note_missed(error)
            raise
        if self._may_be_a_pause(fresh) and not self.machine.refused(asked_at):
            self.due_queries.retry_recent_failures()
            raise RefusedError(command=self._sign.status)
        number = next(self._status_numbers)
        outdated = await self._outdated_by(fresh, priority)
        if number < self._latest_status:
            return  # An action read a newer status while this one awaited its cause.
        self._latest_status = number
        self.forget(*outdated)
        after = self.readings.updated(fresh)
        power = self._sign.tell(after, self.machine.power.on if was_assumed else None)
        power = self._with_main_board(power, after)
        new_cause = None not in (cause, self.panel_cause) and cause != self.panel_cause
        changed = new_cause or self._changes(fresh, "input")
        self.machine.report(power, asked_at, changed=changed)
        self._keep(fresh)
        self.asleep &= self.machine.state is State.STARTING
        if self.machine.reported.on is False:
            self._note_standby()
        self.on_report()

    def _note_missed(self, error: PioneerError) -> None:
        self.machine.missed(error.tries, self._link.quiet_for)
        if not self.machine.present:
            self._forget_picture_mute()
            self.asleep = self.may_be_standby(error)
            if self.asleep:
                self.take_for_off()
        elif self.may_be_standby(error):
            self._outdate_settings()  # It may have been off, however briefly.
        self.due_queries.retry_recent_failures()
        self._forget_if_gone()

    def _with_main_board(self, power: Power, readings: Readings) -> Power:
        """What looks like standby may be a fault that the main board's log shows."""
        if power.on:
            self.main_board.seen_on(readings)
        may_be_fault = power.on is False and not self._sign.shows_every_fault
        if may_be_fault and self.main_board.record(readings):
            return replace(power, state=PowerState.FAULT)
        return power

    async def _ask_for_power(
        self, priority: Priority, patience: Patience
    ) -> dict[Query, Reading]:
        """Ask what the power sign needs. Its status is returned, and not yet kept."""
        sign, asked_at = self._sign, loop_time()
        rested = [each for each in sign.queries if not self.due_queries.resting(each)]
        queries = rested or sign.queries
        fresh: dict[Query, Reading] = {}
        errors: dict[Query, PioneerError] = {}
        for query in queries:
            try:
                if query is sign.status:
                    fresh[query] = await self.fetch(query, priority, patience)
                else:
                    await self.read(query, priority, patience)
            except NO_READING as error:
                errors[query] = error
        silences = [each for each in errors.values() if isinstance(each, NoAnswerError)]
        if len(silences) == len(queries):
            silences[0].tries = tuple(at for each in silences for at in each.tries)
            raise silences[0]
        for query, failure in errors.items():
            if not sign.reads_refusal(failure):
                self._note_failure(query, failure, asked_at)
            elif query is sign.status:
                fresh[query] = Refusal()
        return fresh

    def _may_be_a_pause(self, fresh: Mapping[Query, Reading]) -> bool:
        """Whether the status was refused, and believing that would change the state."""
        sign, after = self._sign, self.readings.updated(fresh)
        return (
            isinstance(fresh.get(sign.status), Refusal)
            and sign.status in self.readings
            and sign.tell(after).state
            not in (sign.tell(self.readings).state, PowerState.FAULT)
        )

    async def _outdated_by(
        self, fresh: Mapping[Query, Reading], priority: Priority
    ) -> set[Query]:
        """The readings that a new power state makes untrue. A fault's cause is read."""
        sign = self._sign
        state = sign.tell(self.readings.updated(fresh)).state
        changed = (
            sign.status not in self.readings or state != sign.tell(self.readings).state
        )
        outdated = {
            query
            for query, pace in self.family.paces.items()
            if changed and pace.momentary
        }
        outdated.difference_update(sign.queries)
        may_be_fault = state is PowerState.FAULT or (
            state is PowerState.STANDBY and not sign.shows_every_fault
        )
        starting = self.machine.state in (State.STARTING, State.MAYBE_STARTING)
        if may_be_fault and (changed or starting):
            # The cause comes first, so that nobody sees a fault without it.
            outdated -= {self.family.sources.get("fault_cause")}
            await self._read_cause(priority)
        return outdated

    async def _read_cause(self, priority: Priority) -> None:
        query = self.family.sources.get("fault_cause")
        if (
            query
            and query not in self._sign.queries
            and not await self.read_optional(query, priority)
        ):
            self.forget(query)
        if self.main_board.query and self.panel_cause in (None, NO_CAUSE, UNIDENTIFIED):
            with suppress(*NO_READING):
                await self.read(self.main_board.query, priority, BRIEF)

    def assume_power(self, on: bool) -> None:
        """Take what a command's reply implies, if no query tells of the power."""
        power = self._sign.tell(self.readings, on)
        if power.evidence is Evidence.ASSUMED:
            self.machine.report(power, loop_time())

    async def read(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Bring one reading up to date, and with the status the power."""
        if self._sign.queries == (query,):
            await self.read_power(priority, patience)
        else:
            await super().read(query, priority, patience)
