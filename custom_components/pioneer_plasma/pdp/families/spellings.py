"""How a setting's values are written as commands."""

from __future__ import annotations

from collections.abc import Mapping

Value = str | int | bool
# For each value of a setting, its commands in the order to try.
Spellings = Mapping[Value, tuple[str, ...]]


def levels(name: str, first: int, last: int) -> Spellings:
    """Return a command such as `VOL020` for each level from `first` to `last`."""
    return {value: (f"{name}{value:03d}",) for value in range(first, last + 1)}


def choices(name: str, codes: Mapping[str, str]) -> dict[Value, tuple[str, ...]]:
    """Return commands such as `SZMS10`, from a reply's hex codes such as `A`."""
    return {value: (f"{name}S{int(code, 16):02d}",) for code, value in codes.items()}


def numbered(name: str, **codes: int) -> dict[Value, tuple[str, ...]]:
    """Return commands such as `AVSS03`, from each value's number."""
    return {value: (f"{name}S{code:02d}",) for value, code in codes.items()}


def by_command(settings: Mapping[str, Spellings]) -> dict[str, tuple[str, Value]]:
    """Return the setting and value that each command stands for."""
    return {
        command: (setting, value)
        for setting, spellings in settings.items()
        for value, commands in spellings.items()
        for command in commands
    }
