"""Decoded replies, and the latest one to each query."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from .codes import PowerState, Query


class Reading:
    """A decoded reply. Its fields have the same names as the snapshot's."""

    __slots__ = ()


class TellsPower(Reading):
    """A reply that says whether the display is on."""

    __slots__ = ()
    on: bool | None
    power_state: PowerState | None

    @property
    def fault(self) -> bool | None:
        """Whether the display is off because of a fault."""
        state = self.power_state
        return None if state is None else state is PowerState.FAULT


class TellsSerial(Reading):
    """A reply with a serial number: empty if it is blank, None if it is unreadable."""

    __slots__ = ()
    serial: str | None


@dataclass(frozen=True, slots=True)
class Refusal(Reading):
    """A reply that gives nothing: XXX, ERR or only dummies. It may mean standby."""


ReadingT = TypeVar("ReadingT", bound=Reading)


class Readings:
    """An immutable map from each query that has been read to its reading."""

    def __init__(self, by_query: Mapping[Query, Reading] | None = None) -> None:
        self._by_query = dict(by_query or {})

    def __iter__(self) -> Iterator[Query]:
        return iter(self._by_query)

    def __contains__(self, query: object) -> bool:
        return query in self._by_query

    def get(self, query: Query, kind: type[ReadingT]) -> ReadingT | None:
        """Return the query's reading, if there is one and it is of this kind."""
        reading = self._by_query.get(query)
        return reading if isinstance(reading, kind) else None

    def value(self, query: Query, field: str) -> object:
        """Return one field of the query's reading, or None."""
        return getattr(self._by_query.get(query), field, None)

    def updated(self, fresh: Mapping[Query, Reading]) -> Readings:
        """Return a copy with the fresh readings in place of the old."""
        return Readings({**self._by_query, **fresh})

    def without(self, *queries: Query) -> Readings:
        """Return a copy without the readings of these queries."""
        kept = self._by_query.keys() - queries
        return Readings({query: self._by_query[query] for query in kept})
