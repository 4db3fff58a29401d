"""What is kept about one display's shutdowns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from ..pdp import Shutdown, ShutdownMemory

MAX_SEEN = 50


@dataclass(slots=True)
class Seen:
    """A shutdown, and when we learnt of it."""

    shutdown: Shutdown
    time: datetime
    # False if it happened some time before that.
    witnessed: bool
    temperatures: Mapping[str, float]
    # Whether its event has been fired.
    announced: bool = False
    # Whether it came soon after the display was turned on from the last shutdown.
    again: bool = False


@dataclass(slots=True)
class ShutdownRecord:
    """One display's part of the store. `seen` is newest first."""

    memory: ShutdownMemory = field(default_factory=ShutdownMemory)
    seen: list[Seen] = field(default_factory=list)
    # True from a shutdown until the display has run for an hour.
    recovering: bool = False
