"""Decides whether a display that is off has shut down on a fault, and on which.

The panel's fault code may be left over from an earlier shutdown, and the main board's
faults show only in its log. So a fault is what is new, compared with the memory. The
two boards have an hour meter each, and the two are never compared.
"""

from dataclasses import replace

from ...families import Family, Power
from ...protocol import (
    NO_CAUSE,
    UNIDENTIFIED,
    FaultLog,
    FaultRecord,
    HourMeter,
    PowerState,
    Query,
    Readings,
)
from .shutdown_memory import Shutdown, ShutdownMemory

MAIN_BOARD = "main_board"


class Faults:
    """Finds faults in one display's readings. It never changes the `memory`."""

    def __init__(self, family: Family, memory: ShutdownMemory) -> None:
        self._family = family
        self.memory = memory
        # False from the start or an outage until the logs have been compared.
        self.watching = False
        self._cause_while_on: str | None = None
        # It shut down unseen, and may or may not have run since.
        self._unsure = False

    def note_outage(self) -> None:
        """Note that the display is gone, so only its logs can tell what happens."""
        self.watching, self._cause_while_on = False, None

    def queries(self, readings: Readings) -> list[Query]:
        """Return the queries that show whether a display just went off on a fault."""
        family, logs = self._family, dict(self._family.fault_logs)
        if (code := self._panel_code(readings)) and code.cause != UNIDENTIFIED:
            before = [log[0].cause for log in self.memory.logs.values() if log]
            if self.watching and code.cause not in (*before, self._cause_while_on):
                return []  # The code cannot be from an earlier shutdown.
        else:
            logs = {name: logs[name] for name in logs.keys() & {MAIN_BOARD}}
        unseen = self.memory.begun and not self.watching
        counter = family.sources.get("power_on_count") if unseen else None
        return [*logs.values(), *([counter] if counter else [])]

    def correct(self, power: Power, readings: Readings) -> Power:
        """Return the power with its true state: a fault, standby, or unknown."""
        code = self._panel_code(readings)
        if power.on and self._family.sources.get("fault_cause") in readings:
            self._cause_while_on = code.cause if code else NO_CAUSE
        self._unsure &= not power.on
        if power.on is not False or self._status_says_fault(readings):
            return power
        code_is_new = code and self._is_new(code, readings)
        if records := self._added(readings).get(MAIN_BOARD):
            could_have_run = self._starts(readings) >= len(records)
            self._unsure = could_have_run and not (self.watching or code_is_new)
        explained = self.explain(readings)
        if self._unsure or (code and code_is_new is None and not explained):
            return replace(power, state=None)
        if explained:
            return replace(power, state=PowerState.FAULT)
        is_old = power.state is PowerState.FAULT
        return replace(power, state=PowerState.STANDBY) if is_old else power

    def explain(self, readings: Readings) -> Shutdown | None:
        """Return the shutdown that turned the display off, if one is known."""
        code, memory = self._panel_code(readings), self.memory
        if code and code.cause != UNIDENTIFIED and self._is_new(code, readings):
            return code
        if records := self._added(readings).get(MAIN_BOARD):
            return Shutdown.of(records[0])
        if memory.faulted and not self._starts(readings):
            return memory.last
        is_left_over = code and code.cause == self._cause_while_on
        if self._status_says_fault(readings) and not is_left_over:
            return code
        return code if code and self._is_new(code, readings) else None

    def _is_new(self, code: Shutdown, readings: Readings) -> bool | None:
        """Return whether the panel's code is from the last run, or None if unclear."""
        logs = self._logs(readings)
        logs.pop(MAIN_BOARD, None)
        named = {it: log[0] for it, log in logs.items() if log and code.may_be(log[0])}
        added, held = self._added(readings), self._cause_while_on
        if held is None:
            # Nobody saw that run. The panel's own meter tells whether another followed.
            unseen = [each for name, each in named.items() if added.get(name, True)]
            return not named or any(self._is_latest(it, readings) for it in unseen)
        if any(added.get(name) for name in logs):
            return True
        if held != code.cause:
            # The code has changed since the display was on. If the log already had it,
            # this is a second such fault that is not logged yet, or the old code.
            return None if named else True
        # The same code as while it was on is left over, unless an unread log has more.
        all_read = logs.keys() >= self.memory.logs.keys() - {MAIN_BOARD}
        return False if all_read else None

    def _is_latest(self, record: FaultRecord, readings: Readings) -> bool:
        """Return whether the panel has not run since it wrote a record."""
        meter = self._of_the_panel(readings, "hour_meter")
        if not isinstance(meter, HourMeter) or record.hours is None:
            return True
        hours, minutes = meter.hours - record.hours, meter.minutes
        return hours * 60 + minutes - (record.minutes or 0) <= 1

    def _status_says_fault(self, readings: Readings) -> bool:
        sign = self._family.power
        return (
            sign.shows_every_fault
            and sign.power_from(readings).state is PowerState.FAULT
        )

    def _of_the_panel(self, readings: Readings, field: str) -> object:
        query = self._family.sources.get("fault_cause")
        return readings.value(query, field) if query else None

    def _panel_code(self, readings: Readings) -> Shutdown | None:
        cause = self._of_the_panel(readings, "fault_cause")
        if cause == NO_CAUSE or not (cause or self._of_the_panel(readings, "tripped")):
            return None
        detail = self._of_the_panel(readings, "fault_detail")
        return Shutdown(str(cause or UNIDENTIFIED), str(detail) if detail else None)

    def _logs(self, readings: Readings) -> dict[str, FaultLog]:
        return {
            name: log
            for name, query in self._family.fault_logs.items()
            if (log := readings.get(query, FaultLog)) is not None
        }

    def _added(self, readings: Readings) -> dict[str, list[FaultRecord]]:
        return self.memory.added_to(self._logs(readings))

    def _starts(self, readings: Readings) -> int:
        """Return how often the display was turned on since the last comparison."""
        query, before = self._family.sources.get("power_on_count"), self.memory
        count = readings.value(query, "power_on_count") if query else None
        if before.power_on_count is None or not isinstance(count, int):
            return 0
        return count - before.power_on_count
