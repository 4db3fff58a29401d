"""A simulated display, with its warm-up, faults and quirks."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from . import codes
from .dialects import CHECKSUMS
from .families import FAMILY_OF, Family, Moment
from .guesses import WrongGuesses
from .pauses import Pause
from .state import Record, State

_TEMPERATURES_SETTLE = 150.0
_SILENCE_AFTER_BROADCAST = 6.0
_OWN_MESSAGE_LASTS = 5.0
_LOGS = ("QPD", "QSD", "QNG", "QAL", "GPD")


@dataclass
class SimulatedDisplay:
    """A display. The fields after `state` are ways in which a real one may differ."""

    model_key: str = "427CMX"
    id: str | None = "01"
    serial: str = "GHMM004567UC"
    state: State = field(default_factory=State)
    mains: bool = True
    plain_checksum: bool = False
    answers_any_id: bool = False
    # What it says before it has an ID, and while it warms up; None is silence.
    reply_without_id: str | None = None
    reply_while_warming: str | None = None
    # In standby it answers nothing but PON.
    silent_in_standby: bool = False
    # In power management it takes POF, and goes to plain standby.
    takes_off_while_saving: bool = False
    warm_up: float = 8.0
    # The cause on which it trips again as soon as it is turned on.
    trips_on_start: str | None = None
    # Fixed replies, by the start of the request, which then has no effect. "ECHO"
    # echoes the request.
    overrides: dict[str, str | None] = field(default_factory=dict)
    # For a query: put this text at this offset of the data.
    patches: dict[str, tuple[int, str]] = field(default_factory=dict)
    # For a query: put this text in place of the data from one offset to another.
    splices: dict[str, tuple[int, int, str]] = field(default_factory=dict)
    # A key of CHECKSUMS, in place of the model's. `plain_checksum` overrides it.
    checksum: str | None = None
    # Whether a reply starts with the query's name.
    echoes_queries: bool = True
    pause: Pause | None = None
    wrong_guesses: WrongGuesses = field(default_factory=WrongGuesses)
    # Each input has its own screen size and picture mode. These hold the values of the
    # inputs that are not shown, which are at first full and the mode in use.
    sizes: dict[int, int] = field(default_factory=dict)
    picture_modes: dict[int, int] = field(default_factory=dict)
    # Before it has an ID, it answers the queries that are addressed to all.
    answers_without_id: bool = False
    monotonic: Callable[[], float] = field(default=lambda: time.monotonic())
    local_time: Callable[[], datetime] = field(
        default=lambda: datetime.now().astimezone()
    )

    def __post_init__(self) -> None:
        self.family: Family = FAMILY_OF[self.model_key]
        self.model = self.family.models[self.model_key]
        self._last_command_at = self._turned_on_at = -math.inf
        self._deaf_until = -math.inf
        self._paused_until = -math.inf
        self._own_message = ("", -math.inf)
        self._state_before = self.state
        # The cause of each shutdown that has really happened, oldest first.
        self.shutdowns: list[str] = []
        self._unwritten: list[tuple[list[Record], Record]] = []
        self._stopped_clock = self._running_clock()

    def _running_clock(self) -> datetime:
        return self.local_time() + timedelta(seconds=self.state.clock_offset)

    @property
    def clock(self) -> datetime:
        """The display's time, which stands still in standby."""
        return self._running_clock() if self.state.on else self._stopped_clock

    @property
    def temperatures_valid(self) -> bool:
        """Whether the display has been on long enough to measure temperatures."""
        return (
            self.state.on
            and self.monotonic() - self._turned_on_at > _TEMPERATURES_SETTLE
        )

    @property
    def deaf_until(self) -> float:
        """The time until which the display ignores all requests."""
        ends = [self._deaf_until]
        if self.reply_while_warming is None:
            ends.append(self._turned_on_at + self.warm_up)
        if self.pause and self.pause.manner == "deaf":
            ends.append(self._paused_until)
        return max(ends)

    def _pauses(self, manner: str) -> bool:
        pause = self.pause
        return bool(
            pause and pause.manner == manner and self.monotonic() < self._paused_until
        )

    @contextmanager
    def changing(self) -> Iterator[State]:
        """Yield the state to change, then apply the input's settings and any pause."""
        state, pause, old_input = self.state, self.pause, self.state.input
        before, old_volume = deepcopy(state) if pause else state, state.volume
        yield state
        if state.volume != old_volume:
            self._mute_with_volume()
        if state.input != old_input:
            self.sizes[old_input] = state.size
            self.picture_modes[old_input] = state.picture_mode
            state.picture_mode = self.picture_modes.get(state.input, state.picture_mode)
            state.size = self.sizes.get(state.input, codes.SIZES["full"])
        if pause and any(
            getattr(before, each) != getattr(state, each) for each in pause.after
        ):
            self._state_before = before
            self._paused_until = self.monotonic() + pause.seconds

    def _mute_with_volume(self) -> None:
        if self.wrong_guesses.volume_ends_mute:
            self.state.muted = False
        if self.wrong_guesses.volume_starts_mute and self.state.volume == 0:
            self.state.muted = True

    def _moment(self, state: State) -> Moment:
        setting, until = self._own_message
        message = setting if self.monotonic() < until else None
        return Moment(
            self.model,
            self.serial,
            state,
            self.clock,
            self.temperatures_valid,
            message,
            self.wrong_guesses,
        )

    def turn_on(self) -> None:
        """Press the power button in standby."""
        state = self.state
        if state.on:
            return
        state.on = True
        if not self.wrong_guesses.keeps_fault_code:
            state.power_down = state.shutdown = "00"
        self._write_logs()
        if not (self.trips_on_start and self.wrong_guesses.counts_only_good_starts):
            state.power_ons += 1
        if self.trips_on_start:
            self.trip(self.trips_on_start)
        else:
            self._turned_on_at = self.monotonic()

    def turn_off(self, reason: str = "N") -> None:
        """Go to standby: N by request, W by power management, S on a fault."""
        self._stopped_clock = self.clock
        self._turned_on_at = -math.inf
        self.state.on, self.state.standby_reason, self.state.warning = (
            False,
            reason,
            False,
        )

    def trip(self, cause: str) -> None:
        """Shut down on a fault, and log it."""
        state, wrong_guesses, family = self.state, self.wrong_guesses, self.family
        self.shutdowns.append(cause)
        if by_main_board := cause == "fan_stopped":
            has_box = self.model.has_box
            log = state.panel_board_log if has_box else state.main_board_log
            self._log(log, "A1" if has_box else family.fan_stopped)
        elif cause in codes.POWER_DOWNS:
            state.power_down, state.shutdown = codes.POWER_DOWNS[cause] + "0", "00"
            self._log(state.power_down_log, state.power_down)
            if wrong_guesses.two_causes:
                state.shutdown = codes.SHUTDOWNS["supply_dip"]
                self._log(state.shutdown_log, state.shutdown)
        else:
            state.power_down, state.shutdown = "00", codes.SHUTDOWNS[cause]
            self._log(state.shutdown_log, state.shutdown)
        if wrong_guesses.main_board_logs_all and not by_main_board:
            hot = cause == "overheating"
            self._log(state.main_board_log, family.overheated if hot else "D0")
        if not wrong_guesses.logs_late:
            self._write_logs()
        self.turn_off("S")

    def _log(self, log: list[Record], code: str) -> None:
        meter = self.state.hours * 60 + self.state.minutes
        if log is self.state.main_board_log:
            meter += self.wrong_guesses.main_meter_ahead
            if self.wrong_guesses.main_meter_in_hours:
                self._unwritten.append((log, (code, *divmod(meter // 60, 100))))
                return
        self._unwritten.append((log, (code, *divmod(meter, 60))))

    def _write_logs(self) -> None:
        for log, record in self._unwritten:
            log.insert(0, record)
        self._unwritten = []

    def receive(self, address: str, request: str) -> str | None:
        """Return the reply to a request that reaches this display, or None."""
        if self.monotonic() < self.deaf_until:
            return None
        is_query = request[0] in "QG"
        if self.answers_any_id or address == self.id:
            return self._answer(request)
        if not self.family.takes_ids:
            return self._answer(request) if address == "**" else None
        if self.id is None:
            return self._answer_without_id(address, request, is_query=is_query)
        silence = self.wrong_guesses.deaf_after_other_id
        if address == "**" and not is_query:
            self._answer(request)
            silence = _SILENCE_AFTER_BROADCAST
        elif address == "**" and self.wrong_guesses.deaf_after_query_to_all:
            silence = _SILENCE_AFTER_BROADCAST
        if silence:
            self._deaf_until = self.monotonic() + silence
        return None

    def _answer_without_id(
        self, address: str, request: str, *, is_query: bool
    ) -> str | None:
        if request == "IDS" and "*" not in address:
            self.id = address
            return request
        is_answered = self.answers_without_id or request == "GST" or not is_query
        if address == "**" and is_answered:
            return self._answer(request)
        return self.reply_without_id

    def _answer(self, request: str) -> str | None:
        reply = self._reply_to(request)
        return (
            None if reply == "ERR" and self.wrong_guesses.silent_to_unknown else reply
        )

    def _reply_to(self, request: str) -> str | None:
        if self.monotonic() - self._turned_on_at < self.warm_up:
            return self.reply_while_warming
        asleep = self.silent_in_standby and not self.state.on and request != "PON"
        if asleep or self._is_too_soon(request):
            return None
        if self._pauses("XXX"):
            return "XXX"
        for start, reply in self.overrides.items():
            if request.startswith(start):
                return request if reply == "ECHO" else reply
        if (
            self.wrong_guesses.no_logs_in_standby
            and request in _LOGS
            and not self.state.on
        ):
            return "XXX"
        if request in self.model.lacks:
            return "ERR"
        if request in self.family.replies or request in self.family.plain_replies:
            return self._answer_query(request)
        if request == "IDS":
            return None
        with self.changing():
            return self._obey(request)

    def _is_too_soon(self, request: str) -> bool:
        if request[0] == "Q" or not self.model.command_gap:
            return False
        if self.monotonic() - self._last_command_at < self.model.command_gap:
            return True
        self._last_command_at = self.monotonic()
        return False

    def _obey(self, request: str) -> str:
        if request not in ("PON", "POF"):
            reply = self.family.carry_out(self._moment(self.state), request)
            if reply == request and not self.wrong_guesses.brief_own_message:
                setting = "INP" if request.startswith("IN") else request[:3]
                self._own_message = setting, self.monotonic() + _OWN_MESSAGE_LASTS
            return reply
        saving = not self.state.on and self.state.standby_reason == "W"
        if request == "POF" and saving and self.takes_off_while_saving:
            self.state.standby_reason = "N"
            return request
        if self.state.on == (request == "PON"):
            return "XXX"
        if self.state.on:
            self.turn_off()
        else:
            self.turn_on()
        return request

    def _answer_query(self, query: str) -> str:
        state = self._state_before if self._pauses("old") else self.state
        if not state.on and query in self.family.refused_in_standby:
            return "XXX"
        plain = self.family.plain_replies.get(query)
        data = (plain or self.family.replies[query])(self._moment(state))
        if query in self.patches:
            offset, text = self.patches[query]
            data = data[:offset] + text + data[offset + len(text) :]
        if query in self.splices:
            start, end, text = self.splices[query]
            data = data[:start] + text + data[end:]
        if plain or query in self.model.without_checksum:
            return query + data
        rule = self.checksum or self.model.checksum
        checksum = CHECKSUMS["plain" if self.plain_checksum else rule]
        name = query if self.echoes_queries else ""
        return f"{name}{data}{checksum(name, data) % 256:02X}"
