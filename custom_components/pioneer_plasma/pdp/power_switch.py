"""Turning a display on and off."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import suppress

from .codes import PowerState
from .commands import POWER_OFF, POWER_ON
from .errors import (
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    PioneerError,
    RefusedError,
    TrippedError,
    UnknownCommandError,
)
from .link import GLANCE, Link
from .monitor import NO_READING, Monitor
from .turns import Priority
from .writer import MAX_SENDS, WARM_UP_RETRY, Writer

# Pauses before each read-back of POF.
_AFTER_ECHO = (0.0, 0.5, 1.0, 1.5, 2.0, 3.0)
_AFTER_NO_ECHO = (0.0, 0.5)


class PowerSwitch:
    """Asking for the state that it is in succeeds. A tripped display gets one PON."""

    def __init__(self, link: Link, monitor: Monitor, writer: Writer) -> None:
        self._link = link
        self._monitor = monitor
        self._power = monitor.power
        self._writer = writer

    async def turn_on(self, on_promise: Callable[[], None]) -> None:
        """Send PON, and call `on_promise` at its echo."""
        power, monitor = self._power, self._monitor
        if power.promised and power.warming_up:
            return
        await self._writer.wait_until_listening()
        if power.reported_state not in (
            PowerState.STANDBY,
            PowerState.POWER_MANAGEMENT,
        ):
            await monitor.read_power(Priority.COMMAND)
        if power.on and monitor.family.reports_power:
            return
        for _ in range(MAX_SENDS):
            faulted = power.reported_state is PowerState.FAULT
            if (error := await self._writer.send(POWER_ON)) is None:
                await self._follow_promise(on_promise)
                return
            if await self._is_on_after_all(error):
                return
            tripped = power.reported_state is PowerState.FAULT
            if faulted or tripped or not isinstance(error, NoAnswerError):
                break
        assert error is not None
        raise error

    async def _follow_promise(self, on_promise: Callable[[], None]) -> None:
        power = self._power
        if power.on:
            return
        power.began(echoed=True)
        on_promise()
        # A deaf display costs a time-out, which a group being turned on cannot spare.
        if (
            self._link.line.turns.command_waiting
            or not self._monitor.family.reports_power
        ):
            return
        while power.promised:
            try:
                await self._monitor.read_power(Priority.POLL, GLANCE)
            except NO_READING:
                return
            if power.promised:
                await asyncio.sleep(WARM_UP_RETRY)
        if power.reported_state is PowerState.FAULT:
            raise TrippedError
        if power.on is False:
            raise IgnoredError(command=POWER_ON)

    async def _is_on_after_all(self, error: PioneerError) -> bool:
        """PON is refused by a display that is on, and its echo can be lost."""
        if not isinstance(error, UnknownCommandError) and not self._power.on:
            self._power.began(echoed=False)
        await self._writer.wait_until_listening()
        if self._power.on is None and type(error) is RefusedError:
            self._monitor.report_inferred_power(True)
        return bool(self._power.on)

    async def turn_off(self) -> None:
        """Send POF, and wait for standby."""
        monitor = self._monitor
        with suppress(DisplayOffError):
            await self._writer.require_on()
            for _ in range(MAX_SENDS):
                error = await self._writer.send(POWER_OFF)
                while isinstance(
                    error, RefusedError
                ) and await self._writer.only_warming_up(error):
                    error = await self._writer.send(POWER_OFF)
                if error is None and not monitor.observes_power:
                    monitor.report_inferred_power(False)
                if await self._reaches_standby(
                    _AFTER_NO_ECHO if error else _AFTER_ECHO
                ):
                    return
                if not isinstance(error, NoAnswerError):
                    break
            raise error or IgnoredError(command=POWER_OFF)

    async def _reaches_standby(self, pauses: tuple[float, ...]) -> bool:
        # A display may be deaf while it switches off, as it is when it switches on.
        for pause in pauses[:-1]:
            if pause:
                await asyncio.sleep(pause)
            with suppress(*NO_READING):
                await self._monitor.read_power(Priority.READ_BACK, GLANCE)
            if self._power.on is False:
                return True
        await asyncio.sleep(pauses[-1])
        await self._monitor.read_power(Priority.READ_BACK)
        return self._power.on is False
