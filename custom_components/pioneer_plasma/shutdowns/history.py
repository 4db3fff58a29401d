"""Shutdowns and reports, as the integration's actions return them."""

from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant

from ..pdp import (
    FaultRecord,
    HealthReport,
    PastShutdown,
    Shutdown,
    as_markdown,
    summary,
)
from ..text.report_wording import ReportWording
from ..text.wording import cause_text, detail_text
from .record import Seen


def in_words(
    hass: HomeAssistant, record: FaultRecord | Shutdown | PastShutdown
) -> dict[str, Any]:
    """Return a record's fields, with its cause and detail translated."""
    return asdict(record) | {
        "cause_text": cause_text(hass, record.cause),
        "detail_text": detail_text(hass, record.detail),
    }


def seen_in_words(hass: HomeAssistant, seen: Seen) -> dict[str, Any]:
    """Return the fields of a shutdown that was seen, with its time."""
    dated = {"time": seen.time.isoformat(), "witnessed": seen.witnessed}
    return dated | in_words(hass, seen.shutdown)


def report_in_words(hass: HomeAssistant, report: HealthReport) -> dict[str, Any]:
    """Return a health report's page and summary, and its values as fields."""
    words = ReportWording(hass)
    shutdowns = [
        in_words(hass, each) | {"time": each.time and each.time.isoformat()}
        for each in report.shutdowns
    ]
    return {
        "text": as_markdown(report, words),
        "summary": summary(report, words),
        **asdict(report),
        "date": report.date.isoformat(),
        "shutdowns": shutdowns,
    }
