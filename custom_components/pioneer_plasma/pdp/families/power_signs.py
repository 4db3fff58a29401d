"""How each family's power state is determined from its replies."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto

from ..errors import PioneerError, RefusedError
from ..protocol import Drive, Operation, PowerState, Query, Readings, TellsPower

_STATES = {True: PowerState.ON, False: PowerState.STANDBY, None: None}


class Evidence(Enum):
    """How a power state is known."""

    # The display says so.
    REPORTED = auto()
    # The display's replies suggest the state, and may mislead.
    INFERRED = auto()
    # The state is only what the last command should have caused.
    ASSUMED = auto()


@dataclass(frozen=True, slots=True)
class Power:
    """A display's power state. None is unknown."""

    on: bool | None = None
    state: PowerState | None = None
    evidence: Evidence = Evidence.ASSUMED


@dataclass(frozen=True)
class PowerSign(ABC):
    """A way to determine the power state from the reply to the `status` query."""

    status: Query
    _: KW_ONLY
    # If False, a shutdown by the main board looks like standby, and only its log tells.
    shows_every_fault: bool = True

    @property
    def queries(self) -> tuple[Query, ...]:
        """The queries that `tell` needs, in order. Every poll starts with them."""
        return (self.status,)

    def reads_refusal(self, error: PioneerError) -> bool:
        """Return whether an error is passed to `tell` as a Refusal, not a failure."""
        return isinstance(error, RefusedError)

    @abstractmethod
    def power_from(self, readings: Readings, assumed: bool | None = None) -> Power:
        """Return the power state. `assumed` is used only if no reading gives one."""


@dataclass(frozen=True)
class ReportedPower(PowerSign):
    """Power as reported: the status says whether the display is on, and if not, why."""

    def power_from(self, readings: Readings, assumed: bool | None = None) -> Power:
        """Return the power state that the display reported."""
        if (status := readings.get(self.status, TellsPower)) is None:
            return Power(evidence=Evidence.REPORTED)
        return Power(status.on, status.power_state, Evidence.REPORTED)


@dataclass(frozen=True)
class InferredPower(PowerSign):
    """Power as inferred from status values that only a lit panel gives.

    The `health` query shows whether a protection has tripped.
    """

    health: Query
    shows_every_fault: bool = field(default=False, kw_only=True)

    @property
    def queries(self) -> tuple[Query, ...]:
        """The health query, then the status query."""
        return (self.health, self.status)

    def reads_refusal(self, error: PioneerError) -> bool:
        """Return True for XXX, which means standby. ERR means an unsupported query."""
        return type(error) is RefusedError

    def power_from(self, readings: Readings, assumed: bool | None = None) -> Power:
        """Return the power state: standby if the status has dummies or was refused."""
        on, evidence = assumed, Evidence.ASSUMED
        if self.status in readings:
            drive = readings.get(self.status, Drive)
            on, evidence = drive is not None and drive.live, Evidence.INFERRED
        health = readings.get(self.health, Operation)
        if health and health.tripped and (not on or health.state == "relay_off"):
            return Power(False, PowerState.FAULT, evidence)
        return Power(on, _STATES[on], evidence)
