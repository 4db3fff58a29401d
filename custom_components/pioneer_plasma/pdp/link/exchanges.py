"""Request and reply exchanges, one at a time: queueing, timeouts and matching."""

from __future__ import annotations

import asyncio
import logging
import math
from collections import Counter
from dataclasses import dataclass, field, replace

from ..errors import BusyError
from ..protocol import (
    MAX_FRAME_LENGTH,
    NAME_LENGTH,
    REFUSALS,
    FrameReader,
    Query,
    encode_request,
    looks_like_a_reply,
)
from .connection import Connection
from .doubled_ids import DoubledIds
from .idle_loss import IdleLoss
from .journal import Exchange, Journal
from .late_replies import LateReplies
from .latency import Latency
from .requests import Answer, Request
from .spacing import Spacing
from .turns import Priority, Turns
from .unasked import UnaskedReplies

_LOGGER = logging.getLogger(__name__)

BITS_PER_BYTE = 10
# A command that has been queued this long is no longer wanted, and fails as busy.
STALE_COMMAND = 30.0
# How often a request with `gives_way` checks for queued commands.
GIVE_WAY_AFTER = 0.1
# After a doubtful frame, how long to wait for the real reply or echo.
SECOND_CHANCE = 0.3
# After a suspect reply, how long to wait for another to begin. A UART may hold back
# its first 16 bytes, so their time on the wire is added.
SECOND_REPLY = 0.03
_UART_BATCH = 16


@dataclass(slots=True)
class _InFlight:
    request: Request
    result: asyncio.Future[Answer]
    sent_at: float
    # When a reply would be complete, if the display and the link took no time.
    reply_due: float
    wait: float
    timer: asyncio.TimerHandle | None = None
    # A deadline that, once set, replaces the usual timeout.
    cut_off: float | None = None
    extended: bool = False
    doubtful_echoes: Counter[str] = field(default_factory=Counter)
    suspect_answer: Answer | None = None
    replied_at: float | None = None
    unknown_frame: str = ""


class Exchanges:
    """Sends requests one by one, and pairs them with the frames that come back.

    A request keeps the line until it is answered or times out, even when its caller
    is cancelled, so that the next exchange starts clean.
    """

    def __init__(self, url: str, baudrate: int) -> None:
        self._loop = asyncio.get_running_loop()
        self.connection = Connection(url, baudrate, self._on_data, self._on_lost)
        self.turns = Turns()
        self.journal = Journal()
        self.reader = FrameReader()
        self.unasked = UnaskedReplies(self._loop.time)
        self.doubled = DoubledIds(self._wire_time)
        self.idle_loss = IdleLoss()
        self.last_heard = self.last_sent = -math.inf
        self.polling_seconds = 0.0
        self.silences_in_a_row = 0
        # Frames that answered no request in flight, other than XXX and ERR.
        self.strays = 0
        self.refusals = 0
        self._late_replies = LateReplies()
        self._latency = Latency()
        self.spacing = Spacing()
        self._in_flight: _InFlight | None = None
        self._last_answer = ("", "")

    def _wire_time(self, length: int) -> float:
        return length * BITS_PER_BYTE / self.connection.baudrate

    async def ask(self, request: Request, wait: float) -> Answer:
        """Send a request once, allowing `wait` seconds beyond the usual reply time."""
        frame = encode_request(request.display_id, request.text)
        await self.spacing.wait(request)
        if request.last_check:
            await request.last_check()
        await self._take_turn(request.priority)
        try:
            self.connection.drop_if_suspected()
            await self.connection.open()
        except BaseException:
            self.turns.release()
            raise
        # A frame that began before the request cannot be its reply.
        self.reader.start_afresh()
        now = self._loop.time()
        self._late_replies.expire(now)
        if isinstance(request.text, Query):
            self.doubled.note_query(request.display_id, request.text)
        else:
            self._late_replies.note_command(request.display_id)
        due = now + self._wire_time(len(frame) + request.reply_length)
        flight = _InFlight(request, self._loop.create_future(), now, due, wait)
        self._in_flight = flight
        self._set_timer(flight)
        _LOGGER.debug("Sent %s%s", request.display_id, request.text)
        if not self.connection.write(frame):
            self._on_lost()
        return await flight.result

    async def _take_turn(self, priority: Priority) -> None:
        flight = self._in_flight
        urgent = priority is not Priority.POLL and not self.unasked.cast_doubt
        if urgent and flight and flight.suspect_answer:
            # With no sign of another controller, an action skips the second-reply wait.
            self._finish(flight, flight.suspect_answer)
        if priority is not Priority.COMMAND:
            await self.turns.acquire(priority)
            return
        try:
            async with asyncio.timeout(STALE_COMMAND):
                await self.turns.acquire(priority)
        except TimeoutError:
            raise BusyError from None

    async def close(self) -> None:
        """Close the port, and end the exchange in progress."""
        try:
            await self.connection.close()
        finally:
            self._on_lost()

    def _on_data(self, data: bytes) -> None:
        if self.unasked.cast_doubt:
            self.doubled.feed(data, self._loop.time())
        for text in self.reader.feed(data):
            _LOGGER.debug("Received %a", text)
            if text in REFUSALS:
                self.refusals += 1
            if not (self._in_flight and self._matches(self._in_flight, text)):
                self._on_stray(text)

    def _matches(self, flight: _InFlight, text: str) -> bool:
        """Match a frame to the request in flight. Return False if it is a stray."""
        request = flight.request
        if text == request.display_id + request.text:
            return True  # Some adapters echo what they send.
        if isinstance(request.text, Query):
            if text in REFUSALS or text.startswith(request.text):
                return self._on_reply(flight, text)
            if len(text) == request.nameless_length and not looks_like_a_reply(text):
                return self._on_reply(flight, request.text + text)
        elif text in REFUSALS or text == request.text:
            self._on_echo(flight, text)
            return True
        elif text[:NAME_LENGTH] == request.text[:NAME_LENGTH]:
            self._wait_a_little(flight)
        if not looks_like_a_reply(text):
            # Most likely it was the reply, damaged.
            flight.unknown_frame = text
            self._wait_a_little(flight)
        return False

    def _on_stray(self, text: str) -> None:
        now = self._loop.time()
        if text not in REFUSALS:
            self.strays += 1
        if (late := self._late_replies.arrives(text, now)) is not None:
            self._latency.late(late)
            self.unasked.note_late()
        elif looks_like_a_reply(text):
            is_ours = text == self._last_answer[1] or self.doubled.last_was_doubled
            self.unasked.note(is_for_us=is_ours)
        outcome = "unasked" if late is None else "late"
        self.journal.record(Exchange(now, None, None, text, 0, outcome))

    def _on_reply(self, flight: _InFlight, text: str) -> bool:
        if first := flight.suspect_answer:
            flight.suspect_answer = replace(first, replies=(*first.replies, text))
            return False
        request, now, late_replies = (
            flight.request,
            self._loop.time(),
            self._late_replies,
        )
        rivals = late_replies.rivals(request.display_id, request.text, text)
        last_id, last_text = self._last_answer
        if text == last_text and request.display_id != last_id:
            rivals += 1  # The previous display's reply may have come twice.
        self._last_answer = (request.display_id, text)
        outdated = late_replies.outdated(request.display_id, request.text)
        if self.connection.may_be_stale:
            outdated += 1
        usual_end, suspect = (
            flight.reply_due + self._latency.usual,
            request.suspect(text),
        )
        doubtful = (suspect and self.unasked.cast_doubt) or late_replies.owes(
            request.text
        )
        prompt = self._latency.answered(now - flight.reply_due, sure=not doubtful)
        answer = Answer(flight.sent_at, (text,), rivals, outdated, prompt)
        # A reply that could be a late one (`rivals`) is queried again anyway.
        if suspect and (self.unasked.cast_doubt or not rivals):
            flight.suspect_answer, flight.replied_at = answer, now
            gap = SECOND_REPLY + self._wire_time(_UART_BATCH)
            self._set_timer(flight, max(now, usual_end) + gap)
        else:
            self._finish(flight, answer)
        return True

    def _on_echo(self, flight: _InFlight, text: str) -> None:
        # A command cannot be resent to confirm its echo, so listen for a second echo.
        request = flight.request
        flight.doubtful_echoes[text] += 1
        rivals = self._late_replies.rivals(request.display_id, request.text, text)
        if request.suspect(text):
            rivals += 1  # It may answer another controller.
        if flight.doubtful_echoes[text] > rivals:
            self._finish(flight, Answer(flight.sent_at, (text,)))
        else:
            self._wait_a_little(flight)

    def _wait_a_little(self, flight: _InFlight) -> None:
        soon = self._loop.time() + SECOND_CHANCE + self._latency.usual
        self._set_timer(flight, min(self._deadline(flight), soon))

    def _deadline(self, flight: _InFlight) -> float:
        if flight.cut_off is not None:
            return flight.cut_off
        latency = 0.0 if flight.request.hurried else self._latency.allowed
        return flight.reply_due + latency + flight.wait

    def _set_timer(self, flight: _InFlight, cut_off: float | None = None) -> None:
        if flight.timer:
            flight.timer.cancel()
        if cut_off is not None:
            flight.cut_off = cut_off
        when = self._deadline(flight)
        if flight.request.gives_way and flight.cut_off is None:
            usual_end = flight.reply_due + self._latency.usual
            when = min(when, max(self._loop.time(), usual_end) + GIVE_WAY_AFTER)
        flight.timer = self._loop.call_at(when, self._on_timer, flight, when)

    def _on_timer(self, flight: _InFlight, when: float) -> None:
        if when < self._deadline(flight):
            wanted = flight.request.gives_way and self.turns.command_waiting
            if self.reader.in_frame or not wanted:
                self._set_timer(flight)
                return
        elif self.reader.in_frame and not flight.extended:
            flight.extended = True
            self._set_timer(flight, when + self._wire_time(MAX_FRAME_LENGTH))
            return
        if flight.suspect_answer:
            self._finish(flight, flight.suspect_answer)
        elif flight.doubtful_echoes:
            # Prefer an echo to a refusal, which may answer someone else's request.
            text = min(flight.doubtful_echoes, key=REFUSALS.__contains__)
            self._finish(flight, Answer(flight.sent_at, (text,), rivals=1))
        else:
            unreadable = flight.unknown_frame or self.reader.unframed
            answer = Answer(flight.sent_at, unreadable=unreadable)
            self._finish(flight, answer, "unreadable" if unreadable else "silence")

    def _on_lost(self) -> None:
        if (flight := self._in_flight) is not None:
            self._finish(flight, Answer(flight.sent_at), "port_lost")

    def _finish(
        self, flight: _InFlight, answer: Answer, outcome: str = "answered"
    ) -> None:
        request, now = flight.request, self._loop.time()
        self._in_flight = None
        if flight.timer:
            flight.timer.cancel()
        if answer.replies:
            self.last_heard, self.silences_in_a_row = now, 0
            self.connection.note_reply()
        else:
            if not request.hurried:
                self.silences_in_a_row += 1
            self._late_replies.add(
                request.display_id, request.text, flight.reply_due, now
            )
        self.last_sent = flight.sent_at
        self.spacing.note(request, answer)
        self.idle_loss.note(flight.sent_at, now, answered=outcome != "silence")
        # Listening for a second reply leaves the line free for commands.
        seconds = (flight.replied_at or now) - flight.sent_at
        if request.priority is Priority.POLL:
            self.polling_seconds += seconds
        reply = answer.replies[0] if answer.replies else answer.unreadable or None
        if reply in REFUSALS:
            outcome = "refused"
        self.journal.record(
            Exchange(now, request.display_id, request.text, reply, seconds, outcome)
        )
        if not flight.result.cancelled():
            flight.result.set_result(answer)
        self.turns.release()
