"""Some displays ignore a command that follows another too closely.

Most of the same family do not, so the gap is kept only once a display has shown it.
"""

from __future__ import annotations

import asyncio
import math

from ..protocol import Query
from .requests import Answer, Request

# One silence may be noise.
_SILENCES_THAT_TELL = 2
# Reads wait this much longer, so that a waiting command goes first.
_AFTER_COMMANDS = 0.02


class Spacing:
    """For the requests with a `gap`, which go to a display with a port of its own."""

    def __init__(self) -> None:
        self._last_command = self._last_request = -math.inf
        # Of commands (False) and reads (True) that came too soon: how many met silence.
        # None once one was answered, which settles it.
        self._silences: dict[bool, int | None] = {False: 0, True: 0}

    async def wait(self, request: Request) -> None:
        """Until the request may go."""
        now, is_read = asyncio.get_running_loop().time, isinstance(request.text, Query)
        if not request.gap or (self._silences[is_read] or 0) < _SILENCES_THAT_TELL:
            return
        gap = request.gap + _AFTER_COMMANDS * is_read
        while (seconds := self._last_request + gap - now()) > 0:  # noqa: ASYNC110
            await asyncio.sleep(seconds)
        self._last_request = now()  # Or all who wait would go together.

    def note(self, request: Request, answer: Answer) -> None:
        """Learn from what became of a request."""
        if not request.gap:
            return
        is_read, since = isinstance(request.text, Query), answer.sent_at - request.gap
        silent = not (answer.replies or answer.unreadable)
        if answer.replies and self._last_command > since:
            self._silences[is_read] = None
        elif silent and self._last_request > since:
            silences = self._silences[is_read]
            self._silences[is_read] = None if silences is None else silences + 1
        # From its end, since the display may count from its echo.
        self._last_request = asyncio.get_running_loop().time()
        if answer.replies and not is_read:
            self._last_command = answer.sent_at
