"""What the command-line tool prints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import groupby
from string import digits
from textwrap import fill
from typing import Any

from ..display import Display, Snapshot
from ..families import Family
from ..health import PastShutdown
from ..protocol import ANY_ID, FaultLog
from .causes import NEVER_OPEN, in_words, what_to_do
from .typed_settings import settings_text
from .words import label, value_text

_WIDTH = 88
# These only repeat what other lines say.
_NOT_SHOWN = ("on", "fault", "pulse_blocks")


def status_data(display: Display) -> dict[str, Any]:
    """Return a display's identity and all its values, by their JSON keys."""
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


def values_text(data: Mapping[str, Any]) -> str:
    """Return fields and their values in words, one to a line."""
    return "\n".join(
        f"{label(name):27}{value_text(name, value)}"
        for name, value in data.items()
        if name not in _NOT_SHOWN and (name, value) != ("id", ANY_ID)
    )


def _fault_lines(snapshot: Snapshot) -> list[str]:
    """Return the present fault and what to do about it, if there is one."""
    if not (snapshot.fault and snapshot.cause):
        return []
    steps = enumerate(what_to_do(snapshot.cause), start=1)
    return [
        f"The display shut down on a fault: {in_words(snapshot.cause)}",
        *(
            fill(step, _WIDTH, initial_indent=f"  {n}. ", subsequent_indent=" " * 5)
            for n, step in steps
        ),
        NEVER_OPEN,
        "",
    ]


def status_text(display: Display, past: Sequence[PastShutdown] = ()) -> str:
    """Return all that is known of a display, with any fault first."""
    values = values_text(status_data(display))
    lines = [*_fault_lines(display.snapshot), values]
    if past:
        lines.append(
            f"{'Past shutdowns':27}{len(past)} in its logs; 'faults' lists them"
        )
    return "\n".join(lines)


def _record_text(record: PastShutdown) -> str:
    hours = "?" if record.hours is None else record.hours
    return f"  at {hours:>6} h  {in_words(record.cause, record.detail)}"


def faults_text(
    snapshot: Snapshot,
    logs: Mapping[str, FaultLog | None],
    past: Sequence[PastShutdown],
) -> str:
    """Return the present fault, and the shutdowns of all logs as one list."""
    lines = _fault_lines(snapshot)
    if past:
        lines += ["Shutdowns, by the hour meter:", *map(_record_text, past)]
    elif logs:
        lines.append(f"Its logs hold no {'earlier ' if lines else ''}shutdown.")
    else:
        lines.append("This model keeps no fault logs.")
    if None in logs.values():
        lines.append("Not all of its logs could be read, so some may be missing.")
    return "\n".join(lines)


def _runs(commands: Iterable[str]) -> Iterator[str]:
    """Yield the commands sorted, with a run of numbers as `VOL000-VOL042`."""

    def run_of(placed: tuple[int, str]) -> tuple[str, int]:
        place, command = placed
        name = command.rstrip(digits)
        return name, int(command[len(name) :] or 0) - place

    for _, run in groupby(enumerate(sorted(commands)), run_of):
        first, *rest = (command for _, command in run)
        yield from [f"{first}-{rest[-1]}"] if rest[1:] else [first, *rest]


def commands_text(family: Family, display: Display | None = None) -> str:
    """Return what `set`, `key` and `send` take, for a family or one display of it."""
    actions = family.actions
    serves = display.serves if display else lambda _: True
    texts = settings_text((display or family).settings, serves)
    rows = {f"set {name}": each for name, each in texts.items()}
    served = [
        each for each, (name, _) in family.setting_commands.items() if serves(name)
    ]
    others = family.commands.difference(family.setting_commands, actions.keys.values())
    rows["key"] = " ".join((display or actions).keys)
    rows["send, to read"] = " ".join(sorted(family.layouts))
    rows["send, to set"] = " ".join(_runs(served))
    rows["send, a key"] = " ".join(_runs(actions.keys.values()))
    rows["send, other"] = " ".join(_runs(others))
    return "\n".join(
        fill(
            row,
            _WIDTH,
            initial_indent=f"  {title:18}",
            subsequent_indent=" " * 20,
            break_on_hyphens=False,
        )
        for title, row in rows.items()
        if row
    )


def all_commands_text(families: Iterable[Family]) -> str:
    """Return `commands_text` for each family, without repeating equal ones."""
    by_name: dict[object, Family] = {}
    for family in families:
        by_name.setdefault((family.name, family.commands), family)
    return "\n\n".join(
        f"{family.name}\n{commands_text(family)}" for family in by_name.values()
    )
