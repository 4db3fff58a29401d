"""The `Family` class and its parts, which each family's file fills in."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Container, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from ..errors import GarbledError, NotSupportedError
from ..protocol import CHECKSUM_LENGTH, Causes, Query, Reading, Readings
from .power_signs import Evidence, PowerSign, ReportedPower
from .spellings import Spellings, Value, by_command


@dataclass(frozen=True, slots=True)
class Layout:
    """The length of a reply's data, and how to read it."""

    length: int
    decode: Callable[[str], Reading]
    # Only for essential replies: fits data of an unexpected length to `length`.
    realign: Callable[[str], str] | None = None
    # If set, `length` is only what is usual, and the decoder takes any.
    any_length: bool = False
    # Whether the reply may come without a checksum. Its last two bytes must not matter.
    may_lack_checksum: bool = False

    def lacks_checksum(self, data: str) -> bool:
        """Return whether data is short because its end was taken for a checksum."""
        return self.may_lack_checksum and len(data) == self.length - CHECKSUM_LENGTH

    def padded(self, data: str) -> str:
        """Return the data, with dummies for what was taken for a checksum."""
        return data.ljust(self.length, "*") if self.lacks_checksum(data) else data


@dataclass(frozen=True, slots=True)
class Pace:
    """The polling schedule of a query. A `max_age` of 0 means every poll.

    An infinite `max_age` means on demand: at the start, after power-on and after a
    write. If such a query goes unanswered, its field shows the last value sent.
    """

    max_age: float
    _: KW_ONLY
    # The reply never changes, so the query is sent only until it is answered.
    once: bool = False
    # The reply is short-lived, and is dropped when the power state changes.
    momentary: bool = False
    # Whether the reply means anything in standby.
    in_standby: bool = True
    # The query is due at once when one of these fields changes.
    follows: tuple[str, ...] = ()
    # If set, `follows` counts only while this field is true, or for a change to 0.
    follows_while: str | None = None
    # The query puts a message on the screen, unless messages are hidden.
    on_screen: bool = False

    @property
    def on_demand(self) -> bool:
        """Whether the query is read only on demand, never because of its age."""
        return math.isinf(self.max_age)


@dataclass(frozen=True, slots=True)
class Timings:
    """A display's delays and timeouts, in seconds."""

    # After PON, silence and XXX are normal for this long.
    warm_up: float = 20.0
    # After a command, or a change of power or input by the remote, the display may be
    # silent, answer XXX or report its old state for this long.
    pause: float = 10.0
    # A display that is silent for this long counts as unreachable.
    gone_after: float = 15.0
    # After power-on, the temperature readings are wrong for this long.
    temperatures_settle: float = 180.0
    # The display may ignore a command or a setting's bare name this soon after another.
    command_gap: float = 0.0


@dataclass(frozen=True, slots=True)
class Actions:
    """The commands that do not set a value. Each is empty or None if unsupported."""

    # By direction: 1 is up, -1 down.
    volume_steps: Mapping[int, str] = field(default_factory=dict)
    swap_screens: str | None = None
    auto_setup: str | None = None
    # Minute, hour and weekday, in the order to send.
    clock: Mapping[str, Spellings] = field(default_factory=dict)
    channel_steps: Mapping[int, str] = field(default_factory=dict)
    # The remote control's keys, by name.
    keys: Mapping[str, str] = field(default_factory=dict)
    # Hides (False) and shows (True) the display's messages.
    messages: Mapping[bool, str] = field(default_factory=dict)
    # The command for a channel, by the region and the count of numbers: 7.1 has two.
    tuning: Mapping[tuple[str, int], str] = field(default_factory=dict)

    def is_key(self, command: str) -> bool:
        """Return whether the command is a key, whose effect depends on the screen."""
        return command in (*self.keys.values(), *self.channel_steps.values())

    def acts_twice(self, command: str) -> bool:
        """Return whether resending the command would repeat its effect."""
        return self.is_key(command) or command in (
            self.swap_screens,
            *self.volume_steps.values(),
        )

    def sets_clock(self, command: str) -> bool:
        """Return whether the command sets a part of the clock."""
        return command in by_command(self.clock)


@dataclass(frozen=True, eq=False, repr=False)
class Family:
    """A group of display models that share queries, commands and reply formats."""

    key: str
    # Stands in for the model where the display does not give one.
    name: str
    # The query that recognises the family, and a pattern for how its data starts.
    recognised_by: tuple[Query, str]
    serial_query: Query
    layouts: Mapping[Query, Layout]
    # The query for each supported snapshot field. None means that the value is assumed.
    sources: Mapping[str, Query | None]
    settings: Mapping[str, Spellings]
    # Every command that may be sent to the family, besides its queries.
    commands: frozenset[str]
    _: KW_ONLY
    # A set without an ID is addressed with ANY_ID and needs a port of its own. It may
    # also be silent in standby.
    has_id: bool = True
    # Set-up asks a television's owner whether to follow its remote control.
    is_television: bool = False
    # Where no reply names the model: builds a name from the recognising reply's data.
    describe: Callable[[str], str] | None = None
    # Recognised by lacking a query, which a set in standby may refuse too.
    by_elimination: bool = False
    # Whether a reply may come without the query's name in front.
    may_omit_echo: bool = False
    # False if no manual describes the family. The owner is then asked for a report.
    documented: bool = True
    power: PowerSign = field(default=ReportedPower(Query.STATUS))
    # The fields that only some displays support, each with a test of the readings.
    served_if: Mapping[str, Callable[[Readings], bool]] = field(default_factory=dict)
    # By a region's code: the inputs of the sets made for it, in place of the usual.
    regional_inputs: Mapping[str, Spellings] = field(default_factory=dict)
    # True if settings count as assumed until the display is seen to report them.
    unsure_of_reads: bool = False
    # Schedules for the queries that `power` does not send. Ties go to the first listed.
    paces: Mapping[Query, Pace] = field(default_factory=dict)
    timings: Timings = field(default_factory=Timings)
    actions: Actions = field(default_factory=Actions)
    # The settings that have a separate value for each input.
    per_input: frozenset[str] = frozenset()
    causes: Causes = field(default_factory=Causes)
    # The queries for its logs, by the names that `fault_history` gives them.
    fault_logs: Mapping[str, Query] = field(default_factory=dict)
    # Whose hour meter `operating_hours` is. `display` if no manual says.
    status_meter: str = "panel"
    # Whether the main board's code for a cause is how often the blue light blinks.
    blinks_its_code: bool = False
    # The logs that only some displays keep, each with a test of the readings.
    further_logs: Mapping[str, tuple[Query, Callable[[Readings], bool]]] = field(
        default_factory=dict
    )

    def __repr__(self) -> str:
        return f"<Family {self.key}>"

    @property
    def reports_power(self) -> bool:
        """Whether the display reports its power state, so it need not be inferred."""
        return self.power.power_from(Readings()).evidence is Evidence.REPORTED

    @cached_property
    def setting_commands(self) -> Mapping[str, tuple[str, Value]]:
        """The setting and value that each command stands for."""
        return by_command(self.settings)

    def settings_in(self, region: str | None) -> Mapping[str, Spellings]:
        """Return the settings of a set that was made for a region."""
        inputs = self.regional_inputs.get(region or "")
        return {**self.settings, "input": inputs} if inputs else self.settings

    def commands_in(self, region: str | None) -> frozenset[str]:
        """Return the commands, less those for the inputs of other regions."""
        regional = by_command(self.regional_inputs).keys()
        return self.commands - (regional - by_command(self.settings_in(region)).keys())

    @cached_property
    def all_inputs(self) -> tuple[str, ...]:
        """The inputs that a set of the family has in any region."""
        tables = (self.settings["input"], *self.regional_inputs.values())
        return tuple(dict.fromkeys(str(key) for table in tables for key in table))

    @cached_property
    def on_demand(self) -> frozenset[Query]:
        """The queries that are read only on demand, never because of their age."""
        return frozenset(
            query
            for query, pace in self.paces.items()
            if pace.on_demand and query in self.layouts
        )

    @cached_property
    def read_once(self) -> frozenset[Query]:
        """The queries whose reply never changes."""
        return frozenset(query for query, pace in self.paces.items() if pace.once)

    def logs_of(
        self, readings: Readings, known: Container[str] = ()
    ) -> dict[str, Query]:
        """Return one display's logs by name. It is `known` to have some already."""
        return dict(self.fault_logs) | {
            name: query
            for name, (query, keeps_it) in self.further_logs.items()
            if name in known or keeps_it(readings)
        }

    def source(self, field: str) -> Query:
        """Return the query that reads a field, or raise NotSupportedError."""
        if (query := self.sources.get(field)) is None:
            raise NotSupportedError(feature=field)
        return query

    def assumes(self, field: str) -> bool:
        """Return whether the family assumes a field's value from the last command."""
        query = self.sources[field]
        return query is None or (self.unsure_of_reads and query in self.on_demand)

    def recognises(self, query: Query, data: str) -> bool:
        """Return whether a reply's data identifies a display of this family."""
        own_query, pattern = self.recognised_by
        return query is own_query and re.match(pattern, data) is not None

    def decode(self, query: Query, data: str) -> Reading:
        """Return the reading for a reply's data. A wrong length raises GarbledError."""
        layout = self.layouts[query]
        data = layout.padded(data)
        if len(data) != layout.length and not layout.any_length:
            raise GarbledError
        return layout.decode(data)
