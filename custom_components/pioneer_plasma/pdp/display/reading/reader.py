"""Every query to a display goes through its one `Reader`.

`ask`, `fetch` and `read` ask once, with only the link's own retries. That is enough for
a poll. The methods from `wait_for_status` on are for actions, which also wait out a
pause, a bad line or a port that reopens.
"""

import asyncio
import math
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, repeat
from typing import TypeVar

from ...errors import (
    NoAnswerError,
    PioneerError,
    PortError,
    RefusedError,
    WrongDisplayError,
)
from ...families import Family, Identity
from ...link import (
    BRIEF,
    FOLLOW_UP,
    NO_READING,
    NORMAL,
    SINGLE_TRY,
    Expected,
    Link,
    Patience,
    Priority,
)
from ...protocol import Query, Reading, Refusal, data_of
from ..shutdowns.observation import Occasion
from ..shutdowns.watch import ShutdownWatch, Status
from ..state.cache import Cache
from ..state.clock import loop_time
from ..state.history import QueryHistory
from ..state.machine import State, StateMachine
from ..timings import MAX_SENDS, MAX_WAIT, PROMPT_REPLY, READ_BACK_PAUSES, RETRY_PAUSE
from .messages import Messages
from .resending import Again, Resender
from .statuses import Statuses

T = TypeVar("T")


@dataclass
class Reader:
    """Asks one display queries, and keeps its cache and its state up to date."""

    _link: Link
    _identity: Identity
    _machine: StateMachine
    _history: QueryHistory
    _cache: Cache
    _watch: ShutdownWatch
    _statuses: Statuses
    _messages: Messages
    _resend: Resender
    # The reply to each query that the link may believe without asking again.
    _likely: dict[Query, str] = field(default_factory=dict)

    @property
    def _family(self) -> Family:
        return self._identity.family

    def expect(self, query: Query | None, reply: str) -> None:
        """Note that a setting's query should give this reply, as it was just set."""
        if query in self._family.on_demand:
            self._likely[query] = reply

    async def ask(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> str:
        """Return the display's valid reply to a query, as it came."""
        identity, family = self._identity, self._family
        expected = Expected(
            identity.length(query),
            identity.rule,
            identity.serial if query is family.serial_query else None,
            lambda: self._likely.get(query) if query in self._cache.readings else None,
            identity.length(query) if family.may_omit_echo else None,
            family.layouts[query].may_lack_checksum,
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
            gap=family.timings.command_gap if on_demand else 0.0,
        )
        on_screen = on_demand and family.paces[query].on_screen
        self._likely[query] = reply = await (
            self._messages.ask_unseen(query, ask) if on_screen else ask()
        )
        return reply

    async def fetch(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> Reading:
        """Return a decoded reply, once it is known to come from the right display."""
        reply = await self.ask(query, priority, patience)
        try:
            return self._identity.read(query, data_of(reply))
        except WrongDisplayError:
            self._statuses.note_wrong_display()
            raise

    async def read(
        self, query: Query, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Refresh one reading, and the power state too if the query is the status."""
        if self._family.power.queries == (query,):
            await self.read_status(priority, patience)
        else:
            self._cache.keep({query: await self.fetch(query, priority, patience)})

    async def read_optional(self, query: Query, priority: Priority) -> bool:
        """Read a query that the display may not answer, and return whether it did."""
        patience = NORMAL if self._history.has_answered(query) else BRIEF
        asked_at = loop_time()
        try:
            self._cache.keep({query: await self.fetch(query, priority, patience)})
        except NO_READING as error:
            self._cache.note_failure(query, error, asked_at)
            return False
        return True

    async def read_status(
        self, priority: Priority, patience: Patience = NORMAL
    ) -> None:
        """Read whether the display is on, and the cause if it shut down on a fault."""
        status = await self._fetch_status(priority, patience)
        await self._have_judged(status, Occasion.STATUS, priority)

    async def check_logs(self, occasion: Occasion, priority: Priority) -> None:
        """Let the judge see what was read since the status, and read what is due."""
        status = self._statuses.last_with_later_readings()
        if status and self._watch.keeps_a_memory:
            with suppress(*NO_READING):
                await self._have_judged(status, occasion, priority)

    async def _have_judged(
        self, status: Status, occasion: Occasion, priority: Priority
    ) -> None:
        fetch_status = partial(self._fetch_status, priority, NORMAL)
        fetch = partial(self._fetch_for_the_judge, priority)
        judged = await self._watch.examine(status, occasion, fetch_status, fetch)
        self._statuses.apply(status, *judged)

    async def _fetch_for_the_judge(
        self, priority: Priority, query: Query
    ) -> Reading | None:
        """Return a reading or None. Few work in standby, so this starts no back-off."""
        patience = NORMAL if self._history.has_answered(query) else SINGLE_TRY
        try:
            return await self.fetch(query, priority, patience)
        except NO_READING as error:
            return Refusal() if isinstance(error, RefusedError) else None

    async def _fetch_status(self, priority: Priority, patience: Patience) -> Status:
        asked_at, evidence = loop_time(), self._cache.evidence
        try:
            fresh, sent_at = await self._ask_about_power(priority, patience)
        except (NoAnswerError, PortError) as error:
            self._statuses.note_missed(error, self._link.quiet_for)
            raise
        return self._statuses.make(fresh, asked_at, sent_at, evidence)

    async def _ask_about_power(
        self, priority: Priority, patience: Patience
    ) -> tuple[dict[Query, Reading], float]:
        """Send the queries that tell the power state.

        Returns the status, uncached, and when the first of the answered ones went out.
        """
        sign, asked_at = self._family.power, loop_time()
        due = [each for each in sign.queries if not self._history.backing_off(each)]
        queries = due or sign.queries
        fresh: dict[Query, Reading] = {}
        errors: dict[Query, PioneerError] = {}
        sent_at = math.inf
        for query in queries:
            try:
                if query is sign.status:
                    fresh[query] = await self.fetch(query, priority, patience)
                else:
                    await self.read(query, priority, patience)
            except NO_READING as error:
                errors[query] = error
            else:
                # A request whose reply took long may have been held up on its way.
                reached_at = max(self._link.last_sent, loop_time() - PROMPT_REPLY)
                sent_at = min(sent_at, reached_at)
        silences = [each for each in errors.values() if isinstance(each, NoAnswerError)]
        if len(silences) == len(queries):
            silences[0].tries = tuple(at for each in silences for at in each.tries)
            raise silences[0]
        for query, failure in errors.items():
            if not sign.reads_refusal(failure):
                self._cache.note_failure(query, failure, asked_at)
            elif query is sign.status:
                fresh[query] = Refusal()
        return fresh, min(sent_at, loop_time())

    async def wait_for_status(
        self, priority: Priority = Priority.COMMAND, give_up_in: State | None = None
    ) -> None:
        """Ask until the display gives its status, is gone, or is in `give_up_in`."""
        # A display whose replies all stay in doubt is never gone.
        machine, latest = self._machine, loop_time() + MAX_WAIT
        while True:
            try:
                return await self.read_status(priority, FOLLOW_UP)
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
            await self.wait_for_status(Priority.POLL, give_up_in)
            if not self._machine.listening:
                await asyncio.sleep(RETRY_PAUSE)

    async def insist(
        self, request: Callable[[], Awaitable[T]], sends: int = MAX_SENDS
    ) -> T:
        """Run a request that only reads, again if a pause may have made it fail."""

        async def attempt() -> T | Again:
            try:
                return await request()
            except (*NO_READING, PortError) as error:
                await self.wait_for_status(Priority.READ_BACK)
                return Again(error)

        if isinstance(outcome := await self._resend(attempt, sends), PioneerError):
            raise outcome
        return outcome

    async def refresh(
        self, query: Query, priority: Priority = Priority.COMMAND
    ) -> bool:
        """Insist on a reading. Return False if the display is off or gives none."""
        if query in self._family.power.queries:
            await self.wait_for_status(priority)
            return True

        async def read_unless_off() -> bool:
            if on := self._machine.power.on is not False:
                await self.read(query, priority, FOLLOW_UP)
            return on

        # If it has worked before, a failure is the line's, and is worth more tries.
        sends = 2 * MAX_SENDS if self._history.has_answered(query) else MAX_SENDS
        try:
            return await self.insist(read_unless_off, sends)
        except NO_READING:
            if self._machine.gone:
                raise
            return False

    async def refresh_until(
        self, query: Query, done: Callable[[], bool], seconds: float
    ) -> bool:
        """Read until `done`, going off or timeout. Return False as `refresh` does."""
        deadline, machine = loop_time() + seconds, self._machine
        state_before = machine.power.state
        for pause in chain(READ_BACK_PAUSES, repeat(RETRY_PAUSE)):
            if (pause := min(pause, deadline - loop_time())) > 0:
                await asyncio.sleep(pause)
            # Only a request that is sent after the deadline shows a lasting state.
            last = loop_time() >= deadline
            if not await self.refresh(query, Priority.READ_BACK):
                return False
            stopped = machine.power.on is False and machine.power.state != state_before
            if done() or last or stopped:
                break
        return True
