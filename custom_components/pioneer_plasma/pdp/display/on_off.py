"""Turning a display on and off."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import suppress

from ..errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    PioneerError,
    RefusedError,
    TrippedError,
    UnknownCommandError,
)
from ..families import Evidence
from ..link import GLANCE, NO_READING, Link, Priority
from ..protocol import POWER_OFF, POWER_ON, PowerState
from .reader import Reader
from .state_machine import Event, State
from .writer import MAX_SENDS, WARM_UP_RETRY, Writer

# Pauses before each read-back of POF.
_AFTER_ECHO = (0.0, 0.5, 1.0, 1.5, 2.0, 3.0)
_AFTER_NO_ECHO = (0.0, 0.5)


class OnOff:
    """Asking for the state that it is in succeeds. A tripped display gets one PON."""

    def __init__(self, link: Link, reader: Reader, writer: Writer) -> None:
        # Requests that have sent PON and ended.
        self.attempts = 0
        self._link = link
        self._reader = reader
        self._machine = reader.machine
        self._writer = writer

    @property
    def _reported(self) -> bool:
        """Whether the power state is the display's own word."""
        return self._reader.evidence is Evidence.REPORTED

    async def turn_on(self, on_promise: Callable[[], None], attempts: int) -> None:
        """Send PON, and call `on_promise` at its echo.

        `attempts` is the count from when the request was made. One that has queued
        behind an attempt that tripped must not power the panel once more.
        """
        machine, reader = self._machine, self._reader
        if machine.state is State.STARTING and machine.pausing:
            return
        await self._writer.wait_until_listening()
        resting = (PowerState.STANDBY, PowerState.POWER_MANAGEMENT)
        if not self._reported or machine.reported.state not in resting:
            await reader.read_power(Priority.COMMAND)
        if machine.power.on and self._reported:
            return
        if attempts != self.attempts:
            if machine.reported.state is PowerState.FAULT:
                raise TrippedError
            if machine.power.on:
                return
            if not self._reported:
                raise IgnoredError(command=POWER_ON)
        try:
            await self._start(on_promise)
        finally:
            self.attempts += 1

    async def _start(self, on_promise: Callable[[], None]) -> None:
        machine = self._machine
        # Only a display's own word for plain standby shows that a PON never arrived.
        safe = self._reported and machine.power.state is not PowerState.FAULT
        for _ in range(MAX_SENDS if safe else 1):
            if (error := await self._writer.send(POWER_ON)) is None:
                await self._follow_promise(on_promise)
                return
            if await self._is_on_after_all(error):
                return
            if machine.power.state is PowerState.FAULT or not isinstance(
                error, NoAnswerError
            ):
                break
        assert error is not None
        raise error

    async def _follow_promise(self, on_promise: Callable[[], None]) -> None:
        machine = self._machine
        # It took PON, so it was off, whatever was assumed.
        self._reader.assume_power(False)
        if machine.power.on:
            return
        machine.handle(Event.PON_ECHOED)
        on_promise()
        # Asking a deaf display would hold up the others of a group being turned on.
        if self._link.command_waiting or not self._reported:
            return
        while machine.state is State.STARTING:
            try:
                await self._reader.read_power(Priority.POLL, GLANCE)
            except NO_READING:
                return
            if machine.state is State.STARTING:
                await asyncio.sleep(WARM_UP_RETRY)
        if machine.reported.state is PowerState.FAULT:
            raise TrippedError
        if machine.power.on is False:
            raise IgnoredError(command=POWER_ON)

    async def _is_on_after_all(self, error: PioneerError) -> bool:
        """PON is refused by a display that is on, and its echo can be lost."""
        if type(error) is RefusedError and self._reader.evidence is Evidence.ASSUMED:
            self._reader.assume_power(True)
        elif not isinstance(error, UnknownCommandError) and not self._machine.power.on:
            self._machine.handle(Event.PON_UNANSWERED)
        await self._writer.wait_until_listening()
        return bool(self._machine.power.on)

    async def turn_off(self) -> None:
        """Send POF, and wait for standby."""
        writer = self._writer
        with suppress(DisplayOffError):
            await writer.require_on()
            for _ in range(MAX_SENDS):
                error = await writer.send(POWER_OFF)
                while type(error) is RefusedError and await writer.only_pausing(error):
                    error = await writer.send(POWER_OFF)
                if await self._reaches_standby(error):
                    return
                if not isinstance(error, NoAnswerError):
                    break
            raise error or IgnoredError(command=POWER_OFF)

    async def _reaches_standby(self, error: PioneerError | None) -> bool:
        reader = self._reader
        # POF is refused by a display that is off.
        heard = error is None or type(error) is RefusedError
        if heard and not self._reported:
            # If its status is silent in standby, the last one must not count.
            reader.forget(reader.family.power.status)
        *pauses, last_pause = _AFTER_NO_ECHO if error else _AFTER_ECHO
        for pause in pauses:
            if pause:
                await asyncio.sleep(pause)
            # A display may be deaf while it switches off, as when it switches on.
            with suppress(*NO_READING):
                await reader.read_power(Priority.READ_BACK, GLANCE)
            if heard:
                reader.assume_power(False)
            if self._machine.power.on is False:
                return True
        await asyncio.sleep(last_pause)
        await reader.read_power(Priority.READ_BACK)
        return self._machine.power.on is False
