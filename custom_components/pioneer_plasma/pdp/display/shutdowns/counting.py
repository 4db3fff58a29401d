"""Tells which new records are new shutdowns. One shutdown may be in several logs."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...protocol import UNIDENTIFIED, FaultRecord
from ..state.shutdown_memory import Awaited, Shutdown
from .changes import Changes
from .growth import record_time
from .knowledge import Condition, Knowledge
from .observation import MAIN_BOARDS

# What a board may log when the other board shuts the display down. A guess.
SIDE_EFFECTS = ("power_supply", "supply_dip", "module_link", UNIDENTIFIED)

# By the log's name, newest first.
Records = Mapping[str, Sequence[FaultRecord]]


def claim(known: Knowledge, changes: Changes) -> tuple[list[Awaited], Records]:
    """Give the shutdowns that were counted earlier their records.

    Returns `known.awaited`, in its order and less the logs that have now shown each,
    and the records that are left.
    """
    left = {name: list(log) for name, log in changes.added.items()}
    awaited = list(known.awaited)

    def give(fits: Callable[[Awaited, FaultRecord], bool], *, own: bool) -> None:
        """Give each shutdown the oldest record that fits, from each awaited log."""
        for index, each in enumerate(awaited):
            # The main board's log comes first: the panel's code names its own faults.
            for name in sorted(each.logs, key=lambda name: name not in MAIN_BOARDS):
                oldest_first = reversed(left.get(name, ()))
                if record := next((it for it in oldest_first if fits(each, it)), None):
                    left[name].remove(record)
                    awaited[index] = each = _shown_in(name, each, record, own=own)

    no_run_ended = changes.open_runs == 0
    # First each gets its own record: by its cause, or any if it is unidentified.
    give(lambda each, it: each.shutdown.cause == it.cause, own=True)
    give(lambda each, it: each.shutdown.may_be(it) and not each.logged, own=True)
    # Then its second records: a side effect, or any if there was no other shutdown.
    give(lambda _, it: it.cause in SIDE_EFFECTS, own=False)
    give(lambda each, _: each.logged and no_run_ended, own=False)
    for name in MAIN_BOARDS:
        if no_run_ended and _main_board_is_late(known, name, left.get(name, ())):
            left[name].pop()
    return awaited, left


def _shown_in(name: str, each: Awaited, record: FaultRecord, *, own: bool) -> Awaited:
    logs = tuple(other for other in each.logs if other != name)
    if not own:
        return replace(each, logs=logs)
    named = each.shutdown.cause != UNIDENTIFIED
    return Awaited(each.shutdown if named else Shutdown.of(record), logs, logged=True)


def _main_board_is_late(
    known: Knowledge, name: str, added: Sequence[FaultRecord]
) -> bool:
    """Return whether the main board has only now logged the panel's present fault."""
    if not (added and known.last and known.condition is Condition.FAULTED):
        return False
    before = known.log(name)[len(added) :]
    had_it = before and before[0].cause == known.last.cause
    return not had_it and added[-1].cause in (known.last.cause, *SIDE_EFFECTS)


def one_for_each_shutdown(
    logs: Records, room: float = math.inf, *, room_is_sure: bool = True
) -> list[FaultRecord]:
    """Return the records, oldest first, less those that repeat another log's.

    Records with one cause in two logs are one shutdown. With different causes they are
    two, unless there was `room` for fewer. If the room is only likely, nothing but side
    effects gives way. Two records in the same log are never one shutdown.
    The logs must come in a family's order, in which the most telling is first.
    """
    records: list[FaultRecord] = []
    for log in logs.values():
        own = list(log)
        for each in records:
            if twin := next((it for it in own if it.cause == each.cause), None):
                own.remove(twin)
        records += own
    fewest = max([room, *map(len, logs.values())])
    # The last log's records give way first.
    spare = [each for each in reversed(records) if each.cause in SIDE_EFFECTS]
    if room_is_sure:
        spare += [each for each in reversed(records) if each not in spare]
    while spare and len(records) > fewest:
        records.remove(spare.pop(0))
    # No reply gives the order across logs. Sorting by hour meter is right as long as
    # the meters agree.
    return sorted(records, key=record_time, reverse=True)[::-1]


def latest_in(logs: Records) -> Shutdown | None:
    """Return the last shutdown in these logs, unless the two boards disagree on it."""
    panel = [log[0] for name, log in logs.items() if log and name not in MAIN_BOARDS]
    panel.sort(key=record_time)
    newest = [
        *panel[-1:],
        *(it for name in MAIN_BOARDS for it in logs.get(name, ())[:1]),
    ]
    return Shutdown.of(newest[0]) if len({it.cause for it in newest}) == 1 else None
