"""What a reply must be like to be believed."""

from __future__ import annotations

from dataclasses import dataclass

from ..protocol import REFUSALS, ChecksumRule, data_of


@dataclass(frozen=True, slots=True)
class Expected:
    """What makes a reply sound. None accepts any length, or either rule."""

    length: int | None = None
    rule: ChecksumRule | None = None
    # Text that only this display puts in the reply: its serial number.
    signature: str | None = None

    def met_by(self, reply: str) -> bool:
        """Whether length and checksum are right."""
        rules = (self.rule,) if self.rule else ChecksumRule
        return self.length in (None, len(data_of(reply))) and any(
            rule.fits(reply) for rule in rules
        )

    def doubt(self, reply: str, rivals: int) -> int:
        """How many equal replies could all be someone else's."""
        if self.signature is None or reply in REFUSALS:
            return rivals
        return 0 if self.signature in reply else max(1, rivals)
