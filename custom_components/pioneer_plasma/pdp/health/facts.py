"""Reads the facts for a health report. It sends only queries."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from ..display import LOG_SLOTS, Display, Shutdown, Snapshot
from ..errors import (
    GarbledError,
    PioneerError,
    RefusedError,
    UnknownCommandError,
    WrongDisplayError,
)
from ..protocol import FaultLog, Query
from .shutdown_list import PANEL, PastShutdown, SeenShutdown, past_shutdowns

# The report's counts and readings, by their names in a snapshot too.
FIGURES = (
    "power_on_count",
    "panel_pulses",
    "temperature_panel",
    "temperature_panel_max",
    "temperature_inside",
    "fan",
)
_FIELDS = ("firmware", *FIGURES)
_NEED_A_WARM_PANEL = ("temperature_panel", "temperature_inside")
# An error's reason is that of the first class here that it is an instance of.
_REASONS = (
    (UnknownCommandError, "unknown_query"),
    (RefusedError, "refused"),
    (GarbledError, "damaged"),
    (WrongDisplayError, "wrong_display"),
    (PioneerError, "no_answer"),
)


@dataclass(frozen=True, slots=True)
class HealthReport:
    """The facts about one display. None is unknown, or not given by its model."""

    model: str
    # None unless it was asked for.
    serial: str | None
    firmware: str | None
    date: date
    power_state: str | None
    # The present fault.
    fault_cause: str | None
    # By whose they are: `panel`, `panel_total`, `main_board`, or else `display`.
    hour_meters: Mapping[str, int]
    power_on_count: int | None
    panel_pulses: int | None
    temperature_panel: float | None
    temperature_panel_max: float | None
    temperature_inside: int | None
    fan: str | None
    shutdowns: Sequence[PastShutdown]
    # For each of its logs, how many records it holds, or None if it was not read.
    logs: Mapping[str, int | None]
    # Why each figure or log is missing, though the model should give it.
    unread: Mapping[str, str]

    @property
    def has_a_full_log(self) -> bool:
        """Whether older shutdowns may have dropped out of a log."""
        return LOG_SLOTS in self.logs.values()


def hour_meters(display: Display) -> dict[str, int]:
    """Return the hour meters in a display's latest replies, by whose they are."""
    sources, meters = display.family.sources, {}
    panel = getattr(display.reading(sources.get("fault_cause")), "hour_meter", None)
    counters = display.reading(sources.get("power_on_count"))
    if panel:
        meters[PANEL] = panel.hours
        # That the counters are in the same form is a guess, which this one can check.
        twin, total = (
            getattr(counters, it, None) for it in ("hour_meter", "total_hour_meter")
        )
        if twin and total and abs(twin.hours - panel.hours) <= 1:
            meters["panel_total"] = total.hours
    if (hours := display.snapshot.operating_hours) is not None:
        meters.setdefault(display.family.status_meter, hours)
    return meters


async def _read_all(display: Display) -> dict[Query, str]:
    """Read what a report needs, and return why each query that failed did so."""
    family = display.family
    failures: dict[Query, str] = {}
    fields = ("fault_cause", *_FIELDS)
    queries = [family.power.status, *filter(None, map(family.sources.get, fields))]
    for query in dict.fromkeys(queries):
        if reason := await _try(display, query, failures):
            failures[query] = reason
    # Which logs it has is known only now.
    for query in display.logs.values():
        if reason := await _try(display, query, failures):
            failures[query] = reason
    return failures


async def _try(
    display: Display, query: Query, failures: Mapping[Query, str]
) -> str | None:
    if failures and not display.available:
        return next(iter(failures.values()))  # Each query would wait for it in vain.
    try:
        await display.read(query)
    except PioneerError as error:
        reason = next(reason for kind, reason in _REASONS if isinstance(error, kind))
        is_off = display.available and display.snapshot.on is False
        return "standby" if is_off and reason in ("refused", "no_answer") else reason
    return None


def _why_missing(name: str, failure: str | None, snapshot: Snapshot) -> str:
    if failure or name not in _NEED_A_WARM_PANEL:
        return failure or "no_value"
    return "warming_up" if snapshot.on else "standby"


def _with_present_fault(
    snapshot: Snapshot, seen: Sequence[SeenShutdown]
) -> Sequence[SeenShutdown]:
    """Return the shutdowns seen, with the present one, which a log may not have."""
    if not (snapshot.fault and snapshot.cause):
        return seen
    if seen and seen[0].shutdown.cause == snapshot.cause:
        return seen
    return [
        SeenShutdown(Shutdown(snapshot.cause, hours=snapshot.operating_hours)),
        *seen,
    ]


async def read_health(
    display: Display,
    seen: Sequence[SeenShutdown] = (),
    *,
    with_serial: bool = False,
    today: date | None = None,
) -> HealthReport:
    """Return a display's report. `seen` has a program's own shutdowns, newest first.

    What cannot be read is named in the report, and is no error.
    """
    failures = await _read_all(display)
    family, snapshot = display.family, display.snapshot
    failed = {it: failures.get(query) for it, query in family.sources.items() if query}
    figures = {it: None if failed.get(it) else getattr(snapshot, it) for it in _FIELDS}
    if not display.serves("fan"):
        # Many sets have none, and what a receiver box says of one means nothing.
        figures["fan"] = None
        failed.pop("fan", None)
    unread = {
        name: _why_missing(name, failed[name], snapshot)
        for name in _FIELDS
        if name in failed and figures[name] is None
    }
    logs: dict[str, FaultLog | None] = {}
    for name, query in display.logs.items():
        reading = None if query in failures else display.reading(query)
        logs[name] = reading if isinstance(reading, FaultLog) else None
        if logs[name] is None:
            unread[name] = failures.get(query, "no_value")
    if not (meters := hour_meters(display)):
        unread["hour_meters"] = failures.get(family.power.status, "no_value")
    return HealthReport(
        model=snapshot.model or display.identity.name,
        serial=display.identity.serial if with_serial else None,
        date=today or datetime.now().astimezone().date(),
        power_state=snapshot.power_state if display.available else None,
        fault_cause=snapshot.cause if snapshot.fault else None,
        hour_meters=meters,
        shutdowns=past_shutdowns(
            family, logs, meters, _with_present_fault(snapshot, seen)
        ),
        logs={name: None if log is None else len(log) for name, log in logs.items()},
        unread=unread,
        **figures,
    )
