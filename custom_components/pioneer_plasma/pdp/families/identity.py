"""One particular display, and how it is told from another."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import WrongDisplayError
from ..protocol import ChecksumRule, Query, Reading, TellsSerial
from .family import Family


@dataclass(frozen=True, slots=True)
class Identity:
    """What identification found: all that is needed to talk to one display."""

    display_id: str
    family: Family
    model: str | None
    serial: str | None
    checksum: ChecksumRule

    @property
    def name(self) -> str:
        """The model, or the family where the display did not give one."""
        return self.model or self.family.name

    def read(self, query: Query, data: str) -> Reading:
        """Decode a reply's data, and raise if it shows another display."""
        family = self.family
        recognising = query is family.recognised_by[0]
        if recognising and not family.recognises(query, data):
            raise WrongDisplayError(id=self.display_id)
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
