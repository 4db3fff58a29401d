"""Parsers for single fields. A field that does not parse is None, never an error."""

from __future__ import annotations

import re
from dataclasses import dataclass

DUMMY = "*"

_UNSIGNED = re.compile(r" *[0-9]+ *")
_SIGNED = re.compile(r" *[+-]?[0-9]+ *")
_DECIMAL = re.compile(r" *[+-]?[0-9]+\.[0-9]0? *")


@dataclass(frozen=True, slots=True)
class HourMeter:
    """Time that the panel has been on."""

    hours: int
    minutes: int


def number(field: str, maximum: int | None = None) -> int | None:
    """Return an unsigned number, from digits padded with zeros or spaces."""
    if not _UNSIGNED.fullmatch(field):
        return None
    return int(field) if maximum is None or int(field) <= maximum else None


def signed(field: str) -> int | None:
    """Return a signed number, from whole degrees such as `045` or `-05`."""
    return int(field) if _SIGNED.fullmatch(field) else None


def decimal(field: str) -> float | None:
    """Return degrees to one decimal, from `+23.5`, or `23.5` with any padding."""
    field = field.strip(DUMMY + "\0")
    return float(field) if _DECIMAL.fullmatch(field) else None


def text(field: str) -> str | None:
    """Return the field without its padding, if it is printable ASCII."""
    trimmed = field.strip(DUMMY + " \0")
    return trimmed if trimmed and trimmed.isascii() and trimmed.isprintable() else None


def serial_number(field: str) -> str | None:
    """Return a serial number, or "" if it is blank or was never programmed."""
    return text(field) if field.strip("- ") else ""


def hour_meter(field: str) -> HourMeter | None:
    """Return an hour meter, from hours followed by two digits of minutes."""
    hours, minutes = number(field[:-2]), number(field[-2:], 59)
    return None if hours is None or minutes is None else HourMeter(hours, minutes)


def split(field: str, width: int) -> list[str]:
    """Return the field cut into pieces of equal width."""
    return [field[start : start + width] for start in range(0, len(field), width)]
