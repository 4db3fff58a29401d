"""Writes a health report as a page of Markdown, which also reads well as plain text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date

from .english import CAUSES, PHRASES
from .facts import HealthReport
from .shutdown_list import PastShutdown


class Wording:
    """The report's words and formats, in English. A subclass gives other languages."""

    def phrase(self, key: str) -> str:
        """Return a phrase, with its placeholders still in it."""
        return PHRASES[key]

    def cause(self, cause: str) -> str:
        """Return the name of a cause."""
        return CAUSES.get(cause, cause)

    def detail(self, detail: str) -> str:
        """Return the name of a cause's detail, or else the display's own code."""
        return CAUSES.get(detail, f"code {detail}")

    def number(self, number: float) -> str:
        """Return a number with a mark for thousands."""
        return f"{number:,}"

    def degrees(self, celsius: float) -> str:
        """Return a temperature with its unit."""
        return f"{celsius:g} °C"

    def day(self, day: date) -> str:
        """Return a date, or the date of a time."""
        return f"{day:%Y-%m-%d}"

    def say(self, key: str, **blanks: object) -> str:
        """Return a phrase with its placeholders filled in."""
        return self.phrase(key).format(**blanks)


_ENGLISH = Wording()


def escape(text: str) -> str:
    """Return a display's text so that Markdown makes no markup or link of it."""
    return re.sub(r"([\\`*_\[\]<>|#&~!{}:@])", r"\\\1", text)


def summary(report: HealthReport, words: Wording = _ENGLISH) -> str:
    """Return the sentence that sums a report up."""
    count, read = len(report.shutdowns), [it is not None for it in report.logs.values()]
    if report.fault_cause:
        return words.say(
            "summary_down", cause=words.cause(report.fault_cause), count=count
        )
    if count:
        key = "summary_one" if count == 1 else "summary_several"
        return words.say(key, count=count, cause=words.cause(report.shutdowns[0].cause))
    if not read:
        return words.say("summary_no_logs")
    if all(read):
        return words.say("summary_none")
    return words.say("summary_partly_read" if any(read) else "summary_unread")


def _figures(report: HealthReport, words: Wording) -> Iterator[tuple[str, str]]:
    for name in ("serial", "firmware"):
        if text := getattr(report, name):
            yield name, escape(text)
    yield "date", words.day(report.date)
    for owner, hours in report.hour_meters.items():
        yield f"hours_{owner}", f"{words.number(hours)} h"
    if report.power_on_count is not None:
        yield "power_on_count", words.number(report.power_on_count)
    if report.panel_pulses is not None:
        yield (
            "panel_pulses",
            words.say("millions", number=words.number(report.panel_pulses)),
        )
    for name in ("temperature_panel", "temperature_panel_max", "temperature_inside"):
        if (degrees := getattr(report, name)) is not None:
            yield name, words.degrees(degrees)
    if report.fan:
        yield "fan", words.say(f"fan_{report.fan}")


def _shutdown(shutdown: PastShutdown, words: Wording) -> str:
    parts = [words.cause(shutdown.cause)]
    if shutdown.detail:
        parts[0] += f" ({escape(words.detail(shutdown.detail))})"
    if shutdown.hours is not None:
        key = f"at_{shutdown.meter}" if shutdown.meter else "at"
        parts.append(words.say(key, hours=words.number(shutdown.hours)))
    if shutdown.hours_ago is not None:
        parts.append(words.say("ago", hours=words.number(shutdown.hours_ago)))
    if shutdown.time:
        key = "seen_on" if shutdown.witnessed else "found_on"
        parts.append(words.say(key, day=words.day(shutdown.time)))
    if shutdown.blinks:
        parts.append(words.say("blinks", count=shutdown.blinks))
    return ", ".join(parts)


def as_markdown(report: HealthReport, words: Wording = _ENGLISH) -> str:
    """Return a report's page."""

    def section(key: str, lines: list[str]) -> list[str]:
        listed = "\n".join(f"- {line}" for line in lines)
        return [f"## {words.say(key)}", listed] if lines else []

    def line(key: str, value: str) -> str:
        return words.say("line", label=words.say(key), value=value)

    unread = [
        line(name, words.say(f"why_{why}")) for name, why in report.unread.items()
    ]
    blocks = [
        f"# {escape(report.model)}",
        summary(report, words),
        "\n".join(f"- {line(*each)}" for each in _figures(report, words)),
        *section("past", [_shutdown(each, words) for each in report.shutdowns]),
        *([words.say("full_log")] if report.has_a_full_log else []),
        *section("unread", unread),
        words.say("footer"),
    ]
    return "\n\n".join(blocks)
