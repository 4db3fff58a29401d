"""What the command-line tool prints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict
from itertools import groupby
from string import digits
from textwrap import fill
from typing import Any

from ..display import Display, Snapshot
from ..families import Family
from ..protocol import NO_CAUSE, FaultLog, FaultRecord
from .causes import in_words
from .typed_settings import settings_text

_WIDTH = 88

_UNITS = {
    "temperature": " C",
    "operating_hours": " h",
    "panel_pulses": " million",
    "clock_drift": " s",
    "vertical_frequency": " Hz",
    "picture_level": " %",
}
_LABELS = {"id": "ID", "pinp": "Picture in picture"}
_WORDS: dict[object, str] = {None: "unknown", True: "yes", False: "no"}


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

    lines = [
        line(name, value)
        for name, value in data.items()
        if name not in ("on", "pulse_blocks")
    ]
    if (cause := data.get("fault_cause")) not in (None, NO_CAUSE):
        lines.append(line("what_tripped", in_words(str(cause))))
    return "\n".join(lines)


def _record_text(record: FaultRecord) -> str:
    hours = "?" if record.hours is None else record.hours
    return f"  at {hours:>6} h  {in_words(record.cause, record.detail)}"


def faults_text(snapshot: Snapshot, logs: Mapping[str, FaultLog | None]) -> str:
    """The present fault, and each log under its name, newest record first."""
    lines = []
    if snapshot.fault and snapshot.cause:
        lines.append(f"It is off now because of a fault: {in_words(snapshot.cause)}")
    for name, log in logs.items():
        lines.append(f"{name.replace('_', ' ').capitalize()}:")
        lines += (
            map(_record_text, log)
            if log
            else ["  cannot be read" if log is None else "  none"]
        )
    return "\n".join(lines if logs else [*lines, "This model keeps no fault logs."])


def _runs(commands: Iterable[str]) -> Iterator[str]:
    """Sorted, with a run of numbers as `VOL000-VOL042`."""

    def run_of(placed: tuple[int, str]) -> tuple[str, int]:
        place, command = placed
        name = command.rstrip(digits)
        return name, int(command[len(name) :] or 0) - place

    for _, run in groupby(enumerate(sorted(commands)), run_of):
        first, *rest = (command for _, command in run)
        yield from [f"{first}-{rest[-1]}"] if rest[1:] else [first, *rest]


def commands_text(
    family: Family, serves: Callable[[str], bool] = lambda _: True
) -> str:
    """What `set` and `send` take."""
    actions = family.actions
    texts = settings_text(family.settings, serves)
    rows = {f"set {name}": each for name, each in texts.items()}
    served = [
        each for each, (name, _) in family.setting_commands.items() if serves(name)
    ]
    others = family.commands.difference(family.setting_commands, actions.keys.values())
    rows["send, to read"] = " ".join(sorted(family.layouts))
    rows["send, to set"] = " ".join(_runs(served))
    rows["send, a key"] = " ".join(_runs(actions.keys.values()))
    rows["send, other"] = " ".join(_runs(others))
    return "\n".join(
        fill(
            row,
            _WIDTH,
            initial_indent=f"  {label:18}",
            subsequent_indent=" " * 20,
            break_on_hyphens=False,
        )
        for label, row in rows.items()
        if row
    )


def all_commands_text(families: Iterable[Family]) -> str:
    """The same for each family, once for those that take the same."""
    by_name: dict[object, Family] = {}
    for family in families:
        by_name.setdefault((family.name, family.commands), family)
    return "\n\n".join(
        f"{family.name}\n{commands_text(family)}" for family in by_name.values()
    )
