"""The shutdowns that have been counted: plain data, to be kept across restarts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...protocol import UNIDENTIFIED, FaultRecord


@dataclass(frozen=True, slots=True)
class Shutdown:
    """One shutdown on a fault. Only the main board records a temperature."""

    cause: str
    detail: str | None = None
    hours: int | None = None
    temperature: int | None = None

    @classmethod
    def of(cls, record: FaultRecord) -> Shutdown:
        """Return the shutdown that a log's record stands for."""
        return cls(record.cause, record.detail, record.hours, record.temperature)

    def may_be(self, record: FaultRecord) -> bool:
        """Return whether the record could describe this shutdown."""
        return self.cause in (record.cause, UNIDENTIFIED)


@dataclass(slots=True)
class ShutdownMemory:
    """The shutdowns that have been counted already."""

    # False until the logs were first read. What they held then is not announced.
    begun: bool = False
    last: Shutdown | None = None
    # Whether the present fault has been counted.
    faulted: bool = False
    # As of the last comparison. None if that was before the present fault.
    power_on_count: int | None = None
    logs: dict[str, list[FaultRecord]] = field(default_factory=dict)
    # Counted as they happened, and not yet found in a log.
    unlogged: list[Shutdown] = field(default_factory=list)

    def added_to(
        self, logs: Mapping[str, Sequence[FaultRecord]]
    ) -> dict[str, list[FaultRecord]]:
        """Return the new records of each log that was read before, newest first."""
        return {
            name: _added(self.logs[name], list(log))
            for name, log in logs.items()
            if name in self.logs
        }


def _added(old: list[FaultRecord], new: list[FaultRecord]) -> list[FaultRecord]:
    """Return the records that were added at the top of a log."""
    counts = range(len(new) + 1)
    return next(
        new[:count] for count in counts if new[count:] == old[: len(new) - count]
    )
