"""Whether a display is on, and the awkward seconds after it was turned on."""

from __future__ import annotations

import asyncio
import math

from ..families import Timings
from ..protocol import PowerState


class Power:
    """What the display last reported, and what an echoed PON has promised since."""

    def __init__(self, timings: Timings, *, inferred: bool) -> None:
        self._timings = timings
        self.reported_on: bool | None = None
        self.reported_state: PowerState | None = None
        # False from the moment it may have gone deaf, until it reports again.
        self.listening = True
        self._now = asyncio.get_running_loop().time
        # Whether PON was echoed, and the display has yet to confirm it.
        self.promised = False
        self._inferred = inferred
        self._started_at = -math.inf
        self._warm_until = -math.inf
        self.temperatures_from = -math.inf

    @property
    def on(self) -> bool | None:
        """Whether to treat the display as on."""
        return True if self.promised else self.reported_on

    @property
    def state(self) -> PowerState | None:
        """The power state to show."""
        return PowerState.ON if self.promised else self.reported_state

    @property
    def warming_up(self) -> bool:
        """Whether silence and XXX are to be expected."""
        return self._now() < self._warm_until

    @property
    def temperatures_valid(self) -> bool:
        """Whether the thermometers have had time to settle."""
        return self.reported_on is not False and self._now() >= self.temperatures_from

    def began(self, *, echoed: bool) -> None:
        """PON was sent. Without its echo, nothing is promised."""
        self.listening = False
        self._warm_until = self._now() + self._timings.warm_up
        self._started_at = self._now()
        self.promised = echoed

    def finished_warming(self) -> None:
        """It has carried out a command, so a refusal now means what it says."""
        self._warm_until = -math.inf

    def report(self, on: bool | None, state: PowerState | None) -> None:
        """Take the display's own word."""
        now = self._now()
        if not on and state == self.reported_state and not self.listening:
            # Where standby is inferred, a display that is warming up looks the same.
            unsure = self._inferred and state is not PowerState.FAULT
            if now < self._started_at + (
                self._timings.warm_up
                if unsure
                else self._timings.starting * self.promised
            ):
                return
        if not on:
            self._warm_until = -math.inf
        elif self.reported_on is False:
            self._warm_until = max(self._warm_until, now + self._timings.starting)
            self.temperatures_from = now + self._timings.temperatures_settle
        self.reported_on, self.reported_state = on, state
        self.promised = False
        self.listening = True

    def excuses_silence(self) -> bool:
        """Whether a display that gave no status may only be warming up."""
        if self.listening and self.reported_on is False:
            self.listening = False
            self._warm_until = self._now() + self._timings.remote_warm_up
        return self.warming_up

    def lost(self) -> None:
        """The display is away, and whatever it promised is void."""
        self.listening = False
        self.promised = False
        self._warm_until = self._started_at = -math.inf
