"""What was read from a display at one moment: the judge's input."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from ...families import Power
from ...protocol import NO_CAUSE, FaultRecord
from ..state.shutdown_memory import Shutdown

# The parts of an observation are these three, and each of the logs by its name.
STATUS, CODE, COUNT = "status", "code", "count"
# A display has two boards. This log is the main board's, and the rest the panel's.
MAIN_BOARD = "main_board"
# A set with a receiver box may have a second main board, with a log of its own.
MAIN_BOARDS = (MAIN_BOARD, "panel_board")

# Newest record first.
Log = tuple[FaultRecord, ...]


class Occasion(Enum):
    """Why a display is being observed, which sets how much may be read."""

    # Someone is waiting for the power state. Read only what decides that.
    STATUS = auto()
    # The end of a poll. Also read what is merely due.
    POLL = auto()
    # As POLL, and the user has asked for a meter's present value.
    DEMAND = auto()


class Sent(Enum):
    """Our own power command that the display has not yet shown the result of."""

    NOTHING = auto()
    # PON. A status that says off may still be the old one.
    ON = auto()
    # PON was echoed, and so long ago that the status is up to date.
    ON_LONG_AGO = auto()
    # POF, which was echoed. A display that had shut down would have refused it.
    OFF = auto()


@dataclass(frozen=True, slots=True)
class Observation:
    """A status, and the parts that were read after it. None means not read."""

    # In seconds, on any steady clock.
    at: float
    # As the status has it. A television's says "fault" whenever it shows a code.
    power: Power
    # False for a television. Its status misses the main board's faults, and may show
    # a code that is left over from an earlier shutdown.
    status_is_reliable: bool
    occasion: Occasion = Occasion.STATUS
    sent: Sent = Sent.NOTHING
    # The hour meter that comes with the status.
    hours: int | None = None
    # The panel's fault code, whose cause is NO_CAUSE if it has none.
    code: Shutdown | None = None
    # The panel's own meter, which comes with the code and dates the panel's records.
    panel_minutes: int | None = None
    # How often the display has been turned on.
    count: int | None = None
    logs: Mapping[str, Log] = field(default_factory=dict)
    # The parts that this display has, and that have not been asked for yet.
    unasked: frozenset[str] = frozenset()
    # The parts that were asked for in vain.
    failed: frozenset[str] = frozenset()
    # Those of them that the display declined to give, as some may in standby.
    withheld: frozenset[str] = frozenset()
    # The observations just before this one, oldest first, if the judge asked again.
    earlier: tuple[Observation, ...] = ()

    @property
    def fault_code(self) -> Shutdown | None:
        """The panel's code, if it was read and reports a fault."""
        return self.code if self.code and self.code.cause != NO_CAUSE else None

    def including(self, other: Observation, parts: Collection[str]) -> Observation:
        """Return this observation, with some parts taken from another."""
        with_code = other if CODE in parts else self
        return replace(
            self,
            code=with_code.code,
            panel_minutes=with_code.panel_minutes,
            count=other.count if COUNT in parts else self.count,
            logs={
                **self.logs,
                **{it: log for it, log in other.logs.items() if it in parts},
            },
            unasked=self.unasked.difference(parts),
            failed=self.failed | other.failed.intersection(parts),
            withheld=self.withheld | other.withheld.intersection(parts),
        )

    def after(self, before: Observation, read_again: Collection[str]) -> Observation:
        """Return this observation as the repeat of another.

        Unless the power has changed, it takes over the parts that are not read again.
        """
        seen = replace(self, earlier=(*before.earlier, replace(before, earlier=())))
        if self.power != before.power:
            return seen
        return seen.including(before, self.unasked.difference(read_again))

    def times_in_a_row(self) -> int:
        """Return how many observations in a row, up to this one, have agreed."""
        times = 1
        for before in reversed(self.earlier):
            # A display that stops answering may have been turned on.
            same = (before.power, before.failed) == (self.power, self.failed)
            if not same or self.agreed_with(before) != self:
                break
            times += 1
        return times

    def agreed_with(self, other: Observation) -> Observation:
        """Return this observation, with what differs from another as not read."""
        logs = {
            name: log for name, log in self.logs.items() if log == other.logs.get(name)
        }
        differing = {
            *(self.logs.keys() - logs.keys()),
            *([CODE] if self.code and self.code != other.code else []),
            *([COUNT] if self.count is not None and self.count != other.count else []),
        }
        return replace(
            self,
            hours=self.hours if self.hours == other.hours else None,
            code=None if CODE in differing else self.code,
            count=None if COUNT in differing else self.count,
            logs=logs,
            failed=self.failed | differing,
        )
