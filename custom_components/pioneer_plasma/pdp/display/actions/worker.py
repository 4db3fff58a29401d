"""The task that carries out a display's queued requests."""

import asyncio
import math
from collections.abc import Callable
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass, field

from ...errors import (
    BusyError,
    DisplayOffError,
    NoAnswerError,
    PortError,
    WrongDisplayError,
)
from ..reading.messages import Messages
from ..state.clock import loop_time
from ..state.machine import StateMachine
from ..timings import LOOP_PASSES, MAX_WAIT, MAX_WAITING, WAIT_FOR_TURN_ON
from .wanted import Request, WantedState


@dataclass
class Worker:
    """Carries out one request at a time, and calls `on_done` after each."""

    _machine: StateMachine
    _messages: Messages
    _on_done: Callable[[], None]
    _wanted: WantedState = field(default_factory=WantedState)
    _arrival: asyncio.Event = field(default_factory=asyncio.Event)
    _task: asyncio.Task[None] | None = None
    # The request that is being carried out, and its task.
    _request: Request | None = None
    _job: asyncio.Task[None] | None = None
    _progress_at: float = -math.inf

    async def submit(self, request: Request) -> object:
        """Return the request's result, or None once it is no longer wanted."""
        power = self._wanted.power
        is_first_off = request.turns_off and not (power and power.turns_off)
        if len(self._wanted.requests) > MAX_WAITING and not is_first_off:
            raise BusyError
        self._wanted.requests.append(request)
        self._arrival.set()
        if not self._task or self._task.done():
            self._task = asyncio.create_task(self._run())
        try:
            return await request.answer
        except asyncio.CancelledError:
            self._wanted.answer(request, None)
            still_wanted = self._request and self._wanted.served_by(self._request)
            if self._job and not still_wanted:
                self._job.cancel()
            raise

    async def stop(self) -> None:
        """End the worker's tasks. Its callers must have left `submit` already."""
        if tasks := [each for each in (self._task, self._job) if each]:
            for each in tasks:
                each.cancel()
            await asyncio.wait(tasks)

    async def _run(self) -> None:
        while self._wanted.requests:
            for _ in range(LOOP_PASSES):
                await asyncio.sleep(0)
            self._drop_overdue()
            if not (request := self._wanted.next()):
                break
            self._request = request
            self._job = asyncio.create_task(self._carry_out(request))
            await asyncio.wait([self._job])
        self._wanted.end()

    def _drop_overdue(self) -> None:
        """Fail the requests that have timed out. Any success but a press resets that.

        A turn_off stays: late is better than a panel that is left on.
        """
        for each in self._wanted.requests[:]:
            overdue = max(each.asked_at, self._progress_at) + MAX_WAIT < loop_time()
            if overdue and not each.turns_off:
                self._wanted.drop(each, BusyError())

    async def _carry_out(self, request: Request) -> None:
        wanted = self._wanted
        try:
            async with self._messages.showing_afterwards(), AsyncExitStack() as stack:
                stack.callback(self._on_done)
                if request.prepare:
                    await request.prepare()
                    self._drop_overdue()
                    # A newer value for the same field needs no second preparation.
                    due = wanted.next()
                    if due and request.setting and due.setting == request.setting:
                        self._request = request = due
                    elif due is not request:
                        return
                wanted.begin(request)
                outcome = await request.work()
        except DisplayOffError as error:
            await self._handle_standby(request, error)
        except Exception as error:  # Every error goes to the caller, even a bug.
            away = isinstance(error, (NoAnswerError, PortError, WrongDisplayError))
            if away and not self._machine.present:
                wanted.end(error)  # Or queued requests would run when it returns.
            else:
                wanted.finish(request, error)
        else:
            if not request.is_press:
                self._progress_at = loop_time()
            wanted.finish(request, outcome)

    async def _handle_standby(self, request: Request, error: DisplayOffError) -> None:
        """Handle a request that found the display in standby.

        It is deferred if a `turn_on` follows. Otherwise it fails, except that a setting
        is skipped if a `turn_off` is waiting. A `turn_off` itself has what it wanted.
        """
        wanted = self._wanted
        if request.turns_off:
            return wanted.finish(request, None)
        with suppress(TimeoutError):
            async with asyncio.timeout_at(request.asked_at + WAIT_FOR_TURN_ON):
                while not (wanted.power and wanted.power.value):
                    self._arrival.clear()
                    await self._arrival.wait()
                return None  # The request stays queued, and runs after `turn_on`.
        if wanted.power and wanted.power.turns_off and not request.is_press:
            return wanted.skip(request)
        return wanted.finish(request, error)
