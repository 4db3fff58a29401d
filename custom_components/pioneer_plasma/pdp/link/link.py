"""A port that displays share: checked replies, retries and reopening."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterable
from typing import Any, Self

from ..errors import (
    ForeignDeviceError,
    GarbledError,
    NoAnswerError,
    NotAllowedError,
    PioneerError,
    RefusedError,
    UnknownCommandError,
)
from ..protocol import (
    ASSIGN_ID,
    CHECKSUM_LENGTH,
    NAME_LENGTH,
    NOT_NOW,
    REFUSALS,
    UNKNOWN_COMMAND,
    Query,
)
from .exchanges import Exchanges
from .expected import Expected, Tally
from .port_names import DEFAULT_BAUDRATE, is_local
from .requests import Request
from .retries import ECHO_WAIT, MAX_ASKS, NORMAL, SUSPECT_SILENCE, Patience
from .turns import Priority

# More bytes outside any frame than damaged replies would explain.
FOREIGN_BYTES = 400

# What a request raises when the port works, and the display says nothing of use.
NO_READING = (NoAnswerError, RefusedError)

_REFUSAL_ERRORS = {UNKNOWN_COMMAND: UnknownCommandError, NOT_NOW: RefusedError}
_FRAME_OVERHEAD = 2 + NAME_LENGTH + CHECKSUM_LENGTH
_TYPICAL_DATA_LENGTH = 50


_ANY_SOUND_REPLY = Expected()


class Link:
    """One port. Make it inside a running event loop."""

    def __init__(self, port: str, baudrate: int = DEFAULT_BAUDRATE) -> None:
        self._exchanges = Exchanges(port, baudrate)
        self._junk_at_last_reply = 0

    @property
    def quiet_for(self) -> float:
        """Seconds since any display last answered."""
        return asyncio.get_running_loop().time() - self._exchanges.last_heard

    @property
    def seems_dead(self) -> bool:
        """Whether more has gone unanswered in a row than one display would explain."""
        return self._exchanges.silences_in_a_row >= 2 * len(NORMAL.waits)

    @property
    def may_lose_next(self) -> bool:
        """Whether it is quiet, and has been seen to lose the first request then."""
        return self._exchanges.dozing.may_lose_next(asyncio.get_running_loop().time())

    @property
    def times_opened(self) -> int:
        """Grows with each new connection."""
        return self._exchanges.connection.times_opened

    @property
    def closed(self) -> bool:
        """Whether it was closed for good."""
        return self._exchanges.connection.closed

    @property
    def command_waiting(self) -> bool:
        """Whether a user's action is waiting for its turn."""
        return self._exchanges.turns.command_waiting

    @property
    def polling_seconds(self) -> float:
        """How long polls have had the line, in all."""
        return self._exchanges.polling_seconds

    @property
    def in_doubt(self) -> bool:
        """Whether a reply that was not asked for has come lately."""
        return self._exchanges.unasked.cast_doubt

    @property
    def shared(self) -> bool:
        """Whether replies that were not asked for keep coming."""
        return self._exchanges.unasked.keep_coming

    @property
    def unshared(self) -> bool:
        """Whether the link is known not to be `shared`. That takes ten minutes."""
        return self._exchanges.unasked.are_rare

    @property
    def strays(self) -> int:
        """Grows whenever something comes that answers no request in flight."""
        exchanges = self._exchanges
        junk = exchanges.reader.junk_bytes + exchanges.connection.drained_bytes
        return exchanges.strays + junk

    @property
    def refusals(self) -> int:
        """Grows with each ERR or XXX, however late."""
        return self._exchanges.refusals

    def forget_replies(self) -> None:
        """Empty the `last_replies` of the diagnostics."""
        self._exchanges.journal.forget_replies()

    async def open(self) -> None:
        """Open the port now, to learn whether it can be. Later it reopens itself."""
        await self._exchanges.connection.open()

    async def close(self) -> None:
        """Free the port for good."""
        await self._exchanges.close()

    def diagnostics(self, serials: Iterable[str | None] = ()) -> dict[str, Any]:
        """Raw replies, timings and counts, without serial numbers or the port."""
        exchanges = self._exchanges
        return {
            "baudrate": exchanges.connection.baudrate,
            "times_opened": self.times_opened,
            "bytes_outside_frames": exchanges.reader.junk_bytes,
            **exchanges.journal.redacted(asyncio.get_running_loop().time(), serials),
        }

    def quote_replies(self, display_id: str, serial: str | None = None) -> str:
        """A display's last reply to each query, redacted, in lines of plain ASCII."""
        replies = self.diagnostics([serial])["last_replies"].get(display_id, {})
        return "\n".join(f"{query}: {reply!a}" for query, reply in replies.items())

    async def __aenter__(self) -> Self:
        await self.open()
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self.close()

    async def query(
        self,
        display_id: str,
        query: Query,
        expected: Expected = _ANY_SOUND_REPLY,
        priority: Priority = Priority.COMMAND,
        patience: Patience = NORMAL,
        *,
        on_heard: Callable[[], None] = lambda: None,
        gap: float = 0.0,
    ) -> str:
        """A sound reply that is this display's own, from its name to its checksum.

        `on_heard` is told of any sign of life, even a refusal or a reply in doubt.
        """
        if not isinstance(query, Query):
            raise NotAllowedError(command=ascii(query))
        length = (expected.length or _TYPICAL_DATA_LENGTH) + _FRAME_OVERHEAD
        exchanges, tally = self._exchanges, Tally(expected)
        # Another controller's first reply could come at the worst moment. So on a
        # bridge, a poll looks out for a second reply even before there was any sign.
        wary = priority is Priority.POLL and not is_local(exchanges.connection.url)

        def suspect(reply: str) -> bool:
            doubt = wary or self.in_doubt
            return doubt and tally.is_suspect(reply)

        nameless = expected.nameless_length
        request = Request(
            display_id,
            query,
            length,
            priority,
            patience.gives_way,
            suspect,
            gap=gap,
            nameless_length=nameless and nameless + CHECKSUM_LENGTH,
        )
        junk_before = exchanges.reader.junk_bytes
        waits = list(patience.waits)
        while waits and len(tally.answers) < MAX_ASKS:
            answer = await exchanges.ask(request, waits[0])
            if not all(map(expected.is_sound, answer.replies)):
                exchanges.journal.counts["damaged"] += 1
            if (reply := tally.add(answer, shared=self.in_doubt)) is None:
                # Two replies at once are no sign that this display is failing.
                if len(answer.replies) < 2:
                    del waits[0]
                continue
            self._junk_at_last_reply = exchanges.reader.junk_bytes
            if tally.shows_life(reply):
                on_heard()
            if tally.believes(reply):
                return _unless_refused(reply, query)
            waits = list(patience.waits)
        error = self._failure(query, tally, junk_before, patience)
        error.tries = tuple(tally.unanswered)
        raise error

    def _failure(
        self, query: Query, tally: Tally, junk_before: int, patience: Patience
    ) -> PioneerError:
        """What the tries point to. The connection itself may be to blame."""
        connection, junk = self._exchanges.connection, self._exchanges.reader.junk_bytes
        if tally.damaged or len(tally.answers) == MAX_ASKS:
            return GarbledError()
        if not connection.is_open:
            return connection.error()
        # Bytes that hold the query's name are a reply to it, not a stream of others.
        if any(query in each.unreadable for each in tally.answers):
            self._junk_at_last_reply = junk
        if junk > junk_before and junk - self._junk_at_last_reply > FOREIGN_BYTES:
            connection.drop(ForeignDeviceError.message)
            return ForeignDeviceError()
        if all(each.unreadable for each in tally.answers):
            return GarbledError()
        if patience.suspects_port and self.quiet_for > SUSPECT_SILENCE:
            connection.suspected = not is_local(connection.url)
        return NoAnswerError()

    async def knock(self, display_id: str, query: Query, gap: float) -> bool:
        """Send a query, and wait only `gap` for a reply to begin. Says if one came.

        One that comes later shows in `strays`.
        """
        request = Request(display_id, Query(query), 0, Priority.POLL, hurried=True)
        connection = self._exchanges.connection
        while True:
            answer = await self._exchanges.ask(request, gap)
            # If it was lost with the connection, the next try reopens that or raises.
            if answer.replies or connection.is_open:
                return not REFUSALS.issuperset(answer.replies)

    async def command(self, display_id: str, command: str, *, gap: float = 0.0) -> None:
        """Send a listed command once, and wait for its echo."""
        if command == ASSIGN_ID:
            raise NotAllowedError(command=ascii(command))
        await self._command(display_id, command, gap)

    async def offer_id(self, display_id: str) -> None:
        """Give this ID to the nearest display that has none. See `assign_id`."""
        await self._command(display_id, ASSIGN_ID)

    async def _command(self, display_id: str, command: str, gap: float = 0.0) -> None:
        def suspect(echo: str) -> bool:
            return echo in REFUSALS and self.in_doubt

        request = Request(
            display_id,
            command,
            len(command) + 2,
            Priority.COMMAND,
            suspect=suspect,
            gap=gap,
        )
        answer = await self._exchanges.ask(request, ECHO_WAIT)
        # An echo that may be another display's proves nothing; the read-back decides.
        if not answer.replies or (answer.rivals and answer.replies[0] not in REFUSALS):
            error = NoAnswerError()
            error.tries = (answer.sent_at,)
            raise error
        _unless_refused(answer.replies[0], command)


def _unless_refused(reply: str, request: str) -> str:
    if reply in REFUSALS:
        raise _REFUSAL_ERRORS[reply](command=str(request))
    return reply
