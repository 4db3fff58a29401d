"""What one poll of one display reads."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress

from ...errors import NoAnswerError
from ...families import Evidence, Power
from ...link import (
    DEAD_LINE,
    FOLLOW_UP,
    GLANCE,
    NO_READING,
    NORMAL,
    Link,
    Patience,
    Priority,
)
from ...protocol import PowerState, Query
from ..reading.reader import Reader
from ..shutdowns.watch import ShutdownWatch
from ..state.machine import State

_NO_WORD = Power(evidence=Evidence.REPORTED)


class SinglePoll:
    """The power state, the sound, and one slow query; after an absence, everything."""

    def __init__(self, link: Link, reader: Reader) -> None:
        # Whether everything has been read since the start, or since it was gone.
        self.caught_up = False
        # Whether to read the settings that are on demand at every poll.
        self.follows_remote = False
        self.watch: ShutdownWatch | None = None
        # What the next poll reads, whether it is due or not.
        self.demanded: set[Query] = set()
        # They may have given their old values, and are read once more afterwards.
        self._read_in_a_pause: set[Query] = set()
        self._link = link
        self._reader = reader
        self._machine = reader.machine
        self._due_queries = reader.due_queries

    @property
    def needed_soon(self) -> bool:
        """Whether the last poll's result is in doubt, or an action has overtaken it."""
        return self._machine.unsure or self.caught_up != self._machine.present

    async def run(self, fields: Collection[str] | None) -> None:
        """One poll, for these fields of the snapshot or for all."""
        if self.watch and not (self.caught_up and self._machine.present):
            self.watch.look_away()
        try:
            if await self._read_status():
                demanded, self.demanded = self.demanded, set()
                await self._read_demanded(demanded)
                await self._read_the_rest(self._queries_for(fields) - demanded)
                if self.watch and self._machine.reported != _NO_WORD:
                    await self.watch.check(Priority.POLL)
                self.caught_up = True
            if not self._machine.present:
                raise NoAnswerError  # An action gave it up meanwhile.
        finally:
            self.caught_up &= self._machine.present

    def _patience(self) -> Patience:
        if self._machine.state is not State.GONE and self._link.seems_dead:
            return DEAD_LINE
        return NORMAL if self._machine.listening else FOLLOW_UP

    async def _read_status(self) -> bool:
        """Says whether to go on. Raises unless a failure was to be expected."""
        machine = self._machine
        try:
            await self._reader.read_power(Priority.POLL, self._patience())
        except NO_READING:
            # Silence in standby is how a power-on by the remote looks.
            expected = machine.pausing or machine.reported.on is False
            if not (expected and self.caught_up and machine.present):
                raise
        return machine.listening

    def _queries_for(self, fields: Collection[str] | None) -> set[Query]:
        reader, family = self._reader, self._reader.family
        names = family.sources if fields is None else fields
        wanted = {
            family.serial_query,
            *map(family.sources.get, names),
            *family.on_demand,
        }
        wanted = (wanted | reader.read_once) - (reader.read_once & set(reader.readings))
        if reader.identity.model:
            wanted.discard(family.sources.get("model"))
        return (family.layouts.keys() & wanted).difference(family.power.queries)

    async def _read_demanded(self, queries: set[Query]) -> None:
        reader = self._reader
        for query in sorted(queries.difference(reader.family.power.queries)):
            if self._machine.reported.on is not False:
                await reader.read_optional(query, Priority.POLL)
            else:
                await self._try_in_standby(query)

    async def _try_in_standby(self, query: Query) -> None:
        """Few queries work in standby, so one may fail unnoted."""
        if self._reader.family.paces[query].in_standby:
            with suppress(*NO_READING):
                await self._reader.read(query, Priority.POLL, GLANCE)

    async def _read_settings(self, queries: set[Query]) -> None:
        """One by one, since a changed one may outdate others. A pause ends the run."""
        due_queries = self._due_queries
        if self.follows_remote:
            for query in filter(due_queries.has_answered, queries):
                due_queries.renew(query)
        while self._read_in_a_pause and not self._machine.pausing:
            due_queries.outdate(self._read_in_a_pause.pop())
        while due := due_queries.outdated(queries):
            queries.remove(due[0])
            read = await self._reader.read_optional(due[0], Priority.POLL)
            if not read and due[0] not in due_queries.failing:
                return
            if self._machine.pausing:
                self._read_in_a_pause.add(due[0])

    async def _read_the_rest(self, queries: set[Query]) -> None:
        reader, due_queries = self._reader, self._due_queries
        family = reader.family
        if self._machine.reported == _NO_WORD:
            return  # It will not even say whether it is on.
        on = self._machine.reported.on is not False
        if on:
            due_queries.pardon_standby()
        panel = family.sources.get("temperature_panel")
        if panel and self._machine.temperatures_valid and reader.too_early(panel):
            due_queries.outdate(panel)
        always, due = due_queries.at_every_poll(queries), due_queries.among(queries)
        if on:
            for query in always + (due[:1] if self.caught_up else due):
                await reader.read_optional(query, Priority.POLL)
            await self._read_settings(queries & family.on_demand)
        elif not self.caught_up:
            for query in always + due:
                await self._try_in_standby(query)
        elif self._machine.power.state is PowerState.FAULT:
            for query in due_queries.among([family.sources.get("fault_cause")]):
                await reader.read_optional(query, Priority.POLL)
