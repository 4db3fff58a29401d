"""One display's poll cycle: what to ask when."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress

from .errors import ForeignDeviceError, PioneerError
from .link import (
    ABSENT,
    DEAD_LINE,
    GLANCE,
    NO_READING,
    NORMAL,
    Link,
    Patience,
    Priority,
)
from .monitor import POWER_CLUES, Monitor
from .protocol import PowerState, Query

_READ_ONCE = (Query.VERSIONS, Query.MODEL)


class Cycle:
    """The power state, the sound, and one slow query; after an absence, everything."""

    def __init__(self, link: Link, monitor: Monitor) -> None:
        # None until the first poll.
        self.present: bool | None = None
        self._link = link
        self._monitor = monitor
        self._power = monitor.power
        self._schedule = monitor.schedule

    async def run(self, fields: Collection[str] | None) -> None:
        """One cycle, for these fields of the snapshot or for all."""
        try:
            if await self._check_presence():
                await self._read_the_rest(self._queries_for(fields))
                self.present = True
        except PioneerError:
            self.present = False
            self._power.lost()
            self._schedule.pardon()
            self._monitor.forget(*self._monitor.readings.keys() - _READ_ONCE)
            raise

    def _patience(self) -> Patience:
        if self.present is False:
            return ABSENT
        if not self._power.listening:
            return GLANCE
        return DEAD_LINE if self._link.seems_dead else NORMAL

    async def _check_presence(self) -> bool:
        try:
            await self._monitor.read_power(Priority.POLL, self._patience())
        except NO_READING as error:
            foreign = isinstance(error, ForeignDeviceError)
            if foreign or not self.present or not self._power.excuses_silence():
                raise
            return False
        return self._power.listening

    def _queries_for(self, fields: Collection[str] | None) -> list[Query]:
        monitor, family = self._monitor, self._monitor.family
        names = family.sources if fields is None else fields
        queries = {family.serial_query, *map(family.sources.get, names), *_READ_ONCE}
        queries -= monitor.readings.keys() & _READ_ONCE
        if monitor.identity.model:
            queries.discard(Query.MODEL)
        if not family.reports_power:
            queries -= set(POWER_CLUES)
        return [query for query in family.layouts if query in queries]

    async def _read_the_rest(self, queries: list[Query]) -> None:
        monitor, schedule = self._monitor, self._schedule
        on = self._power.reported_on is not False
        if on:
            schedule.pardon_standby()
        panel = monitor.family.sources["temperature_panel"]
        if panel and self._power.temperatures_valid and monitor.too_early(panel):
            schedule.outdate(panel)
        due = schedule.due(queries)
        audio = (
            [Query.AUDIO]
            if Query.AUDIO in queries and not schedule.resting(Query.AUDIO)
            else []
        )
        if on:
            for query in audio + (due[:1] if self.present else due):
                await monitor.read_optional(query, Priority.POLL)
        elif not self.present:
            # Few queries work in standby, so each gets a glance and no blame.
            for query in audio + [each for each in due if each is not Query.CLOCK]:
                with suppress(*NO_READING):
                    await monitor.read(query, Priority.POLL, GLANCE)
        elif self._power.state is PowerState.FAULT and schedule.due([Query.OPERATION]):
            await monitor.read_optional(Query.OPERATION, Priority.POLL)
