"""What is known of a display's shutdowns: plain data, to be kept across restarts."""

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


@dataclass(frozen=True, slots=True)
class Awaited:
    """A shutdown that has been counted, and that some logs may yet show."""

    shutdown: Shutdown
    logs: tuple[str, ...]
    # Whether its own record has been found. If so, any other is a second record.
    logged: bool = False


@dataclass(slots=True)
class ShutdownMemory:
    """The shutdowns that have been counted, and the readings to compare new ones with.

    The fields after `unlogged` only sharpen the judgement: it works without them.
    """

    # False until the logs were first read. What they held then is not announced.
    begun: bool = False
    last: Shutdown | None = None
    # Whether the display is off on a fault, which is `last`.
    faulted: bool = False
    # None if it was last read before the present fault.
    power_on_count: int | None = None
    logs: dict[str, list[FaultRecord]] = field(default_factory=dict)
    # Counted as they happened, and not yet found in a log.
    unlogged: list[Shutdown] = field(default_factory=list)
    # The rest mirror `Knowledge`: `unsure` its condition, and `former_*` its beliefs.
    read_once: bool = False
    awaited: list[Awaited] = field(default_factory=list)
    unsure: bool = False
    settled_runs: int | None = None
    code: str | None = None
    code_while_on: str | None = None
    hours: int | None = None
    former_hours: int | None = None
    former_count: int | None = None
    former_logs: dict[str, list[FaultRecord]] = field(default_factory=dict)

    def added_to(
        self, logs: Mapping[str, Sequence[FaultRecord]]
    ) -> dict[str, list[FaultRecord]]:
        """Return the new records of each log that was read before, newest first.

        This is a released name. The judge does not use it, since it doubts a log.
        """
        return {
            name: _added(self.logs[name], list(log))
            for name, log in logs.items()
            if name in self.logs
        }


def _added(old: list[FaultRecord], new: list[FaultRecord]) -> list[FaultRecord]:
    counts = range(len(new) + 1)
    return next(new[:n] for n in counts if new[n:] == old[: len(new) - n])
