"""What the command-line tool prints."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..display import Display
from ..protocol import FaultLog, FaultRecord

_UNITS = {
    "temperature": " C",
    "operating_hours": " h",
    "clock_drift": " s",
    "vertical_frequency": " Hz",
    "picture_level": " %",
}
_LABELS = {"id": "ID", "pinp": "Picture in picture"}
_WORDS: dict[object, str] = {None: "unknown", True: "yes", False: "no"}


def progress(text: str) -> None:
    """Keep one line of a terminal up to date; give a log a line each."""
    if sys.stderr.isatty():
        print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)
    elif text:
        print(text, file=sys.stderr)


def status_data(display: Display) -> dict[str, Any]:
    """Who it is, then every value that its family serves."""
    identity, snapshot = display.identity, display.snapshot
    values = {
        name: value for name, value in asdict(snapshot).items() if display.serves(name)
    }
    values.pop("model", None)
    return {
        "id": identity.display_id,
        "model": identity.name,
        "serial": identity.serial,
        **values,
    }


def status_text(data: Mapping[str, Any]) -> str:
    """A value to a line."""

    def line(name: str, value: object) -> str:
        unit = next(
            (unit for start, unit in _UNITS.items() if name.startswith(start)), ""
        )
        text = (
            _WORDS[value]
            if value is None or isinstance(value, bool)
            else f"{value}{unit}"
        )
        label = _LABELS.get(name) or name.replace("_", " ").capitalize()
        return f"{label:23}{text}"

    return "\n".join(line(name, value) for name, value in data.items() if name != "on")


def _record_text(record: FaultRecord) -> str:
    hours = "?" if record.hours is None else record.hours
    detail = f" ({record.detail})" if record.detail else ""
    return f"  at {hours:>6} h  {record.cause}{detail}"


def faults_text(logs: Mapping[str, FaultLog | None]) -> str:
    """Each log under its name, newest record first."""
    lines = []
    for name, log in logs.items():
        lines.append(f"{name.replace('_', ' ').capitalize()}:")
        lines += (
            map(_record_text, log)
            if log
            else ["  cannot be read" if log is None else "  none"]
        )
    return "\n".join(lines)
