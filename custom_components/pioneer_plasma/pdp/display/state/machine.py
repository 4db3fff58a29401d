"""Power and presence: whether a display is there, is listening, and is on.

docs/development.md draws the transitions.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import Enum, auto

from ...errors import GarbledError, PioneerError
from ...families import Evidence, Power, Timings
from ...protocol import PowerState
from ..timings import LASTING_STANDBY
from .silence import Silence


class State(Enum):
    """A display's communication state. Whether it is on is in its last report."""

    UNKNOWN = auto()  # It has not answered yet.
    READY = auto()  # It answers, and its replies are up to date.
    SETTLING = auto()  # It answers, but has just changed, so it may yet pause.
    IN_DOUBT = auto()  # It gave no status. Its last one is still shown.
    GONE = auto()  # It is unavailable.
    STARTING = auto()  # It echoed PON, and is shown as on before it says so.
    MAYBE_STARTING = auto()  # PON got no echo.
    # The rest are for sets whose standby may be silent.
    ASLEEP = auto()  # It has been silent for long, and is shown as off.
    MAYBE_ASLEEP = auto()  # It is silent since the port opened, but not for long.
    WAKING = auto()  # STARTING, from one of those two.
    MAYBE_WAKING = auto()  # MAYBE_STARTING, from one of those two.


class Event(Enum):
    """An event that can change a display's state."""

    REPORTED = auto()  # It gave a status with the same power and input as before.
    CHANGED = auto()  # It gave a status with another power or input.
    ECHOED = auto()  # It echoed a command other than PON.
    SETTLED = auto()  # It has shown that it does not pause, or the pause is over.
    PON_ECHOED = auto()
    PON_UNANSWERED = auto()
    STAYED_OFF = auto()  # After PON it reports standby, and that is no old reply.
    FAILED = auto()  # Its status was missing, damaged or refused.
    LOST = auto()  # FAILED has lasted, or another display answers in its place.
    SILENT = auto()  # FAILED, in a way that may be standby.
    FELL_ASLEEP = auto()  # LOST, in a way that may be standby.


_AWAY = (State.UNKNOWN, State.GONE, State.ASLEEP, State.MAYBE_ASLEEP)
_SLEEPY = (State.ASLEEP, State.MAYBE_ASLEEP, State.WAKING, State.MAYBE_WAKING)
_AFTER_PON = (State.STARTING, State.MAYBE_STARTING, State.WAKING, State.MAYBE_WAKING)
_ANSWERING = (State.READY, State.SETTLING)
_SILENT_STANDBY = Power(False, PowerState.STANDBY, Evidence.ASSUMED)

# In any state that an event's row leaves out, the event changes nothing.
TRANSITIONS: Mapping[Event, Mapping[State, State]] = {
    Event.REPORTED: dict.fromkeys(_AWAY, State.READY)
    | dict.fromkeys((*_AFTER_PON, State.IN_DOUBT), State.SETTLING),
    Event.CHANGED: dict.fromkeys(State, State.SETTLING),
    Event.ECHOED: dict.fromkeys((State.UNKNOWN, *_ANSWERING), State.SETTLING),
    Event.SETTLED: {State.SETTLING: State.READY},
    Event.PON_ECHOED: dict.fromkeys(State, State.STARTING)
    | dict.fromkeys(_SLEEPY, State.WAKING),
    Event.PON_UNANSWERED: dict.fromkeys(State, State.MAYBE_STARTING)
    | dict.fromkeys(_SLEEPY, State.MAYBE_WAKING),
    Event.STAYED_OFF: dict.fromkeys(_AFTER_PON, State.READY),
    Event.FAILED: dict.fromkeys(_ANSWERING, State.IN_DOUBT)
    | {State.ASLEEP: State.GONE, State.MAYBE_ASLEEP: State.UNKNOWN},
    Event.LOST: dict.fromkeys(State, State.GONE),
    Event.SILENT: dict.fromkeys(_ANSWERING, State.IN_DOUBT)
    | dict.fromkeys((State.UNKNOWN, State.GONE), State.MAYBE_ASLEEP),
    Event.FELL_ASLEEP: dict.fromkeys(State, State.ASLEEP),
}


class StateMachine:
    """One display's state, and the power that it last reported."""

    def __init__(self, timings: Timings, now: Callable[[], float]) -> None:
        self.state = State.UNKNOWN
        self.reported = Power()
        self.temperatures_from = -math.inf
        # A turn_on from before this time may be older than a shutdown on a fault.
        self.tripped_at = -math.inf
        # Whether it has gone on answering in standby, so that silence is no standby.
        self.answers_in_standby = False
        self._standby_since = math.inf
        self._owes_a_status = False
        self._timings = timings
        self._now = now
        self.reported_at = self._entered_at = self._pausing_until = -math.inf
        self._refusing_since = math.inf
        self._stopping_until = -math.inf
        self._silence = Silence(-math.inf)
        # How long a pause may last from entering a state. The others end it.
        self._pauses = dict.fromkeys(_AFTER_PON, timings.warm_up) | {
            State.SETTLING: timings.pause,
            State.IN_DOUBT: 0.0,
        }

    @property
    def power(self) -> Power:
        """The power to show, and to act on."""
        if self.expected_on:
            return replace(self.reported, on=True, state=PowerState.ON)
        if self.state is State.MAYBE_ASLEEP or (self.asleep and self.reported.on):
            return Power()
        return self.reported

    @property
    def present(self) -> bool:
        """Whether the display has answered, and has not gone since."""
        return self.state not in _AWAY

    @property
    def gone(self) -> bool:
        """Whether the display has failed for so long that nothing waits for it."""
        return self.state in (State.GONE, State.ASLEEP)

    @property
    def asleep(self) -> bool:
        """Whether the display is silent in a way that may be standby, or waking."""
        return self.state in _SLEEPY

    @property
    def missing(self) -> bool:
        """Whether the display is gone, and a silent standby cannot explain that."""
        should_answer = self.answers_in_standby or self._owes_a_status
        return self.state is State.GONE or (self.gone and should_answer)

    @property
    def went_silent_in_standby(self) -> bool:
        """Whether standby is assumed from silence, and nothing has answered since."""
        is_assumed = self.reported == _SILENT_STANDBY
        return is_assumed and not (self.listening or self.starting)

    @property
    def starting(self) -> bool:
        """Whether PON was sent, and no status has told the result yet."""
        return self.state in _AFTER_PON

    @property
    def stopping(self) -> bool:
        """Whether it has just taken POF, so that a status that says on may be old."""
        return self._now() < self._stopping_until

    @property
    def expected_on(self) -> bool:
        """Whether the display is shown as on only because it echoed PON."""
        return self.state in (State.STARTING, State.WAKING)

    @property
    def listening(self) -> bool:
        """Whether a command can be sent without asking for the status first."""
        untried = self.state is State.UNKNOWN and not self._silence
        return untried or self.state in _ANSWERING

    @property
    def unsure(self) -> bool:
        """Whether the state is in doubt, so that the status must be read soon."""
        return not (self.listening or self.gone)

    @property
    def pausing(self) -> bool:
        """Whether silence and XXX are to be expected for now."""
        return self._now() < self._pausing_until

    @property
    def temperatures_settle_in(self) -> float:
        """Seconds until the thermometers are right. Infinite in standby."""
        if self.reported.on is False:
            return math.inf
        return max(0.0, self.temperatures_from - self._now())

    def doubt_temperatures(self, seconds: float = math.inf) -> None:
        """Distrust the thermometers for this long, capped at their settling time."""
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
        if state in _AFTER_PON:
            self._owes_a_status = True
        if state is State.ASLEEP and self.reported.on:
            # Silence may hide a fault, which came after it last said that it is on.
            self.tripped_at = self.reported_at
        if state in (State.ASLEEP, State.WAKING):
            self.assume_standby()

    def assume_standby(self) -> None:
        """Count the display as in standby, until it says otherwise."""
        self._stopping_until = -math.inf
        if self.reported.on is not False:
            self.reported = _SILENT_STANDBY

    def note_off_taken(self) -> None:
        """Note that the display has taken POF."""
        self._stopping_until = self._now() + self._timings.pause

    def heard(self) -> None:
        """Note a valid reply, even if it is only XXX or ERR."""
        self._silence = Silence(self._now())

    def unanswered(self, error: PioneerError) -> None:
        """Note the tries of a request that got no valid reply."""
        for sent_at in error.tries:
            self._silence.add(sent_at, damaged=isinstance(error, GarbledError))

    def missed(
        self, error: PioneerError, line_quiet_for: float = 0.0, standby: bool = False
    ) -> None:
        """Note unanswered status requests. `standby` says that standby may be why."""
        if standby and self.state in (State.UNKNOWN, State.GONE):
            self._silence = Silence(-math.inf)  # A lost port says nothing of standby.
        self.unanswered(error)
        lasted = self._silence.has_lasted(self._timings.gone_after, line_quiet_for)
        if lasted and not self.pausing:
            self.handle(Event.FELL_ASLEEP if standby else Event.LOST)
        else:
            self.handle(Event.SILENT if standby else Event.FAILED)

    def refused(self, asked_at: float) -> bool:
        """Note a refused status, and return whether refusals have outlasted a pause."""
        self._refusing_since = min(self._refusing_since, self._now())
        self.handle(Event.FAILED)
        refusing_for = asked_at - self._refusing_since
        return refusing_for >= self._timings.pause and not self.pausing

    def start_is_overdue(self, asked_at: float) -> bool:
        """Return whether PON was echoed more than a pause before a status was asked."""
        return self.expected_on and asked_at >= self._entered_at + self._timings.pause

    def report(self, power: Power, asked_at: float, *, changed: bool = False) -> bool:
        """Record the reported power. Return False if it may be from before our PON.

        `changed` is whether the display has another input than before, or a new fault.
        """
        before, self._refusing_since = self.reported, math.inf
        self._note_answer(power)
        if self.starting and not power.on:
            if asked_at < self._entered_at + self._may_be_old_for(power, changed):
                return False
            self.handle(Event.STAYED_OFF)
        self.reported, self.reported_at = power, asked_at
        if power.on is False:
            self._stopping_until = -math.inf
        elif power.on and before.on is False:
            self.doubt_temperatures()
        if not self.pausing:
            self.handle(Event.SETTLED)
        switched = before.on not in (None, power.on)
        self.handle(Event.CHANGED if changed or switched else Event.REPORTED)
        return True

    def _note_answer(self, power: Power) -> None:
        self._owes_a_status = False
        if power.state is PowerState.STANDBY and self.listening:
            self._standby_since = min(self._standby_since, self._now())
        else:
            self._standby_since = math.inf
        if self._now() >= self._standby_since + LASTING_STANDBY:
            self.answers_in_standby = True

    def revise(self, state: PowerState | None) -> None:
        """Change the last report's state, now that more is known of that moment."""
        if self.listening and self.reported.on is False:
            self.reported = replace(self.reported, state=state)

    def _may_be_old_for(self, power: Power, changed: bool) -> float:
        """Return for how long after PON a status that says off proves nothing."""
        if changed:
            return 0.0
        is_sure = power.evidence is Evidence.REPORTED or power.state is PowerState.FAULT
        if not is_sure:
            return self._timings.warm_up  # Where standby is inferred, a start looks so.
        is_another_state = power.state not in (None, self.reported.state)
        return 0.0 if is_another_state else self._timings.pause
