"""Power and presence alone: no link, and a clock that is a number."""

import re
from pathlib import Path

import pytest

from custom_components.pioneer_plasma.pdp import PowerState
from custom_components.pioneer_plasma.pdp.display.state_machine import (
    TRANSITIONS,
    Event,
    State,
    StateMachine,
)
from custom_components.pioneer_plasma.pdp.families import Evidence, Power, Timings

ON = Power(True, PowerState.ON, Evidence.REPORTED)
STANDBY = Power(False, PowerState.STANDBY, Evidence.REPORTED)
FAULT = Power(False, PowerState.FAULT, Evidence.REPORTED)
LOOKS_OFF = Power(False, PowerState.STANDBY, Evidence.INFERRED)
MISSED = "missed"


def after(*steps):
    """Each step is a report, an event, MISSED, or seconds that pass."""
    now = 0
    machine = StateMachine(Timings(), lambda: now)
    for step in steps:
        match step:
            case Power():
                machine.report(step)
            case Event():
                machine.handle(step)
            case str():
                machine.missed()
            case _:
                now += step
    return machine


@pytest.mark.parametrize(
    ("steps", "state", "shown", "pausing"),
    [
        ([], "UNKNOWN", None, False),
        ([ON], "READY", "on", False),
        ([ON, MISSED], "READY", "on", False),
        ([ON, Event.LOST], "GONE", "on", False),
        ([ON, Event.LOST, ON], "READY", "on", False),
        ([STANDBY, ON], "SETTLING", "on", True),
        ([STANDBY, ON, 3], "SETTLING", "on", False),
        ([STANDBY, ON, Event.OBEYED], "READY", "on", False),
        ([STANDBY, MISSED, 11.9, MISSED], "SILENT", "standby", True),
        ([STANDBY, MISSED, 12, MISSED], "SILENT", "standby", False),
        ([STANDBY, Event.PON_ECHOED, 19.9, MISSED], "STARTING", "on", True),
        ([STANDBY, Event.PON_ECHOED, 20], "STARTING", "on", False),
        ([STANDBY, Event.PON_ECHOED, Event.LOST], "GONE", "standby", False),
        ([STANDBY, Event.PON_ECHOED, 1, ON, 18], "SETTLING", "on", True),
        ([STANDBY, Event.PON_ECHOED, 2.9, STANDBY], "STARTING", "on", True),
        ([STANDBY, Event.PON_ECHOED, 3, STANDBY], "READY", "standby", False),
        ([STANDBY, Event.PON_ECHOED, FAULT], "READY", "fault", False),
        ([STANDBY, Event.PON_UNANSWERED], "MAYBE_STARTING", "standby", True),
        ([STANDBY, Event.PON_UNANSWERED, STANDBY], "READY", "standby", False),
        ([LOOKS_OFF, Event.PON_ECHOED, 19.9, LOOKS_OFF], "STARTING", "on", True),
        ([LOOKS_OFF, Event.PON_ECHOED, 20, LOOKS_OFF], "READY", "standby", False),
    ],
)
def test_where_it_stands(steps, state, shown, pausing):
    machine = after(*steps)
    assert (machine.state.name, machine.power.state) == (state, shown)
    assert machine.pausing == pausing


@pytest.mark.parametrize(
    ("steps", "valid"),
    [
        ([ON], True),
        ([STANDBY], False),
        ([STANDBY, ON, 179], False),
        ([STANDBY, ON, 180], True),
    ],
)
def test_temperatures(steps, valid):
    assert after(*steps).temperatures_valid == valid


def test_drawing_shows_every_transition():
    page = Path("docs/development.md").read_text()
    drawn = {
        (source, event, target)
        for start, target, events in re.findall(r"(\w+) --> (\w+): (.*)", page)
        for event in events.split(", ")
        for source in (State.__members__ if start == "any" else [start])
        if source != target
    }
    assert drawn == {
        (source.name, event.name, target.name)
        for event, row in TRANSITIONS.items()
        for source, target in row.items()
        if source is not target
    }
