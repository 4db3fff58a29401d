"""Power and presence alone: no link, and a clock that is a number."""

import re
from pathlib import Path

import pytest

from custom_components.pioneer_plasma.pdp import PowerState
from custom_components.pioneer_plasma.pdp.display.state.machine import (
    TRANSITIONS,
    Event,
    State,
    StateMachine,
)
from custom_components.pioneer_plasma.pdp.errors import GarbledError, NoAnswerError
from custom_components.pioneer_plasma.pdp.families import Evidence, Power, Timings

ON = Power(True, PowerState.ON, Evidence.REPORTED)
STANDBY = Power(False, PowerState.STANDBY, Evidence.REPORTED)
FAULT = Power(False, PowerState.FAULT, Evidence.REPORTED)
LOOKS_OFF = Power(False, PowerState.STANDBY, Evidence.INFERRED)
MISSED, REFUSED, HEARD, NEW_INPUT = "missed", "refused", "heard", "new input"
SILENT, DAMAGED = "silent, as in standby", "damaged"
SILENT_FOR_10 = (MISSED, 5, MISSED, 5, MISSED)


def failure(kind, sent_at):
    error = kind()
    error.tries = (sent_at,)
    return error


def after(*steps):
    """Each step is a report, an event, one of the words above, or seconds that pass."""
    now = 0
    machine = StateMachine(Timings(), lambda: now)
    words = {
        MISSED: lambda: machine.missed(failure(NoAnswerError, now)),
        DAMAGED: lambda: machine.missed(failure(GarbledError, now)),
        SILENT: lambda: machine.missed(failure(NoAnswerError, now), standby=True),
        REFUSED: lambda: machine.refused(now),
        HEARD: machine.heard,
        NEW_INPUT: lambda: machine.report(ON, now, changed=True),
    }
    for step in steps:
        match step:
            case Power():
                machine.heard()
                machine.report(step, now)
            case Event():
                machine.handle(step)
            case str():
                words[step]()
            case _:
                now += step
    return machine


@pytest.mark.parametrize(
    ("steps", "state", "shown", "pausing"),
    [
        ([], "UNKNOWN", None, False),
        ([*SILENT_FOR_10, 4.9, MISSED], "UNKNOWN", None, False),
        ([*SILENT_FOR_10, 5, MISSED], "GONE", None, False),
        ([ON], "READY", "on", False),
        ([ON, 300, MISSED], "IN_DOUBT", "on", False),
        ([ON, *[25, MISSED] * 3], "IN_DOUBT", "on", False),
        ([ON, *[25, MISSED] * 4], "GONE", "on", False),
        ([ON, *SILENT_FOR_10, *[7, DAMAGED] * 11], "IN_DOUBT", "on", False),
        ([ON, *SILENT_FOR_10, *[7, DAMAGED] * 12], "GONE", "on", False),
        ([ON, *SILENT_FOR_10, 4.9, MISSED], "IN_DOUBT", "on", False),
        ([ON, *SILENT_FOR_10, 5, MISSED], "GONE", "on", False),
        ([ON, *SILENT_FOR_10, HEARD, 1, *SILENT_FOR_10], "IN_DOUBT", "on", False),
        ([ON, MISSED, 5, ON], "SETTLING", "on", True),
        ([ON, REFUSED, 60, REFUSED], "IN_DOUBT", "on", False),
        ([ON, Event.LOST, ON], "READY", "on", False),
        ([ON, STANDBY, 9.9], "SETTLING", "standby", True),
        ([ON, NEW_INPUT, 9.9, ON], "SETTLING", "on", True),
        ([ON, NEW_INPUT, 10, ON], "READY", "on", False),
        ([ON, Event.ECHOED, MISSED], "IN_DOUBT", "on", True),
        ([ON, Event.ECHOED, Event.SETTLED], "READY", "on", False),
        (
            [STANDBY, Event.PON_ECHOED, 5, *SILENT_FOR_10, 4.9, MISSED],
            "STARTING",
            "on",
            True,
        ),
        (
            [STANDBY, Event.PON_ECHOED, 5, *SILENT_FOR_10, 5, MISSED],
            "GONE",
            "standby",
            False,
        ),
        ([STANDBY, Event.PON_ECHOED, 1, ON, 18], "SETTLING", "on", True),
        ([STANDBY, Event.PON_ECHOED, 9.9, STANDBY], "STARTING", "on", True),
        ([STANDBY, Event.PON_ECHOED, 10, STANDBY], "READY", "standby", False),
        ([STANDBY, Event.PON_ECHOED, FAULT], "READY", "fault", False),
        ([STANDBY, Event.PON_UNANSWERED, STANDBY], "MAYBE_STARTING", "standby", True),
        ([STANDBY, Event.PON_UNANSWERED, 10, STANDBY], "READY", "standby", False),
        ([LOOKS_OFF, Event.PON_ECHOED, 19.9, LOOKS_OFF], "STARTING", "on", True),
        ([LOOKS_OFF, Event.PON_ECHOED, 20, LOOKS_OFF], "READY", "standby", False),
        ([*[SILENT, 4.9] * 3, SILENT], "MAYBE_ASLEEP", None, False),
        ([*[SILENT, 5] * 3, SILENT], "ASLEEP", "standby", False),
        ([ON, *[SILENT, 5] * 3, SILENT], "ASLEEP", "standby", False),
        ([ON, *[MISSED, 5] * 9, SILENT], "MAYBE_ASLEEP", None, False),
        ([Event.FELL_ASLEEP, MISSED], "GONE", "standby", False),
        ([SILENT, Event.PON_ECHOED, SILENT], "WAKING", "on", True),
        ([SILENT, Event.PON_UNANSWERED], "MAYBE_WAKING", None, True),
        ([ON, Event.LOST, SILENT, Event.PON_UNANSWERED], "MAYBE_WAKING", None, True),
    ],
)
def test_where_it_stands(steps, state, shown, pausing):
    machine = after(*steps)
    assert (machine.state.name, machine.power.state) == (state, shown)
    assert machine.pausing == pausing


@pytest.mark.parametrize(
    ("steps", "seconds", "believed"),
    [
        ([ON, REFUSED], 9.9, False),
        ([ON, REFUSED], 10, True),
        ([ON, REFUSED, 5, ON], 10, False),
        ([STANDBY, Event.PON_ECHOED, REFUSED], 19.9, False),
    ],
)
def test_refusal_is_believed_once_it_outlasts_a_pause(steps, seconds, believed):
    now = sum(each for each in steps if isinstance(each, int)) + seconds
    assert after(*steps, seconds).refused(now) == believed


def test_status_that_was_asked_for_before_pon_does_not_end_the_promise():
    machine = after(STANDBY, 5, Event.PON_ECHOED, 1)
    machine.report(FAULT, 4.9, changed=True)
    assert machine.power.on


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
    assert (after(*steps).temperatures_settle_in == 0) == valid


def test_drawing_shows_every_transition():
    page = Path("docs/development.md").read_text()
    groups = {"any": State.__members__} | {
        name: members.split(", ")
        for members, name in re.findall(r'state "([A-Z_, ]+)" as (\w+)', page)
    }
    # A later arrow goes before an earlier one.
    drawn = {
        (source, event): target
        for start, target, events in re.findall(r"(\w+) --> (\w+): (.*)", page)
        for event in events.split(", ")
        for source in groups.get(start, [start])
    }
    assert drawn == {
        (source.name, event.name): target.name
        for event, row in TRANSITIONS.items()
        for source, target in row.items()
    }
