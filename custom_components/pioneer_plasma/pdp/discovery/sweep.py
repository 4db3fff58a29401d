"""The search for displays, at every ID and every baud rate.

Waiting at each ID would take minutes. So the requests follow each other closely, and
when anything comes back, the search works out which of the last ones it answered.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ..errors import ForeignDeviceError, GarbledError
from ..families import Identity
from ..link import (
    BAUDRATES,
    FIRST_CONTACT,
    NO_READING,
    Expected,
    Link,
    Patience,
    Priority,
    sets_baudrate,
)
from ..protocol import ANY_ID, NO_CHECKSUM, Query, format_id
from .chains import FIRST_ID, find_chain
from .identification import recognising_queries

_LIKELY_IDS = (FIRST_ID, ANY_ID, "00", "02", "03")
_ALL_IDS = (*map(format_id, range(1, 256)), "00", ANY_ID)
# The pause after each request: in the search, and when `_guess` repeats requests.
_GAP = 0.01
_WIDER_GAP = 0.05
# The longest that a reply may take, and the first timeout for the likely IDs.
_SLOWEST_REPLY = sum(FIRST_CONTACT.waits)
_USUAL_REPLY = 0.4
# How many IDs are queried one by one: the last ones sent, and the best of `_guess`.
_LAST_IDS = 4
_BEST_GUESSES = 8
# Slices of the recognising queries: the one that most displays support, and the rest.
_USUAL, _RARER = slice(1), slice(1, None)
_AT_ONCE = Patience((0.1,))

Progress = Callable[[float], None]
_Request = tuple[str, Query]


@dataclass(frozen=True, slots=True)
class Found:
    """The displays that a search found, and the speed at which they answered."""

    baudrate: int
    displays: Sequence[Identity]


def _requests(ids: Iterable[str], which: slice = _USUAL) -> list[_Request]:
    return [(each, query) for each in ids for query in recognising_queries(each)[which]]


def _counted(
    requests: Iterable[_Request], shares: Iterator[float], on_progress: Progress
) -> Iterator[_Request]:
    for request in requests:
        yield request
        on_progress(next(shares))


def _shares(total: int) -> Iterator[float]:
    return (done / total for done in range(1, total + 1))


@dataclass
class _Sweep:
    """A search on one link. It stops at the first chain."""

    link: Link
    known_ids: Collection[str] = ()
    # Why a display that answered could not be used.
    unusable: GarbledError | None = field(default=None, init=False)

    async def run(self, requests: Iterator[_Request], wait: float) -> list[Identity]:
        """Return the first chain found, listening `wait` seconds after the requests."""
        while ages := await self._until_heard(requests, _GAP, wait):
            newest = sorted(ages, key=ages.__getitem__)[:_LAST_IDS]
            if chain := await self._ask_singly(newest, _AT_ONCE):
                return chain
            for delay in (_USUAL_REPLY, _SLOWEST_REPLY):
                guesses = await self._guess(ages, delay)
                if chain := await self._ask_singly(guesses, Patience((delay,))):
                    return chain
        return []

    async def _until_heard(
        self, requests: Iterable[_Request], gap: float, wait: float
    ) -> dict[_Request, float]:
        """Send requests until anything is received. Return each one's age by then."""
        link, now = self.link, asyncio.get_running_loop().time
        strays, sent_at = link.strays, {}
        for request in requests:
            answered = await link.knock(*request, gap)
            sent_at[request] = now()
            if answered or link.strays > strays:
                break
        else:
            deadline = now() + wait
            while link.strays == strays:
                if now() >= deadline:
                    return {}
                await asyncio.sleep(_GAP)
        return {request: now() - at for request, at in sent_at.items()}

    async def _guess(self, ages: dict[_Request, float], delay: float) -> list[_Request]:
        """Return the requests most likely to have caused a reply, best first.

        Those sent within `delay` of the reply are repeated at another pace. Only the
        right request has the same age both times when the reply comes.
        """
        await asyncio.sleep(delay)  # For the replies still on their way.
        recent = [request for request, age in ages.items() if age <= delay + _GAP]
        again = await self._until_heard(recent, _WIDER_GAP, delay)
        guesses = sorted(again, key=lambda each: abs(again[each] - ages[each]))
        return guesses[:_BEST_GUESSES]

    async def _ask_singly(
        self, requests: Iterable[_Request], patience: Patience
    ) -> list[Identity]:
        for display_id, query in requests:
            try:
                await self.link.query(
                    display_id,
                    query,
                    Expected(rule=NO_CHECKSUM),
                    Priority.POLL,
                    patience,
                )
            except ForeignDeviceError:
                raise
            except GarbledError:
                pass
            except NO_READING:
                continue
            try:
                if chain := await find_chain(self.link, display_id, self.known_ids):
                    return chain
            except GarbledError as error:
                self.unusable = error
        return []


async def search_ids(
    link: Link, known_ids: Collection[str], on_progress: Progress
) -> list[Identity]:
    """Look for more displays on a port that is in use."""
    ids = [
        each
        for each in _ALL_IDS
        if each not in known_ids and not (each == ANY_ID and known_ids)
    ]
    sweep, requests = _Sweep(link, known_ids), _requests(ids) + _requests(ids, _RARER)
    counted = _counted(requests, _shares(len(requests)), on_progress)
    chain = await sweep.run(counted, _SLOWEST_REPLY)
    if not chain and sweep.unusable:
        raise sweep.unusable
    return chain


async def search(port: str, baudrate: int, on_progress: Progress) -> Found | None:
    """Try the likely IDs at every speed, then all IDs, and stop at the first chain."""
    rates = dict.fromkeys((baudrate, *(BAUDRATES if sets_baudrate(port) else ())))
    passes = [
        (rate, ids, _USUAL, wait)
        for ids, wait in ((_LIKELY_IDS, _USUAL_REPLY), (_ALL_IDS, _SLOWEST_REPLY))
        for rate in rates
    ]
    # For a display that ignores unknown queries instead of refusing them.
    passes.append((baudrate, _ALL_IDS, _RARER, _SLOWEST_REPLY))
    shares = _shares(sum(len(_requests(ids, which)) for _, ids, which, _ in passes))
    unusable = None
    for rate, ids, which, wait in passes:
        async with Link(port, rate) as link:
            sweep = _Sweep(link)
            counted = _counted(_requests(ids, which), shares, on_progress)
            chain = await sweep.run(counted, wait)
            if not chain and link.refusals and which is _USUAL:
                # A display refused the usual query, and may support another.
                chain = await sweep.run(iter(_requests(ids, _RARER)), wait)
            if chain:
                return Found(rate, chain)
        unusable = unusable or sweep.unusable
    if unusable:
        raise unusable
    return None
