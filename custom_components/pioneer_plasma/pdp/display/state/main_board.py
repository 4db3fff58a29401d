"""A shutdown that only the main board's log names, such as for a stopped fan."""

from dataclasses import replace

from ...families import Family, Power
from ...protocol import FaultLog, FaultRecord, HourMeter, PowerState, Readings

LOG_NAME = "main_board"


class MainBoard:
    """Tells whether the newest record of that log is why the display is off now."""

    def __init__(self, family: Family) -> None:
        self.query = family.fault_logs.get(LOG_NAME)
        self._past: FaultLog | None = None
        self._meter_query = family.sources.get("fault_cause")
        self._needed = not family.power.shows_every_fault

    def _log(self, readings: Readings) -> FaultLog | None:
        return readings.get(self.query, FaultLog) if self.query else None

    def dismiss(self, log: FaultLog) -> None:
        """Note that nothing in this log is a present fault."""
        self._past = log

    def correct(self, power: Power, readings: Readings) -> Power:
        """Return the power, as a fault if the log explains its standby."""
        if power.on and (log := self._log(readings)) is not None:
            self.dismiss(log)
        if power.on is False and self._needed and self.record(readings):
            return replace(power, state=PowerState.FAULT)
        return power

    def record(self, readings: Readings) -> FaultRecord | None:
        """The newest record, if it is new and the hour meter has not run on since."""
        if not (log := self._log(readings)) or log == self._past:
            return None
        newest = log[0]
        meter = self._meter_query and readings.value(self._meter_query, "hour_meter")
        if not isinstance(meter, HourMeter) or newest.hours is None:
            return newest
        if newest.minutes is None:
            return newest if abs(meter.hours - newest.hours) <= 1 else None
        apart = (meter.hours - newest.hours) * 60 + meter.minutes - newest.minutes
        return newest if abs(apart) <= 1 else None
