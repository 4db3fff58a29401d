"""Takes one observation into the judge's knowledge, and finds the new shutdowns.

`weigh` goes through four steps:

1. `changes.py`: what has grown in the meters and logs.
2. `counting.py`: which of the added records belong to shutdowns already counted.
3. `condition.py`: whether the display is off on a fault now, and whether that is new.
4. Here: the other records and that fault become shutdowns, each once.

`before` is the knowledge from before the observation. `known` is the new one, as far as
it has been made.
"""

from __future__ import annotations

import math
from dataclasses import replace

from ...families import Evidence
from ...protocol import UNIDENTIFIED, FaultRecord
from ..state.shutdown_memory import Awaited, Shutdown
from ..timings import LOG_INTERVAL
from .changes import compare
from .condition import Signs
from .counting import claim, latest_in, one_for_each_shutdown
from .growth import LOG_SLOTS, hides_repeats
from .knowledge import Condition, Knowledge
from .observation import CODE, COUNT, Observation

# The waits before a log that has never been read is asked for again.
_VAIN_TRY_WAITS = (LOG_INTERVAL, 300.0, 3600.0, math.inf)


def weigh(
    before: Knowledge, seen: Observation
) -> tuple[Knowledge, tuple[Shutdown, ...]]:
    """Return the knowledge after an observation, and the shutdowns to announce."""
    known, changes = compare(before, seen)
    awaited, records = claim(known, changes)
    signs = Signs(before, seen, changes, records)
    condition, fault = signs.condition()
    if fault and fault.hours is None:
        fault = replace(fault, hours=known.hours.value)
    shutdowns = _new_shutdowns(signs, fault)
    fault_stands = condition is Condition.FAULTED and not fault
    is_later = shutdowns and not fault_stands

    known = replace(
        known,
        condition=condition,
        status=seen.power.state,
        last=shutdowns[-1] if is_later else _last(known, signs, awaited),
        awaited=_still_awaited(signs, condition, awaited, shutdowns, fault),
        settled_runs=_settled_runs(known, signs, condition, len(shutdowns)),
        code_while_on=signs.code_while_on(condition),
    )
    if fault or condition is not before.condition:
        known = replace(known, code=None, count_is_old=fault is not None)
    if seen.code:
        known = replace(known, code=seen.code.cause)
    if changes.count is not None:
        known = replace(known, count_is_old=False)
    return _schedule(known, signs), tuple(shutdowns) if before.begun else ()


def _new_shutdowns(signs: Signs, fault: Shutdown | None) -> list[Shutdown]:
    """Return the shutdowns in the new records, and last of them any new `fault`."""
    # The fault goes in as one more log, so that its records merge with it.
    stand_in = [FaultRecord(fault.cause, None, "", None, None)] if fault else []
    room, is_sure = _room(signs, fault)
    logs = {"present": stand_in, **signs.new}
    records = one_for_each_shutdown(logs, room, room_is_sure=is_sure)
    shutdowns = [Shutdown.of(each) for each in records if each not in stand_in]
    # A fault that may be a side effect can give way to a record, which says more.
    if fault and stand_in[0] in records:
        own = signs.record_of(fault)
        shutdowns.append(Shutdown.of(own) if own else fault)
    return shutdowns


def _room(signs: Signs, fault: Shutdown | None) -> tuple[float, bool]:
    """Return how many new shutdowns there can have been, and whether that is sure.

    That is one for each open run. Without a count, a display that we have been watching
    has likely had one.
    """
    before, seen, runs = signs.before, signs.seen, signs.changes.open_runs
    if runs is None:
        return (1 if before.watching else math.inf), False
    # Logs may be written only at the next start. A record can then be of a run that
    # seemed to end well: a television's, or any if the present fault has no record.
    was_in_standby = (
        before.settled_runs == before.count.value
        and before.condition is not Condition.FAULTED
    )
    may_be_late = (was_in_standby and not seen.status_is_reliable) or (
        fault is not None and signs.record_of(fault) is None
    )
    if runs and not (fault or seen.status_is_reliable or seen.power.on):
        # A television is off. Its last run ended well, unless a record is left for it.
        runs = max(runs - 1, signs.fewest_shutdowns())
    return runs, not may_be_late


def _last(known: Knowledge, signs: Signs, awaited: list[Awaited]) -> Shutdown | None:
    """Return the last shutdown if none is new. Its cause may be known only now."""
    last = known.last
    if last is None:
        return latest_in({name: known.log(name) for name in known.logs})
    if last.cause != UNIDENTIFIED:
        return last
    if awaited and known.awaited[-1].shutdown == last:
        last = awaited[-1].shutdown
    code = signs.seen.fault_code
    is_its_code = known.condition is Condition.FAULTED and not signs.seen.power.on
    if code and is_its_code and code.cause != known.code_while_on:
        return replace(code, hours=last.hours)
    return last


def _still_awaited(
    signs: Signs,
    condition: Condition,
    awaited: list[Awaited],
    shutdowns: list[Shutdown],
    fault: Shutdown | None,
) -> tuple[Awaited, ...]:
    """Return the shutdowns, old and new, that some log may yet show."""
    read = signs.changes.added.keys()
    every_log = tuple({**signs.before.logs, **signs.changes.added})
    new = [Awaited(each, every_log, logged=True) for each in shutdowns]
    if fault and not _is_logged(signs, shutdowns[-1]):
        new[-1] = Awaited(shutdowns[-1], every_log)
    # A log may be written only at the next start. By then it has all that it will have.
    logs_are_complete = condition in (Condition.RUNNING, Condition.STANDBY)
    remaining = [
        replace(each, logs=tuple(name for name in each.logs if name not in read))
        if each.logged or logs_are_complete
        else each
        for each in (*awaited, *new)
    ]
    return tuple(each for each in remaining if each.logs)[-LOG_SLOTS:]


def _is_logged(signs: Signs, fault: Shutdown) -> bool:
    """Return whether a new fault has its record, or may have one that cannot show."""
    return signs.record_of(fault) is not None or any(
        fault.may_be(log[0]) and (hides_repeats(log) or name not in signs.before.logs)
        for name, log in signs.logs.items()
        if log
    )


def _settled_runs(
    known: Knowledge, signs: Signs, condition: Condition, shutdowns: int
) -> int | None:
    seen, count = signs.seen, signs.changes.count
    if count is not None and not signs.unread_logs and seen.power.on is not None:
        # Every log was read, so all runs are settled, but perhaps the last.
        awaits_its_end = condition in (Condition.RUNNING, Condition.UNSURE)
        return count - 1 if awaits_its_end else count
    if known.settled_runs is None:
        return None
    return known.settled_runs + shutdowns


def _schedule(known: Knowledge, signs: Signs) -> Knowledge:
    """Return the knowledge with any comparison of the logs noted, and the next set."""
    seen = signs.seen
    resting = seen.status_is_reliable and known.condition is Condition.STANDBY
    if seen.unasked - {CODE}:
        # This was no comparison. A new condition calls for one.
        unchanged = known.condition is signs.before.condition
        return known if unchanged or resting else replace(known, compare_at=-math.inf)
    running = seen.power.on and seen.power.evidence is not Evidence.ASSUMED
    status_would_show_a_fault = resting or running
    wait, vain_tries = math.inf, known.vain_tries
    if signs.unread_logs or not status_would_show_a_fault:
        wait = LOG_INTERVAL
    elif seen.failed - {CODE, COUNT}:
        wait = _VAIN_TRY_WAITS[min(vain_tries, len(_VAIN_TRY_WAITS) - 1)]
        vain_tries += 1
    read_once = not seen.earlier
    if known.begun:
        read_once = known.read_once and bool(signs.unread_logs)
    return replace(
        known,
        begun=True,
        read_once=read_once,
        watching=True,
        compare_at=seen.at + wait,
        vain_tries=vain_tries,
    )
