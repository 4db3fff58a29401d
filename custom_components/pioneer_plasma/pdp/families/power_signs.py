"""The ways in which a family tells whether it is on."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto

from ..errors import PioneerError, RefusedError
from ..protocol import Drive, Operation, PowerState, Query, Readings, TellsPower

_STATES = {True: PowerState.ON, False: PowerState.STANDBY, None: None}


class Evidence(Enum):
    """What a power state rests on."""

    # The display says so.
    REPORTED = auto()
    # Its replies suggest it, and may mislead.
    INFERRED = auto()
    # It is only what the last command should have done.
    ASSUMED = auto()


@dataclass(frozen=True, slots=True)
class Power:
    """A display's power state. None is unknown."""

    on: bool | None = None
    state: PowerState | None = None
    evidence: Evidence = Evidence.ASSUMED


@dataclass(frozen=True)
class PowerSign(ABC):
    """`status` is the query that shows whether the display is on."""

    status: Query
    _: KW_ONLY
    # If not, a shutdown by the main board looks like standby, and only its log tells.
    shows_every_fault: bool = True

    @property
    def queries(self) -> tuple[Query, ...]:
        """All that `tell` needs, in the order to ask. Every poll starts with them."""
        return (self.status,)

    def reads_refusal(self, error: PioneerError) -> bool:
        """Whether `tell` is to be given this as a Refusal, or the query has failed."""
        return isinstance(error, RefusedError)

    @abstractmethod
    def tell(self, readings: Readings, assumed: bool | None = None) -> Power:
        """The power state. `assumed` counts only where the readings say nothing."""


@dataclass(frozen=True)
class ReportedPower(PowerSign):
    """The status says whether the display is on, and if not, why."""

    def tell(self, readings: Readings, assumed: bool | None = None) -> Power:
        """The display's own word."""
        if (status := readings.get(self.status, TellsPower)) is None:
            return Power(evidence=Evidence.REPORTED)
        return Power(status.on, status.power_state, Evidence.REPORTED)


@dataclass(frozen=True)
class InferredPower(PowerSign):
    """The status has values that only a lit panel gives, and `health` shows a trip."""

    health: Query
    shows_every_fault: bool = field(default=False, kw_only=True)

    @property
    def queries(self) -> tuple[Query, ...]:
        """Both."""
        return (self.health, self.status)

    def reads_refusal(self, error: PioneerError) -> bool:
        """XXX is how standby looks. ERR is from a display that lacks the query."""
        return type(error) is RefusedError

    def tell(self, readings: Readings, assumed: bool | None = None) -> Power:
        """Standby if those values are dummies, or the status was refused."""
        on, evidence = assumed, Evidence.ASSUMED
        if self.status in readings:
            drive = readings.get(self.status, Drive)
            on, evidence = drive is not None and drive.live, Evidence.INFERRED
        health = readings.get(self.health, Operation)
        if health and health.tripped and (not on or health.state == "relay_off"):
            return Power(False, PowerState.FAULT, evidence)
        return Power(on, _STATES[on], evidence)
