"""Decoded replies, and the latest one to each query."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from .codes import PowerState, Query


class Reading:
    """What a decoder makes of one reply. Its fields are named as the snapshot's."""

    __slots__ = ()


class TellsPower(Reading):
    """A reply that says whether the display is on."""

    __slots__ = ()
    on: bool | None
    power_state: PowerState | None

    @property
    def fault(self) -> bool | None:
        """Whether it is off because of a fault."""
        state = self.power_state
        return None if state is None else state is PowerState.FAULT


class TellsSerial(Reading):
    """A reply with a serial number: empty if it is blank, None if it is unreadable."""

    __slots__ = ()
    serial: str | None


@dataclass(frozen=True, slots=True)
class Refusal(Reading):
    """XXX in place of a reply, where that itself says something."""


ReadingT = TypeVar("ReadingT", bound=Reading)


class Readings:
    """One reading for each query that has been read. It never changes."""

    def __init__(self, by_query: Mapping[Query, Reading] | None = None) -> None:
        self._by_query = dict(by_query or {})

    def __iter__(self) -> Iterator[Query]:
        return iter(self._by_query)

    def __contains__(self, query: object) -> bool:
        return query in self._by_query

    def get(self, query: Query, kind: type[ReadingT]) -> ReadingT | None:
        """The query's reading, if there is one and it is of this kind."""
        reading = self._by_query.get(query)
        return reading if isinstance(reading, kind) else None

    def value(self, query: Query, field: str) -> object:
        """One field of the query's reading, or None."""
        return getattr(self._by_query.get(query), field, None)

    def updated(self, fresh: Mapping[Query, Reading]) -> Readings:
        """These readings, with the fresh ones in place of the old."""
        return Readings({**self._by_query, **fresh})

    def without(self, *queries: Query) -> Readings:
        """These readings, less those of the queries."""
        kept = self._by_query.keys() - queries
        return Readings({query: self._by_query[query] for query in kept})
