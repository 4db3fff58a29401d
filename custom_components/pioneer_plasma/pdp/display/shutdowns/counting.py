"""Counts each shutdown once, whether it is seen as it happens, in a log, or both.

It does no I/O. Its memory is plain data, for a program to keep across restarts.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from ...protocol import FaultRecord
from ..state.main_board import LOG_NAME as MAIN_BOARD
from ..state.shutdown_memory import Shutdown, ShutdownMemory

_MAX_UNLOGGED = 8


def _added(old: Sequence[FaultRecord], new: Sequence[FaultRecord]) -> list[FaultRecord]:
    """The records that have pushed the old ones down, oldest first."""
    count = next(
        count
        for count in range(len(new) + 1)
        if list(new[count:]) == list(old[: len(new) - count])
    )
    return list(reversed(new[:count]))


def _meter(record: FaultRecord) -> tuple[int, int]:
    return record.hours or 0, record.minutes or 0


def see_fault(memory: ShutdownMemory, fault: Shutdown) -> list[Shutdown]:
    """The display is off on a fault. Returns that, unless it has been counted."""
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
    """The shutdowns that are news, oldest first, given what has just been read."""
    before, power_ons = memory.power_on_count, None
    if before is not None and power_on_count is not None:
        power_ons = power_on_count - before
    records = _new_records(
        memory, logs, math.inf if power_ons is None else power_ons + 1
    )
    # With equal hour meters, the present fault is the latest.
    records.sort(key=lambda each: (each.hours or 0, bool(fault and fault.may_be(each))))
    news = [Shutdown.of(each) for each in records]
    if news:
        memory.last = news[-1]
    elif fault:
        memory.faulted &= not power_ons
        news = see_fault(memory, fault)
    if memory.last is None and (held := [log[0] for log in logs.values() if log]):
        memory.last = Shutdown.of(max(held, key=_meter))
    if not memory.begun or (fault is None and logs.keys() >= memory.logs.keys()):
        # What is not in the logs by now never will be, or was there from the start.
        memory.unlogged = []
    memory.faulted, memory.power_on_count = fault is not None, power_on_count
    memory.logs |= {name: list(log) for name, log in logs.items()}
    begun, memory.begun = memory.begun, True
    return news if begun else []


def _new_records(
    memory: ShutdownMemory, logs: Mapping[str, Sequence[FaultRecord]], at_most: float
) -> list[FaultRecord]:
    """Those not counted yet. `at_most` is how many shutdowns there can have been."""
    added = {
        name: _added(memory.logs[name], log)
        for name, log in logs.items()
        if name in memory.logs
    }
    main_board = added.pop(MAIN_BOARD, [])
    records = sorted((each for log in added.values() for each in log), key=_meter)
    if memory.faulted and memory.power_on_count is None:
        at_most = min(at_most, len(memory.unlogged))
    too_many = len(records) + len(main_board) > at_most
    # The panel and the main board may each log the same shutdown.
    records += [
        each
        for each in main_board
        if not any(
            panel.hours == each.hours and (too_many or panel.cause == each.cause)
            for panel in records
        )
    ]
    for counted in list(memory.unlogged):
        if record := next(filter(counted.may_be, records), None):
            records.remove(record)
            memory.unlogged.remove(counted)
    return records
