"""The priority queue for access to the line."""

from __future__ import annotations

import asyncio
from collections import deque
from contextlib import suppress
from enum import IntEnum

# After commands have had the line for this long, every other turn is a poll's.
COMMAND_RUN = 1.5


class Priority(IntEnum):
    """A request's priority, most urgent first."""

    READ_BACK = 0
    COMMAND = 1
    POLL = 2


class Turns:
    """A lock that serves commands before polls, without starving the polls."""

    def __init__(self) -> None:
        self._waiting: dict[Priority, deque[asyncio.Future[None]]] = {
            priority: deque() for priority in Priority
        }
        self._held = False
        self._last = Priority.POLL
        self._run_began: float | None = None

    @property
    def command_waiting(self) -> bool:
        """Whether a user's action is waiting for the line."""
        return any(
            self._waiting[each] for each in (Priority.READ_BACK, Priority.COMMAND)
        )

    async def acquire(self, priority: Priority) -> None:
        """Wait until the line is free for this priority, and take it."""
        if not self._held:
            self._held, self._last = True, priority
            return
        turn = asyncio.get_running_loop().create_future()
        self._waiting[priority].append(turn)
        try:
            await turn
        except asyncio.CancelledError:
            if turn.cancelled():
                with suppress(ValueError):
                    self._waiting[priority].remove(turn)
            else:
                self.release()
            raise

    def release(self) -> None:
        """Release the line one loop cycle later, so a read-back can queue first."""
        asyncio.get_running_loop().call_soon(self._grant)

    def _grant(self) -> None:
        now = asyncio.get_running_loop().time()
        order = [Priority.READ_BACK, Priority.COMMAND, Priority.POLL]
        if not self.command_waiting:
            self._run_began = None
        elif self._run_began is None:
            self._run_began = now
        elif now - self._run_began > COMMAND_RUN and self._last is not Priority.POLL:
            order = [Priority.READ_BACK, Priority.POLL, Priority.COMMAND]
        for priority in order:
            while self._waiting[priority]:
                if not (turn := self._waiting[priority].popleft()).cancelled():
                    self._last = priority
                    turn.set_result(None)
                    return
        self._held = False
