"""The reading half of a display: what it last said, checked and decoded."""

from __future__ import annotations

from collections.abc import Callable
from datetime import datetime
from itertools import count
from typing import Any

from ..errors import (
    NoAnswerError,
    PioneerError,
    RefusedError,
    WrongDisplayError,
)
from ..families import Identity
from ..link import BRIEF, NO_READING, NORMAL, Expected, Link, Patience, Priority
from ..protocol import PowerState, Query, data_of
from .clock import ClockReading
from .due_queries import DueQueries
from .power import Power
from .snapshot import Snapshot, build_snapshot

# Together they stand in for QST on a display that has none.
POWER_CLUES = (Query.OPERATION, Query.DRIVE)
# These describe the moment, and do not outlive a change of power state.
_MOMENTARY = (Query.CLOCK, Query.DRIVE, Query.OPERATION)


class Reader:
    """Holds the latest sound reply to each query."""

    def __init__(
        self, link: Link, identity: Identity, now: Callable[[], datetime]
    ) -> None:
        self.identity = identity
        self.family = identity.family
        self.power = Power(inferred=not self.family.reports_power)
        self.due_queries = DueQueries()
        self.readings: dict[Query, Any] = {}
        self.assumed: dict[str, Any] = {}
        self._link = link
        self._now = now
        self._status_numbers = count(1)
        self._latest_status = 0

    @property
    def snapshot(self) -> Snapshot:
        """What is known now."""
        failing = self.due_queries.failing
        return build_snapshot(
            self.family,
            self.readings,
            self.assumed,
            self.power,
            failing,
            self.too_early,
        )

    def forget(self, *queries: Query) -> None:
        """Drop these readings, and make their queries due."""
        for query in queries:
            self.readings.pop(query, None)
            self.due_queries.outdate(query)

    def too_early(self, query: Query) -> bool:
        """Whether it was last read before the thermometers had settled."""
        return self.due_queries.read_at(query) < self.power.temperatures_from

    async def ask(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> str:
        """The display's sound reply to a query, as it came."""
        identity = self.identity
        signature = identity.serial if query is self.family.serial_query else None
        expected = Expected(
            self.family.layouts[query].length, identity.checksum, signature
        )
        return await self._link.query(
            identity.display_id, query, expected, priority, patience
        )

    async def fetch(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> Any:
        """A decoded reply, once it is known to come from the right display."""
        data = data_of(await self.ask(query, priority, patience))
        reading = self.family.decode(query, data)
        if query is self.family.serial_query and not self._is_ours(reading):
            raise WrongDisplayError(id=self.identity.display_id)
        return reading

    def _is_ours(self, reading: Any) -> bool:
        known, serial = self.identity.serial, reading.serial
        if not self.family.reports_power:
            # Its serial number is in an optional reply, which set-up may have missed.
            return known is None or serial in (None, known)
        same_family = reading.generation == self.family.recognised_by[1]
        return same_family and serial in (None, known or "")

    async def read(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Bring one reading up to date."""
        if query is Query.STATUS:
            await self.read_power(priority, patience)
        else:
            self._keep(query, await self.fetch(query, priority, patience))

    def _keep(self, query: Query, reading: Any) -> None:
        if query is Query.CLOCK:
            reading = ClockReading(reading, self._now(), self.readings.get(query))
        self.readings[query] = reading
        self.due_queries.succeeded(query)

    async def read_optional(self, query: Query, priority: Priority) -> bool:
        """Bring a reading up to date if the display will, and say whether it did."""
        patience = NORMAL if self.due_queries.has_answered(query) else BRIEF
        try:
            await self.read(query, priority, patience)
        except NO_READING as error:
            self._note_failure(query, error)
            return False
        return True

    def _note_failure(self, query: Query, error: PioneerError) -> None:
        if not self.power.warming_up:
            self.due_queries.failed(query, error, in_standby=self.power.on is False)
        if query in self.due_queries.failing:
            self.readings.pop(query, None)

    async def read_power(self, priority: Priority, patience: Patience = NORMAL) -> None:
        """Learn whether the display is on, and if it has tripped, why."""
        if self.family.reports_power:
            await self._read_status(priority, patience)
        else:
            await self._infer_power(priority, patience)

    async def _read_status(self, priority: Priority, patience: Patience) -> None:
        status = await self.fetch(Query.STATUS, priority, patience)
        number = next(self._status_numbers)
        before = self.readings.get(Query.STATUS)
        changed = before is None or before.power_state != status.power_state
        outdated = set(_MOMENTARY if changed else ())
        if status.power_state is PowerState.FAULT and (changed or self.power.promised):
            # The cause comes first, so that nobody sees a fault without it.
            outdated.add(Query.OPERATION)
            if await self.read_optional(Query.OPERATION, priority):
                outdated.remove(Query.OPERATION)
        if number < self._latest_status:
            return
        self._latest_status = number
        self.forget(*outdated)
        if before and (before.input, before.signal) != (status.input, status.signal):
            self.due_queries.outdate(Query.PICTURE)
        self.power.report(status.on, status.power_state)
        self._keep(Query.STATUS, status)

    async def _infer_power(self, priority: Priority, patience: Patience) -> None:
        rested = [each for each in POWER_CLUES if not self.due_queries.resting(each)]
        queries = rested or POWER_CLUES
        errors: dict[Query, PioneerError] = {}
        for query in queries:
            try:
                await self.read(query, priority, patience)
            except NO_READING as error:
                errors[query] = error
        silences = [each for each in errors.values() if isinstance(each, NoAnswerError)]
        if len(silences) == len(queries):
            raise silences[0]
        observed = self.observes_power
        for query, failure in errors.items():
            # XXX is no failure here: it is how standby looks.
            if type(failure) is not RefusedError:
                self._note_failure(query, failure)
            elif query is Query.DRIVE:
                self._keep(query, None)
        if self.observes_power:
            drive = self.readings[Query.DRIVE]
            self.report_inferred_power(drive is not None and drive.live)
        else:
            # Nothing is to be assumed from a QSI that has stopped answering.
            self.report_inferred_power(None if observed else self.power.on)

    @property
    def observes_power(self) -> bool:
        """Whether any reply tells of the power. If none does, it is assumed."""
        return self.family.reports_power or Query.DRIVE in self.readings

    def report_inferred_power(self, on: bool | None) -> None:
        """Settle the power state of a display that does not report it."""
        operation = self.readings.get(Query.OPERATION)
        state = {True: PowerState.ON, False: PowerState.STANDBY, None: None}[on]
        if (
            operation
            and operation.tripped
            and (not on or operation.state == "relay_off")
        ):
            on, state = False, PowerState.FAULT
        self.power.report(on, state)
