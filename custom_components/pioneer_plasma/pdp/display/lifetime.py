"""Lets a display that is being closed interrupt the calls that run in other tasks."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from ..errors import ClosedError
from .state.clock import loop_time


class Lifetime:
    """Whether a display is closed, and the calls that closing it must end."""

    def __init__(self) -> None:
        self.ended = False
        # Each call's deadline, which it has only once the end has come, and its exit.
        self._calls: dict[asyncio.Timeout, asyncio.Future[None]] = {}

    @asynccontextmanager
    async def call(self) -> AsyncIterator[None]:
        """Run a block, and raise ClosedError in its place as soon as the end comes."""
        if self.ended:
            raise ClosedError
        deadline = asyncio.timeout(None)
        self._calls[deadline] = asyncio.Future()
        try:
            async with deadline:
                yield
        except TimeoutError:
            if deadline.expired():
                raise ClosedError from None
            raise
        finally:
            self._calls.pop(deadline).set_result(None)

    async def end(self) -> None:
        """Refuse new calls, and return once those under way have been interrupted."""
        if not self.ended:
            self.ended = True
            for deadline in self._calls:
                deadline.reschedule(loop_time())
        if self._calls:
            await asyncio.wait(self._calls.values())
