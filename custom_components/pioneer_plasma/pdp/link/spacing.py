"""A minimum gap for displays that ignore a command sent too soon after another.

Most of the same family do not, so the gap is kept only once a display needs it.
Source: a driver for the PRO-1140HD.
"""

from __future__ import annotations

import asyncio
import math

from ..protocol import Query
from .requests import Answer, Request

# A single unanswered request may be noise.
_MIN_SILENCES = 2
# Reads and their helpers wait this much longer, so that a user's command goes first.
_AFTER_COMMANDS = 0.02


class Spacing:
    """Delays requests that have a `gap`. Their display has a port to itself."""

    def __init__(self) -> None:
        self._last_command = self._last_request = -math.inf
        # Unanswered commands (False) and reads (True) that were sent within the gap.
        # None once one was answered, which shows that no gap is needed.
        self._silences: dict[bool, int | None] = {False: 0, True: 0}

    def is_needed(self, *, for_reads: bool) -> bool:
        """Return whether the display has shown that it needs the gap.

        If reads need it, so do commands, until one shows otherwise.
        """
        if (silences := self._silences[for_reads]) is None:
            return False
        return max(silences, self._silences[True] or 0) >= _MIN_SILENCES

    async def wait(self, request: Request) -> None:
        """Wait until the gap has passed, if the display has shown that it needs one."""
        now, is_read = asyncio.get_running_loop().time, isinstance(request.text, Query)
        if not (request.gap and self.is_needed(for_reads=is_read)):
            return
        gap = request.gap
        if is_read or request.serves_a_read:
            gap += _AFTER_COMMANDS
        while (seconds := self._last_request + gap - now()) > 0:  # noqa: ASYNC110
            await asyncio.sleep(seconds)
        self._last_request = now()  # Otherwise all waiting requests would go at once.

    def note(self, request: Request, answer: Answer) -> None:
        """Record whether a request sent within the gap was answered."""
        if not request.gap:
            return
        is_read, since = isinstance(request.text, Query), answer.sent_at - request.gap
        silent = not (answer.replies or answer.unreadable)
        if answer.replies and self._last_command > since:
            self._silences[is_read] = None
        elif silent and self._last_request > since:
            silences = self._silences[is_read]
            self._silences[is_read] = None if silences is None else silences + 1
        # Time the gap from the exchange's end: the display may count from its echo.
        self._last_request = asyncio.get_running_loop().time()
        if answer.replies and not is_read:
            self._last_command = answer.sent_at
