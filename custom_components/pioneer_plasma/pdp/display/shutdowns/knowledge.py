"""The judge's memory, and the part of it that outlives a restart."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from ...protocol import PowerState
from ..state.shutdown_memory import Awaited, Shutdown, ShutdownMemory
from .growth import Belief
from .observation import Log


class Condition(Enum):
    """What the judge has found a display to be."""

    UNSEEN = auto()  # Not judged since our start, or since an outage.
    RUNNING = auto()
    STANDBY = auto()  # Off, and not by a fault.
    FAULTED = auto()  # Off by a fault, which has been counted.
    UNSURE = auto()  # Off, perhaps by a fault. No reading will tell.
    UNREAD = (
        auto()
    )  # Off, perhaps by a fault. A reply that it usually gives is missing.


# A display leaves these only by being turned on, so an outage does not end them.
LASTING = (Condition.FAULTED, Condition.UNSURE)


@dataclass(frozen=True, slots=True)
class Knowledge:
    """All that the judge knows of one display from earlier observations.

    A *run* lasts from a power-on until the display is off again, and ends in at most
    one shutdown. The power-on count is the number of the latest run.
    """

    # False until the logs were first read. What they held then is not announced.
    begun: bool = False
    # Whether the logs have been read only that one time.
    read_once: bool = False
    condition: Condition = Condition.UNSEEN
    last: Shutdown | None = None
    awaited: tuple[Awaited, ...] = ()
    logs: Mapping[str, Belief[Log]] = field(default_factory=dict)
    hours: Belief[int] = field(default_factory=Belief)
    count: Belief[int] = field(default_factory=Belief)
    # True if the count was last read before the present fault, so that a higher one
    # does not show a power-on after it.
    count_is_old: bool = False
    # How many runs we know the end of: their shutdown is counted, or they had none.
    settled_runs: int | None = None
    # The cause in the panel's code: as last read in the present condition, and as last
    # read while the display ran. A cause that shows then is left over.
    code: str | None = None
    code_while_on: str | None = None

    # The rest is not stored.

    # Whether the display has answered ever since its logs were last compared.
    watching: bool = False
    # The state that its status last gave.
    status: PowerState | None = None
    # When a poll is to compare the logs next.
    compare_at: float = -math.inf
    # How many comparisons have asked in vain for a log that has never been read.
    vain_tries: int = 0

    def after_outage(self) -> Knowledge:
        """Return what still holds once the display has been out of reach."""
        lasts = self.condition in LASTING
        return replace(
            self,
            condition=self.condition if lasts else Condition.UNSEEN,
            watching=False,
            status=None,
            compare_at=-math.inf,
        )

    def after_silence(self) -> Knowledge:
        """Return the knowledge after a missed status, as during a start by the remote.

        A trip may have gone before it. If no count will show that, the logs are due.
        """
        return replace(self, compare_at=-math.inf) if self.count.value is None else self

    def log(self, name: str) -> Log:
        """Return a log as it is believed to be. One that was never read is empty."""
        return self.logs.get(name, Belief()).value or ()

    @property
    def doubts_a_reading(self) -> bool:
        """Whether a meter or a log is waiting to be believed."""
        doubts_a_log = any(each.doubted for each in self.logs.values())
        return doubts_a_log or bool(self.hours.doubted or self.count.doubted)


def recall(memory: ShutdownMemory) -> Knowledge:
    """Return the knowledge in a stored memory, which may lack the later fields."""
    condition = Condition.UNSURE if memory.unsure else Condition.UNSEEN
    settled_runs, count = memory.settled_runs, memory.power_on_count
    if settled_runs is None and count is not None:
        settled_runs = count if memory.faulted else count - 1
    awaited = memory.awaited or [
        Awaited(each, tuple(memory.logs)) for each in memory.unlogged
    ]
    return Knowledge(
        begun=memory.begun,
        read_once=memory.read_once,
        condition=Condition.FAULTED if memory.faulted else condition,
        last=memory.last,
        awaited=tuple(awaited),
        logs={
            name: Belief(tuple(log), tuple(memory.former_logs.get(name, ())) or None)
            for name, log in memory.logs.items()
        },
        hours=Belief(memory.hours, memory.former_hours),
        count=Belief(count, memory.former_count),
        settled_runs=settled_runs,
        code=memory.code,
        code_while_on=memory.code_while_on,
    )


def to_keep(known: Knowledge) -> ShutdownMemory:
    """Return the part of the knowledge that is to outlive a restart."""
    return ShutdownMemory(
        begun=known.begun,
        last=known.last,
        faulted=known.condition is Condition.FAULTED,
        power_on_count=None if known.count_is_old else known.count.value,
        logs={name: list(known.log(name)) for name in known.logs},
        unlogged=[each.shutdown for each in known.awaited if not each.logged],
        read_once=known.read_once,
        awaited=list(known.awaited),
        unsure=known.condition is Condition.UNSURE,
        settled_runs=known.settled_runs,
        code=known.code,
        code_while_on=known.code_while_on,
        hours=known.hours.value,
        former_hours=known.hours.former,
        former_count=known.count.former,
        former_logs={
            name: list(log.former) for name, log in known.logs.items() if log.former
        },
    )
