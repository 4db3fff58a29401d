"""The actions that wait for one display: in order, bounded, and never stale."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

from ..errors import BusyError, NoAnswerError, PortError, WrongDisplayError

MAX_WAITING = 64
# Long enough to sit out a warm-up behind other actions.
MAX_WAIT = 30.0


@dataclass(slots=True, eq=False)
class _Ticket:
    slider: str | None
    display_away: bool = False


class ActionQueue:
    """One action at a time."""

    def __init__(self) -> None:
        self._lock = asyncio.Lock()
        self._tickets: list[_Ticket] = []

    @asynccontextmanager
    async def turn(self, slider: str | None = None) -> AsyncIterator[bool]:
        """Wait for the display. Yields False if the same slider moves again next."""
        if len(self._tickets) >= MAX_WAITING:
            raise BusyError
        ticket = _Ticket(slider)
        self._tickets.append(ticket)
        try:
            async with asyncio.timeout(MAX_WAIT):
                await self._lock.acquire()
        except TimeoutError:
            raise BusyError from None
        finally:
            self._tickets.remove(ticket)
        try:
            if ticket.display_away:
                raise NoAnswerError
            yield not (slider and self._tickets and self._tickets[0].slider == slider)
        except (NoAnswerError, PortError, WrongDisplayError):
            # Fail the queued actions too, or they would act late when it returns.
            if not ticket.display_away:
                for waiting in self._tickets:
                    waiting.display_away = True
            raise
        finally:
            self._lock.release()
