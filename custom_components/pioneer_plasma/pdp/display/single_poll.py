"""One display's poll cycle: what to ask when."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress

from ..errors import ForeignDeviceError, PioneerError
from ..link import (
    ABSENT,
    DEAD_LINE,
    GLANCE,
    NO_READING,
    NORMAL,
    Link,
    Patience,
    Priority,
)
from ..protocol import PowerState, Query
from .reader import POWER_CLUES, Reader

_READ_ONCE = (Query.VERSIONS, Query.MODEL)


class SinglePoll:
    """The power state, the sound, and one slow query; after an absence, everything."""

    def __init__(self, link: Link, reader: Reader) -> None:
        # None until the first poll.
        self.present: bool | None = None
        self._link = link
        self._reader = reader
        self._power = reader.power
        self._due_queries = reader.due_queries

    async def run(self, fields: Collection[str] | None) -> None:
        """One cycle, for these fields of the snapshot or for all."""
        try:
            if await self._check_presence():
                await self._read_the_rest(self._queries_for(fields))
                self.present = True
        except PioneerError:
            self.present = False
            self._power.lost()
            self._due_queries.pardon()
            self._reader.forget(*self._reader.readings.keys() - _READ_ONCE)
            raise

    def _patience(self) -> Patience:
        if self.present is False:
            return ABSENT
        if not self._power.listening:
            return GLANCE
        return DEAD_LINE if self._link.seems_dead else NORMAL

    async def _check_presence(self) -> bool:
        try:
            await self._reader.read_power(Priority.POLL, self._patience())
        except NO_READING as error:
            foreign = isinstance(error, ForeignDeviceError)
            if foreign or not self.present or not self._power.excuses_silence():
                raise
            return False
        return self._power.listening

    def _queries_for(self, fields: Collection[str] | None) -> list[Query]:
        reader, family = self._reader, self._reader.family
        names = family.sources if fields is None else fields
        queries = {family.serial_query, *map(family.sources.get, names), *_READ_ONCE}
        queries -= reader.readings.keys() & _READ_ONCE
        if reader.identity.model:
            queries.discard(Query.MODEL)
        if not family.reports_power:
            queries -= set(POWER_CLUES)
        return [query for query in family.layouts if query in queries]

    async def _read_the_rest(self, queries: list[Query]) -> None:
        reader, due_queries = self._reader, self._due_queries
        on = self._power.reported_on is not False
        if on:
            due_queries.pardon_standby()
        panel = reader.family.sources["temperature_panel"]
        if panel and self._power.temperatures_valid and reader.too_early(panel):
            due_queries.outdate(panel)
        due = due_queries.among(queries)
        audio = (
            [Query.AUDIO]
            if Query.AUDIO in queries and not due_queries.resting(Query.AUDIO)
            else []
        )
        if on:
            for query in audio + (due[:1] if self.present else due):
                await reader.read_optional(query, Priority.POLL)
        elif not self.present:
            # Few queries work in standby, so each gets a glance and no blame.
            for query in audio + [each for each in due if each is not Query.CLOCK]:
                with suppress(*NO_READING):
                    await reader.read(query, Priority.POLL, GLANCE)
        elif self._power.state is PowerState.FAULT and due_queries.among(
            [Query.OPERATION]
        ):
            await reader.read_optional(Query.OPERATION, Priority.POLL)
