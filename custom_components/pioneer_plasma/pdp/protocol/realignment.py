"""Fitting replies of an unexpected length to the documented length.

Where the extra or missing bytes are is not known. So a field is kept only where its
place is beyond doubt, and all else becomes dummy characters, which read as unknown.
"""

from __future__ import annotations

import re

from ..errors import GarbledError
from .fields import DUMMY

_POWER = re.compile(r".{2,4}?(P[NLO*]|S[NWS*])")
# The sub input and the three codes are in their place only if exactly three
# temperatures follow them.
_INPUTS = re.compile(
    r"(IN[1-5]I[NS])(?:([1-5*][0-9A-F]{3})(?:[-+ 0-9][0-9]{2}|\*{3}){3}(?![0-9]))?"
)


def realign_status(data: str, length: int = 49) -> str:
    """Return QST's data at the usual length, with only the fields that can be found.

    These are the power, inputs, screen size, two-screen mode and lock.
    """
    if (power := _POWER.match(data)) is None:
        raise GarbledError
    kept = data[:3] + power[1]
    if inputs := _INPUTS.search(data, power.end()):
        between = data[power.end() : inputs.start()]
        kept += (
            (between if len(between) == 1 else DUMMY) + inputs[1] + (inputs[2] or "")
        )
    return kept.ljust(length, DUMMY)


def keep_start(data: str, *, kept: int, length: int) -> str:
    """Return the first `kept` bytes, padded to `length` with dummy characters."""
    return data[:kept].ljust(length, DUMMY)
