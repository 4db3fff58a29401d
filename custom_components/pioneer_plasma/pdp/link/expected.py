"""What a reply must be like to be believed, and how often it must come."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from ..protocol import NO_CHECKSUM, REFUSALS, Checksum, ChecksumRule, data_of
from .exchanges import Answer


@dataclass(frozen=True, slots=True)
class Expected:
    """What makes a reply sound. None accepts any length, or either documented rule."""

    length: int | None = None
    rule: Checksum | ChecksumRule | None = None
    # Text that only this display puts in the reply: its serial number.
    signature: str | None = None
    # The reply that was last believed. Believing it again changes nothing.
    known: str | None = None

    def met_by(self, reply: str) -> bool:
        """Whether length and checksum are right."""
        rules = (self.rule,) if self.rule else ChecksumRule
        return self.length in (None, len(data_of(reply))) and any(
            rule.fits(reply) for rule in rules
        )

    def is_sound(self, reply: str) -> bool:
        """Whether it is a refusal, or has the right length and checksum."""
        return reply in REFUSALS or self.met_by(reply)

    def signs(self, reply: str) -> bool:
        """Whether the reply can only be this display's."""
        return self.signature is not None and self.signature in reply

    def could_mislead(self, reply: str) -> bool:
        """Whether the reply could be another display's, and would change something."""
        return reply != self.known and not self.signs(reply)


class Tally:
    """Counts the replies to one query, until one has come often enough."""

    def __init__(self, expected: Expected) -> None:
        self._expected = expected
        self._seen: Counter[str] = Counter()
        self._rivals = 0

    def reply_in(self, answer: Answer, *, shared: bool) -> str | None:
        """The reply that counts. If `shared`, another controller may be asking too."""
        expected = self._expected
        sound = list(filter(expected.is_sound, answer.replies))
        harmless = [each for each in sound if not expected.could_mislead(each)]
        if harmless:
            return harmless[0]
        # Ours follows our request. Another controller's comes at any moment.
        if sound and len(set(answer.replies)) == 1 and (answer.prompt or not shared):
            return sound[0]
        if shared:
            self._seen.clear()
        return None

    def believes(self, reply: str, answer: Answer, *, shared: bool) -> bool:
        """Count a sound reply, and say whether it has come often enough."""
        expected = self._expected
        self._seen[reply] += 1
        self._rivals = max(self._rivals, answer.rivals)
        # Each reason for doubt could explain that many equal replies.
        doubt = answer.outdated
        if not expected.signs(reply):
            unsigned = expected.signature is not None and reply not in REFUSALS
            doubt += max(self._rivals, unsigned)
        doubt += shared and expected.could_mislead(reply)
        unchecked = expected.rule is NO_CHECKSUM and reply not in REFUSALS
        doubt += unchecked and reply != expected.known
        return self._seen[reply] > doubt
