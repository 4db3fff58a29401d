"""The judge: one pure function that makes every decision about shutdowns.

It has no I/O, clock or state. Its caller reads what it asks for and calls it again,
until it asks for nothing. Only that last verdict counts.

This file decides what to read and when to believe it. `weighing.py` says what it means.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...protocol import UNIDENTIFIED, PowerState
from ..state.shutdown_memory import Shutdown
from .growth import records_added
from .knowledge import LASTING, Condition, Knowledge
from .observation import (
    CODE,
    COUNT,
    MAIN_BOARDS,
    STATUS,
    Observation,
    Occasion,
    Sent,
)
from .weighing import weigh

# How many observations in a row must agree on news. On demand a doubted meter is
# believed without the usual wait, so it is read once more instead.
_MUST_AGREE = {Occasion.STATUS: 2, Occasion.POLL: 2, Occasion.DEMAND: 3}
# After so many, the judge makes do with the parts that the last two agree on.
_MOST_OBSERVATIONS = 5


@dataclass(frozen=True, slots=True)
class Verdict:
    """The judge's answer. While `read_next` names any part, nothing else is final."""

    known: Knowledge
    # None is unknown.
    state: PowerState | None = None
    # The cause of the present fault.
    cause: str | None = None
    # The shutdowns to announce, oldest first.
    shutdowns: tuple[Shutdown, ...] = ()
    # Parts to add to the observation. With STATUS they are for a new observation.
    read_next: frozenset[str] = frozenset()


def judge(known: Knowledge, seen: Observation) -> Verdict:
    """Return what an observation means, or else what more to read."""
    if _is_routine(known, seen):
        # Someone is waiting, so the meters and the code are left to the poll.
        seen = replace(seen, hours=None, code=None)
    if parts := _worth_reading(known, seen) & seen.unasked:
        return Verdict(known, read_next=parts)
    if _repeats_what_is_known(known, seen):
        return _verdict(seen, known)
    verdict = _verdict(seen, *weigh(known, seen))
    if _only_begins(known, seen) or not _has_news(known, verdict):
        return verdict
    # One reply may be odd, and the power may change between two. So news counts only
    # once every part has been read, and the same is found in `_to_read_again`.
    if seen.unasked:
        return Verdict(known, read_next=seen.unasked)
    if seen.times_in_a_row() >= _MUST_AGREE[seen.occasion]:
        return verdict
    if len(seen.earlier) + 1 < _MOST_OBSERVATIONS:
        return Verdict(known, read_next=_to_read_again(known, seen))
    if seen.power == (before := seen.earlier[-1]).power:
        return _verdict(seen, *weigh(known, seen.agreed_with(before)))
    return Verdict(known, PowerState.ON if seen.power.on else None)


def _may_be_a_fault(seen: Observation) -> bool:
    if seen.status_is_reliable:
        return seen.power.state is PowerState.FAULT
    return seen.power.on is False


def _is_routine(known: Knowledge, seen: Observation) -> bool:
    """Return whether only a status is wanted, and no fault begins or ends with it."""
    if seen.occasion is not Occasion.STATUS:
        return False
    return known.condition not in LASTING and not _may_be_a_fault(seen)


def _is_due(known: Knowledge, seen: Observation) -> bool:
    """Return whether it is time for a poll to compare the logs."""
    due = seen.at >= known.compare_at or known.doubts_a_reading
    return due and seen.occasion is not Occasion.STATUS


def _has_changed(known: Knowledge, seen: Observation) -> bool:
    """Return whether the power has changed, or has been told to."""
    return seen.power.state != known.status or seen.sent is not Sent.NOTHING


def _worth_reading(known: Knowledge, seen: Observation) -> frozenset[str]:
    """Return the parts that are needed even before anything new has shown."""
    if _is_due(known, seen):
        return seen.unasked - {CODE} if seen.power.on and known.begun else seen.unasked
    if _has_changed(known, seen) and _may_be_a_fault(seen):
        looks_plain = seen.power.state is not PowerState.FAULT
        only_those_logs_tell = looks_plain and known.condition not in LASTING
        return frozenset(MAIN_BOARDS) if only_those_logs_tell else seen.unasked
    if known.condition is Condition.FAULTED and seen.occasion is not Occasion.STATUS:
        # Turned on by its remote, it can trip again between two polls.
        return frozenset({COUNT})
    return frozenset()


def _repeats_what_is_known(known: Knowledge, seen: Observation) -> bool:
    """Return whether there is nothing to weigh, as at most polls."""
    read_more = seen.logs or seen.failed or seen.count is not None
    return (
        not (read_more or _has_changed(known, seen) or _is_due(known, seen))
        and seen.hours in (None, known.hours.value)
        and (seen.code is None or seen.code.cause == known.code)
    )


def _only_begins(known: Knowledge, seen: Observation) -> bool:
    """Return whether these are first readings that the count can vouch for later.

    They are read only once, so that a long chain is set up quickly.
    """
    is_well = seen.status_is_reliable and not _may_be_a_fault(seen)
    return not known.begun and is_well and seen.count is not None


def _has_news(known: Knowledge, verdict: Verdict) -> bool:
    """Return whether a verdict would change anything that is costly to get wrong."""
    new = verdict.known
    conditions = {known.condition, new.condition}
    fault_begins_or_ends = len(conditions) > 1 and not conditions.isdisjoint(LASTING)
    doubt_begins = len(conditions) > 1 and new.condition is Condition.UNREAD
    return (
        bool(verdict.shutdowns)
        or fault_begins_or_ends
        or doubt_begins
        or (new.hours, new.count, new.logs) != (known.hours, known.count, known.logs)
        or new.code_while_on != known.code_while_on
    )


def _to_read_again(known: Knowledge, seen: Observation) -> frozenset[str]:
    """Return the parts for another observation: all that have had a reply.

    Logs are slow, and a fault is urgent. So the first repeat leaves out the logs that
    agree with the panel's fault code.
    """
    ignored = frozenset.intersection(
        *(each.failed - each.withheld for each in (*seen.earlier, seen))
    )
    parts = {STATUS, CODE, COUNT, *seen.logs, *seen.failed} - ignored
    if (code := seen.fault_code) and not (seen.power.on or seen.earlier):
        for name in seen.logs.keys() & known.logs.keys():
            added = records_added(known.log(name), seen.logs[name])
            if added is not None and [it.cause for it in added] in ([], [code.cause]):
                parts.remove(name)
    return frozenset(parts)


def _verdict(
    seen: Observation, known: Knowledge, shutdowns: tuple[Shutdown, ...] = ()
) -> Verdict:
    """Return the verdict for knowledge that takes in an observation."""
    state = seen.power.state
    if state is None or known.condition is Condition.RUNNING:
        return Verdict(known, state, None, shutdowns)
    if known.condition is Condition.FAULTED:
        cause = known.last.cause if known.last else UNIDENTIFIED
        return Verdict(known, PowerState.FAULT, cause, shutdowns)
    if known.condition is Condition.STANDBY:
        code_is_left_over = state is PowerState.FAULT
        state = PowerState.STANDBY if code_is_left_over else state
        return Verdict(known, state, None, shutdowns)
    return Verdict(known, None, None, shutdowns)
