"""What is kept about one display's shutdowns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from ..pdp import SeenShutdown, Shutdown, ShutdownMemory

MAX_SEEN = 50


@dataclass(slots=True)
class Seen:
    """A shutdown, and when we learnt of it."""

    shutdown: Shutdown
    time: datetime
    # False if it happened some time before that.
    witnessed: bool
    temperatures: Mapping[str, float]
    # Whether its event has been fired.
    announced: bool = False
    # Whether it came soon after the display was turned on from the last shutdown.
    again: bool = False

    def for_report(self) -> SeenShutdown:
        """Return this shutdown as the library's health report takes it."""
        return SeenShutdown(self.shutdown, self.time, self.witnessed)


class Stage(StrEnum):
    """How far a display has come since its latest shutdown."""

    # It has not been seen running, and the owner has not confirmed the notice.
    HELD = "held"
    # It has been seen running, but not yet for an hour.
    STARTED = "started"
    # It has run for an hour, or the owner has confirmed the notice.
    CLOSED = "closed"


@dataclass(frozen=True, slots=True)
class Notice:
    """The state of the notice about a display's latest shutdown."""

    # When we learnt of the shutdown.
    time: datetime
    # The time of the newest entry in `seen` by then. It differs from `time` if the
    # display was already down when it was added, since such a shutdown is not listed.
    newest_seen: datetime | None
    stage: Stage = Stage.HELD
    # How many seconds before the shutdown each of its temperatures was read.
    temperature_ages: Mapping[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class ShutdownRecord:
    """One display's part of the store. `seen` is newest first."""

    memory: ShutdownMemory = field(default_factory=ShutdownMemory)
    seen: list[Seen] = field(default_factory=list)
    # True from a shutdown until the display has run for an hour.
    recovering: bool = False
    notice: Notice | None = None

    @property
    def newest_time(self) -> datetime | None:
        """The time of the newest entry in `seen`."""
        return self.seen[0].time if self.seen else None

    @property
    def latest(self) -> Seen | None:
        """The shutdown that the notice is about."""
        if self.notice is None:
            return None
        if self.notice.time == self.newest_time:
            return self.seen[0]
        shutdown = self.memory.last or Shutdown("unidentified")
        return Seen(shutdown, self.notice.time, witnessed=False, temperatures={})
