"""The shutdowns that have been counted: plain data, to be kept across restarts."""

from __future__ import annotations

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
        """The shutdown that a log's record stands for."""
        return cls(record.cause, record.detail, record.hours, record.temperature)

    def may_be(self, record: FaultRecord) -> bool:
        """Whether the record could be of this very shutdown."""
        if self.cause not in (record.cause, UNIDENTIFIED):
            return False
        ours, its = self.hours, record.hours
        return ours is None or its is None or abs(ours - its) <= 1


@dataclass(slots=True)
class ShutdownMemory:
    """What has been counted already."""

    # False until the display was first looked at. What it held then is not news.
    begun: bool = False
    last: Shutdown | None = None
    # Whether the present fault has been counted.
    faulted: bool = False
    # As of the last comparison. None if that was before the present fault.
    power_on_count: int | None = None
    logs: dict[str, list[FaultRecord]] = field(default_factory=dict)
    # Counted as they happened, and not yet found in a log.
    unlogged: list[Shutdown] = field(default_factory=list)
