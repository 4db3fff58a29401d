"""The event loop's clock, and the display's, which has no date and no zone."""

from __future__ import annotations

import asyncio
from datetime import datetime, timedelta

from ...protocol import Clock, Reading
from ..timings import CLOCK_JITTER

_DAY = 24 * 3600


def loop_time() -> float:
    """Return the time on the event loop's clock, in seconds."""
    return asyncio.get_running_loop().time()


def clock_parts(moment: datetime) -> dict[str, int]:
    """Return a local time in the display's terms, keyed like `actions.clock`."""
    weekday = moment.isoweekday() % 7 + 1
    return {"minute": moment.minute, "hour": moment.hour, "weekday": weekday}


def drift(clock: Clock, now: datetime) -> int | None:
    """Return the seconds by which the display is ahead, the short way round."""
    if clock.time is None:
        return None
    shown = datetime.combine(now.date(), clock.time, now.tzinfo)
    ahead, period = int((shown - now.replace(microsecond=0)).total_seconds()), _DAY
    if clock.weekday is not None:
        ahead += (clock.weekday - clock_parts(now)["weekday"]) * _DAY
        period *= 7
    return (ahead + period // 2) % period - period // 2


class ClockReading(Reading):
    """The display's time, and its drift with the jitter filtered out."""

    def __init__(
        self, clock: Clock, now: datetime, previous: ClockReading | None
    ) -> None:
        self.reply = clock
        self.clock_drift = ahead = drift(clock, now)
        self.clock: datetime | None = None
        if ahead is None:
            return
        # Adding to an aware datetime moves its wall clock, whatever summer time does.
        self.clock = now.replace(microsecond=0) + timedelta(seconds=ahead)
        held = previous.clock_drift if previous else 0
        if held is not None and abs(ahead - held) < CLOCK_JITTER:
            self.clock_drift = held
