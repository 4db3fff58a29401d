"""What a family's file supplies."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from ..errors import GarbledError, NotSupportedError
from ..protocol import Causes, Query, Reading, Readings
from .power_signs import Evidence, PowerSign, ReportedPower
from .spellings import Spellings, Value, by_command


@dataclass(frozen=True, slots=True)
class Layout:
    """The length of a reply's data, and how to read it."""

    length: int
    decode: Callable[[str], Reading]
    # For a reply that a display cannot do without: makes data of another length fit.
    realign: Callable[[str], str] | None = None


@dataclass(frozen=True, slots=True)
class Pace:
    """When a query is read. A `max_age` of 0 is at every poll."""

    max_age: float
    _: KW_ONLY
    # It never changes, so it is asked only until it has been answered.
    once: bool = False
    # It describes the moment, and is forgotten when the power state changes.
    momentary: bool = False
    # Whether its reply means anything in standby.
    in_standby: bool = True
    # It is due at once when one of these fields of the status changes.
    follows: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Timings:
    """Seconds that a display may take."""

    # After PON, silence and XXX are normal for this long.
    warm_up: float = 20.0
    # After a command, or a change of power or input by the remote, it may be deaf, say
    # XXX or report its old state for this long.
    pause: float = 10.0
    # Silent for this long, it is gone.
    gone_after: float = 15.0
    # After power-on, its thermometers are wrong for this long.
    temperatures_settle: float = 180.0


@dataclass(frozen=True, slots=True)
class Actions:
    """The commands that name no value of a setting. Empty or None if it has none."""

    # By direction: 1 is up, -1 down.
    volume_steps: Mapping[int, str] = field(default_factory=dict)
    swap_screens: str | None = None
    auto_setup: str | None = None
    # Minute, hour and weekday, in the order to send.
    clock: Mapping[str, Spellings] = field(default_factory=dict)

    def acts_twice(self, command: str) -> bool:
        """Whether sending it again would do it again."""
        return command == self.swap_screens or command in self.volume_steps.values()

    def sets_clock(self, command: str) -> bool:
        """Whether it sets a part of the clock."""
        return command in by_command(self.clock)


@dataclass(frozen=True, eq=False, repr=False)
class Family:
    """Displays that speak alike."""

    key: str
    # Stands in for the model where the display does not give one.
    name: str
    # The query that recognises the family, and a pattern for how its data starts.
    recognised_by: tuple[Query, str]
    serial_query: Query
    layouts: Mapping[Query, Layout]
    # The snapshot's fields that it serves, and the query behind each; None is assumed.
    sources: Mapping[str, Query | None]
    settings: Mapping[str, Spellings]
    # All that may be sent to it, besides its queries.
    commands: frozenset[str]
    _: KW_ONLY
    # Without an ID, it is addressed with ANY_ID and needs a port of its own.
    has_id: bool = True
    # Where no reply names the model: a name, from the data that recognises the family.
    describe: Callable[[str], str] | None = None
    # Whether a reply may come without the query's name in front.
    may_omit_echo: bool = False
    # False if no manual describes it, so that its owner is asked for a report.
    documented: bool = True
    power: PowerSign = field(default=ReportedPower(Query.STATUS))
    # For the queries that `power` does not ask. Among equally urgent, the first wins.
    paces: Mapping[Query, Pace] = field(default_factory=dict)
    timings: Timings = field(default_factory=Timings)
    actions: Actions = field(default_factory=Actions)
    # The settings of which each input has its own.
    per_input: frozenset[str] = frozenset()
    causes: Causes = field(default_factory=Causes)
    # The queries for its logs, by the names that `fault_history` gives them.
    fault_logs: Mapping[str, Query] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Family {self.key}>"

    @property
    def reports_power(self) -> bool:
        """Whether a reply says that the display is on, or that must be inferred."""
        return self.power.tell(Readings()).evidence is Evidence.REPORTED

    @cached_property
    def setting_commands(self) -> Mapping[str, tuple[str, Value]]:
        """The setting and value that each command stands for."""
        return by_command(self.settings)

    def source(self, field: str) -> Query:
        """The query that reads a field."""
        if (query := self.sources.get(field)) is None:
            raise NotSupportedError(feature=field)
        return query

    def assumes(self, field: str) -> bool:
        """Whether a field is only what was last sent, since nothing reads it back."""
        return self.sources[field] is None

    def recognises(self, query: Query, data: str) -> bool:
        """Whether a reply's data shows a display of this family."""
        own_query, pattern = self.recognised_by
        return query is own_query and re.match(pattern, data) is not None

    def decode(self, query: Query, data: str) -> Reading:
        """The frozen value that a reply's data stands for."""
        layout = self.layouts[query]
        if len(data) != layout.length:
            raise GarbledError
        return layout.decode(data)
