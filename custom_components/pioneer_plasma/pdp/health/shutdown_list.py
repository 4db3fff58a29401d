"""Makes one list of a display's shutdowns, from its logs and from those seen."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from ..display import MAIN_BOARDS, SIDE_EFFECTS, Shutdown
from ..families import Family
from ..protocol import UNIDENTIFIED, FaultRecord

PANEL, MAIN_BOARD = "panel", MAIN_BOARDS[0]


class SeenShutdown(NamedTuple):
    """A shutdown that a program has seen, and when it learnt of it."""

    shutdown: Shutdown
    time: datetime | None = None
    # False if it happened some time before that.
    witnessed: bool = True


@dataclass(frozen=True, slots=True)
class PastShutdown:
    """One shutdown in a report. None is unknown."""

    cause: str
    detail: str | None
    hours: int | None
    # Whose hour meter that is: `panel`, `main_board` or `panel_board`.
    meter: str | None
    # The hours of use since then.
    hours_ago: int | None
    # How often the blue light blinks for it.
    blinks: int | None
    time: datetime | None
    witnessed: bool | None


@dataclass(slots=True)
class _Event:
    """The records of one shutdown, by their log's name. The first tells the most."""

    records: dict[str, FaultRecord] = field(default_factory=dict)
    seen: SeenShutdown | None = None


def _meter_of(log: str) -> str:
    return log if log in MAIN_BOARDS else PANEL


def _age(log: str, record: FaultRecord, meters: Mapping[str, int]) -> int | None:
    now = meters.get(_meter_of(log))
    if now is None or record.hours is None or record.hours > now:
        return None
    return now - record.hours


def _at_one_time(
    one: tuple[str, FaultRecord],
    other: tuple[str, FaultRecord],
    meters: Mapping[str, int],
) -> bool | None:
    """Return whether two records were written together. None if no meter can tell."""
    (log, record), (other_log, other_record) = one, other
    if record.hours is None or other_record.hours is None:
        return None
    minutes = {record.minutes, other_record.minutes} - {None}
    if record.hours == other_record.hours and len(minutes) < 2:
        return True
    if _meter_of(log) == _meter_of(other_log):
        return False
    age, other_age = _age(*one, meters), _age(*other, meters)
    return None if age is None or other_age is None else abs(age - other_age) <= 1


def _event_for(
    entry: tuple[str, FaultRecord], events: Iterable[_Event], meters: Mapping[str, int]
) -> _Event | None:
    """Return the shutdown that a record belongs to, if another log has it too."""
    log, record = entry
    fitting: list[tuple[bool, int, _Event]] = []
    for event in (each for each in events if log not in each.records):
        first = next(iter(event.records.items()))
        together, causes = (
            _at_one_time(entry, first, meters),
            {record.cause, first[1].cause},
        )
        is_repeat = len(causes) == 1 and together is not False
        if is_repeat or (together and not causes.isdisjoint(SIDE_EFFECTS)):
            distance = abs((record.hours or 0) - (first[1].hours or 0))
            fitting.append((not together, distance, event))
    return min(fitting, key=lambda each: each[:2])[2] if fitting else None


def _attach(seen: SeenShutdown, events: Iterable[_Event], *, exact: bool) -> bool:
    """Give a shutdown that was seen to its records, and return whether it has any."""
    for event in (each for each in events if each.seen is None):
        for record in filter(seen.shutdown.may_be, event.records.values()):
            is_named = seen.shutdown.cause != UNIDENTIFIED
            if record.hours == seen.shutdown.hours or (is_named and not exact):
                event.seen = seen
                return True
    return False


def _described(
    event: _Event, family: Family, meters: Mapping[str, int]
) -> PastShutdown:
    time, witnessed = event.seen[1:] if event.seen else (None, None)
    if event.seen and not event.records:
        shutdown, ago = event.seen.shutdown, None
        # Only without logs is it certain that its hours are the status's.
        now = meters.get(family.status_meter)
        if not family.fault_logs and now is not None and shutdown.hours is not None:
            ago = now - shutdown.hours if now >= shutdown.hours else None
        figures = (shutdown.hours, None, ago, None)
        return PastShutdown(shutdown.cause, shutdown.detail, *figures, time, witnessed)
    entries = list(event.records.items())
    log, record = min(entries, key=lambda each: each[1].cause in SIDE_EFFECTS)
    main, blinks = event.records.get(MAIN_BOARD), None
    if family.blinks_its_code and main and main.cause != UNIDENTIFIED:
        blinks = int(main.code[0], 16)
    figures_of_record = (
        record.hours,
        _meter_of(log),
        _age(log, record, meters),
        blinks,
    )
    return PastShutdown(
        record.cause, record.detail, *figures_of_record, time, witnessed
    )


def past_shutdowns(
    family: Family,
    logs: Mapping[str, Sequence[FaultRecord] | None],
    meters: Mapping[str, int],
    seen: Sequence[SeenShutdown] = (),
) -> list[PastShutdown]:
    """Return each shutdown once, newest first. `seen` must be in that order too."""
    events: list[_Event] = []
    for log, records in logs.items():
        for record in records or ():
            if (event := _event_for((log, record), events, meters)) is None:
                events.append(event := _Event())
            event.records[log] = record
    # One that was seen before its record was written may have another meter's hours.
    for exact in (True, False):
        seen = [each for each in seen if not _attach(each, events, exact=exact)]
    events += [_Event(seen=each) for each in seen]
    found = [_described(each, family, meters) for each in events]
    if all(each.hours_ago is not None for each in found):
        return sorted(found, key=lambda each: each.hours_ago or 0)
    # The boards' meters may differ, but nothing else gives an order.
    return sorted(found, key=lambda each: -(each.hours or 0))
