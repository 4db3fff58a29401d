"""Finds the caller who caused a state change, for the logbook.

Home Assistant credits only the entity that was called, and only for 5 s. An action can
wait longer than that for a display, and its result shows on several entities.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from homeassistant.core import Context

from ..pdp import Snapshot


class Credit:
    """The actions that are under way on one display, and what they have changed."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._calls: list[tuple[Context, Collection[str]]] = []
        self._changed_by: dict[str, Context] = {}

    @contextmanager
    def given_to(
        self, caller: Context | None, fields: Collection[str]
    ) -> Iterator[None]:
        """Credit the caller with any change to these fields, inside this block."""
        calls = [(caller, fields)] if caller else []
        self._calls += calls
        try:
            yield
        finally:
            for call in calls:
                self._calls.remove(call)

    def note(self, snapshot: Snapshot) -> None:
        """Work out who changed what in a new snapshot. The latest caller wins."""
        old, self._snapshot = self._snapshot, snapshot
        self._changed_by = {
            field: caller
            for caller, fields in self._calls
            for field in fields
            if getattr(old, field) != getattr(snapshot, field)
        }

    def caller_behind(self, fields: Collection[str]) -> Context | None:
        """Return the caller who changed one of these fields in the last snapshot."""
        return next(filter(None, map(self._changed_by.get, fields)), None)
