"""A port that displays share: checked replies, retries and reopening."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from dataclasses import replace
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
from .retries import (
    ECHO_WAIT,
    MAX_ASKS,
    NORMAL,
    SUSPECT_LOCAL_SILENCE,
    SUSPECT_SILENCE,
    Patience,
)
from .turns import Priority

# More bytes outside any frame than damaged replies would explain.
FOREIGN_BYTES = 400

# What a request raises when the port works, but the display gives no usable reply.
NO_READING = (NoAnswerError, RefusedError)

_REFUSAL_ERRORS = {UNKNOWN_COMMAND: UnknownCommandError, NOT_NOW: RefusedError}
_FRAME_OVERHEAD = 2 + NAME_LENGTH + CHECKSUM_LENGTH
_TYPICAL_DATA_LENGTH = 50


_ANY_SOUND_REPLY = Expected()


class Link:
    """A port shared by its displays. Create it inside a running event loop."""

    def __init__(self, port: str, baudrate: int = DEFAULT_BAUDRATE) -> None:
        self._exchanges = Exchanges(port, baudrate)
        self._junk_at_last_reply = 0

    @property
    def quiet_for(self) -> float:
        """Seconds since any display last answered."""
        return asyncio.get_running_loop().time() - self._exchanges.last_heard

    @property
    def last_sent(self) -> float:
        """When the last request that has ended went out, on the loop's clock."""
        return self._exchanges.last_sent

    @property
    def seems_dead(self) -> bool:
        """Whether more requests in a row went unanswered than one display explains."""
        return self._exchanges.silences_in_a_row >= 2 * len(NORMAL.waits)

    @property
    def may_lose_next(self) -> bool:
        """Whether the link is idle, and known to lose the first request after that."""
        return self._exchanges.idle_loss.may_lose_next(
            asyncio.get_running_loop().time()
        )

    @property
    def reads_are_slow(self) -> bool:
        """Whether the display needs seconds between a command and a setting's read."""
        return self._exchanges.spacing.is_needed(for_reads=True)

    @property
    def times_opened(self) -> int:
        """How many times the port has been opened."""
        return self._exchanges.connection.times_opened

    @property
    def closed(self) -> bool:
        """Whether the link was closed permanently."""
        return self._exchanges.connection.closed

    @property
    def command_waiting(self) -> bool:
        """Whether a user's action is waiting for its turn."""
        return self._exchanges.turns.command_waiting

    @property
    def polling_seconds(self) -> float:
        """The total time for which polls have occupied the line."""
        return self._exchanges.polling_seconds

    @property
    def in_doubt(self) -> bool:
        """Whether an unsolicited reply has come recently."""
        return self._exchanges.unasked.cast_doubt

    @property
    def shared(self) -> bool:
        """Whether unsolicited replies keep coming, as from another controller."""
        return self._exchanges.unasked.keep_coming

    @property
    def unshared(self) -> bool:
        """Whether the link is known not to be `shared`. Knowing takes ten minutes."""
        return self._exchanges.unasked.are_rare

    @property
    def doubled_ids(self) -> frozenset[str]:
        """The IDs at which two displays answer."""
        return frozenset(self._exchanges.doubled.ids if self.in_doubt else ())

    @property
    def strays(self) -> int:
        """The count of frames and junk bytes that answered no request in flight."""
        exchanges = self._exchanges
        junk = exchanges.reader.junk_bytes + exchanges.connection.drained_bytes
        return exchanges.strays + junk

    @property
    def refusals(self) -> int:
        """The count of ERR and XXX replies, late ones included."""
        return self._exchanges.refusals

    def forget_replies(self) -> None:
        """Empty the `last_replies` of the diagnostics."""
        self._exchanges.journal.forget_replies()

    async def open(self) -> None:
        """Open the port now, to check that it opens. It reopens itself later."""
        await self._exchanges.connection.open()

    async def close(self) -> None:
        """Close the port permanently."""
        await self._exchanges.close()

    def diagnostics(self, serials: Iterable[str | None] = ()) -> dict[str, Any]:
        """Return raw replies, timings and counts, with no serial number or port."""
        exchanges = self._exchanges
        return {
            "baudrate": exchanges.connection.baudrate,
            "times_opened": self.times_opened,
            "bytes_outside_frames": exchanges.reader.junk_bytes,
            **exchanges.journal.redacted(asyncio.get_running_loop().time(), serials),
        }

    def quote_replies(self, display_id: str, serial: str | None = None) -> str:
        """Return a display's last reply to each query, redacted, as lines of ASCII."""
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
        """Send a query, with retries, and return the display's validated reply.

        The reply runs from its name to its checksum. `on_heard` is called at any sign
        of life, even a refusal or a reply that is not confirmed yet.
        """
        if not isinstance(query, Query):
            raise NotAllowedError(command=ascii(query))
        length = (expected.length or _TYPICAL_DATA_LENGTH) + _FRAME_OVERHEAD
        exchanges, tally = self._exchanges, Tally(expected)
        # Another controller's first reply could come at the worst moment. So on a
        # bridge, a poll listens for a second reply even with no sign of a controller.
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
        """Return the error for a failed query. May drop or suspect the connection."""
        connection, junk = self._exchanges.connection, self._exchanges.reader.junk_bytes
        if tally.damaged or len(tally.answers) == MAX_ASKS:
            return GarbledError()
        if not connection.is_open:
            return connection.error()
        # Junk that holds the query's name is a damaged reply, not another device's.
        if any(query in each.unreadable for each in tally.answers):
            self._junk_at_last_reply = junk
        if junk > junk_before and junk - self._junk_at_last_reply > FOREIGN_BYTES:
            connection.drop(ForeignDeviceError.message)
            return ForeignDeviceError()
        if all(each.unreadable for each in tally.answers):
            return GarbledError()
        too_long = (
            SUSPECT_LOCAL_SILENCE if is_local(connection.url) else SUSPECT_SILENCE
        )
        if patience.suspects_port and self.quiet_for > too_long:
            connection.suspected = True
        return NoAnswerError()

    async def knock(self, display_id: str, query: Query, gap: float) -> bool:
        """Send a query, and return whether a reply began within `gap` seconds.

        A refusal does not count. A reply that comes later is counted in `strays`.
        """
        request = Request(display_id, Query(query), 0, Priority.POLL, hurried=True)
        connection = self._exchanges.connection
        while True:
            answer = await self._exchanges.ask(request, gap)
            # If the connection was lost, the next attempt reopens it or raises.
            if answer.replies or connection.is_open:
                return not REFUSALS.issuperset(answer.replies)

    async def command(
        self,
        display_id: str,
        command: str,
        *,
        gap: float = 0.0,
        serves_a_read: bool = False,
        last_check: Callable[[], Awaitable[None]] | None = None,
    ) -> None:
        """Send a command from the allow list once, and wait for its echo.

        `Request` describes the options.
        """
        if command == ASSIGN_ID:
            raise NotAllowedError(command=ascii(command))
        request = self._request_for(display_id, command)
        await self._command(
            replace(
                request, gap=gap, serves_a_read=serves_a_read, last_check=last_check
            )
        )

    async def offer_id(self, display_id: str) -> None:
        """Give this ID to the nearest display that has none. See `assign_id`."""
        await self._command(self._request_for(display_id, ASSIGN_ID))

    def _request_for(self, display_id: str, command: str) -> Request:
        def suspect(echo: str) -> bool:
            return echo in REFUSALS and self.in_doubt

        length = len(command) + 2
        return Request(display_id, command, length, Priority.COMMAND, suspect=suspect)

    async def _command(self, request: Request) -> None:
        answer = await self._exchanges.ask(request, ECHO_WAIT)
        # An echo that may be another display's proves nothing; the read-back decides.
        if not answer.replies or (answer.rivals and answer.replies[0] not in REFUSALS):
            error = NoAnswerError()
            error.tries = (answer.sent_at,)
            raise error
        _unless_refused(answer.replies[0], request.text)


def _unless_refused(reply: str, request: str) -> str:
    if reply in REFUSALS:
        raise _REFUSAL_ERRORS[reply](command=str(request))
    return reply
