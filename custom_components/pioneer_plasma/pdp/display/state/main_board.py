"""A shutdown that only the main board's log names, such as for a stopped fan."""

from __future__ import annotations

from ...families import Family
from ...protocol import FaultLog, FaultRecord, HourMeter, Readings

LOG_NAME = "main_board"


class MainBoard:
    """Tells whether the newest record of that log is why the display is off now."""

    def __init__(self, family: Family) -> None:
        self.query = family.fault_logs.get(LOG_NAME)
        # The log as it was while the display ran. Nothing in it is a present fault.
        self.past: tuple[FaultRecord, ...] | None = None
        self._meter_query = family.sources.get("fault_cause")

    def _log(self, readings: Readings) -> FaultLog | None:
        return readings.get(self.query, FaultLog) if self.query else None

    def seen_on(self, readings: Readings) -> None:
        """The display has said that it is on, after these readings were made."""
        if (log := self._log(readings)) is not None:
            self.past = log

    def record(self, readings: Readings) -> FaultRecord | None:
        """The newest record, if it is new and the hour meter has not run on since."""
        if not (log := self._log(readings)) or log == self.past:
            return None
        newest = log[0]
        meter = self._meter_query and readings.value(self._meter_query, "hour_meter")
        if not isinstance(meter, HourMeter) or newest.hours is None:
            return newest
        if newest.minutes is None:
            return newest if abs(meter.hours - newest.hours) <= 1 else None
        apart = (meter.hours - newest.hours) * 60 + meter.minutes - newest.minutes
        return newest if abs(apart) <= 1 else None
