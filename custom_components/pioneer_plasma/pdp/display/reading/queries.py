"""Sends a display one query, and caches the reply."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from ...errors import WrongDisplayError
from ...families import Identity
from ...link import BRIEF, NO_READING, NORMAL, Expected, Link, Patience, Priority
from ...protocol import Query, Reading, data_of
from ..shutdowns.watch import ShutdownWatch
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.history import QueryHistory
from ..state.machine import Event, StateMachine
from .messages import Messages


@dataclass
class QueryReader:
    """Reads single queries. The status needs more care: see `PowerReader`."""

    _link: Link
    _identity: Identity
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _watch: ShutdownWatch
    _messages: Messages
    # The reply to each query that the link may believe without asking again.
    _likely: dict[Query, str] = field(default_factory=dict)

    async def ask(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> str:
        """Return the display's valid reply to a query, as it came."""
        identity, family = self._identity, self._identity.family
        expected = Expected(
            identity.length(query),
            identity.rule,
            identity.serial if query is family.serial_query else None,
            lambda: self._likely.get(query) if query in self._cache.readings else None,
            identity.length(query) if family.may_omit_echo else None,
        )
        on_demand = query in family.on_demand
        ask = partial(
            self._link.query,
            identity.display_id,
            query,
            expected,
            priority,
            patience,
            on_heard=self._machine.heard,
            gap=family.timings.command_gap * on_demand,
        )
        on_screen = on_demand and family.paces[query].on_screen
        self._likely[query] = reply = await (
            self._ask_without_message(query, ask) if on_screen else ask()
        )
        return reply

    async def _ask_without_message(
        self, query: Query, ask: Callable[[], Awaitable[str]]
    ) -> str:
        """Send a query without putting a new message over the picture."""
        if loop_time() < (until := self._messages.own_message_ends(query)):
            with suppress(TimeoutError):
                async with asyncio.timeout_at(until):
                    return await ask()
        async with self._messages.hidden():
            return await ask()

    def expect(self, query: Query | None, reply: str) -> None:
        """Note that a setting's query should give this reply, as it was just set."""
        if query in self._identity.family.on_demand:
            self._likely[query] = reply

    async def fetch(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> Reading:
        """Return a decoded reply, once it is known to come from the right display."""
        reply = await self.ask(query, priority, patience)
        try:
            return self._identity.read(query, data_of(reply))
        except WrongDisplayError:
            self._machine.handle(Event.LOST)
            self._cache.note_gone()
            self._watch.note_outage()
            raise

    async def read(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Bring one reading in the cache up to date."""
        self._cache.keep({query: await self.fetch(query, priority, patience)})

    async def read_optional(self, query: Query, priority: Priority) -> bool:
        """Read a query that the display may not answer, and return whether it did."""
        patience = NORMAL if self._history.has_answered(query) else BRIEF
        asked_at = loop_time()
        try:
            await self.read(query, priority, patience)
        except NO_READING as error:
            self._cache.note_failure(query, error, asked_at)
            return False
        return True
