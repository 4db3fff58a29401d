"""Every command that may be sent, and how each setting is spelled.

The same port takes commands that reset a display or change its drive voltages.
No full list of those exists, so only what stands here can become a frame.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..errors import InvalidIdError, NotAllowedError
from . import codes
from .codes import Query
from .frames import ANY_ID, ETX, STX

Value = str | int | bool
# For each value of a setting, its commands in the order to try.
Spellings = Mapping[Value, tuple[str, ...]]

POWER_ON = "PON"
POWER_OFF = "POF"
VOLUME_STEPS = {1: "VOLUP1", -1: "VOLDW1"}
SWAP_SCREENS = "MSTS08"
AUTO_SETUP = "AST"
ASSIGN_ID = "IDS"
# Sent twice, these would act twice.
UNREPEATABLE = frozenset({SWAP_SCREENS, ASSIGN_ID, *VOLUME_STEPS.values()})


def _scale(name: str, first: int, last: int) -> Spellings:
    return {value: (f"{name}{value:03d}",) for value in range(first, last + 1)}


def _choice(name: str, table: Mapping[str, str]) -> dict[Value, tuple[str, ...]]:
    return {value: (f"{name}S{int(code, 16):02d}",) for code, value in table.items()}


_MUTE: Spellings = {False: ("AMTS00",), True: ("AMTS01",)}
_SIZES = _choice("SZM", codes.SCREEN_SIZES)

CMX_SETTINGS: Mapping[str, Spellings] = {
    "input": {f"input_{n}": (f"IN{n}", f"INPS0{n}") for n in range(1, 6)},
    "sub_input": {f"input_{n}": (f"SSIS0{n}",) for n in range(1, 6)},
    "screen_size": _SIZES,
    "pinp": _choice("MST", codes.PINP_MODES) | {"off": ("MSTS00", "MSCS00")},
    "lock_mode": _choice("FCL", codes.LOCK_MODES),
    "volume": _scale("VOL", 0, codes.MAX_VOLUME),
    "muted": _MUTE,
    "sub_volume": _scale("SVL", 0, codes.MAX_SUB_VOLUME),
    "contrast": _scale("CNT", 0, codes.MAX_PICTURE_SETTING),
    "brightness": _scale("BRT", 0, codes.MAX_PICTURE_SETTING),
}
PDP_5000EX_SETTINGS: Mapping[str, Spellings] = {
    "input": {f"input_{n}": (f"INPS0{n}",) for n in range(1, 7)},
    "screen_size": {
        size: _SIZES[size] for size in ("dot_by_dot", "4_3", "full", "zoom", "wide")
    },
    "muted": _MUTE,
}
CLOCK_PARTS: Mapping[str, Spellings] = {
    "minute": _scale("TPM", 0, 59),
    "hour": _scale("TPH", 0, 23),
    "weekday": _scale("TPW", 1, 7),
}

_HARMLESS_ARGUMENTS = {
    "OSD": (0, 1),
    "VMT": (0, 1),
    "ORB": (0, 1, 2, 3),
    "ESV": (0, 1, 2, 3, 4),
    "FMK": (0, 2, 3, 4, 5, 6, 7),
    "LES": (0, 1),
    "SOF": (0, 1, 2, 3),
    "IPR": (1, 2, 3, 4),
    "DIT": (1, 2),
}
_HARMLESS = {"FCA", "FCM"} | {
    f"{name}S{argument:02d}"
    for name, arguments in _HARMLESS_ARGUMENTS.items()
    for argument in arguments
}


def by_command(settings: Mapping[str, Spellings]) -> dict[str, tuple[str, Value]]:
    """The setting and value that each command stands for."""
    return {
        command: (setting, value)
        for setting, spellings in settings.items()
        for value, commands in spellings.items()
        for command in commands
    }


_COMMON = frozenset({POWER_ON, POWER_OFF, *VOLUME_STEPS.values(), *_HARMLESS})
CLOCK_COMMANDS = frozenset(by_command(CLOCK_PARTS))
CMX_COMMANDS = _COMMON.union(
    by_command(CMX_SETTINGS), CLOCK_COMMANDS, {SWAP_SCREENS, AUTO_SETUP}
)
PDP_5000EX_COMMANDS = _COMMON.union(by_command(PDP_5000EX_SETTINGS))

# IDS and GST serve set-up alone: an ID, once given, cannot be taken back safely.
_FOR_SETUP = frozenset({ASSIGN_ID, Query.OLDER_STATUS})
_FOR_USERS = CMX_COMMANDS.union(PDP_5000EX_COMMANDS, Query) - _FOR_SETUP
_SENDABLE = _FOR_USERS | _FOR_SETUP
_ID = re.compile("[0-9A-F]{2}")


def _not_allowed(text: str) -> NotAllowedError:
    return NotAllowedError(command=ascii(text[:24]))


def parse_command(text: str) -> str:
    """The listed command or query that a user typed, in any letter case."""
    command = text.strip(" ").upper()
    # Some letters outside ASCII have capitals inside it.
    if not text.isascii() or command not in _FOR_USERS:
        raise _not_allowed(text)
    return command


def encode_request(display_id: str, text: str) -> bytes:
    """The frame for a listed request. Every byte that is sent comes from here."""
    if text not in _SENDABLE:
        raise _not_allowed(text)
    if not _ID.fullmatch(display_id) and (display_id != ANY_ID or text == ASSIGN_ID):
        raise InvalidIdError
    return STX + f"{display_id}{text}".encode("ascii") + ETX
