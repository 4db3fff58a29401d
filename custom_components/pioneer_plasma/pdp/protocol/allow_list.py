"""The allow list: every request that may be sent to any display.

The same port takes commands that reset a display or change its drive voltages. No
full list of those exists, so only what is listed here can become a frame. Each family
defines its own commands; this list is separate, so that a mistake there sends nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from ..errors import InvalidIdError, NotAllowedError
from .codes import BARE_NAMES, Query
from .frames import ANY_ID, ETX, NAME_LENGTH, REFUSALS, STX

POWER_ON = "PON"
POWER_OFF = "POF"
ASSIGN_ID = "IDS"

_FIXED = (
    *(POWER_ON, POWER_OFF, "IN1", "IN2", "IN3", "IN4", "IN5"),
    *("VOLUP1", "VOLDW1", "AST", "FCA", "FCM"),
    *("INA", "INC", "IND", "INH", "CHNFWD", "CHNREV"),
)
# Followed by S and two digits.
_CHOICES: Mapping[str, Iterable[int]] = {
    "AMT": (0, 1),
    "AVS": range(1, 12),
    "DIT": (1, 2),
    "ESV": range(5),
    "FCL": range(5),
    "FMK": (0, 2, 3, 4, 5, 6, 7),
    "INP": range(1, 9),
    "IPR": range(1, 5),
    "LES": (0, 1),
    "MSC": (0,),
    "MST": (0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12),
    "ORB": range(4),
    "OSD": (0, 1),
    "RMC": (*range(19), 25, *range(38, 43), *range(49, 57)),
    "SOF": range(4),
    "SSI": range(1, 6),
    "SZM": (0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12),
    "VMT": (0, 1),
}
# Followed by three digits.
_LEVELS: Mapping[str, Iterable[int]] = {
    "BRT": range(256),
    "CNT": range(256),
    "SVL": range(21),
    "TPH": range(24),
    "TPM": range(60),
    "TPW": range(1, 8),
    "VOL": range(61),
}
ALLOWED_COMMANDS = frozenset(
    {
        *_FIXED,
        *(f"{name}S{each:02d}" for name, codes in _CHOICES.items() for each in codes),
        *(f"{name}{each:03d}" for name, levels in _LEVELS.items() for each in levels),
    }
)

FOR_USERS = ALLOWED_COMMANDS.union(Query)
# IDS is only for set-up: an ID, once assigned, cannot be cleared safely.
_SENDABLE = FOR_USERS | {ASSIGN_ID}
# A tuner and a channel on it.
_TUNING = re.compile("IN[AC][0-9]{3}|INA[0-9]{9}")
_QUERIES = frozenset(Query) - BARE_NAMES
_TUNER_REPLY = re.compile("INPS8[0-9]")
_ID = re.compile("[0-9A-F]{2}")


def _is_sendable(text: str) -> bool:
    return text in _SENDABLE or bool(_TUNING.fullmatch(text))


def looks_like_a_reply(frame: str) -> bool:
    """Return whether a frame is a refusal, an echo, or a reply to a query."""
    # A setting's bare name is answered with a command, or else with a tuner's code.
    known = frame in REFUSALS or _is_sendable(frame) or _TUNER_REPLY.fullmatch(frame)
    return bool(known) or frame[:NAME_LENGTH] in _QUERIES


def encode_request(display_id: str, text: str) -> bytes:
    """Return the frame for an allowed request. Every byte sent comes from here."""
    if not _is_sendable(text):
        raise NotAllowedError(command=ascii(text[:24]))
    if not _ID.fullmatch(display_id) and (display_id != ANY_ID or text == ASSIGN_ID):
        raise InvalidIdError
    return STX + f"{display_id}{text}".encode("ascii") + ETX
