"""Power and presence: whether a display is there, is listening, and is on.

It does no I/O. docs/development.md draws the transitions.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import Enum, auto

from ..families import Evidence, Power, Timings
from ..protocol import PowerState


class State(Enum):
    """Where a display stands. Whether it is on is in its last report."""

    # Not asked yet.
    UNKNOWN = auto()
    # It answers, and what it says is so.
    READY = auto()
    # It echoed PON, and is shown as on before it says so itself.
    STARTING = auto()
    # PON got no echo, so it may be starting.
    MAYBE_STARTING = auto()
    # It answers, but may still ignore or refuse a request.
    SETTLING = auto()
    # It has stopped answering, and is given time.
    SILENT = auto()
    # It is unavailable.
    GONE = auto()


class Event(Enum):
    """What can happen to a display."""

    REPORTS_ON = auto()
    # It reports on, after standby.
    CAME_ON = auto()
    # It reports standby, or a state that cannot be read.
    REPORTS_OFF = auto()
    PON_ECHOED = auto()
    PON_UNANSWERED = auto()
    # It carried out a command.
    OBEYED = auto()
    # This is also how a power-on by the remote looks.
    SILENT_IN_STANDBY = auto()
    LOST = auto()


_WAITING = (State.STARTING, State.MAYBE_STARTING, State.SILENT)

# In any state that an event's row leaves out, the event changes nothing.
TRANSITIONS: Mapping[Event, Mapping[State, State]] = {
    Event.REPORTS_ON: dict.fromkeys((State.UNKNOWN, State.GONE), State.READY)
    | dict.fromkeys(_WAITING, State.SETTLING),
    Event.CAME_ON: dict.fromkeys(State, State.SETTLING),
    Event.REPORTS_OFF: dict.fromkeys(State, State.READY),
    Event.PON_ECHOED: dict.fromkeys(State, State.STARTING),
    Event.PON_UNANSWERED: dict.fromkeys(State, State.MAYBE_STARTING),
    Event.OBEYED: {State.SETTLING: State.READY},
    Event.SILENT_IN_STANDBY: {State.READY: State.SILENT},
    Event.LOST: dict.fromkeys(State, State.GONE),
}


class StateMachine:
    """One display's state, and the power that it last reported."""

    def __init__(self, timings: Timings, now: Callable[[], float]) -> None:
        self.state = State.UNKNOWN
        self.reported = Power()
        self.temperatures_from = -math.inf
        self._timings = timings
        self._now = now
        self._entered_at = self._excused_until = -math.inf
        # How long silence and XXX are excused on entering a state.
        self._excuses = {
            State.STARTING: timings.warm_up,
            State.MAYBE_STARTING: timings.warm_up,
            State.SETTLING: timings.starting,
            State.SILENT: timings.remote_warm_up,
        }

    @property
    def power(self) -> Power:
        """The power to show, and to act on."""
        if self.state is State.STARTING:
            return replace(self.reported, on=True, state=PowerState.ON)
        return self.reported

    @property
    def listening(self) -> bool:
        """Whether a command can be sent without asking for the status first."""
        return self.state not in (*_WAITING, State.GONE)

    @property
    def pausing(self) -> bool:
        """Whether silence and XXX are to be expected for now."""
        return self._now() < self._excused_until

    @property
    def temperatures_valid(self) -> bool:
        """Whether the thermometers have had time to settle."""
        return self.reported.on is not False and self._now() >= self.temperatures_from

    def handle(self, event: Event) -> None:
        """Make the event's transition, if it has one from this state."""
        if (state := TRANSITIONS[event].get(self.state)) is None:
            return
        self.state, self._entered_at = state, self._now()
        if (excuse := self._excuses.get(state)) is None:
            self._excused_until = -math.inf
        else:
            self._excused_until = max(self._excused_until, self._entered_at + excuse)

    def report(self, power: Power) -> None:
        """Take what the display says of its power, unless that may be its old state."""
        if self._may_be_outdated(power):
            return
        came_on = power.on and self.reported.on is False
        self.reported = power
        if came_on:
            self.temperatures_from = self._now() + self._timings.temperatures_settle
            self.handle(Event.CAME_ON)
        else:
            self.handle(Event.REPORTS_ON if power.on else Event.REPORTS_OFF)

    def missed(self) -> bool:
        """It gave no status. Says whether that is excused."""
        if self.reported.on is False:
            self.handle(Event.SILENT_IN_STANDBY)
        return self.pausing

    def _may_be_outdated(self, power: Power) -> bool:
        after_pon = self.state in (State.STARTING, State.MAYBE_STARTING)
        if not after_pon or power.on or power.state != self.reported.state:
            return False
        since_pon = self._now() - self._entered_at
        if power.evidence is Evidence.REPORTED or power.state is PowerState.FAULT:
            return self.state is State.STARTING and since_pon < self._timings.starting
        # Where standby is inferred, a display that is warming up looks the same.
        return since_pon < self._timings.warm_up
