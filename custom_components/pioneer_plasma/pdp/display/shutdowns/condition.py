"""Decides whether a display that is off has shut down on a fault, and on which."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ...protocol import NO_CAUSE, UNIDENTIFIED, FaultRecord, PowerState
from ..state.shutdown_memory import Shutdown
from .changes import Changes
from .counting import SIDE_EFFECTS, Records, one_for_each_shutdown
from .growth import hides_repeats, record_time
from .knowledge import LASTING, Condition, Knowledge
from .observation import CODE, COUNT, MAIN_BOARDS, Log, Observation, Sent


class _Code(Enum):
    """What the panel's code says about the display's last run."""

    NOTHING = auto()  # There is no code, or it is left over from an earlier run.
    FAULT = auto()  # The last run ended in it.
    UNSURE = auto()  # It may be either.
    UNREAD = auto()  # It may be either, and a log that was not read would tell.


@dataclass(frozen=True, slots=True)
class Signs:
    """All that decides a display's condition."""

    before: Knowledge
    seen: Observation
    changes: Changes
    # The added records that belong to no shutdown that has been counted.
    new: Records

    @property
    def logs(self) -> Mapping[str, Log]:
        """The logs that were read and believed."""
        return {name: self.seen.logs[name] for name in self.changes.added}

    @property
    def unread_logs(self) -> set[str]:
        """The logs that have been read before, and were not read or believed now."""
        return self.before.logs.keys() - self.changes.added.keys()

    def condition(self) -> tuple[Condition, Shutdown | None]:
        """Return the display's condition, and its fault if that is not counted yet."""
        before, seen = self.before, self.seen
        if seen.power.on:
            return Condition.RUNNING, None
        if seen.power.state is None:
            return before.condition, None
        if seen.status_is_reliable and seen.power.state is not PowerState.FAULT:
            return Condition.STANDBY, None
        if before.condition in LASTING and not self._has_run():
            return before.condition, None
        if seen.status_is_reliable or self._code() is _Code.FAULT:
            return Condition.FAULTED, self._cause()
        return self._without_a_new_code()

    def _has_run(self) -> bool:
        """Return whether the display was turned on since the last observation."""
        before, seen, starts = self.before, self.seen, self.changes.starts
        if starts or self._is_logged_anew():
            return True
        if (code := seen.fault_code) and before.code not in (None, code.cause):
            return True
        if starts == 0:
            return False
        # Without the count there are only weaker signs.
        if seen.sent is Sent.ON_LONG_AGO:
            return True
        has_no_count = seen.count is None and COUNT not in seen.failed
        hours_grew = bool(self.changes.hours_gained)
        return has_no_count and hours_grew and not before.watching

    def _is_logged_anew(self) -> bool:
        """Return whether a new record can be of the fault that shows now.

        Any other is of an earlier shutdown, in a log that could not be read before.
        """
        code = self.seen.fault_code
        if code and self.record_of(code):
            return True
        is_the_panels = code and code.cause != self.before.code_while_on
        return bool(self._new_in_main_logs()) and not is_the_panels

    def _cause(self) -> Shutdown:
        """Return the cause of a fault that is certain, from the best sign there is."""
        code = self.seen.fault_code
        if code and code.cause != UNIDENTIFIED and self._code() is _Code.FAULT:
            return code
        if main := self._new_in_main_logs():
            return Shutdown.of(main[0])
        if code and code.cause != self.before.code_while_on:
            return code
        if self.seen.code is None and (records := self._new_in_panel_logs()):
            return Shutdown.of(max(records, key=record_time))
        return Shutdown(UNIDENTIFIED)

    def _without_a_new_code(self) -> tuple[Condition, Shutdown | None]:
        """Return the condition of a television whose status shows no new fault."""
        before, code, main = self.before, self._code(), self._new_in_main_logs()
        every_run_failed = self._every_run_failed()
        if main and every_run_failed:
            return Condition.FAULTED, Shutdown.of(main[0])
        if main or every_run_failed or code is _Code.UNSURE:
            return Condition.UNSURE, None
        may_be_hidden = any(hides_repeats(before.log(name)) for name in MAIN_BOARDS)
        if before.condition in LASTING and may_be_hidden:
            return Condition.UNSURE, None
        was_left_alone = self.seen.sent is Sent.NOTHING and not self._has_run()
        stays_in_standby = before.condition is Condition.STANDBY and was_left_alone
        if stays_in_standby or self.seen.sent is Sent.OFF:
            return Condition.STANDBY, None
        # What a set withholds is no doubt, or it would be unknown every night.
        missing = (self.unread_logs | (self.seen.failed & {CODE})) - self.seen.withheld
        if missing & {*MAIN_BOARDS, CODE} or code is _Code.UNREAD:
            return Condition.UNREAD, None
        return Condition.STANDBY, None

    def _every_run_failed(self) -> bool:
        """Return whether the new records are so many that the last run has one too."""
        if not any(self.new.values()):
            return False
        if (runs := self.changes.open_runs) is None:
            return self.before.watching
        return self.fewest_shutdowns() >= runs

    def fewest_shutdowns(self) -> int:
        """Return how many shutdowns the new records are, if all side effects merge."""
        return len(one_for_each_shutdown(self.new, 0, room_is_sure=False))

    def _code(self) -> _Code:
        """Weigh the panel's code, which some displays may keep after running again."""
        before, code = self.before, self.seen.fault_code
        if code is None:
            return _Code.NOTHING
        on_top = {
            name: log[0]
            for name, log in self.logs.items()
            if name not in MAIN_BOARDS and log and code.may_be(log[0])
        }
        if unseen := [
            it for name, it in on_top.items() if self._may_be_new(name, code)
        ]:
            saw_it_stop = before.watching and self.changes.open_runs in (0, 1)
            is_last = saw_it_stop or any(map(self._is_from_now, unseen))
            return _Code.FAULT if is_last else _Code.NOTHING
        if code.cause == before.code_while_on:
            return _Code.UNREAD if self.unread_logs - {*MAIN_BOARDS} else _Code.NOTHING
        # A code that was there before may also be a like fault, not logged yet.
        was_shown = before.condition in LASTING and before.code == code.cause
        return _Code.UNSURE if on_top or was_shown else _Code.FAULT

    def _may_be_new(self, name: str, code: Shutdown) -> bool:
        """Return whether a log's top record, which fits the code, may be uncounted."""
        if self.new.get(name):
            return True
        if name not in self.before.logs:
            return code.cause != self.before.code_while_on
        is_left_over = code.cause == self.before.code_while_on
        return hides_repeats(self.logs[name]) and not is_left_over

    def _new_in_main_logs(self) -> list[FaultRecord]:
        """Return the main boards' new records, the likeliest last cause first."""
        logs = [log for name in MAIN_BOARDS if (log := self.new.get(name))]
        logs.sort(key=lambda log: log[0].cause in SIDE_EFFECTS)
        return [each for log in logs for each in log]

    def _new_in_panel_logs(self) -> list[FaultRecord]:
        return [
            it
            for name, log in self.new.items()
            if name not in MAIN_BOARDS
            for it in log
        ]

    def _is_from_now(self, record: FaultRecord) -> bool:
        """Return whether the panel's meter has stood still since it wrote a record."""
        now = self.seen.panel_minutes
        if now is None or record.hours is None:
            return True
        hours, minutes = record_time(record)
        return now - (hours * 60 + minutes) <= 1

    def record_of(self, fault: Shutdown) -> FaultRecord | None:
        """Return the newest of the new records that has a fault's cause."""
        records = (each for log in self.new.values() for each in log)
        return next((each for each in records if each.cause == fault.cause), None)

    def code_while_on(self, condition: Condition) -> str | None:
        """Return the cause that the panel's code is now known to show during a run."""
        code = self.seen.code
        if code and condition is Condition.RUNNING:
            return code.cause
        if code and condition is Condition.STANDBY and code.cause != NO_CAUSE:
            return code.cause  # It is no fault now, so it has outlasted a run.
        return self.before.code_while_on
