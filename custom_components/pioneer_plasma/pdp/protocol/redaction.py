"""Redaction of serial numbers in raw frames, keeping the frames' layout."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from .allow_list import looks_like_a_reply
from .checksums import ChecksumRule
from .codes import Query
from .frames import CHECKSUM_LENGTH, NAME_LENGTH, data_of


class _Place(NamedTuple):
    offset: int
    data_lengths: tuple[int, ...]


_SERIAL_PLACES: dict[str, _Place] = {
    Query.STATUS: _Place(24, (49,)),
    Query.COUNTERS: _Place(0, (39, 58)),
    Query.KURO_COUNTERS: _Place(0, (58,)),
    Query.OLDER_STATUS: _Place(24, (50,)),
}
_SERIAL_LENGTH = 15
# In a frame of no known form, a status would have its serial number after this.
_SAFE_START = 21
_LIKE_A_SERIAL = re.compile("[A-Z]{3,}[0-9]{5,}[A-Z]*")
_PADDING = " *-"
# Damage may leave little of a serial number in one piece. In a reply that is whole,
# so short a match would be a coincidence, and hiding it would spoil the data.
_FRAGMENT_IF_DAMAGED = 4
_FRAGMENT_IF_WHOLE = 8


def serial_in(frame: str) -> str | None:
    """Return a frame's serial number field, even if unreadable, or None if none."""
    if (place := _SERIAL_PLACES.get(frame[:NAME_LENGTH])) is None:
        return None
    start = NAME_LENGTH + place.offset
    return frame[start : start + _SERIAL_LENGTH].strip(_PADDING)


def redact_frame(frame: str, serials: Iterable[str]) -> str:
    """Return the frame with `#` for each character of a serial number."""
    hidden: set[int] = set()
    shift = 0
    if (place := _SERIAL_PLACES.get(frame[:NAME_LENGTH])) is not None:
        # Lost or added bytes may have moved the field by as many places.
        shift = min(abs(len(data_of(frame)) - each) for each in place.data_lengths)
        start = NAME_LENGTH + place.offset
        hidden.update(
            range(max(NAME_LENGTH, start - shift), start + _SERIAL_LENGTH + shift)
        )
    elif not looks_like_a_reply(frame):
        hidden.update(range(_SAFE_START, len(frame) - CHECKSUM_LENGTH))
        for match in _LIKE_A_SERIAL.finditer(frame):
            hidden.update(range(*match.span()))
    whole = not shift and any(rule.fits(frame) for rule in ChecksumRule)
    length = _FRAGMENT_IF_WHOLE if whole else _FRAGMENT_IF_DAMAGED
    for at in range(len(frame) - length + 1):
        if any(frame[at : at + length] in serial for serial in serials):
            hidden.update(range(at, at + length))
    return "".join(
        "#" if at in hidden and character not in _PADDING else character
        for at, character in enumerate(frame)
    )
