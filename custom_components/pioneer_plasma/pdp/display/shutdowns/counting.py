"""Counts each shutdown once, whether it is seen as it happens, in a log, or both."""

import math
from collections.abc import Mapping, Sequence

from ...protocol import FaultRecord
from ..state.faults import MAIN_BOARD
from ..state.shutdown_memory import Shutdown, ShutdownMemory

_MAX_UNLOGGED = 8


def see_fault(memory: ShutdownMemory, fault: Shutdown) -> list[Shutdown]:
    """Record a current fault. Return it as a new shutdown, unless already counted."""
    if memory.faulted:
        return []
    memory.faulted, memory.power_on_count, memory.last = True, None, fault
    memory.unlogged = [*memory.unlogged, fault][-_MAX_UNLOGGED:]
    return [fault]


def compare(
    memory: ShutdownMemory,
    logs: Mapping[str, Sequence[FaultRecord]],
    fault: Shutdown | None,
    power_on_count: int | None,
) -> list[Shutdown]:
    """Bring the memory up to date, and return the new shutdowns, oldest first."""
    # How often the display was turned on since the last comparison. Without a counter,
    # any number is possible, unless a shutdown was seen and is not logged yet.
    starts = 0 if memory.unlogged else math.inf
    if memory.power_on_count is not None and power_on_count is not None:
        starts = power_on_count - memory.power_on_count
    # Each run ends in at most one shutdown. If there is no fault now, the latest run
    # has not ended in one.
    runs = starts + max(len(memory.unlogged), not memory.faulted) - (fault is None)
    memory.faulted &= starts in (0, math.inf)
    records = one_for_each_shutdown(memory.added_to(logs), runs)
    for counted in list(memory.unlogged):
        if record := next(filter(counted.may_be, records), None):
            records.remove(record)
            memory.unlogged.remove(counted)
    if fault and (present := [each for each in records if fault.may_be(each)]):
        records.append(records.pop(records.index(present[-1])))
    if news := [Shutdown.of(each) for each in records]:
        memory.last = news[-1]
    elif fault:
        news = see_fault(memory, fault)
    memory.last = memory.last or _latest(logs)
    if not memory.begun or (fault is None and logs.keys() >= memory.logs.keys()):
        # What is not in the logs by now never will be, or was there from the start.
        memory.unlogged = []
    memory.faulted, memory.power_on_count = fault is not None, power_on_count
    memory.logs |= {name: list(log) for name, log in logs.items()}
    begun, memory.begun = memory.begun, True
    return news if begun else []


def one_for_each_shutdown(
    logs: Mapping[str, Sequence[FaultRecord]], runs: float = math.inf
) -> list[FaultRecord]:
    """Return the records, oldest first, less those that repeat another log's.

    `runs` is how many shutdowns there can have been, if that is known.
    """
    records: list[FaultRecord] = []
    for log in logs.values():
        own = list(log)
        for each in records:
            if twin := next((it for it in own if it.cause == each.cause), None):
                own.remove(twin)
        room = max(runs, len(log)) - len(records)
        records += own[: int(min(max(room, 0), len(own)))]
    # No reply gives the order across logs. Sorting by hour meter is right as long as
    # the meters agree.
    return sorted(records, key=_meter, reverse=True)[::-1]


def _meter(record: FaultRecord) -> tuple[int, int]:
    return record.hours or 0, record.minutes or 0


def _latest(logs: Mapping[str, Sequence[FaultRecord]]) -> Shutdown | None:
    """Return the last shutdown in these logs, unless the two boards disagree on it."""
    panel = [log[0] for name, log in logs.items() if log and name != MAIN_BOARD]
    panel.sort(key=_meter)
    newest = [*panel[-1:], *logs.get(MAIN_BOARD, ())[:1]]
    return Shutdown.of(newest[0]) if len({it.cause for it in newest}) == 1 else None
