"""Keeps a display's on-screen messages hidden while it is read, and no longer."""

from __future__ import annotations

import asyncio
import math
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

from ...errors import NoAnswerError, PioneerError, RefusedError, UnknownCommandError
from ...families import Identity
from ...link import LATEST_REPLY, Link

_MAX_SENDS = 3


class Messages:
    """Each poll and each action runs inside `restoring`, and may `hide` in there.

    A restart needs no record of what is owed: the first poll hides and shows them.
    """

    def __init__(self, link: Link, identity: Identity) -> None:
        self.hidden_by_user = False
        self._link = link
        self._identity = identity
        self._commands = identity.family.actions.messages
        self._lock = asyncio.Lock()
        self._users = 0
        self._user_left = asyncio.Event()
        self._unanswered_at = dict.fromkeys(self._commands, -math.inf)
        # They are surely hidden; they may be; the display has ever obeyed.
        self._hidden = self._owed = self._obeys = False

    async def _send(self, *, shown: bool) -> None:
        identity, now = self._identity, asyncio.get_running_loop().time
        # One echo could be the late one of an earlier time.
        echoes_needed = 1 + (now() - self._unanswered_at[shown] < LATEST_REPLY)
        silences_left = _MAX_SENDS if self._obeys else 2
        while echoes_needed:
            try:
                await self._link.command(
                    identity.display_id,
                    self._commands[shown],
                    gap=identity.family.timings.command_gap,
                )
            except NoAnswerError:
                self._unanswered_at[shown] = now()
                if not (silences_left := silences_left - 1):
                    raise
            else:
                self._obeys = True
                echoes_needed -= 1

    async def hide(self) -> None:
        """Raise unless they are hidden now."""
        async with self._lock:
            if self._hidden:
                return
            owed, self._owed = self._owed, True
            try:
                await self._send(shown=False)
            except RefusedError:
                self._owed = owed
                raise
            self._hidden = True

    def doubt(self) -> None:
        """A read has failed, so the display may have missed or forgotten `hide`."""
        self._hidden = False

    def note_sent(self, command: str) -> None:
        """A user's own command was echoed. If it hid or showed them, that lasts."""
        if command in self._commands.values():
            self.hidden_by_user = self._hidden = command == self._commands[False]

    async def restore(self) -> None:
        """Show them again. If that fails, it stays owed."""
        async with self._lock:
            self._hidden = False
            if not self._owed or self.hidden_by_user:
                return
            with suppress(PioneerError):
                try:
                    await self._send(shown=True)
                except UnknownCommandError:
                    pass
                except NoAnswerError:
                    if self._obeys:
                        raise
                self._owed = False

    async def restore_before_standby(self) -> None:
        """Afterwards it is too late. A poll that is reading may finish first."""
        while self._owed and self._users > 1:
            self._user_left.clear()
            await self._user_left.wait()
        await self.restore()

    @asynccontextmanager
    async def restoring(self, listening: Callable[[], bool]) -> AsyncIterator[None]:
        """Restore when the last poll or action ends, also if it was cancelled."""
        self._users += 1
        try:
            yield
        finally:
            self._users -= 1
            self._user_left.set()
            if not self._users and (self._hidden or (self._owed and listening())):
                await self.restore()
