"""Parses commands as people type them. It returns only those on the allow list."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from ..errors import (
    ForeignCommandError,
    NotAllowedError,
    OtherFamilysCommandError,
    UnlistedCommandError,
)
from .allow_list import FOR_USERS

# A name, and then a number or a word such as UP1, perhaps set apart.
_TYPED = re.compile(
    r"([A-Z]{2,3}) ?S?[ =:]*(?:([0-9]{1,4})|(UP|DW)1?|(FWD|REV))", re.ASCII
)
_NUMBERED = re.compile(r"([A-Z]{2,3})S?([0-9]+)")
# POFF is this much like POF, and 01PON like PON. One wrong letter of three is not.
_TYPING_SLIP = 0.75


def _spellings(text: str) -> list[str]:
    """Return the commands that a text could stand for."""
    typed = " ".join(filter(None, text.upper().split(" ")))
    # Some letters outside ASCII have capitals inside it.
    if not text.isascii():
        return []
    if not (match := _TYPED.fullmatch(typed)):
        return [typed]
    name, digits, step, direction = match.groups()
    if digits is None:
        return [name + (direction or f"{step}1")]
    number = int(digits)
    return [typed, f"{name}{number}", f"{name}{number:03d}", f"{name}S{number:02d}"]


def _with_nearest_number(typed: str, commands: Collection[str]) -> str | None:
    """Return the same command with the closest number, such as VOL042 for VOL50."""
    if not (wanted := _NUMBERED.fullmatch(typed)):
        return None
    distances = [
        (abs(int(wanted[2]) - int(found[2])), found[1] != wanted[1], found[0])
        for found in filter(None, map(_NUMBERED.fullmatch, commands))
        # IN2 and INPS02 are the same thing in two families.
        if wanted[1] in (found[1], found[1][:2], f"{found[1]}P")
    ]
    return min(distances)[-1] if distances else None


def parse_command(
    text: str,
    commands: Collection[str] = FOR_USERS,
    hints: Collection[str] | None = None,
) -> str:
    """Return the command or query that a text means, such as VOL007 for `vol 7`.

    An error names the nearest of the `hints`, or of the commands, if one is near.
    """
    listed = [each for each in _spellings(text) if each in FOR_USERS]
    if listed and listed[0] in commands:
        return listed[0]
    hints = sorted(map(str, commands if hints is None else hints))
    typed = re.sub("[^A-Z0-9]", "", text.upper()[:24])
    nearest = _with_nearest_number(typed, hints)
    if listed:
        if nearest:
            raise OtherFamilysCommandError(feature=listed[0], nearest=nearest)
        raise ForeignCommandError(feature=listed[0])
    if _NUMBERED.fullmatch(typed):  # A query is no hint for a command with a value.
        hints = list(filter(_NUMBERED.fullmatch, hints))
    alike = get_close_matches(typed, hints, 1, _TYPING_SLIP)
    if nearest := nearest or next(iter(alike), None):
        raise UnlistedCommandError(command=ascii(text[:24]), nearest=nearest)
    raise NotAllowedError(command=ascii(text[:24]))
