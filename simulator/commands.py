"""What each command does to a display that is on."""

from __future__ import annotations

import re
from collections.abc import Callable, Container
from datetime import timedelta
from typing import TYPE_CHECKING

from .models import HARMLESS, SIZES, TWO_SCREEN_MODES

if TYPE_CHECKING:
    from .display import SimulatedDisplay

    # Carries out a command with its argument, and says whether that was possible.
    Handler = Callable[[SimulatedDisplay, int], bool]


def _sets(name: str, allowed: Container[int]) -> Handler:
    def handle(display: SimulatedDisplay, value: int) -> bool:
        if value in allowed:
            setattr(display.state, name, value)
        return value in allowed

    return handle


def _sets_for_input(name: str, maximum: int) -> Handler:
    def handle(display: SimulatedDisplay, value: int) -> bool:
        if value <= maximum:
            getattr(display.state, name)[display.state.input - 1] = value
        return value <= maximum

    return handle


def _steps(direction: int) -> Handler:
    def handle(display: SimulatedDisplay, _: int) -> bool:
        return _sets("volume", range(43))(display, display.state.volume + direction)

    return handle


def _swap(display: SimulatedDisplay, _: int) -> bool:
    state = display.state
    if state.two_screen:
        state.input, state.sub_input = state.sub_input, state.input
    return bool(state.two_screen)


def _sets_clock(unit: str, directive: str, allowed: range) -> Handler:
    def handle(display: SimulatedDisplay, value: int) -> bool:
        if value in allowed:
            shift = value - allowed.start - int(display.clock.strftime(directive))
            display.state.clock_offset += timedelta(**{unit: shift}).total_seconds()
        return value in allowed

    return handle


def _accepts(allowed: Container[int]) -> Handler:
    return lambda _, value: value in allowed


_SHARED: dict[str, Handler] = {
    "VOLUP1": _steps(1),
    "VOLDW1": _steps(-1),
    r"AMTS(\d\d)": _sets("muted", (0, 1)),
    "FC[AM]": _accepts((0,)),
    **{rf"{name}S(\d\d)": _accepts(allowed) for name, allowed in HARMLESS.items()},
}
_CMX: dict[str, Handler] = {
    **_SHARED,
    r"IN(\d)": _sets("input", range(1, 6)),
    r"INPS(\d\d)": _sets("input", range(1, 6)),
    r"SSIS(\d\d)": _sets("sub_input", range(1, 6)),
    r"SZMS(\d\d)": _sets("size", SIZES.values()),
    "MSTS08": _swap,
    r"MSTS(\d\d)": _sets("two_screen", TWO_SCREEN_MODES),
    "MSCS00": _sets("two_screen", (0,)),
    r"FCLS(\d\d)": _sets("lock", range(5)),
    r"VOL(\d\d\d)": _sets("volume", range(43)),
    r"SVL(\d\d\d)": _sets_for_input("sub_volumes", 20),
    r"CNT(\d\d\d)": _sets_for_input("contrasts", 255),
    r"BRT(\d\d\d)": _sets_for_input("brightnesses", 255),
    r"TPH(\d\d\d)": _sets_clock("hours", "%H", range(24)),
    r"TPM(\d\d\d)": _sets_clock("minutes", "%M", range(60)),
    r"TPW(\d\d\d)": _sets_clock("days", "%w", range(1, 8)),
    "AST": _accepts((0,)),
}
_HANDLERS = {
    "5": _CMX,
    "7": _CMX,
    "5000EX": {
        **_SHARED,
        r"INPS(\d\d)": _sets("input", range(1, 7)),
        r"SZMS(\d\d)": _sets("size", (0, 1, 2, 3, 5)),
    },
    "older": {},
}


def carry_out(display: SimulatedDisplay, command: str) -> str:
    """The reply to a command other than PON, POF and IDS."""
    for pattern, handle in _HANDLERS[display.model.generation].items():
        if match := re.fullmatch(pattern, command, re.ASCII):
            value = int(match[1]) if match.groups() else 0
            return command if display.state.on and handle(display, value) else "XXX"
    return "ERR"
