"""A display's identity: its family, its serial number and its protocol dialect."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Self

from ..errors import WrongDisplayError
from ..protocol import CHECKSUMS, Checksum, ChecksumRule, Query, Reading, TellsSerial
from .family import Family


@dataclass(frozen=True, slots=True)
class Dialect:
    """How a display's replies differ from its family's tables. False if they do not."""

    # A key of CHECKSUMS that the manuals do not give.
    checksum: str | None = None
    # The replies whose data has another length, with that length.
    lengths: frozenset[tuple[Query, int]] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.checksum or self.lengths)

    def as_dict(self) -> dict[str, Any]:
        """Return the dialect as plain data, for storage."""
        lengths = {query.value: length for query, length in sorted(self.lengths)}
        return {"checksum": self.checksum, "lengths": lengths}

    @classmethod
    def from_dict(cls, stored: dict[str, Any]) -> Self:
        """Return the dialect stored by `as_dict`. An empty dictionary means none."""
        lengths = stored.get("lengths", {}).items()
        return cls(
            stored.get("checksum"),
            frozenset((Query(query), length) for query, length in lengths),
        )


@dataclass(frozen=True, slots=True)
class Identity:
    """What identification found: all that is needed to talk to one display."""

    display_id: str
    family: Family
    model: str | None
    serial: str | None
    # The checksum rule in use, unless the dialect names another.
    checksum: ChecksumRule
    dialect: Dialect = field(default_factory=Dialect)

    @property
    def name(self) -> str:
        """The model, or the family where the display did not give one."""
        return self.model or self.family.name

    @property
    def as_documented(self) -> bool:
        """Whether the display's replies match a manual."""
        return self.family.documented and not self.dialect

    @property
    def rule(self) -> Checksum:
        """The checksum that the display's replies must pass."""
        return CHECKSUMS[self.dialect.checksum or self.checksum]

    def length(self, query: Query) -> int | None:
        """Return the data length that a query's reply must have, or None for any."""
        layout = self.family.layouts[query]
        usual = None if layout.any_length else layout.length
        return dict(self.dialect.lengths).get(query, usual)

    def read(self, query: Query, data: str) -> Reading:
        """Decode a reply's data. Raise WrongDisplayError if it is another display's."""
        family = self.family
        recognising = query is family.recognised_by[0]
        if recognising and not family.recognises(query, data):
            raise WrongDisplayError(id=self.display_id)
        realign = family.layouts[query].realign
        if realign and (query, len(data)) in self.dialect.lengths:
            data = realign(data)
        reading = family.decode(query, data)
        if (
            isinstance(reading, TellsSerial)
            and query is family.serial_query
            # Set-up always reads the recognising reply, but may have missed another.
            and (self.serial or recognising)
            and reading.serial not in (None, self.serial or "")
        ):
            raise WrongDisplayError(id=self.display_id)
        return reading
