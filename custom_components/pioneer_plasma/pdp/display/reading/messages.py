"""Keeps a television's on-screen messages hidden while its settings are read."""

import asyncio
import math
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

from ...errors import NoAnswerError, PioneerError, RefusedError, UnknownCommandError
from ...families import Identity
from ...link import LATEST_REPLY, Link
from ...protocol import Query
from ..state.clock import loop_time
from ..state.machine import StateMachine
from ..timings import MAX_SENDS, OWN_MESSAGE_LASTS
from .resending import Again, Resender


@dataclass
class Messages:
    """Hides the on-screen messages before a run of reads, and shows them afterwards."""

    _link: Link
    _identity: Identity
    _machine: StateMachine
    _resend: Resender
    hidden_by_user: bool
    # Set if every poll reads the settings: the television may store each change of this
    # state in a memory that wears out.
    stay_hidden: bool

    def __post_init__(self) -> None:
        self._commands = self._identity.family.actions.messages
        self._lock = asyncio.Lock()
        self._users = 0
        self._unanswered_at = dict.fromkeys(self._commands, -math.inf)
        self._surely_hidden = self._maybe_hidden = self._has_obeyed = False
        # When the message from the last write ends, by the query for its setting.
        self._own_message: dict[Query | None, float] = {}
        self._reads_under_it: set[asyncio.Timeout] = set()

    @property
    def left_hidden(self) -> bool:
        """Whether the messages may be hidden, though the user did not hide them."""
        return self._maybe_hidden and self._has_obeyed and not self.hidden_by_user

    def note_left_hidden(self) -> None:
        """Note that they were hidden before a restart, and are yet to be shown."""
        self._maybe_hidden = self._has_obeyed = True

    async def _send(self, *, shown: bool) -> None:
        identity, command = self._identity, self._commands[shown]
        gap, self._own_message = identity.family.timings.command_gap, {}
        # A single echo could be the late reply to an earlier send.
        echo_may_be_late = loop_time() - self._unanswered_at[shown] < LATEST_REPLY

        async def attempt() -> Again | None:
            try:
                await self._link.command(
                    identity.display_id, command, gap=gap, serves_a_read=not shown
                )
            except NoAnswerError as error:
                self._unanswered_at[shown] = loop_time()
                return Again(error)
            self._has_obeyed = True
            return None

        for _ in range(2 if echo_may_be_late else 1):
            sends = MAX_SENDS if self._has_obeyed else 2
            if error := await self._resend(attempt, sends, through_a_pause=False):
                raise error

    async def ask_unseen(self, query: Query, ask: Callable[[], Awaitable[str]]) -> str:
        """Send a query without putting a new message over the picture."""
        if loop_time() < (until := self._own_message.get(query, -math.inf)):
            self._reads_under_it.add(deadline := asyncio.timeout_at(until))
            try:
                with suppress(TimeoutError):
                    async with deadline:
                        return await ask()
            finally:
                self._reads_under_it.discard(deadline)
        async with self._hidden():
            return await ask()

    @asynccontextmanager
    async def _hidden(self) -> AsyncIterator[None]:
        """Keep the messages hidden inside this block, or raise if that fails."""
        async with self._lock:
            if not self._surely_hidden:
                before, self._maybe_hidden = self._maybe_hidden, True
                try:
                    await self._send(shown=False)
                except RefusedError:
                    self._maybe_hidden = before
                    raise
                self._surely_hidden = True
            yield

    @asynccontextmanager
    async def shown(self) -> AsyncIterator[None]:
        """Show the messages if possible, and let nothing hide them in this block."""
        async with self._lock:
            self._surely_hidden = False
            if self._maybe_hidden and not self.hidden_by_user:
                try:
                    await self._send(shown=True)
                    self._maybe_hidden = False
                except (NoAnswerError, UnknownCommandError):
                    # A set that has never obeyed may just not know the command.
                    self._maybe_hidden = self._has_obeyed
                except PioneerError:
                    pass
            yield

    async def show(self) -> None:
        """Show the messages again. If that fails, a later call tries again."""
        async with self.shown():
            pass

    @asynccontextmanager
    async def showing_afterwards(self) -> AsyncIterator[None]:
        """Show the messages when the last task leaves this block, even if cancelled."""
        machine = self._machine
        self._users += 1
        try:
            yield
        finally:
            self._users -= 1
            takes_commands = machine.listening and machine.power.on is not False
            can = self._surely_hidden or takes_commands
            if self._maybe_hidden and can and not (self._users or self.stay_hidden):
                await self.show()

    def doubt(self) -> None:
        """Note that the messages may no longer be hidden, as after standby."""
        self._surely_hidden = False

    def end_own_message(self) -> None:
        """Note that a command is about to replace the message that reads hide under."""
        self._own_message = {}
        for deadline in self._reads_under_it:
            if not deadline.expired():
                deadline.reschedule(loop_time())

    def note_sent(self, command: str, query: Query | None) -> None:
        """Note a user's command, and the query that reads its setting."""
        if not self._maybe_hidden:
            self._own_message = {query: loop_time() + OWN_MESSAGE_LASTS}
        if command in self._commands.values():
            self.hidden_by_user = self._surely_hidden = command == self._commands[False]
