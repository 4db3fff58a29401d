"""Times how long a display has lacked one thing: answers, or a signal. No I/O."""

import math
from dataclasses import dataclass
from enum import Enum, auto

from ..pdp import PowerState, Snapshot

# The length of an interruption that has not begun. Any `for` is longer.
NOT_BEGUN = -math.inf
# At a start or reload, a port and its displays get so many seconds to come up.
START_GRACE = 60.0


class Found(Enum):
    """What one look at a display has found."""

    FINE = auto()
    INTERRUPTED = auto()
    # The display is off, and that explains what it lacks.
    OFF = auto()
    # There is no telling, as while its port is set up.
    UNKNOWN = auto()


def signal_problem(snapshot: Snapshot) -> str | None:
    """Return why a display shows no picture from its source, if that is so."""
    if snapshot.power_state is PowerState.POWER_MANAGEMENT:
        return PowerState.POWER_MANAGEMENT.value
    is_lost = snapshot.on and snapshot.signal in ("no_signal", "out_of_range")
    return snapshot.signal if is_lost else None


@dataclass(frozen=True, slots=True)
class Lasting:
    """An interruption has grown from one length to another, in seconds."""

    before: float
    now: float


@dataclass(frozen=True, slots=True)
class Ended:
    """All is well, after an interruption of this length or a time of not knowing."""

    seconds: float


@dataclass(slots=True)
class Interruption:
    """The seconds for which an interruption has been seen. A restart only pauses it."""

    # Since it began, or since the display was last turned on.
    seconds: float = NOT_BEGUN
    # The most that `seconds` has been, since all was last well.
    longest: float = NOT_BEGUN
    last_found: Found = Found.UNKNOWN
    _looked_at: float = 0.0

    def note(
        self, found: Found, now: float, *, grace: float = 0.0
    ) -> Lasting | Ended | None:
        """Take in a look at the display, and return any news.

        An interruption that is there at the first look begins to count after `grace`.
        """
        previous, self.last_found = self.last_found, found
        elapsed, self._looked_at = now - self._looked_at, now
        before = self.seconds
        if found is Found.FINE:
            longest, self.seconds, self.longest = self.longest, NOT_BEGUN, NOT_BEGUN
            is_news = longest != NOT_BEGUN or previous is Found.UNKNOWN
            return Ended(longest) if is_news else None
        if found is not Found.INTERRUPTED:
            return None
        if before == NOT_BEGUN:
            self.seconds = -grace if previous is Found.UNKNOWN else 0.0
        elif previous is Found.INTERRUPTED:
            self.seconds += elapsed
        self.longest = max(self.longest, self.seconds)
        return Lasting(before, self.seconds)

    def count_afresh(self) -> None:
        """Have the interruption count as a new one, if it is found again."""
        self.seconds = NOT_BEGUN
