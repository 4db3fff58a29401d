"""Reply validation: length, checksum, and how many equal replies confirm one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from ..protocol import (
    NAME_LENGTH,
    NO_CHECKSUM,
    REFUSALS,
    Checksum,
    ChecksumRule,
    data_of,
    has_checksum,
)
from .requests import Answer


@dataclass(frozen=True, slots=True)
class Expected:
    """The checks for a valid reply. None accepts any length, or either ChecksumRule."""

    length: int | None = None
    rule: Checksum | ChecksumRule | None = None
    # Text that only this display puts in the reply: its serial number.
    signature: str | None = None
    # Returns the last accepted reply. Accepting that again changes nothing.
    known: Callable[[], str | None] = field(default=lambda: None)
    # Data of this length may come without the query's name in front.
    nameless_length: int | None = None
    # Whether the data may come with no checksum after it.
    may_lack_checksum: bool = False

    def is_checked(self, reply: str) -> bool:
        """Return whether the reply ends in a checksum."""
        is_bare = self.may_lack_checksum and len(reply) - NAME_LENGTH == self.length
        return has_checksum(reply) and not is_bare

    def met_by(self, reply: str) -> bool:
        """Return whether the reply's length and checksum are right."""
        if not self.is_checked(reply):
            return self.length in (None, len(reply) - NAME_LENGTH)
        rules = (self.rule,) if self.rule else ChecksumRule
        fits = any(rule.fits(reply) for rule in rules)
        return fits and self.length in (None, len(data_of(reply)))

    def is_sound(self, reply: str) -> bool:
        """Return whether the reply is a refusal, or has a valid length and checksum."""
        return reply in REFUSALS or self.met_by(reply)

    def signs(self, reply: str) -> bool:
        """Return whether the reply contains this display's serial number."""
        return self.signature is not None and self.signature in reply

    def could_mislead(self, reply: str) -> bool:
        """Return whether the reply is a change, and could be from another display."""
        return reply != self.known() and not self.signs(reply)


class Tally:
    """Counts the replies to one query, until one has come often enough."""

    def __init__(self, expected: Expected) -> None:
        self.answers: list[Answer] = []
        # The send times of the attempts that brought no usable reply.
        self.unanswered: list[float] = []
        self.damaged = False
        self._expected = expected
        self._seen: Counter[str] = Counter()
        self._rivals = 0
        self._last: str | None = None
        self._repeated = self._shared = False

    def is_suspect(self, reply: str) -> bool:
        """Return whether the reply could be another display's, and is unconfirmed.

        A reply is confirmed once it has come twice with no different one beside it.
        """
        return self._expected.could_mislead(reply) and self._seen[reply] < 2

    def add(self, answer: Answer, *, shared: bool) -> str | None:
        """Count an answer, and return its reply if that is valid and may be ours.

        If the port is `shared`, another controller may be asking too.
        """
        expected, self._shared = self._expected, shared
        self.answers.append(answer)
        sound = list(filter(expected.is_sound, answer.replies))
        self.damaged |= len(sound) < len(answer.replies)
        harmless = [each for each in sound if not expected.could_mislead(each)]
        # Our reply follows our request promptly. Another controller's comes any time.
        alone = len(set(answer.replies)) == 1 and (answer.prompt or not shared)
        reply = next(iter(harmless or (sound if alone else ())), None)
        # A damaged reply does not break a run of equal ones. Silence does.
        if sound or not (answer.replies or answer.unreadable):
            self._repeated, self._last = reply == self._last, reply
        if reply is None:
            self.unanswered.append(answer.sent_at)
        else:
            self._seen[reply] += 1
            self._rivals = max(self._rivals, answer.rivals)
        return reply

    def shows_life(self, reply: str) -> bool:
        """Return whether the reply just counted shows that the display is there."""
        return not (self.is_suspect(reply) and (self._shared or self._rivals))

    def believes(self, reply: str) -> bool:
        """Return whether the reply just counted has come often enough to accept."""
        if self._shared and self._expected.could_mislead(reply) and not self._repeated:
            return False
        return self._seen[reply] > self._could_be_wrong(reply)

    def _could_be_wrong(self, reply: str) -> int:
        """Return how many copies of a reply could be stale, another's or damaged."""
        expected, copies = self._expected, self.answers[-1].outdated
        if expected.could_mislead(reply):
            lacks_our_serial = expected.signature is not None and reply not in REFUSALS
            # A late reply of another display's, or one with a damaged serial number.
            copies += max(self._rivals, 1) if lacks_our_serial else self._rivals
            if self._shared:
                copies += 1  # Another controller's.
        unchecked = expected.rule is NO_CHECKSUM or not expected.is_checked(reply)
        if unchecked and reply not in (*REFUSALS, expected.known()):
            copies += 1  # Damage that nothing would show.
        return copies
