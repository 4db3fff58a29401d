"""What a display last replied to each query, and what is assumed of it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ...errors import PioneerError, UnknownCommandError
from ...families import Evidence, Family, Pace, Spellings, Value
from ...protocol import Clock, PowerState, Query, Reading, Readings
from ..timings import POLL_GAP
from .clock import ClockReading, loop_time
from .history import QueryHistory
from .machine import StateMachine
from .snapshot import TEMPERATURES, Snapshot, build_snapshot
from .tuners import SATELLITE, DigitalTuners


@dataclass(frozen=True, slots=True, eq=False)
class InputChange:
    """One change of input that a reply has shown. It equals only itself."""

    old: object
    new: object


@dataclass
class Cache:
    """Keeps readings while they are valid, and builds the snapshot from them."""

    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _now: Callable[[], datetime]
    # The fields that only some models of the family have, and this display has shown.
    proven: frozenset[str]
    region: str | None

    def __post_init__(self) -> None:
        self.readings = Readings()
        # From the judge of shutdowns: the present fault's cause, and the meters that it
        # believes, which are shown in place of the ones that were read.
        self.cause: str | None = None
        self.meters: Mapping[str, int] = {}
        self.last_input_change: InputChange | None = None
        self._assumed: dict[str, Value] = {}
        self._tuners = DigitalTuners()
        self._followers = [it for it in self._family.paces.items() if it[1].follows]

    @property
    def settings(self) -> Mapping[str, Spellings]:
        """The family's settings, with the inputs of this display's region."""
        return self._family.settings_in(self.region)

    @property
    def snapshot(self) -> Snapshot:
        """The display's current state."""
        family, readings = self._family, self.readings
        assumed = frozenset(filter(self.assumes, family.settings))
        values: dict[str, Any] = {
            name: readings.value(query, name)
            if query and name not in assumed
            else self._assumed.get(name)
            for name, query in family.sources.items()
        }
        values |= {name: None for name in TEMPERATURES if self.read_too_early(name)}
        values |= {it: n for it, n in self.meters.items() if values.get(it) is not None}
        tripped = self._machine.reported.state is PowerState.FAULT
        cause, failing = self.cause if tripped else None, self._history.failing
        return build_snapshot(
            family, self._machine, readings, values, assumed, failing, cause
        )

    @property
    def evidence(self) -> Evidence:
        """The kind of evidence that the power state is based on."""
        return self._family.power.power_from(self.readings).evidence

    def value(self, field: str) -> object:
        """Return a field as the display last gave it, or None."""
        query = self._family.sources.get(field)
        return self.readings.value(query, field) if query else None

    def serves(self, field: str) -> bool:
        """Return whether the display is known to have a field."""
        unproven = field in self._family.served_if and field not in self.proven
        return field in self._family.sources and not unproven

    def assumes(self, field: str) -> bool:
        """Return whether a field has no read-back, and so shows the last value sent."""
        query = self._family.sources[field]
        if query not in self._family.on_demand:
            return query is None
        return not self._history.has_answered(query) and (
            self._family.assumes(field) or query in self._history.failing
        )

    def query_for(self, field: str) -> Query | None:
        """Return the query that reads a field back, unless the display answers none."""
        query = self._family.sources.get(field)
        return None if not query or self.assumes(field) else query

    def read_too_early(self, temperature: str) -> bool:
        """Return whether a temperature was read before the thermometers settled."""
        query, machine = self._family.sources.get(temperature), self._machine
        return query is not None and (
            machine.temperatures_settle_in > 0
            or self._history.answered_at(query) < machine.temperatures_from
        )

    def differs(self, fresh: Mapping[Query, Reading], *fields: str) -> bool:
        """Return whether a fresh reading changes one of these fields."""
        return any(
            self.value(each) != getattr(fresh[query], each, None)
            for each in fields
            if (query := self._family.sources.get(each))
            and query in fresh
            and query in self.readings
        )

    def _is_affected(self, pace: Pace, fresh: Mapping[Query, Reading]) -> bool:
        """Return whether fresh readings may have changed a query with this pace."""
        if not self.differs(fresh, *pace.follows):
            return False
        if not pace.follows_while or self.value(pace.follows_while):
            return True
        sources = self._family.sources
        return any(
            getattr(fresh[query], each, None) == 0
            for each in pace.follows
            if (query := sources[each]) and query in fresh
        )

    def prove(self, fields: Collection[str]) -> None:
        """Note that the display has these fields."""
        self.proven |= self._family.served_if.keys() & fields

    def assume(self, field: str, value: Value) -> None:
        """Note the value that was sent for a field that cannot be read."""
        self._assumed[field] = value

    def note_echo(self, command: str) -> None:
        """Note a command that the display has accepted."""
        for value, commands in self.settings["input"].items():
            if command in commands:
                self._tuners.note_chosen(value)

    def keep(self, fresh: Mapping[Query, Reading]) -> None:
        """Store fresh readings, and outdate those that depend on what has changed."""
        family, history = self._family, self._history
        for reading in fresh.values():
            self.region = getattr(reading, "region", None) or self.region
        if SATELLITE in self.settings["input"]:
            fresh = {query: self._tuners.name(each) for query, each in fresh.items()}
        for query, pace in self._followers:
            if self._is_affected(pace, fresh):
                (history.renew if pace.on_demand else history.outdate)(query)
        old_input = self.value("input")
        for query, reading in fresh.items():
            if isinstance(reading, Clock):
                previous = self.readings.get(query, ClockReading)
                reading = ClockReading(reading, self._now(), previous)
            self.readings = self.readings.updated({query: reading})
            history.succeeded(query)
        if (new_input := self.value("input")) != old_input:
            self.last_input_change = InputChange(old_input, new_input)
        if unproven := family.served_if.keys() - self.proven:
            self.prove([it for it in unproven if family.served_if[it](self.readings)])
        # A panel that is on never reads 0 °C everywhere, so it was turned on unnoticed
        # and its thermometers have not settled.
        first = next(filter(None, map(family.sources.get, TEMPERATURES)), None)
        reply = fresh.get(first) if first else None
        if reply and {getattr(reply, it, None) for it in TEMPERATURES} - {None} == {0}:
            self._machine.doubt_temperatures(family.timings.pause)

    def forget(self, *queries: Query) -> None:
        """Drop these readings, and make their queries due."""
        if queries:
            self.readings = self.readings.without(*queries)
        for query in queries:
            self._history.outdate(query)

    def note_failure(self, query: Query, error: PioneerError, asked_at: float) -> None:
        """Count a failure against its query, unless a pause may explain it."""
        machine, on_demand = self._machine, query in self._family.on_demand
        lacks_it = on_demand and isinstance(error, UnknownCommandError)
        if lacks_it or not (machine.pausing or machine.unsure):
            in_standby = machine.power.on is False
            self._history.failed(query, error, asked_at, in_standby=in_standby)
        if query in self._history.failing:
            self.readings = self.readings.without(query)

    def outdate(self, query: Query) -> None:
        """Have the next poll read a query, and count it as not recent until then."""
        if query not in self._family.power.queries:
            self._history.outdate(query)

    def is_recent(self, query: Query) -> bool:
        """Return whether a poll has read the query just now."""
        polled = query not in self._family.on_demand
        return polled and loop_time() - self._history.read_at(query) < POLL_GAP

    def outdate_settings(self) -> None:
        """Mark the settings that are read only on demand as due for a new read."""
        for query in self._family.on_demand:
            self._history.renew(query)

    def note_standby(self) -> None:
        """Drop what standby may reset. No manual says that picture mute is kept."""
        self._assumed.pop("picture_mute", None)
        self.outdate_settings()

    def note_gone(self) -> None:
        """Drop all readings but the settings, and those that never change."""
        family = self._family
        self.forget(*set(self.readings) - family.read_once - family.on_demand)
        for query in filter(self._history.has_answered, self._history.failing):
            self._history.renew(query)
        self.note_standby()
