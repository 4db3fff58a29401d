"""Some displays ignore a command that follows another too closely.

Most of the same family do not, so the gap is kept only once a display has shown it.
"""

from __future__ import annotations

import asyncio
import math

from ..protocol import Query
from .requests import Answer, Request


class Spacing:
    """For the requests with a `gap`, which go to a display with a port of its own."""

    def __init__(self) -> None:
        self._last_command = self._last_request = -math.inf
        # Whether it needs the gap before a command (False) and before a read (True).
        self._needed: dict[bool, bool] = {}

    async def wait(self, request: Request) -> None:
        """Until the request may go."""
        now = asyncio.get_running_loop().time
        while request.gap and self._needed.get(isinstance(request.text, Query)):
            if (seconds := self._last_request + request.gap - now()) <= 0:
                self._last_request = now()  # Or all who wait would go together.
                return
            await asyncio.sleep(seconds)

    def note(self, request: Request, answer: Answer) -> None:
        """Learn from what became of a request."""
        if not request.gap:
            return
        is_read, since = isinstance(request.text, Query), answer.sent_at - request.gap
        if answer.replies and self._last_command > since:
            self._needed[is_read] = False
        elif not (answer.replies or answer.unreadable) and self._last_request > since:
            self._needed.setdefault(is_read, True)
        # From its end, since the display may count from its echo.
        self._last_request = asyncio.get_running_loop().time()
        if answer.replies and not is_read:
            self._last_command = answer.sent_at
