"""Turning a display on and off."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from ...errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    PioneerError,
    PortError,
    RefusedError,
    ShutDownError,
    StoppedError,
    TrippedError,
)
from ...families import Evidence, Family
from ...link import FOLLOW_UP, NO_READING, SINGLE_TRY, Link, Priority
from ...protocol import POWER_OFF, POWER_ON, PowerState
from ..reading.messages import Messages
from ..reading.reader import Reader
from ..reading.resending import Again, Resender
from ..reading.statuses import Statuses
from ..shutdowns.observation import MAIN_BOARD, Occasion
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.machine import Event, State, StateMachine
from ..timings import (
    AT_ONCE,
    MAX_SENDS,
    POLL_GAP,
    RETRY_PAUSE,
    STATUS_LASTS,
    WAIT_BEFORE_OFF,
)
from .keeping_off import MustStayOff, callers_condition
from .wanted import POWER, Request
from .writer import Writer


@dataclass(frozen=True, slots=True)
class _TurnOn:
    """The circumstances in which a turn_on was asked for."""

    at: float
    while_starting: bool
    must_stay_off: MustStayOff | None


@dataclass
class PowerSwitch:
    """Turns a display on and off.

    Asking for the state that it is already in succeeds. A display that has shut down on
    a fault is sent PON only once, and only if that was asked for after the shutdown.
    """

    _link: Link
    _family: Family
    _machine: StateMachine
    _cache: Cache
    _messages: Messages
    _statuses: Statuses
    _reader: Reader
    _resend: Resender
    _writer: Writer
    _on_promise: Callable[[], None]

    @property
    def _reported(self) -> bool:
        """Whether the display itself reported its power state."""
        return self._cache.evidence is Evidence.REPORTED and not self._machine.asleep

    @property
    def _tripped(self) -> bool:
        return self._machine.reported.state is PowerState.FAULT

    @property
    def _may_wake(self) -> bool:
        """Whether the display is dark only until its computer gives a signal again."""
        return self._machine.power.state is PowerState.POWER_MANAGEMENT

    @property
    def _is_off(self) -> bool:
        """Whether the display is off, and will stay so."""
        return self._machine.power.on is False and not self._may_wake

    @property
    def _in_plain_standby(self) -> bool:
        """Whether the display itself says that it is off, and not by a fault."""
        sure = self._family.power.shows_every_fault or (
            self._reported
            and self._family.fault_logs.get(MAIN_BOARD) in self._cache.readings
        )
        resting = (PowerState.STANDBY, PowerState.POWER_MANAGEMENT)
        return sure and self._machine.power.state in resting

    def request(self, *, on: bool) -> Request:
        """Return the request to turn on or off."""
        if on:
            asked = _TurnOn(loop_time(), self._machine.starting, callers_condition())
            return Request(partial(self._turn_on, asked), None, POWER, True)
        prepare = partial(self._prepare_off, loop_time())
        return Request(self._turn_off, prepare, POWER, False)

    async def _turn_on(self, asked: _TurnOn) -> None:
        """Send PON, and call `on_promise` when the display echoes it.

        A request that was made during a start that then failed must not power the panel
        again.
        """
        machine = self._machine
        if machine.expected_on and machine.pausing:
            return
        try:
            while machine.stopping:  # Only after a turn_off that was cancelled.
                await asyncio.sleep(RETRY_PAUSE)
                await self._reader.wait_for_status(Priority.POLL)
            await self._reader.wait_until_listening(give_up_in=State.MAYBE_ASLEEP)
            # Since the last poll, it may have been turned on by hand and have tripped.
            is_old = loop_time() > machine.reported_at + POLL_GAP
            if (asked.must_stay_off and is_old) or not self._in_plain_standby:
                await self._reader.wait_for_status(give_up_in=State.MAYBE_ASLEEP)
        except NoAnswerError:
            if not machine.asleep:
                raise
        if machine.power.on and (self._reported or asked.while_starting):
            return
        if asked.while_starting and not self._in_plain_standby:
            raise self._failed_start()
        if self._tripped and not machine.asleep:
            with suppress(PortError):
                # PON clears the cause.
                await self._reader.check_logs(Occasion.POLL, Priority.COMMAND)
        await self._start(asked)

    async def _check_before_pon(self, asked: _TurnOn) -> None:
        """Raise if the display must stay off, or may have tripped since the request.

        When it tripped is not known, only when a status first showed that.
        """
        if (
            self._machine.power.on
            and loop_time() > self._machine.reported_at + STATUS_LASTS
        ):
            # It is only inferred to be on, and PON has had to wait for a slow set.
            await self._reader.wait_for_status()
        if asked.must_stay_off and asked.must_stay_off():
            raise ShutDownError
        if self._machine.tripped_at > asked.at + AT_ONCE:
            raise TrippedError if self._tripped else StoppedError

    def _failed_start(self) -> PioneerError:
        return TrippedError() if self._tripped else IgnoredError(command=POWER_ON)

    async def _start(self, asked: _TurnOn) -> None:
        machine = self._machine
        # Resend only if the display reports plain standby: nothing else shows that a
        # PON never arrived.
        sends_left = MAX_SENDS if self._in_plain_standby else 1
        attempt = partial(self._try_on, asked)
        while (error := await self._resend(attempt)) is not None:
            # A display that is on refuses PON. An echo can be lost, and an ERR can be
            # meant for another controller.
            if type(error) is RefusedError:
                self._assume(True)
            if not machine.power.on:
                machine.handle(Event.PON_UNANSWERED)
            await self._reader.wait_until_listening()
            if machine.power.on:
                return
            sends_left -= 1
            lost = isinstance(error, NoAnswerError) and self._in_plain_standby
            if not (lost and sends_left):
                raise error
        if self._cache.evidence is Evidence.ASSUMED:
            machine.assume_standby()  # It took PON, so it was off.
        if not machine.power.on:
            machine.handle(Event.PON_ECHOED)
            self._on_promise()
            # Asking a deaf display would hold up the others of a group being turned on.
            if self._reported and not self._link.command_waiting:
                await self._watch_start()

    async def _watch_start(self) -> None:
        """Raise if the display answers at once, and stays off."""
        while self._machine.expected_on:
            try:
                await self._reader.read_status(Priority.POLL, SINGLE_TRY)
            except (*NO_READING, PortError):
                return
            if self._machine.expected_on:
                await asyncio.sleep(RETRY_PAUSE)
        if self._machine.power.on is False:
            raise self._failed_start()

    def _assume(self, on: bool) -> None:
        """Assume the power state that a command's reply implies, if no query tells."""
        power = self._family.power.power_from(self._cache.readings, on)
        if power.evidence is Evidence.ASSUMED:
            self._machine.report(power, loop_time())

    async def _try_on(self, asked: _TurnOn) -> PioneerError | Again | None:
        """Send PON once. Only one that was refused in a pause is safe to repeat."""
        check = partial(self._check_before_pon, asked)
        error = await self._writer.send(POWER_ON, last_check=check)
        if error and await self._was_refused_for_a_pause(error, on=True):
            return Again(error)
        return error

    async def _was_refused_for_a_pause(self, error: PioneerError, *, on: bool) -> bool:
        if type(error) is not RefusedError:
            return False
        await self._reader.wait_for_status(Priority.READ_BACK)
        # PON and POF are refused by a display that is in that state already.
        is_there = self._machine.power.on if on else self._is_off
        unknown = self._cache.evidence is Evidence.ASSUMED
        return self._machine.pausing and not (is_there or unknown or self._tripped)

    async def _prepare_off(self, asked_at: float) -> None:
        """Give settings a moment to arrive. Raise in standby, which counts as done."""
        await asyncio.sleep(asked_at + WAIT_BEFORE_OFF - loop_time())
        try:
            await self._writer.require_on()
        except DisplayOffError:
            if not self._may_wake:
                raise

    async def _turn_off(self) -> None:
        """Send POF, and wait for standby."""
        # In standby it is too late to show the messages.
        async with self._messages.shown():
            if error := await self._resend(self._try_off):
                raise error

    async def _try_off(self) -> PioneerError | Again | None:
        error = await self._writer.send(POWER_OFF)
        if error and await self._was_refused_for_a_pause(error, on=False):
            return Again(error)
        if isinstance(error, RefusedError) and self._may_wake:
            return error
        if await self._reaches_standby(error):
            return None
        if isinstance(error, NoAnswerError):
            return Again(error)
        return error or IgnoredError(command=POWER_OFF)

    async def _reaches_standby(self, error: PioneerError | None) -> bool:
        """Return whether the display goes off after POF. `error` is POF's, if any."""
        machine, status = self._machine, self._family.power.status
        if error is None and not self._family.has_id:
            try:
                await self._reader.read_status(Priority.READ_BACK, FOLLOW_UP)
            except (*NO_READING, PortError) as silence:
                if self._statuses.may_be_standby(silence):
                    machine.assume_standby()
                    self._cache.note_standby()
                    return True
        # POF is refused by a display that is off.
        heard = error is None or type(error) is RefusedError
        if heard and not self._reported:
            # If its status is silent in standby, the last one must not count.
            self._cache.forget(status)

        def off() -> bool:
            if heard:
                self._assume(False)
            return self._is_off

        seconds = self._family.timings.pause if heard else 0.0
        await self._reader.refresh_until(status, off, seconds)
        return self._is_off
