"""The actions that wait for one display: wish by wish, bounded, and never stale."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from itertools import count
from typing import TypeVar

from ...errors import (
    BusyError,
    DisplayOffError,
    IgnoredError,
    NoAnswerError,
    PioneerError,
    PortError,
    RefusedError,
    WrongDisplayError,
)
from ..state.clock import loop_time
from .wishes import TURN_OFF, Stage, Step, Wish

MAX_WAITING = 64
# Long enough to sit out a warm-up behind other actions.
MAX_WAIT = 30.0
# A wish that has begun is seen through. On a long chain that can take minutes.
_MAX_WAIT_IN_A_WISH = 300.0
# Once it is off nothing can be set, so settings get this long to arrive.
_WAIT_BEFORE_OFF = 0.25
# A scene's calls reach us within a few passes of the event loop, which take no time.
_PASSES = 6
_SLIDERS = frozenset({"volume", "sub_volume", "contrast", "brightness"})

T = TypeVar("T")


class _OvertakenError(Exception):
    """A step that belongs before the running one has arrived."""


@dataclass(slots=True, eq=False)
class _Ticket:
    step: Step
    wish: Wish
    arrival: int
    came_at: float = field(default_factory=loop_time)
    called: asyncio.Event = field(default_factory=asyncio.Event)
    deadline: asyncio.Timeout | None = None
    display_away: bool = False

    def next_deadline(self) -> float:
        if self.wish.begun and self.wish.needs(self.step):
            return self.came_at + _MAX_WAIT_IN_A_WISH
        return self.came_at + MAX_WAIT

    @property
    def place(self) -> tuple[int, Stage, int]:
        return self.wish.number, self.wish.stage(self.step), self.arrival


class ActionQueue:
    """One action at a time."""

    def __init__(self) -> None:
        self._waiting: list[_Ticket] = []
        self._running: _Ticket | None = None
        self._wish: Wish | None = None
        self._numbers = count()

    async def carry_out(self, step: Step, work: Callable[[], Awaitable[T]]) -> T | None:
        """Do the work in its turn. None if it is no longer wanted by then."""
        if len(self._waiting) + bool(self._running) > MAX_WAITING:
            raise BusyError
        ticket = _Ticket(step, self._wish_for(step), next(self._numbers))
        ticket.wish.add(step)
        try:
            return await self._see_through(ticket, work)
        except PioneerError as error:
            ticket.wish.note_failure(step, error)
            raise
        finally:
            ticket.wish.end(step)

    def _wish_for(self, step: Step) -> Wish:
        old = self._wish
        if old and old.admits(step):
            return old
        self._wish = new = Wish(next(self._numbers))
        for each in self._waiting:
            if each.wish is old and old.was_meant_for(step, each.step, each.came_at):
                old.end(each.step)
                new.add(each.step)
                each.wish = new
        return new

    def give_way(self) -> None:
        """Work calls this before it writes, and starts over if its time is later."""
        if self._is_overtaken():
            raise _OvertakenError

    async def _see_through(
        self, ticket: _Ticket, work: Callable[[], Awaitable[T]]
    ) -> T | None:
        while True:
            try:
                return await self._in_turn(ticket, work)
            except _OvertakenError:
                continue
            except DisplayOffError:
                wish = ticket.wish
                if wish.switched or not (power := await wish.power_step()):
                    raise
                if power == TURN_OFF:
                    return None

    async def _in_turn(
        self, ticket: _Ticket, work: Callable[[], Awaitable[T]]
    ) -> T | None:
        try:
            await self._take_turn(ticket)
            if ticket.display_away:
                raise NoAnswerError
            ticket.wish.raise_if_spoilt(ticket.step)
            return None if self._is_superseded(ticket) else await self._do(work)
        except (NoAnswerError, PortError, WrongDisplayError):
            # Fail the queued actions too, or they would act late when it returns.
            if not ticket.display_away:
                for waiting in self._waiting:
                    waiting.display_away = True
            raise
        finally:
            self._leave(ticket)

    async def _do(self, work: Callable[[], Awaitable[T]]) -> T:
        """What arrived meanwhile may undo a setting, or be what it lacked."""
        try:
            result = await work()
        except (RefusedError, IgnoredError):
            self.give_way()
            raise
        self.give_way()
        return result

    async def _take_turn(self, ticket: _Ticket) -> None:
        self._waiting.append(ticket)
        try:
            async with asyncio.timeout_at(ticket.next_deadline()) as ticket.deadline:
                if ticket.step == TURN_OFF:
                    await asyncio.sleep(_WAIT_BEFORE_OFF)
                while True:
                    for _ in range(_PASSES):
                        await asyncio.sleep(0)
                    if not self._running and self._next() is ticket:
                        break
                    ticket.called.clear()
                    await ticket.called.wait()
        except TimeoutError:
            raise BusyError from None
        finally:
            self._waiting.remove(ticket)
        self._running = ticket
        ticket.wish.begin(ticket.step)
        for each in self._waiting:
            if each.deadline and not each.deadline.expired():
                each.deadline.reschedule(each.next_deadline())

    def _leave(self, ticket: _Ticket) -> None:
        if self._running is ticket:
            self._running = None
        for each in self._waiting:
            each.called.set()

    def _next(self) -> _Ticket | None:
        return min(self._waiting, key=lambda each: each.place, default=None)

    def _is_superseded(self, ticket: _Ticket) -> bool:
        """Whether the same slider moves again next."""
        following, slider = self._next(), ticket.step.field
        return slider in _SLIDERS and bool(following and following.step.field == slider)

    def _is_overtaken(self) -> bool:
        running, following = self._running, self._next()
        # Only a step that names a setting's value can safely be done twice.
        if not running or running.step.value is None or running.step == TURN_OFF:
            return False
        return following is not None and following.place[:2] < running.place[:2]
