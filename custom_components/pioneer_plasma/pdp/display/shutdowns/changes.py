"""Compares an observation's meters and logs with those that are known."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from ...protocol import PowerState
from ..timings import LOG_PATIENCE, METER_PATIENCE
from .growth import LOG_SLOTS, Belief, log_continues, meter_continues, records_added
from .knowledge import Condition, Knowledge
from .observation import CODE, Log, Observation, Occasion


@dataclass(frozen=True, slots=True)
class Changes:
    """What has grown. A number is None if its meter was not read, or not believed."""

    hours_gained: int | None = None
    count: int | None = None
    # The power-ons since the count was last read.
    starts: int | None = None
    # How many runs are over and not settled. Each is room for one shutdown.
    open_runs: int | None = None
    # The new records, for each log that was read and believed.
    added: Mapping[str, Log] = field(default_factory=dict)


def compare(known: Knowledge, seen: Observation) -> tuple[Knowledge, Changes]:
    """Return the knowledge with its meters and logs up to date, and what has grown."""
    hours, hours_gained = _read_meter(known.hours, seen.hours, seen)
    known = replace(known, hours=hours, settled_runs=_with_plain_stop(known, seen))
    known, changes = _compare_count(known, seen)
    logs, added = dict(known.logs), {}
    for name in seen.failed & logs.keys():
        logs[name] = replace(logs[name], doubted=None)
    for name, log in seen.logs.items():
        all_new = _may_be_all_new(known, changes, log)
        logs[name], base = logs.get(name, Belief()).updated(
            log, seen.at, partial(log_continues, may_be_all_new=all_new), LOG_PATIENCE
        )
        if base is not None:
            added[name] = records_added(base, log) or ()
        if base == () and known.read_once:
            # That reading may have been blank: only the runs since can have added any.
            if changes.open_runs is not None:
                added[name] = added[name][
                    : _most_records(known, seen, changes.open_runs)
                ]
            elif len(added[name]) > 1:
                # It counts as not read, until the count tells how many runs those were.
                logs[name] = known.logs[name]
                del added[name]
    changes = replace(changes, hours_gained=hours_gained, added=added)
    return replace(known, logs=logs), changes


def _with_plain_stop(known: Knowledge, seen: Observation) -> int | None:
    """Return the settled runs, and one more if a plain standby has just ended.

    Nothing is read in such a standby, so the run before it is settled only now.
    """
    settled, count = known.settled_runs, known.count.value
    was_resting = seen.status_is_reliable and known.condition is Condition.STANDBY
    has_started = seen.power.on or seen.power.state is PowerState.FAULT
    if was_resting and has_started and settled is not None and count is not None:
        return max(settled, min(settled + 1, count))
    return settled


def _most_records(known: Knowledge, seen: Observation, open_runs: int) -> int:
    """Return how many records a log can have gained since the logs were compared."""
    # A fault shows one run, even if the count leaves out a start that failed.
    fewest = 1 if seen.power.state is PowerState.FAULT else 0
    return max(open_runs + len(known.awaited), fewest)


def _read_meter(
    belief: Belief[int], reading: int | None, seen: Observation
) -> tuple[Belief[int], int | None]:
    """Return the new belief in a meter, and how much it has gained."""
    if reading is None:
        # A doubted value has to persist without a gap. A lone status is no gap.
        gap = seen.occasion is not Occasion.STATUS and not seen.unasked - {CODE}
        return replace(belief, doubted=None) if gap else belief, None
    patience = 0 if seen.occasion is Occasion.DEMAND else METER_PATIENCE
    belief, base = belief.updated(reading, seen.at, meter_continues, patience)
    return belief, None if base is None else reading - base


def _compare_count(known: Knowledge, seen: Observation) -> tuple[Knowledge, Changes]:
    old, settled = known.count.value, known.settled_runs
    belief, gained = _read_meter(known.count, seen.count, seen)
    known = replace(known, count=belief)
    if seen.count is None or gained is None:
        return known, Changes()
    starts = None if old is None or known.count_is_old else gained
    if old is not None and settled is not None:
        settled += seen.count - gained - old  # A new start gives the runs new numbers.
    ended_well = seen.status_is_reliable and seen.power.state is not PowerState.FAULT
    last_open_run = seen.count - 1 if seen.power.on or ended_well else seen.count
    open_runs = None if settled is None else max(last_open_run - settled, 0)
    changes = Changes(count=seen.count, starts=starts, open_runs=open_runs)
    return replace(known, settled_runs=settled), changes


def _may_be_all_new(known: Knowledge, changes: Changes, log: Log) -> bool:
    """Return whether all records in a log can have been written since it was read."""
    if known.count.doubted:
        return False  # A board that was changed brings its own count and its own logs.
    # Failed starts may go uncounted, so only a full log is held to the count.
    if len(log) < LOG_SLOTS or changes.open_runs is None:
        return True
    return changes.open_runs + len(known.awaited) >= LOG_SLOTS
