"""Power and presence: whether a display is there, is listening, and is on.

It does no I/O. docs/development.md draws the transitions.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from enum import Enum, auto

from ...families import Evidence, Power, Timings
from ...protocol import PowerState
from .silence import Silence


class State(Enum):
    """Where a display stands. Whether it is on is in its last report."""

    # It has not answered yet.
    UNKNOWN = auto()
    # It answers, and what it says is so.
    READY = auto()
    # It echoed PON, and is shown as on before it says so itself.
    STARTING = auto()
    # PON got no echo, so it may be starting.
    MAYBE_STARTING = auto()
    # It answers, but something has just changed, so it may yet pause.
    SETTLING = auto()
    # It gave no status. Its last one is still shown.
    IN_DOUBT = auto()
    # It is unavailable.
    GONE = auto()


class Event(Enum):
    """What can happen to a display."""

    # It gave a status with the same power and input as before.
    REPORTED = auto()
    # It gave a status with another power or input.
    CHANGED = auto()
    # It echoed a command other than PON.
    ECHOED = auto()
    # It has shown that it is not pausing, or the time for a pause is over.
    SETTLED = auto()
    PON_ECHOED = auto()
    PON_UNANSWERED = auto()
    # After PON it reports standby, and that cannot be its old state.
    STAYED_OFF = auto()
    # It was silent, garbled or out of reach, or refused its status.
    FAILED = auto()
    # It has been silent for too long, or another display answers in its place.
    LOST = auto()


_AFTER_PON = (State.STARTING, State.MAYBE_STARTING)
_UNSURE = (*_AFTER_PON, State.IN_DOUBT)
_AWAY = (State.UNKNOWN, State.GONE)

# In any state that an event's row leaves out, the event changes nothing.
TRANSITIONS: Mapping[Event, Mapping[State, State]] = {
    Event.REPORTED: dict.fromkeys(_AWAY, State.READY)
    | dict.fromkeys(_UNSURE, State.SETTLING),
    Event.CHANGED: dict.fromkeys(State, State.SETTLING),
    Event.ECHOED: dict.fromkeys(
        (State.UNKNOWN, State.READY, State.SETTLING), State.SETTLING
    ),
    Event.SETTLED: {State.SETTLING: State.READY},
    Event.PON_ECHOED: dict.fromkeys(State, State.STARTING),
    Event.PON_UNANSWERED: dict.fromkeys(State, State.MAYBE_STARTING),
    Event.STAYED_OFF: dict.fromkeys(_AFTER_PON, State.READY),
    Event.FAILED: dict.fromkeys((State.READY, State.SETTLING), State.IN_DOUBT),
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
        self._entered_at = self._pausing_until = -math.inf
        self._refusing_since = math.inf
        self._silence = Silence(-math.inf)
        # How long a pause may last from entering a state. The others end it.
        self._pauses = {
            State.STARTING: timings.warm_up,
            State.MAYBE_STARTING: timings.warm_up,
            State.SETTLING: timings.pause,
            State.IN_DOUBT: 0.0,
        }

    @property
    def power(self) -> Power:
        """The power to show, and to act on."""
        if self.state is State.STARTING:
            return replace(self.reported, on=True, state=PowerState.ON)
        return self.reported

    @property
    def present(self) -> bool:
        """Whether it has answered, and has not gone since."""
        return self.state not in _AWAY

    @property
    def unsure(self) -> bool:
        """Whether its next status is needed soon, to settle where it stands."""
        failed_from_the_start = self.state is State.UNKNOWN and bool(self._silence)
        return self.state in _UNSURE or failed_from_the_start

    @property
    def listening(self) -> bool:
        """Whether a command can be sent without asking for the status first."""
        return not self.unsure and self.state is not State.GONE

    @property
    def pausing(self) -> bool:
        """Whether silence and XXX are to be expected for now."""
        return self._now() < self._pausing_until

    @property
    def temperatures_valid(self) -> bool:
        """Whether the thermometers have had time to settle."""
        return not self.temperatures_settle_in

    @property
    def temperatures_settle_in(self) -> float:
        """Seconds until they have. Infinite while the display is off."""
        if self.reported.on is False:
            return math.inf
        return max(0.0, self.temperatures_from - self._now())

    def doubt_temperatures(self, seconds: float = math.inf) -> None:
        """They are wrong for this long, or at most as long as after power-on."""
        until = self._now() + min(seconds, self._timings.temperatures_settle)
        self.temperatures_from = max(self.temperatures_from, until)

    def handle(self, event: Event) -> None:
        """Make the event's transition, if it has one from this state."""
        if (state := TRANSITIONS[event].get(self.state)) is None:
            return
        self.state, self._entered_at = state, self._now()
        if (pause := self._pauses.get(state)) is None:
            self._pausing_until = -math.inf
        else:
            self._pausing_until = max(self._pausing_until, self._entered_at + pause)

    def take_for_off(self) -> None:
        """Its silence is taken for standby, until it says otherwise."""
        if self.reported.on is not False:
            self.reported = Power(False, PowerState.STANDBY)

    def heard(self) -> None:
        """Something sound has come from it, if only XXX or ERR."""
        self._silence = Silence(self._now())

    def unanswered(self, tries: Iterable[float]) -> None:
        """Requests that were sent at these times got no sound reply."""
        for sent_at in tries:
            self._silence.add(sent_at)

    def missed(self, tries: Iterable[float], line_quiet_for: float = 0.0) -> None:
        """The same, of requests for its status."""
        self.unanswered(tries)
        gone = self._silence.has_lasted(self._timings.gone_after, line_quiet_for)
        self.handle(Event.LOST if gone and not self.pausing else Event.FAILED)

    def refused(self, asked_at: float) -> bool:
        """It refused its status. Says whether that has lasted longer than a pause."""
        self._refusing_since = min(self._refusing_since, self._now())
        self.handle(Event.FAILED)
        refusing_for = asked_at - self._refusing_since
        return refusing_for >= self._timings.pause and not self.pausing

    def report(self, power: Power, asked_at: float, *, changed: bool = False) -> None:
        """Take what the display says of its power, unless that may be its old state.

        `changed` is whether its input or its fault's cause differs from before.
        """
        before, self._refusing_since = self.reported, math.inf
        if self.state in _AFTER_PON and not power.on:
            as_before = power.state == before.state and not changed
            if asked_at < self._entered_at + as_before * self._old_state_lasts(power):
                return
            self.handle(Event.STAYED_OFF)
        self.reported = power
        if power.on and before.on is False:
            self.doubt_temperatures()
        if not self.pausing:
            self.handle(Event.SETTLED)
        changed |= before.on not in (None, power.on)
        self.handle(Event.CHANGED if changed else Event.REPORTED)

    def _old_state_lasts(self, power: Power) -> float:
        # Where standby is inferred, a display that is warming up looks the same.
        sure = power.evidence is Evidence.REPORTED or power.state is PowerState.FAULT
        return self._timings.pause if sure else self._timings.warm_up
