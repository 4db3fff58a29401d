"""Decides which queries one poll of one display asks, and asks them."""

import math
from collections.abc import Collection, Container
from contextlib import suppress
from dataclasses import dataclass, field

from ...errors import NoAnswerError
from ...families import Evidence, Family, Identity, Power
from ...link import DEAD_LINE, FOLLOW_UP, NO_READING, NORMAL, SINGLE_TRY, Link, Priority
from ...protocol import PowerState, Query
from ..reading.reader import Reader
from ..shutdowns.observation import Occasion
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.history import QueryHistory
from ..state.machine import StateMachine
from ..timings import POLL_GAP

_STATUS_REFUSED = Power(evidence=Evidence.REPORTED)


@dataclass
class Poll:
    """Reads the status, the sound and one slow query; after an absence, everything."""

    _link: Link
    _identity: Identity
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _reader: Reader
    # Whether everything has been read since the start, or since it was gone.
    caught_up: bool = False
    _demanded: set[Query] = field(default_factory=set)
    # They may have given their old values, and are read once more afterwards.
    _read_in_a_pause: set[Query] = field(default_factory=set)

    @property
    def _family(self) -> Family:
        return self._identity.family

    def demand(self, fields: Collection[str]) -> None:
        """Have the next poll read these fields, whether they are due or not."""
        self._demanded.update(filter(None, map(self._family.sources.get, fields)))

    async def run(self, fields: Collection[str] | None, *, follow: bool) -> None:
        """Poll for these fields, or all. To `follow` the remote, read all settings."""
        machine = self._machine
        try:
            if await self._read_status():
                demanded, self._demanded = self._demanded, set()
                for query in sorted(demanded.difference(self._family.power.queries)):
                    await self._read(query)
                if machine.reported != _STATUS_REFUSED:
                    queries = self._queries_for(fields, follow) - demanded
                    await self._read_due(queries, follow)
                    occasion = Occasion.DEMAND if demanded else Occasion.POLL
                    await self._reader.check_logs(occasion, Priority.POLL)
                self.caught_up = True
            if not machine.present:
                raise NoAnswerError  # An action found the display gone meanwhile.
        finally:
            self.caught_up &= machine.present

    async def _read_status(self) -> bool:
        """Read the power, and return whether to go on. Raise on a surprise failure."""
        machine = self._machine
        patience = NORMAL if machine.listening else FOLLOW_UP
        if self._link.seems_dead and not machine.gone:
            patience = DEAD_LINE
        try:
            await self._reader.read_status(Priority.POLL, patience)
        except NO_READING:
            # Silence in standby is how a power-on by the remote looks.
            expected = machine.pausing or machine.reported.on is False
            if not (expected and self.caught_up and machine.present):
                raise
        return machine.listening

    def _queries_for(self, fields: Collection[str] | None, follow: bool) -> set[Query]:
        family = self._family
        # Nobody can ask for a field before the display has shown that it has it.
        unproven = family.served_if.keys() - self._cache.proven
        names = family.sources if fields is None else unproven.union(fields)
        sources = map(family.sources.get, names)
        wanted = {family.serial_query, *sources, *family.read_once}
        wanted.update(family.on_demand if follow else ())
        wanted -= family.read_once.intersection(self._cache.readings)
        if self._identity.model:
            wanted.discard(family.sources.get("model"))
        return (family.layouts.keys() & wanted).difference(family.power.queries)

    async def _read(self, query: Query) -> None:
        """Read a query. Few work in standby, so a failure there counts against none."""
        if self._machine.reported.on is not False:
            await self._reader.read_optional(query, Priority.POLL)
        elif self._family.paces[query].in_standby:
            with suppress(*NO_READING):
                await self._reader.read(query, Priority.POLL, SINGLE_TRY)

    async def _read_due(self, queries: set[Query], follow: bool) -> None:
        family, machine = self._family, self._machine
        if on := machine.reported.on is not False:
            self._history.retry_standby_failures()
        settled = not machine.temperatures_settle_in
        if settled and self._cache.read_too_early("temperature_panel"):
            self._history.outdate(family.source("temperature_panel"))
        if on or not self.caught_up:
            always = [
                it for it in self._allowed(queries) if not family.paces[it].max_age
            ]
            for query in always + self._slow(queries)[: 1 if self.caught_up else None]:
                await self._read(query)
        elif machine.power.state is PowerState.FAULT:
            for query in self._slow([family.sources.get("fault_cause")]):
                await self._reader.read_optional(query, Priority.POLL)
        if on:
            await self._read_settings(queries & family.on_demand, follow)

    def _allowed(self, queries: Container[Query | None]) -> list[Query]:
        """Return the queries that are not backing off, in the family's order."""
        backing_off, paces = self._history.backing_off, self._family.paces
        return [each for each in paces if each in queries and not backing_off(each)]

    def _slow(self, queries: Container[Query | None]) -> list[Query]:
        """Return the slow ones of the queries that are due, most urgent first."""
        deadlines = sorted(
            (self._history.read_at(query) + max_age, place, query)
            for place, query in enumerate(self._allowed(queries))
            if 0 < (max_age := self._family.paces[query].max_age) < math.inf
        )
        # A poll reads only one, so each must also allow for those ahead of it.
        while deadlines and deadlines[-1][0] > loop_time() + len(deadlines) * POLL_GAP:
            deadlines.pop()
        return [query for *_, query in deadlines]

    async def _read_settings(self, queries: set[Query], follow: bool) -> None:
        """Read them one by one, since a changed one may outdate others."""
        history = self._history
        for query in filter(history.has_answered, queries if follow else ()):
            history.renew(query)
        while self._read_in_a_pause and not self._machine.pausing:
            history.outdate(self._read_in_a_pause.pop())
        while due := [
            it for it in self._allowed(queries) if history.read_at(it) == -math.inf
        ]:
            queries.remove(query := due[0])
            read = await self._reader.read_optional(query, Priority.POLL)
            if not read and query not in history.failing:
                return  # The display is pausing.
            if self._machine.pausing:
                self._read_in_a_pause.add(query)
