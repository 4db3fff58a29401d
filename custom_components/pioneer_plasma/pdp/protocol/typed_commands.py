"""Commands as people type them. Whatever comes out of here is on the allow list."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import SequenceMatcher

from ..errors import OtherFamilysCommandError, UnlistedCommandError
from .allow_list import FOR_USERS

# A name, and then a number or a word such as UP1, perhaps set apart.
_TYPED = re.compile(
    r"([A-Z]{2,3}) ?S?[ =:]*(?:([0-9]{1,4})|(UP|DW)1?|(FWD|REV))", re.ASCII
)
_NUMBERED = re.compile(r"([A-Z]{2,3})S?([0-9]+)")


def _spellings(text: str) -> list[str]:
    """The commands that a text could stand for."""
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


def _nearest(text: str, commands: Collection[str]) -> str:
    typed = re.sub("[^A-Z0-9]", "", text.upper()[:24])
    wanted = _NUMBERED.fullmatch(typed)

    def distance(command: str) -> tuple[float, ...]:
        found = _NUMBERED.fullmatch(command)
        # IN2 and INPS02 are the same thing in two families.
        if wanted and found and wanted[1] in (found[1], found[1][:2], f"{found[1]}P"):
            return (0, abs(int(wanted[2]) - int(found[2])), found[1] != wanted[1])
        likeness = SequenceMatcher(None, typed, command).ratio()
        # Where nothing is alike, a query does no harm.
        return (1, -likeness * (likeness > 0.5), command[0] not in "QG")

    return str(min(sorted(commands), key=distance))


def parse_command(text: str, commands: Collection[str] = FOR_USERS) -> str:
    """The one among these commands and queries that is meant, such as by `vol 7`."""
    listed = [each for each in _spellings(text) if each in FOR_USERS]
    if listed and listed[0] in commands:
        return listed[0]
    nearest = _nearest(text, commands)
    if listed:
        raise OtherFamilysCommandError(feature=listed[0], nearest=nearest)
    raise UnlistedCommandError(command=ascii(text[:24]), nearest=nearest)
