"""One request on the wire at a time: its turn, its time-out, and its reply."""

from __future__ import annotations

import asyncio
import logging
import math
from collections import Counter
from dataclasses import dataclass, field

from ..errors import BusyError
from ..protocol import (
    MAX_FRAME_LENGTH,
    NAME_LENGTH,
    REFUSALS,
    FrameReader,
    Query,
    encode_request,
)
from .connection import Connection
from .journal import Exchange, Journal
from .late_replies import LateReplies
from .turns import Priority, Turns

_LOGGER = logging.getLogger(__name__)

BITS_PER_BYTE = 10
# A command that has waited this long for the line is no longer what anyone wants.
STALE_COMMAND = 30.0
# How often a request that gives way looks for waiting commands.
GIVE_WAY_AFTER = 0.1
# After an echo that may be another request's, how long to wait for our own.
SECOND_ECHO = 0.3
# Each late reply lengthens the time-outs, and each prompt one shortens them again.
SLOWNESS_STEP = 0.25
SLOWNESS_DECAY = 0.98
MAX_SLOWNESS = 2.0

_QUERY_NAMES = frozenset(Query)


@dataclass(frozen=True, slots=True)
class Request:
    """What to ask. A query's text is a `Query`; any other text is a command."""

    display_id: str
    text: str
    reply_length: int
    priority: Priority
    # Stop waiting as soon as a command needs the line.
    gives_way: bool = False


@dataclass(frozen=True, slots=True)
class Answer:
    """The frame that fits the request, if any, and how many late ones could be it."""

    sent_at: float
    text: str | None = None
    # Replies to other requests.
    rivals: int = 0
    # This display's own, from before it was last sent a command.
    outdated: int = 0


@dataclass(slots=True)
class _InFlight:
    request: Request
    result: asyncio.Future[Answer]
    sent_at: float
    deadline: float
    timer: asyncio.TimerHandle
    extended: bool = False
    doubtful: Counter[str] = field(default_factory=Counter)


class Exchanges:
    """Sends requests one by one, and pairs them with the frames that come back.

    A request keeps the line until it is answered or times out, even when its caller
    is cancelled, so that the next exchange starts clean.
    """

    def __init__(self, url: str, baudrate: int) -> None:
        self.connection = Connection(url, baudrate, self._on_data, self._on_lost)
        self.turns = Turns()
        self.journal = Journal()
        self.reader = FrameReader()
        self.last_heard = -math.inf
        self.polling_seconds = 0.0
        # By query, whether they were in time or not.
        self.replies_heard: Counter[str] = Counter()
        self.silences_in_a_row = 0
        self._loop = asyncio.get_running_loop()
        self._late_replies = LateReplies()
        self._in_flight: _InFlight | None = None
        self._last_answer = ("", "")
        self._slowness = 0.0

    def _wire_time(self, length: int) -> float:
        return length * BITS_PER_BYTE / self.connection.baudrate

    async def ask(self, request: Request, wait: float) -> Answer:
        """Send once, and allow `wait` seconds beyond the time on the wire."""
        frame = encode_request(request.display_id, request.text)
        await self._take_turn(request.priority)
        try:
            await self.connection.open()
        except BaseException:
            self.turns.release()
            raise
        # A frame that began before the request cannot be its reply.
        self.reader.drop_partial()
        now = self._loop.time()
        self._late_replies.expire(now)
        if not isinstance(request.text, Query):
            self._late_replies.note_command(request.display_id)
        sent = now + self._wire_time(len(frame))
        deadline = sent + self._wire_time(request.reply_length) + wait + self._slowness
        first_look = (
            min(deadline, sent + GIVE_WAY_AFTER) if request.gives_way else deadline
        )
        result: asyncio.Future[Answer] = self._loop.create_future()
        timer = self._loop.call_at(first_look, self._on_timer)
        self._in_flight = _InFlight(request, result, now, deadline, timer)
        _LOGGER.debug("Sent %s%s", request.display_id, request.text)
        if not self.connection.write(frame):
            self._on_lost()
        return await result

    async def _take_turn(self, priority: Priority) -> None:
        if priority is not Priority.COMMAND:
            await self.turns.acquire(priority)
            return
        try:
            async with asyncio.timeout(STALE_COMMAND):
                await self.turns.acquire(priority)
        except TimeoutError:
            raise BusyError from None

    async def close(self) -> None:
        """Free the port, and end the exchange that is under way."""
        try:
            await self.connection.close()
        finally:
            self._on_lost()

    def _on_data(self, data: bytes) -> None:
        for text in self.reader.feed(data):
            _LOGGER.debug("Received %a", text)
            self._on_frame(text)

    def _on_frame(self, text: str) -> None:
        if (name := text[:NAME_LENGTH]) in _QUERY_NAMES:
            self.replies_heard[name] += 1
        if (flight := self._in_flight) is not None:
            request = flight.request
            if text == request.display_id + request.text:
                return  # Some adapters echo what they send.
            if isinstance(request.text, Query):
                if text in REFUSALS or text.startswith(request.text):
                    self._on_reply(flight, text)
                    return
            elif text in REFUSALS or text == request.text:
                self._on_echo(flight, text)
                return
            elif text[:NAME_LENGTH] == request.text[:NAME_LENGTH]:
                self._wait_for_second_echo(flight)
        late = self._late_replies.expects(text)
        if late:
            self._slowness = min(MAX_SLOWNESS, self._slowness + SLOWNESS_STEP)
        outcome = "late" if late else "unasked"
        self.journal.record(Exchange(self._loop.time(), None, None, text, 0, outcome))

    def _on_reply(self, flight: _InFlight, text: str) -> None:
        display_id = flight.request.display_id
        rivals = self._late_replies.rivals(display_id, flight.request.text, text)
        last_id, last_text = self._last_answer
        # The previous display's reply may have come twice.
        rivals += text == last_text and display_id != last_id
        self._last_answer = (display_id, text)
        outdated = self._late_replies.outdated(display_id, flight.request.text)
        self._finish(flight, Answer(flight.sent_at, text, rivals, outdated))

    def _on_echo(self, flight: _InFlight, text: str) -> None:
        # A command cannot be asked again to make sure, so listen for a second echo.
        request = flight.request
        flight.doubtful[text] += 1
        rivals = self._late_replies.rivals(request.display_id, request.text, text)
        if flight.doubtful[text] > rivals:
            self._finish(flight, Answer(flight.sent_at, text))
        else:
            self._wait_for_second_echo(flight)

    def _wait_for_second_echo(self, flight: _InFlight) -> None:
        flight.deadline = min(flight.deadline, self._loop.time() + SECOND_ECHO)
        flight.timer.cancel()
        flight.timer = self._loop.call_at(flight.deadline, self._on_timer)

    def _on_timer(self) -> None:
        flight = self._in_flight
        assert flight is not None
        now = self._loop.time()
        if flight.timer.when() < flight.deadline:
            if self.reader.in_frame or not self.turns.command_waiting:
                next_look = min(flight.deadline, now + GIVE_WAY_AFTER)
                flight.timer = self._loop.call_at(next_look, self._on_timer)
                return
        elif self.reader.in_frame and not flight.extended:
            flight.extended = True
            flight.deadline = now + self._wire_time(MAX_FRAME_LENGTH)
            flight.timer = self._loop.call_at(flight.deadline, self._on_timer)
            return
        if flight.doubtful:
            # The echo, if there was one, outweighs a refusal that may be another's.
            text = min(flight.doubtful, key=REFUSALS.__contains__)
            self._finish(flight, Answer(flight.sent_at, text, rivals=1))
        else:
            self._finish(flight, Answer(flight.sent_at), "silence")

    def _on_lost(self) -> None:
        if (flight := self._in_flight) is not None:
            self._finish(flight, Answer(flight.sent_at), "port_lost")

    def _finish(
        self, flight: _InFlight, answer: Answer, outcome: str = "answered"
    ) -> None:
        request, now = flight.request, self._loop.time()
        self._in_flight = None
        flight.timer.cancel()
        if answer.text is None:
            self.silences_in_a_row += 1
            self._late_replies.add(request.display_id, request.text, now)
        else:
            self.last_heard, self.silences_in_a_row = now, 0
            self._slowness *= SLOWNESS_DECAY
        seconds = now - flight.sent_at
        if request.priority is Priority.POLL:
            self.polling_seconds += seconds
        reply = answer.text
        if reply in REFUSALS:
            outcome = "refused"
        self.journal.record(
            Exchange(now, request.display_id, request.text, reply, seconds, outcome)
        )
        if not flight.result.cancelled():
            flight.result.set_result(answer)
        self.turns.release()
