"""Takes serial numbers out of raw frames, and leaves their shape to be studied."""

from __future__ import annotations

from collections.abc import Iterable

from .families import FAMILIES
from .protocol import CHECKSUM_LENGTH, NAME_LENGTH, ChecksumRule, Query

_SERIAL_AT = {Query.STATUS.value: NAME_LENGTH + 24, Query.COUNTERS.value: NAME_LENGTH}
_SERIAL_LENGTH = 15
_TELLING_FRAGMENT = 4
_PADDING = " *-"
_KNOWN_FORMS = {
    (query.value, NAME_LENGTH + layout.length + CHECKSUM_LENGTH)
    for family in FAMILIES.values()
    for query, layout in family.layouts.items()
}


def serial_in(frame: str) -> str | None:
    """The serial number in a frame of a kind that has one, even if unreadable."""
    if (start := _SERIAL_AT.get(frame[:NAME_LENGTH])) is None:
        return None
    return frame[start : start + _SERIAL_LENGTH].strip(_PADDING)


def redact_frame(frame: str, serials: Iterable[str]) -> str:
    """The frame with `#` for each character of a serial number."""
    name = frame[:NAME_LENGTH]
    hidden: set[int] = set()
    if (start := _SERIAL_AT.get(name)) is not None:
        # Lost or added bytes may have moved the field by as many places.
        shift = min(
            abs(len(frame) - size) for kind, size in _KNOWN_FORMS if kind == name
        )
        hidden.update(
            range(max(NAME_LENGTH, start - shift), start + _SERIAL_LENGTH + shift)
        )
    intact = any(rule.fits(frame) for rule in ChecksumRule)
    if not intact or (name, len(frame)) not in _KNOWN_FORMS:
        for at in range(len(frame) - _TELLING_FRAGMENT + 1):
            fragment = frame[at : at + _TELLING_FRAGMENT]
            if any(fragment in serial for serial in serials):
                hidden.update(range(at, at + _TELLING_FRAGMENT))
    return "".join(
        "#" if at in hidden and character not in _PADDING else character
        for at, character in enumerate(frame)
    )
