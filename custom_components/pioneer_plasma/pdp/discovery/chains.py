"""Finds the displays of one chain, and gives out their IDs."""

from __future__ import annotations

import asyncio
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace

from ..errors import (
    GarbledError,
    IdInUseError,
    NoAnswerError,
    UnsupportedModelError,
)
from ..families import Identity, name_of_unsupported
from ..link import (
    NO_READING,
    SINGLE_TRY,
    Link,
    Patience,
)
from ..protocol import (
    ANY_ID,
    Query,
    format_id,
)
from .identification import (
    family_of,
    identify,
    identify_from,
    recognising_queries,
    sample,
)

FIRST_ID = "01"
# Drivers allow up to 11 s.
_DEAF_AFTER_POWER_ON = 12.0
# Every display that answers a query has done so within this many seconds.
_ALL_REPLIES = 0.3
_SHORT_TRY = Patience((0.1,))


async def _identify_quietly(link: Link, number: int) -> Identity | None:
    """Return the display at an ID, or None if it is silent or cannot be used."""
    with suppress(GarbledError, UnsupportedModelError):
        return await identify(link, format_id(number))
    return None


def _far_from(display_id: str) -> int:
    """Return the number of an ID that a chain around this one is unlikely to have."""
    return 0xFE if int(display_id, 16) < 0x80 else 0x00


async def _answers_to_any_id(link: Link, one: Identity, other: Identity) -> bool:
    if replace(other, display_id=one.display_id) != one:
        return False
    # Twins without serial numbers look like this too, so try an ID far from theirs.
    return bool(one.serial or await _identify_quietly(link, _far_from(one.display_id)))


async def find_chain(
    link: Link, display_id: str, known_ids: Collection[str] = ()
) -> list[Identity]:
    """Return the display at an ID, and those at consecutive IDs on both sides."""
    first = await identify(link, display_id)
    return await _chain_around(link, first, known_ids) if first else []


async def _chain_around(
    link: Link, first: Identity, known_ids: Collection[str]
) -> list[Identity]:
    if first.display_id == ANY_ID:
        return [first]
    chain, start = [first], int(first.display_id, 16)
    for numbers in (range(start + 1, 256), range(start - 1, -1, -1)):
        for number in numbers:
            if format_id(number) in known_ids:
                break
            if (found := await _identify_quietly(link, number)) is None:
                break
            if len(chain) == 1 and await _answers_to_any_id(link, first, found):
                return [first]
            if found.serial and any(found.serial == each.serial for each in chain):
                break
            chain.append(found)
    return sorted(chain, key=lambda each: each.display_id)


async def locate(link: Link, display_id: str = FIRST_ID) -> Identity | None:
    """Return the display at an ID, or else a display that has no ID."""
    candidates = dict.fromkeys((display_id, ANY_ID))
    for candidate in candidates:
        if found := await identify(link, candidate):
            return found
    # Identification gave the rarer queries only a moment. A slow link needs longer.
    for candidate in candidates:
        for query in recognising_queries(candidate)[1:]:
            with suppress(*NO_READING):
                await sample(link, candidate, query, SINGLE_TRY)
                return await identify(link, candidate)
    await _rule_out_older_model(link)
    return None


async def find_television_quickly(link: Link) -> Identity | None:
    """Return the television on a link, without `locate`'s long wait at the first ID.

    None proves nothing, as a slow link gives None too. Only queries are sent.
    """
    with suppress(*NO_READING):
        reply = await sample(link, ANY_ID, recognising_queries(ANY_ID)[0], _SHORT_TRY)
        if not (family := family_of(reply)):
            return None
        # A CMX may answer without its ID too, and must get no command that way.
        with suppress(NoAnswerError):
            await sample(link, FIRST_ID, Query.STATUS, _SHORT_TRY)
            return None
        found = await identify_from(link, ANY_ID, family, reply)
        return found if found.as_documented and not link.in_doubt else None
    return None


async def probe(link: Link, display_id: str = FIRST_ID) -> list[Identity]:
    """Return the chain around an ID, or else a display that has no ID."""
    first = await locate(link, display_id)
    return await _chain_around(link, first, ()) if first else []


async def _rule_out_older_model(link: Link) -> None:
    """Raise if a model that is not supported answers GST without having an ID."""
    reply: str = Query.OLDER_STATUS
    try:
        reply = await sample(link, ANY_ID, Query.OLDER_STATUS, SINGLE_TRY)
    except GarbledError:
        pass  # The form of its reply is not known, and need not be.
    except NO_READING:
        return
    if not family_of(reply):
        raise UnsupportedModelError(
            name_of_unsupported(reply), replies=link.quote_replies(ANY_ID)
        )


async def _refuses_as_its_own(link: Link, display_id: str) -> bool:
    """Return whether a refusal at an ID came from a display that has this ID.

    A display without one may refuse too, but then it does so at every ID.
    """

    async def refusals_at(asked_id: str) -> int:
        before = link.refusals
        await link.knock(asked_id, Query.STATUS, _ALL_REPLIES)
        await asyncio.sleep(_ALL_REPLIES)
        return link.refusals - before

    far_id = format_id(_far_from(display_id))
    # Twice each, since a reply may be lost.
    elsewhere = max(await refusals_at(far_id), await refusals_at(far_id))
    here = max(1, await refusals_at(display_id), await refusals_at(display_id))
    return here > elsewhere


async def assign_id(link: Link, display_id: str) -> Identity | None:
    """Give an ID to the nearest display that has none, and identify it.

    IDS is sent once, and only for a free ID. It passes through displays that have
    one, so a second would give the same ID to the next display, for good. Displays
    behind the one without an ID cannot be asked: unplug them first.
    """
    # A display that has the ID may have just been turned on, and be deaf.
    for pause in (0.0, _DEAF_AFTER_POWER_ON):
        await asyncio.sleep(pause)
        refusals = link.refusals
        if await identify(link, display_id):
            raise IdInUseError(id=display_id)
        if link.refusals > refusals and await _refuses_as_its_own(link, display_id):
            raise IdInUseError(id=display_id)
    with suppress(*NO_READING):
        await link.offer_id(display_id)
    return await identify(link, display_id)
