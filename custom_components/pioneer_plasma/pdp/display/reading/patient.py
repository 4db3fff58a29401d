"""Reads for actions, retried through a pause, a bad line or a port that reopens."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from itertools import chain, repeat
from typing import TypeVar

from ...errors import NoAnswerError, PioneerError, PortError, UnknownCommandError
from ...families import Family
from ...link import FOLLOW_UP, NO_READING, Link, Priority
from ...protocol import Query
from ..state.clock import loop_time
from ..state.history import QueryHistory
from ..state.machine import State, StateMachine
from ..timings import MAX_SENDS, MAX_WAIT, READ_BACK_PAUSES, RETRY_PAUSE
from .power import PowerReader

T = TypeVar("T")


class Retries:
    """Decides whether one request that has failed is sent again."""

    def __init__(
        self, family: Family, machine: StateMachine, sends: int = MAX_SENDS
    ) -> None:
        self._machine = machine
        self._sends_left = sends
        # Each failure can extend a pause, so the retries need a deadline of their own.
        self._latest = loop_time() + family.timings.warm_up

    async def allow(self, error: PioneerError | None) -> bool:
        """Return whether to retry: yes during a pause, and a few times after silence.

        Only the status shows a pause, so read that first.
        """
        if error is None or isinstance(error, UnknownCommandError):
            return False
        if self._machine.pausing and loop_time() < self._latest:
            await asyncio.sleep(RETRY_PAUSE)
            return True
        self._sends_left -= 1
        return isinstance(error, (NoAnswerError, PortError)) and self._sends_left > 0


@dataclass
class PatientReader:
    """Reads with retries, and gives up on a silent display only once it is gone."""

    _link: Link
    _family: Family
    _machine: StateMachine
    _history: QueryHistory
    _power: PowerReader

    async def read_power(
        self, priority: Priority = Priority.COMMAND, give_up_in: State | None = None
    ) -> None:
        """Ask until the display gives its status, is gone, or is in `give_up_in`."""
        # A display whose replies all stay in doubt is never gone.
        machine, latest = self._machine, loop_time() + MAX_WAIT
        while True:
            try:
                return await self._power.read(priority, FOLLOW_UP)
            except (*NO_READING, PortError):
                away = machine.gone or machine.state is give_up_in
                if away or self._link.closed or loop_time() > latest:
                    raise
            # Asking a pausing display must not hold up the others.
            priority = Priority.POLL
            await asyncio.sleep(RETRY_PAUSE)

    async def wait_until_listening(self, give_up_in: State | None = None) -> None:
        """Wait out a pause, if the display is known to be in one."""
        while not self._machine.listening:
            await self.read_power(Priority.POLL, give_up_in)
            if not self._machine.listening:
                await asyncio.sleep(RETRY_PAUSE)

    async def retry(
        self, request: Callable[[], Awaitable[T]], sends: int = MAX_SENDS
    ) -> T:
        """Run a read-only request, and retry it if a pause may have made it fail."""
        retries = Retries(self._family, self._machine, sends)
        while True:
            try:
                return await request()
            except (*NO_READING, PortError) as error:
                await self.read_power(Priority.READ_BACK)
                if not await retries.allow(error):
                    raise

    async def read(self, query: Query, priority: Priority = Priority.COMMAND) -> bool:
        """Refresh a reading. Return False if the display is off or does not answer."""
        if query in self._family.power.queries:
            await self.read_power(priority)
            return True

        async def read_unless_off() -> bool:
            if on := self._machine.power.on is not False:
                await self._power.read_any(query, priority, FOLLOW_UP)
            return on

        # If it has worked before, a failure is the line's, and is worth more tries.
        worked = self._history.has_answered(query)
        try:
            return await self.retry(read_unless_off, MAX_SENDS * (1 + worked))
        except NO_READING:
            if self._machine.gone:
                raise
            return False

    async def read_until(
        self, query: Query, done: Callable[[], bool], seconds: float
    ) -> bool:
        """Read until `done`, standby or timeout. Return False as `read` does."""
        deadline = loop_time() + seconds
        for pause in chain(READ_BACK_PAUSES, repeat(RETRY_PAUSE)):
            if (pause := min(pause, deadline - loop_time())) > 0:
                await asyncio.sleep(pause)
            # Only a request that is sent after the deadline shows a lasting state.
            last = loop_time() >= deadline
            if not await self.read(query, Priority.READ_BACK):
                return False
            if done() or last or self._machine.power.on is False:
                break
        return True
