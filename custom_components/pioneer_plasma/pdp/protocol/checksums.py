"""The checksum algorithms that displays use in their replies."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import reduce
from operator import xor

from .frames import CHECKSUM_LENGTH, NAME_LENGTH

_SUMS: dict[str, Callable[[bytes], int]] = {
    "negated": lambda summed: -sum(summed),
    "plain": sum,
    "inverted": lambda summed: ~sum(summed),
    "xor": lambda summed: reduce(xor, summed, 0),
}
# Which bytes are summed. The manuals sum the echo and the data.
_COVERS = {
    "": "{echo}{data}",
    "+stx": "\x02{echo}{data}",
    "+etx": "{echo}{data}\x03",
    "+stx+etx": "\x02{echo}{data}\x03",
    "-echo": "{data}",
    "-echo+stx": "\x02{data}",
    "-echo+etx": "{data}\x03",
    "-echo+stx+etx": "\x02{data}\x03",
}


@dataclass(frozen=True, slots=True)
class Checksum:
    """A checksum algorithm. Its key is stored, and must never change."""

    key: str
    total: Callable[[bytes], int] | None = None
    covers: str = ""

    def digits(self, text: str) -> str | None:
        """Return the checksum of a query's name and data, or None if any will do."""
        if self.total is None:
            return None
        summed = self.covers.format(echo=text[:NAME_LENGTH], data=text[NAME_LENGTH:])
        return f"{self.total(summed.encode('latin-1')) & 0xFF:02X}"

    def fits(self, reply: str) -> bool:
        """Return whether the reply ends in the right checksum, in any letter case."""
        body, checksum = reply[:-CHECKSUM_LENGTH], reply[-CHECKSUM_LENGTH:]
        return self.digits(body) in (None, checksum.upper())


# For a display whose checksum fits no rule.
NO_CHECKSUM = Checksum("none")
# Likeliest first, and NO_CHECKSUM, which fits every reply, last.
CHECKSUMS = {
    way + part: Checksum(way + part, total, covers)
    for part, covers in _COVERS.items()
    for way, total in _SUMS.items()
} | {NO_CHECKSUM.key: NO_CHECKSUM}


class ChecksumRule(StrEnum):
    """The two checksum rules that Pioneer's manuals give."""

    NEGATED = "negated"
    PLAIN = "plain"

    def checksum(self, text: str) -> str:
        """Return the two checksum digits for `text`, a query's name and data."""
        return str(CHECKSUMS[self].digits(text))

    def fits(self, reply: str) -> bool:
        """Return whether the reply ends in the right checksum, in any letter case."""
        return CHECKSUMS[self].fits(reply)
