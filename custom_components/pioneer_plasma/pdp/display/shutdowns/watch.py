"""Reads what the judge asks for, and keeps and announces its verdicts."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field, fields

from ...families import Family, Power
from ...protocol import (
    NO_CAUSE,
    UNIDENTIFIED,
    FaultLog,
    HourMeter,
    Query,
    Reading,
    Readings,
    Refusal,
)
from ..state.clock import loop_time
from ..state.shutdown_memory import Shutdown, ShutdownMemory
from .judge import Verdict, judge
from .knowledge import Condition, Knowledge, recall, to_keep
from .observation import CODE, COUNT, STATUS, Observation, Occasion, Sent


@dataclass(frozen=True, slots=True)
class ShutdownNews:
    """A change to the shutdown memory. `shutdowns` has any new ones, oldest first."""

    shutdowns: list[Shutdown]
    # False if they were found in the logs, or happened while nobody was looking.
    witnessed: bool
    # The last valid temperatures in °C, by snapshot field. Empty unless witnessed.
    temperatures: Mapping[str, float]
    # For each of those, how many seconds before the display was found off it was read.
    temperature_ages: Mapping[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class Status:
    """A display's power as its status gives it, and the replies that go with that."""

    power: Power
    # Replies that are cached already, and are as new as the status.
    cached: Mapping[Query, Reading | None]
    # Replies that are not cached yet. None stands for a query that failed.
    replies: dict[Query, Reading | None] = field(default_factory=dict)
    sent: Sent = Sent.NOTHING
    asked_at: float = field(default_factory=loop_time)
    # When its request went out. A fault that it shows had happened by then.
    sent_at: float = field(default_factory=loop_time)
    # Statuses are numbered as they come, so that an older one never follows a newer.
    number: int = 0
    # False if it has been judged before, and only the other replies are new.
    is_new: bool = True


class ShutdownWatch:
    """Puts one display's replies before the judge, and acts on the verdicts."""

    def __init__(self, family: Family, readings: Callable[[], Readings]) -> None:
        self._family = family
        self._readings = readings
        parts = {
            CODE: family.sources.get("fault_cause"),
            COUNT: family.sources.get("power_on_count"),
        }
        self._meters_and_code = {part: query for part, query in parts.items() if query}
        self._known = Knowledge()
        self._memory: ShutdownMemory | None = None
        self._on_news: Callable[[ShutdownNews], None] = lambda _: None
        self._temperatures: Mapping[str, float] = {}
        self._temperature_ages: Mapping[str, float] = {}

    @property
    def logs(self) -> dict[str, Query]:
        """The display's logs, by name."""
        return self._family.logs_of(self._readings(), self._known.logs)

    @property
    def _queries(self) -> dict[str, Query]:
        return self._meters_and_code | self.logs

    @property
    def keeps_a_memory(self) -> bool:
        """Whether `keep` was called, so that polls are to compare the logs."""
        return self._memory is not None

    @property
    def meters(self) -> dict[str, int]:
        """The believed meters, by snapshot field. Only polls keep them up to date."""
        meters = {
            "operating_hours": self._known.hours,
            "power_on_count": self._known.count,
        }
        return {
            name: meter.value
            for name, meter in meters.items()
            if meter.value is not None and self.keeps_a_memory
        }

    def keep(
        self, memory: ShutdownMemory, on_news: Callable[[ShutdownNews], None]
    ) -> None:
        """Go on from a memory, update it, and call `on_news` at each change."""
        self._known, self._memory, self._on_news = recall(memory), memory, on_news

    def note_outage(self) -> None:
        """Note that the display is gone, so only its logs can tell what happens."""
        self._known, self._temperatures = self._known.after_outage(), {}

    def note_silence(self) -> None:
        """Note a missed status."""
        self._known = self._known.after_silence()

    def note_last_temperatures(
        self, temperatures: Mapping[str, float], ages: Mapping[str, float]
    ) -> None:
        """Note the temperatures of a display that has just been found off."""
        self._temperatures, self._temperature_ages = temperatures, ages

    async def examine(
        self,
        status: Status,
        occasion: Occasion,
        read_status: Callable[[], Awaitable[Status]],
        read: Callable[[Query], Awaitable[Reading | None]],
    ) -> tuple[Status, Verdict]:
        """Return the last status read, and the verdict to `accept` at once."""
        seen = self._observe(status, occasion)
        while parts := (verdict := judge(self._known, seen)).read_next:
            if STATUS in parts:
                before, status = status, await read_status()
                seen = self._observe(status, occasion).after(seen, parts)
                if status.power == before.power:
                    status.replies = before.replies | status.replies
            for part, query in self._queries.items():
                if part in parts & seen.unasked:
                    status.replies[query] = await read(query)
            more = self._observe(status, occasion)
            seen = seen.including(more, parts & seen.unasked)
        return status, verdict

    def accept(self, verdict: Verdict) -> None:
        """Make a verdict's knowledge the present one, and tell of what has changed."""
        before, self._known = self._known, verdict.known
        if verdict.known is before:
            return
        temperatures, shutdowns = self._temperatures, list(verdict.shutdowns)
        if verdict.known.condition is not Condition.UNREAD:
            self._temperatures = {}
        kept = to_keep(verdict.known)
        if self._memory is None or (kept == self._memory and not shutdowns):
            return
        for each in fields(kept):
            setattr(self._memory, each.name, getattr(kept, each.name))
        witnessed = before.watching and bool(verdict.cause) and len(shutdowns) == 1
        temperatures = temperatures if witnessed else {}
        ages = {name: self._temperature_ages[name] for name in temperatures}
        self._on_news(ShutdownNews(shutdowns, witnessed, temperatures, ages))

    def _observe(self, status: Status, occasion: Occasion) -> Observation:
        """Return a status and its replies in the judge's terms."""
        replies = {**status.cached, **status.replies}

        def reply_with(field: str) -> Reading | None:
            query = self._family.sources.get(field)
            return replies.get(query) if query else None

        panel, counters = reply_with("fault_cause"), reply_with("power_on_count")
        hours = getattr(reply_with("operating_hours"), "operating_hours", None)
        count = getattr(counters, "power_on_count", None)
        meter, code = getattr(panel, "hour_meter", None), _code(panel)
        queries = self._queries
        logs = {
            name: tuple(log)
            for name, query in queries.items()
            if isinstance(log := replies.get(query), FaultLog)
        }
        asked = {it for it, query in queries.items() if query in replies}
        given = {CODE: code, COUNT: count, **logs}
        return Observation(
            status.asked_at,
            status.power,
            self._family.power.shows_every_fault,
            occasion,
            status.sent,
            hours=hours,
            code=code,
            panel_minutes=_in_minutes(meter) if meter else None,
            count=count,
            logs=logs,
            unasked=frozenset(queries.keys() - asked),
            failed=frozenset(part for part in asked if given.get(part) is None),
            withheld=frozenset(
                part for part in asked if isinstance(replies[queries[part]], Refusal)
            ),
        )


def _code(panel: Reading | None) -> Shutdown | None:
    """Return the fault code in the panel's reply, or None if it gives none."""
    cause = getattr(panel, "fault_cause", None)
    if cause == NO_CAUSE:
        return Shutdown(NO_CAUSE)
    if cause or getattr(panel, "tripped", None):
        return Shutdown(cause or UNIDENTIFIED, getattr(panel, "fault_detail", None))
    return None


def _in_minutes(meter: HourMeter) -> int:
    return meter.hours * 60 + meter.minutes
