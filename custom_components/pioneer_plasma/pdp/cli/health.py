"""The health report for the command line: a page, JSON, or one row for each display."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

from ..health import FIGURES, HealthReport, escape, summary

_METERS = ("panel", "panel_total", "main_board", "display")
# The columns that fit a terminal, and their headings.
_TABLE = {
    "id": "ID",
    "model": "Model",
    "serial": "Serial number",
    "hours": "Hours",
    "power_on_count": "Power-ons",
    "summary": "Summary",
}
# A spreadsheet takes a cell that starts with one of these for a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

# By the display's ID.
Reports = Mapping[str, HealthReport]


def as_data(report: HealthReport) -> dict[str, Any]:
    """Return a report's values, by their JSON keys."""
    return {"summary": summary(report), **asdict(report)}


def as_json(data: object) -> str:
    """Return data as JSON, with any dates in it as text."""
    return json.dumps(data, indent=2, default=date.isoformat)


def _row(display_id: str, report: HealthReport) -> dict[str, object]:
    return {
        "id": display_id,
        "model": report.model,
        "serial": report.serial,
        "firmware": report.firmware,
        "date": report.date.isoformat(),
        "summary": summary(report),
        **{f"hours_{owner}": report.hour_meters.get(owner) for owner in _METERS},
        **{name: getattr(report, name) for name in FIGURES},
        "shutdowns": len(report.shutdowns),
        "causes": " ".join(each.cause for each in report.shutdowns),
        "unread": " ".join(report.unread),
    }


def _cell(value: object) -> object:
    is_formula = isinstance(value, str) and value.startswith(_FORMULA_STARTS)
    return f"'{value}" if is_formula else value


def as_csv(reports: Reports) -> str:
    """Return the reports as CSV, with a line of headings."""
    rows = [_row(*each) for each in reports.items()]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([rows[0], *(map(_cell, row.values()) for row in rows)])
    return text.getvalue().rstrip("\n")


def as_table(reports: Reports) -> str:
    """Return the reports' main figures as a Markdown table."""
    rows = [
        _row(key, report) | {"hours": next(iter(report.hour_meters.values()), None)}
        for key, report in reports.items()
    ]
    columns = [it for it in _TABLE if any(row[it] is not None for row in rows)]
    lines: list[Sequence[str]] = [[_TABLE[each] for each in columns]]
    for row in rows:
        cells = {it: "" if row[it] is None else str(row[it]) for it in columns}
        lines.append(
            [it if name == "summary" else escape(it) for name, it in cells.items()]
        )
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, it, widths))} |" for it in lines)
