"""The rules by which displays sum their replies."""

from __future__ import annotations

from enum import StrEnum

from .frames import CHECKSUM_LENGTH


class ChecksumRule(StrEnum):
    """The two ways in which Pioneer's displays are known to sum a reply."""

    NEGATED = "negated"
    PLAIN = "plain"

    def checksum(self, text: str) -> str:
        """The two digits that follow `text`, a query's name and data."""
        total = sum(text.encode("latin-1"))
        return f"{(-total if self is ChecksumRule.NEGATED else total) & 0xFF:02X}"

    def fits(self, reply: str) -> bool:
        """Whether the reply ends in the right checksum, in either case."""
        body, checksum = reply[:-CHECKSUM_LENGTH], reply[-CHECKSUM_LENGTH:]
        return checksum.upper() == self.checksum(body)
