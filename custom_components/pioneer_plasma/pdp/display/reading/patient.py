"""How an action's requests sit out a pause, a bad line or a port that is reopening."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from itertools import chain, repeat
from typing import TypeVar

from ...errors import NoAnswerError, PioneerError, PortError, UnknownCommandError
from ...link import FOLLOW_UP, NO_READING, Link, Priority
from ...protocol import Query
from ..state.clock import loop_time
from ..state.machine import State
from .reader import Reader

# How often a request that gets no reply is sent to a display that is not pausing.
MAX_SENDS = 3
RETRY_PAUSE = 1.0
# Before the first read-backs, while a setting has not changed. Then RETRY_PAUSE.
_READ_BACK_PAUSES = (0.0, 0.2, 0.4, 0.9)

# A display whose replies all stay in doubt is never gone.
_LONGEST_WAIT = 60.0

T = TypeVar("T")


class Resends:
    """Decides whether one request that has failed is sent again."""

    def __init__(self, reader: Reader, sends: int = MAX_SENDS) -> None:
        self._machine = reader.machine
        self._sends_left = sends
        # Each failure can renew a pause, so that alone would never end.
        self._latest = loop_time() + reader.family.timings.warm_up

    async def after(self, error: PioneerError | None) -> bool:
        """Yes during a pause, and a few times after silence. Read the status first."""
        if error is None or isinstance(error, UnknownCommandError):
            return False
        if self._machine.pausing and loop_time() < self._latest:
            await asyncio.sleep(RETRY_PAUSE)
            return True
        self._sends_left -= 1
        return isinstance(error, (NoAnswerError, PortError)) and self._sends_left > 0


class PersistentReader:
    """Reads for an action. It gives up on a silent display only once that is gone."""

    def __init__(self, link: Link, reader: Reader) -> None:
        self._link = link
        self._reader = reader
        self._machine = reader.machine

    async def read_power(self, priority: Priority = Priority.COMMAND) -> None:
        """Ask until the display gives its status."""
        latest = loop_time() + _LONGEST_WAIT
        while True:
            try:
                return await self._reader.read_power(priority, FOLLOW_UP)
            except (*NO_READING, PortError):
                asleep = self._reader.asleep and not self._machine.present
                gone = asleep or self._machine.state is State.GONE
                if gone or self._link.closed or loop_time() > latest:
                    raise
            # Asking a pausing display must not hold up the others.
            priority = Priority.POLL
            await asyncio.sleep(RETRY_PAUSE)

    async def wait_until_listening(self) -> None:
        """Sit out a pause, if the display is known to be in one."""
        while not self._machine.listening:
            await self.read_power(Priority.POLL)
            if not self._machine.listening:
                await asyncio.sleep(RETRY_PAUSE)

    async def insist(
        self, request: Callable[[], Awaitable[T]], sends: int = MAX_SENDS
    ) -> T:
        """Make a request that only reads, and again if a pause may have spoilt it."""
        resends = Resends(self._reader, sends)
        while True:
            try:
                return await request()
            except (*NO_READING, PortError) as error:
                await self.read_power(Priority.READ_BACK)
                if not await resends.after(error):
                    raise

    async def when_listening(self, request: Callable[[], Awaitable[T]]) -> T:
        """Insist on a request, once any pause is over."""
        await self.wait_until_listening()
        return await self.insist(request)

    async def read(self, query: Query, priority: Priority = Priority.COMMAND) -> bool:
        """Bring a reading up to date. False if the display is off, or will not say."""
        if query in self._reader.family.power.queries:
            await self.read_power(priority)
            return True

        async def read_unless_off() -> bool:
            if self._machine.power.on is False:
                return False
            await self._reader.read(query, priority, FOLLOW_UP)
            return True

        # If it has worked before, a failure is the line's, and is worth more tries.
        worked = self._reader.due_queries.has_answered(query)
        try:
            return await self.insist(read_unless_off, MAX_SENDS * (1 + worked))
        except NO_READING:
            if self._machine.state is State.GONE:
                raise
            return False

    async def read_until(
        self, query: Query, done: Callable[[], bool], seconds: float
    ) -> bool:
        """Read back until `done`, standby, or the time is up. False as for `read`."""
        deadline = loop_time() + seconds
        for pause in chain(_READ_BACK_PAUSES, repeat(RETRY_PAUSE)):
            if (pause := min(pause, deadline - loop_time())) > 0:
                await asyncio.sleep(pause)
            # Only a request that is sent after the deadline shows a lasting state.
            last = loop_time() >= deadline
            if not await self.read(query, Priority.READ_BACK):
                return False
            if done() or last or self._machine.power.on is False:
                break
        return True
