"""The one worker that makes a display agree with its wanted state."""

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
from .wanted import POWER, Request, WantedState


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
        if len(self._wanted.requests) > MAX_WAITING:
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
        """Drop what has waited too long. Each finished setting restarts the wait."""
        for each in self._wanted.requests[:]:
            if max(each.asked_at, self._progress_at) + MAX_WAIT < loop_time():
                self._wanted.answer(each, BusyError())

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
            await self._meet_standby(request, error)
        except Exception as error:  # Each belongs to the caller, even a bug's.
            away = isinstance(error, (NoAnswerError, PortError, WrongDisplayError))
            if away and not self._machine.present:
                wanted.end(error)  # Or they would act late, when it returns.
            else:
                wanted.finish(request, error)
        else:
            if not request.is_press:
                self._progress_at = loop_time()
            wanted.finish(request, outcome)

    async def _meet_standby(self, request: Request, error: DisplayOffError) -> None:
        """Leave a request for after a `turn_on`, skip it for a `turn_off`, or fail."""
        wanted = self._wanted
        if request.setting == POWER:
            return wanted.finish(request, None)
        with suppress(TimeoutError):
            async with asyncio.timeout_at(request.asked_at + WAIT_FOR_TURN_ON):
                while not (wanted.power and wanted.power.value):
                    self._arrival.clear()
                    await self._arrival.wait()
                return None  # It stays wanted, and runs again after that.
        skipped = wanted.power and not wanted.power.value and not request.is_press
        return wanted.finish(request, None if skipped else error)
