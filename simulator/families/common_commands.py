"""Handlers for the commands that several families share, on a display that is on."""

from __future__ import annotations

from collections.abc import Container
from datetime import timedelta

from ..codes import HARMLESS, SIZES, TWO_SCREEN_MODES
from .family import Handler, Moment


def sets(name: str, allowed: Container[int]) -> Handler:
    """Return a handler that sets one field of the state to the command's argument."""

    def handle(moment: Moment, value: int) -> bool:
        if value in allowed:
            setattr(moment.state, name, value)
        return value in allowed

    return handle


def _sets_for_input(name: str, maximum: int) -> Handler:
    def handle(moment: Moment, value: int) -> bool:
        if value <= maximum:
            getattr(moment.state, name)[moment.state.input - 1] = value
        return value <= maximum

    return handle


def steps(direction: int, maximum: int = 42) -> Handler:
    """Return a handler that moves the volume by one step."""

    def handle(moment: Moment, _: int) -> bool:
        return sets("volume", range(maximum + 1))(
            moment, moment.state.volume + direction
        )

    return handle


def _swap(moment: Moment, _: int) -> bool:
    state = moment.state
    if state.two_screen:
        state.input, state.sub_input = state.sub_input, state.input
    return bool(state.two_screen)


def _sets_clock(unit: str, directive: str, allowed: range) -> Handler:
    def handle(moment: Moment, value: int) -> bool:
        if value in allowed:
            shift = value - allowed.start - int(moment.clock.strftime(directive))
            moment.state.clock_offset += timedelta(**{unit: shift}).total_seconds()
        return value in allowed

    return handle


def _accepts(allowed: Container[int]) -> Handler:
    return lambda _, value: value in allowed


BASIC_HANDLERS: dict[str, Handler] = {
    "VOLUP1": steps(1),
    "VOLDW1": steps(-1),
    r"AMTS(\d\d)": sets("muted", (0, 1)),
    r"VMTS(\d\d)": sets("picture_mute", (0, 1)),
    "FC[AM]": _accepts((0,)),
    r"OSDS(\d\d)": sets("messages_shown", (0, 1)),
    **{rf"{name}S(\d\d)": _accepts(allowed) for name, allowed in HARMLESS.items()},
}
CMX_HANDLERS: dict[str, Handler] = {
    **BASIC_HANDLERS,
    r"IN(\d)": sets("input", range(1, 6)),
    r"INPS(\d\d)": sets("input", range(1, 6)),
    r"SSIS(\d\d)": sets("sub_input", range(1, 6)),
    r"SZMS(\d\d)": sets("size", SIZES.values()),
    "MSTS08": _swap,
    r"MSTS(\d\d)": sets("two_screen", TWO_SCREEN_MODES),
    "MSCS00": sets("two_screen", (0,)),
    r"FCLS(\d\d)": sets("lock", range(5)),
    r"VOL(\d\d\d)": sets("volume", range(43)),
    r"SVL(\d\d\d)": _sets_for_input("sub_volumes", 20),
    r"CNT(\d\d\d)": _sets_for_input("contrasts", 255),
    r"BRT(\d\d\d)": _sets_for_input("brightnesses", 255),
    r"TPH(\d\d\d)": _sets_clock("hours", "%H", range(24)),
    r"TPM(\d\d\d)": _sets_clock("minutes", "%M", range(60)),
    r"TPW(\d\d\d)": _sets_clock("days", "%w", range(1, 8)),
    "AST": _accepts((0,)),
}
