"""Turning a display on and off."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

from ...errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    PioneerError,
    PortError,
    RefusedError,
    TrippedError,
)
from ...families import Evidence
from ...link import FOLLOW_UP, GLANCE, NO_READING, Link, Priority
from ...protocol import POWER_OFF, POWER_ON, PowerState
from ..reading.patient import MAX_SENDS, RETRY_PAUSE, PersistentReader, Resends
from ..reading.reader import Reader
from ..state.machine import Event, State
from .writer import Writer


class OnOff:
    """Asking for the state that it is in succeeds. A tripped display gets one PON."""

    def __init__(
        self, link: Link, reader: Reader, reads: PersistentReader, writer: Writer
    ) -> None:
        # Requests that have sent PON and ended.
        self.attempts = 0
        # Awaited before a tripped display is turned on, which clears its cause.
        self.before_retry: Callable[[], Awaitable[None]] | None = None
        self._link = link
        self._reader = reader
        self._machine = reader.machine
        self._reads = reads
        self._writer = writer

    @property
    def _reported(self) -> bool:
        """Whether the power state is the display's own word."""
        return self._reader.evidence is Evidence.REPORTED and not self._reader.asleep

    @property
    def _in_plain_standby(self) -> bool:
        """Whether the display itself says that it is off, and not by a fault."""
        resting = (PowerState.STANDBY, PowerState.POWER_MANAGEMENT)
        reader = self._reader
        sure = reader.family.power.shows_every_fault or (
            self._reported and reader.main_board.query in reader.readings
        )
        return sure and self._machine.power.state in resting

    async def turn_on(self, on_promise: Callable[[], None], attempts: int) -> None:
        """Send PON, and call `on_promise` at its echo.

        `attempts` is the count from when the request was made. One that has queued
        behind an attempt that tripped must not power the panel once more.
        """
        machine = self._machine
        if machine.state is State.STARTING and machine.pausing:
            return
        await self._learn_power()
        if machine.power.on and self._reported:
            return
        if attempts != self.attempts:
            if machine.reported.state is PowerState.FAULT:
                raise TrippedError
            if machine.power.on:
                return
            if not self._reported:
                raise IgnoredError(command=POWER_ON)
        tripped = machine.reported.state is PowerState.FAULT
        if self.before_retry and tripped and not self._reader.asleep:
            with suppress(PortError):
                await self.before_retry()
        try:
            await self._start(on_promise)
        finally:
            self.attempts += 1

    async def _learn_power(self) -> None:
        try:
            await self._reads.wait_until_listening()
            if not self._in_plain_standby:
                await self._reads.read_power()
        except NoAnswerError:
            if not self._reader.asleep:
                raise

    async def _start(self, on_promise: Callable[[], None]) -> None:
        # Only a display's own word for plain standby shows that a PON never arrived.
        sends_left = MAX_SENDS if self._in_plain_standby else 1
        while (error := await self._send_past_pause(POWER_ON, on=True)) is not None:
            if await self._is_on_after_all(error):
                return
            sends_left -= 1
            lost = isinstance(error, NoAnswerError) and self._in_plain_standby
            if not (lost and sends_left):
                raise error
        await self._follow_promise(on_promise)

    async def _send_past_pause(self, command: str, *, on: bool) -> PioneerError | None:
        """Send, and again for as long as an XXX may be due to a pause."""
        machine, resends = self._machine, Resends(self._reader)
        while type(error := await self._writer.send(command)) is RefusedError:
            await self._reads.read_power(Priority.READ_BACK)
            tripped = machine.power.state is PowerState.FAULT
            # Each is refused by a display that is in that state already.
            there = machine.power.on is on or self._reader.evidence is Evidence.ASSUMED
            if there or tripped or not await resends.after(error):
                break
        return error

    async def _follow_promise(self, on_promise: Callable[[], None]) -> None:
        machine = self._machine
        # It took PON, so it was off, whatever was assumed.
        self._reader.assume_power(False)
        if machine.power.on:
            return
        machine.handle(Event.PON_ECHOED)
        self._reader.on_report()
        on_promise()
        # Asking a deaf display would hold up the others of a group being turned on.
        if self._link.command_waiting or not self._reported:
            return
        while machine.state is State.STARTING:
            try:
                await self._reader.read_power(Priority.POLL, GLANCE)
            except (*NO_READING, PortError):
                return
            if machine.state is State.STARTING:
                await asyncio.sleep(RETRY_PAUSE)
        if machine.reported.state is PowerState.FAULT:
            raise TrippedError
        if machine.power.on is False:
            raise IgnoredError(command=POWER_ON)

    async def _is_on_after_all(self, error: PioneerError) -> bool:
        """PON may have worked, or not have been needed, although it got no echo.

        A display that is on refuses it. An echo can be lost, and an ERR can be meant
        for another controller.
        """
        if type(error) is RefusedError and self._reader.evidence is Evidence.ASSUMED:
            self._reader.assume_power(True)
        elif not self._machine.power.on:
            self._machine.handle(Event.PON_UNANSWERED)
        await self._reads.wait_until_listening()
        return bool(self._machine.power.on)

    async def turn_off(self) -> None:
        """Send POF, and wait for standby."""
        with suppress(DisplayOffError):
            await self._writer.require_on()
            await self._reader.messages.restore_before_standby()
            resends = Resends(self._reader)
            while not await self._reaches_standby(
                error := await self._send_past_pause(POWER_OFF, on=False)
            ):
                if not (
                    isinstance(error, NoAnswerError) and await resends.after(error)
                ):
                    raise error or IgnoredError(command=POWER_OFF)

    async def _has_fallen_silent(self) -> bool:
        if self._reader.family.has_id:
            return False
        try:
            await self._reader.read_power(Priority.READ_BACK, FOLLOW_UP)
        except (*NO_READING, PortError) as error:
            return self._reader.may_be_standby(error)
        return False

    async def _reaches_standby(self, error: PioneerError | None) -> bool:
        reader, machine = self._reader, self._machine
        status = reader.family.power.status
        # POF is refused by a display that is off.
        heard = error is None or type(error) is RefusedError
        if error is None and await self._has_fallen_silent():
            reader.take_for_off()
            return True
        if heard and not self._reported:
            # If its status is silent in standby, the last one must not count.
            reader.forget(status)

        def off() -> bool:
            if heard:
                reader.assume_power(False)
            return machine.power.on is False

        await self._reads.read_until(
            status, off, reader.family.timings.pause if heard else 0.0
        )
        return machine.power.on is False
