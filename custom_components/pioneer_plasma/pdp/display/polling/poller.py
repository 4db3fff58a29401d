"""Polls the displays of one line in turn, spread out, leaving room for commands."""

import asyncio
import math
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from ...link import Link
from ..state.clock import loop_time
from ..timings import FOLLOW_UP_PAUSE, FOLLOW_UP_ROOM, MAX_BACKOFF, POLL_GAP, POLL_SHARE

# Polls one display, and says whether it answered.
Poll = Callable[[], Awaitable[bool]]


@dataclass(slots=True)
class _Member:
    poll: Poll
    in_doubt: Callable[[], bool]
    polled_at: float = -math.inf
    ended_at: float = -math.inf
    backoff: float = 0.0


class Poller:
    """Gives each display an equal slot of the interval, stretched if need be."""

    def __init__(self, link: Link, interval: float) -> None:
        self._interval = interval
        self._link = link
        self._members: dict[str, _Member] = {}
        self._counted_seconds = 0.0
        self._last_success = -math.inf

    def add(
        self, key: str, poll: Poll, in_doubt: Callable[[], bool] = lambda: False
    ) -> None:
        """Include a display from the next round on. See `Display.needs_follow_up`."""
        self._members[key] = _Member(poll, in_doubt)

    def remove(self, key: str) -> None:
        """Stop polling a display."""
        del self._members[key]

    async def first_round(self) -> None:
        """Poll each display once, as fast as the polls' share of the line allows."""
        for index, key in enumerate(list(self._members)):
            if index:
                await asyncio.sleep(self._rest())
            await self._poll(key)

    async def run(self) -> None:
        """Poll until cancelled."""
        slot_began = loop_time()
        while True:
            keys = list(self._members) or [""]
            slot = self._interval / len(keys)
            for key in keys:
                slot_began = max(slot_began + slot, loop_time() + self._rest())
                await self._follow_up_until(slot_began)
                if self._is_due(key):
                    await self._poll(key)

    async def _follow_up_until(self, next_slot: float) -> None:
        """Use the time before the next slot for the displays that are in doubt."""
        while (now := loop_time()) < next_slot - FOLLOW_UP_ROOM:
            members = self._members.items()
            ended_at, key = min(
                ((each.ended_at, key) for key, each in members if each.in_doubt()),
                default=(math.inf, ""),
            )
            due = max(now, ended_at + FOLLOW_UP_PAUSE)
            if due > next_slot - FOLLOW_UP_ROOM:
                # An action can put a display in doubt too, so look again in between.
                await asyncio.sleep(min(POLL_GAP, next_slot - now))
                continue
            await asyncio.sleep(due - now)
            await self._poll(key)
            await asyncio.sleep(self._rest())
        await asyncio.sleep(next_slot - loop_time())

    def _rest(self) -> float:
        """Return how long to leave the line idle, to keep polls within their share."""
        busy = self._link.polling_seconds - self._counted_seconds
        self._counted_seconds += busy
        return busy * (1 - POLL_SHARE) / POLL_SHARE

    def _is_due(self, key: str) -> bool:
        if (member := self._members.get(key)) is None:
            return False
        # Its slot comes once a round, so allow a round to stay within MAX_BACKOFF.
        wait = min(member.backoff, MAX_BACKOFF - self._interval)
        return loop_time() >= member.polled_at + wait

    async def _poll(self, key: str) -> None:
        if (member := self._members.get(key)) is None:
            return
        began = loop_time()
        if await member.poll():
            member.backoff = 0.0
            self._last_success = loop_time()
        elif member.in_doubt():
            member.backoff = 0.0
        elif self._last_success > member.polled_at:
            member.backoff = min(MAX_BACKOFF, 2 * member.backoff or self._interval)
        else:
            # The whole line is down. Backing off would free it for nobody, and would
            # only delay the displays' return.
            for each in self._members.values():
                each.backoff = 0.0
        member.polled_at, member.ended_at = began, loop_time()
