"""What a person can do to a simulated display, one typed line at a time."""

from __future__ import annotations

import asyncio
import operator
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from . import codes
from .display import SimulatedDisplay
from .state import State

_SWITCH = {"on": True, "off": False}
_TOGGLE = {**_SWITCH, "toggle": operator.not_}
_CAUSES = (*codes.POWER_DOWNS, *codes.SHUTDOWNS, "fan_stopped")
_POWER: dict[str, Callable[[SimulatedDisplay], None]] = {
    "on": SimulatedDisplay.turn_on,
    "off": SimulatedDisplay.turn_off,
    "save": lambda display: display.turn_off("W"),
    "toggle": lambda display: _POWER["off" if display.state.on else "on"](display),
}
# The air's and the panel's temperature in a hot room, in °C.
_HOT = (45, 75.0)

_Act = Callable[[SimulatedDisplay, Any], None]


def _sets(name: str) -> _Act:
    """Return the act that sets a state. A value may be a function of the old one."""

    def act(display: SimulatedDisplay, value: Any) -> None:
        old = getattr(display.state, name)
        setattr(display.state, name, value(old) if callable(value) else value)

    return act


def _heat(display: SimulatedDisplay, value: Any) -> None:
    state = display.state
    _sets("warning")(display, value)
    state.outside, state.panel = _HOT if state.warning else (State.outside, State.panel)


def _other_signal(signal: str) -> str:
    return codes.SIGNALS["none" if signal == codes.SIGNALS["normal"] else "normal"]


def _numbers(first: int, last: int) -> dict[str, int]:
    return {str(number): number for number in range(first, last + 1)}


_BUTTONS: dict[str, tuple[Mapping[str, Any], _Act]] = {
    "power": (_POWER, lambda display, act: act(display)),
    "mains": (_SWITCH, lambda display, value: setattr(display, "mains", value)),
    "input": ({**_numbers(1, 5), "next": lambda old: old % 5 + 1}, _sets("input")),
    "size": (codes.SIZES, _sets("size")),
    "volume": (_numbers(0, 42), _sets("volume")),
    "mute": (_SWITCH, _sets("muted")),
    "signal": ({**codes.SIGNALS, "toggle": _other_signal}, _sets("signal")),
    "still": (_TOGGLE, _sets("still_picture")),
    "heat": (_TOGGLE, _heat),
    "air": (_numbers(-9, 99), _sets("outside")),
    "trip": ({cause: cause for cause in _CAUSES}, SimulatedDisplay.trip),
}


def _choices(values: Mapping[str, Any]) -> str:
    names = list(values)
    return f"{names[0]} to {names[-1]}" if names[-1].isdigit() else " | ".join(names)


HELP = "\n".join(
    (
        "Type a line such as 'input 2'. Start it with 2 for the second display.",
        *(f"  {name:7}{_choices(values)}" for name, (values, _) in _BUTTONS.items()),
    )
)


def press(displays: Sequence[SimulatedDisplay], line: str) -> str:
    """Carry out a typed line, and return "ok" or a help text."""
    words = line.lower().split()
    position = int(words.pop(0)) if words and words[0].isdecimal() else 1
    if not 1 <= position <= len(displays):
        return f"The displays are numbered 1 to {len(displays)}."
    if len(words) != 2 or words[0] not in _BUTTONS:
        return HELP
    values, act = _BUTTONS[words[0]]
    if words[1] not in values:
        return f"{words[0]} takes {_choices(values)}"
    display = displays[position - 1]
    with display.changing():
        act(display, values[words[1]])
    return "ok"


def attach_prompt(displays: Sequence[SimulatedDisplay]) -> None:
    """Carry out the lines that are typed on standard input."""
    loop = asyncio.get_running_loop()

    def read() -> None:
        if not (typed := os.read(sys.stdin.fileno(), 4096)):
            loop.remove_reader(sys.stdin)
        for line in typed.decode(errors="replace").splitlines():
            print(press(displays, line), flush=True)

    try:
        loop.add_reader(sys.stdin, read)
    except OSError:
        return  # A file or /dev/null: nobody is typing.
    print(HELP, flush=True)
