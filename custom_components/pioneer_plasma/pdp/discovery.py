"""Finding displays: identification, chains, the search, and giving out IDs."""

from __future__ import annotations

import asyncio
from collections import Counter, deque
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from .errors import (
    ForeignDeviceError,
    GarbledError,
    IdInUseError,
    NoAnswerError,
    RefusedError,
    UnsupportedModelError,
)
from .families import FAMILIES, Family, Identity
from .link import (
    BAUDRATES,
    BRIEF,
    GLANCE,
    NO_READING,
    Expected,
    Link,
    Patience,
    Priority,
    sets_baudrate,
)
from .protocol import (
    ANY_ID,
    ChecksumRule,
    Model,
    Query,
    Readings,
    TellsSerial,
    data_of,
    format_id,
)

FIRST_ID = "01"
_LIKELY_IDS = (FIRST_ID, ANY_ID, "00", "02", "03")
_ALL_IDS = (*map(format_id, range(1, 256)), "00", ANY_ID)
# A search hurries, and goes back over the last IDs if a reply turns up late.
_HURRIED = Patience((0.08,), gives_way=True)
_LOOK_BACK = 12

# Drivers allow up to 11 s.
_DEAF_AFTER_POWER_ON = 12.0

Progress = Callable[[float], None]


@dataclass(frozen=True, slots=True)
class Found:
    """The displays that a search found, and the speed at which they answered."""

    baudrate: int
    displays: Sequence[Identity]


def _recognising_queries(display_id: str) -> list[Query]:
    """What the families that could be at this ID are recognised by."""
    has_id = display_id != ANY_ID
    families = (each for each in FAMILIES.values() if each.has_id == has_id)
    return list(dict.fromkeys(each.recognised_by[0] for each in families))


async def identify(link: Link, display_id: str) -> Identity | None:
    """The display at an ID, if one answers. ANY_ID finds one that has no ID."""
    answered = False
    for query in _recognising_queries(display_id):
        try:
            first = await link.query(display_id, query, patience=BRIEF)
        except (ForeignDeviceError, GarbledError):
            raise
        except NO_READING:
            continue
        answered = True
        for family in FAMILIES.values():
            if family.recognises(query, data_of(first)):
                return await _complete(link, display_id, family, first)
    if answered:
        raise UnsupportedModelError
    return None


async def confirm(link: Link, known: Identity) -> None:
    """Raise unless a display that was identified before answers on this link."""

    async def check(query: Query) -> None:
        reply = await link.query(known.display_id, query, patience=BRIEF)
        known.read(query, data_of(reply))

    try:
        await check(recognising := known.family.recognised_by[0])
    except RefusedError:
        raise NoAnswerError from None
    if known.family.serial_query is not recognising:
        with suppress(*NO_READING):
            await check(known.family.serial_query)


async def _complete(
    link: Link, display_id: str, family: Family, first: str
) -> Identity:
    """Read model and serial number, and go on until two replies agree on a rule."""
    first_query, model_query = family.recognised_by[0], family.sources.get("model")
    readings = {first_query: family.decode(first_query, data_of(first))}
    votes = Counter(_rules_shown_by(first))
    needed = [
        each for each in (model_query, family.serial_query) if each not in readings
    ]
    spare = map(family.sources.get, ("fault_cause", "volume"))
    for query in (*needed, first_query, *spare):
        settled = max(votes.values(), default=0) >= 2
        if query is None or (settled and query not in needed):
            continue
        with suppress(*NO_READING):
            expected = Expected(family.layouts[query].length)
            reply = await link.query(display_id, query, expected, patience=BRIEF)
            readings.setdefault(query, family.decode(query, data_of(reply)))
            votes.update(_rules_shown_by(reply))
    found = Readings(readings)
    model = found.get(model_query, Model) if model_query else Model(family.name)
    serial = found.get(family.serial_query, TellsSerial)
    return Identity(
        display_id=display_id,
        family=family,
        model=model.model if model else None,
        serial=(serial.serial or None) if serial else None,
        checksum=max(ChecksumRule, key=votes.__getitem__),
    )


def _rules_shown_by(reply: str) -> list[ChecksumRule]:
    """A sum of 00 or 80 is the same under both rules, and shows neither."""
    rules = [rule for rule in ChecksumRule if rule.fits(reply)]
    return rules if len(rules) == 1 else []


async def _identify_quietly(link: Link, number: int) -> Identity | None:
    """A neighbour that cannot be used ends a chain; it does not spoil it."""
    with suppress(GarbledError, UnsupportedModelError):
        return await identify(link, format_id(number))
    return None


async def _answers_to_any_id(link: Link, one: Identity, other: Identity) -> bool:
    if replace(other, display_id=one.display_id) != one:
        return False
    # Twins without serial numbers look like this too, so try an ID far from theirs.
    far_id = 0xFE if int(one.display_id, 16) < 0x80 else 0x00
    return bool(one.serial or await _identify_quietly(link, far_id))


async def find_chain(
    link: Link, display_id: str, known_ids: Collection[str] = ()
) -> list[Identity]:
    """The display at an ID, and those at the consecutive IDs on both sides of it."""
    if (first := await identify(link, display_id)) is None:
        return []
    if display_id == ANY_ID:
        return [first]
    chain, start = [first], int(display_id, 16)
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


async def probe(link: Link, display_id: str = FIRST_ID) -> list[Identity]:
    """The chain around an ID, or else a PDP-5000EX. Names an older model as such."""
    for candidate in dict.fromkeys((display_id, ANY_ID)):
        if chain := await find_chain(link, candidate):
            return chain
    await rule_out_older_model(link, display_id)
    return []


async def rule_out_older_model(link: Link, display_id: str) -> None:
    """Raise if a display answers GST, which only unsupported models do."""
    for candidate in dict.fromkeys((display_id, ANY_ID)):
        try:
            await link.query(candidate, Query.OLDER_STATUS, patience=GLANCE)
        except GarbledError:
            pass  # The form of its reply is not known, and need not be.
        except NO_READING:
            continue
        raise UnsupportedModelError


async def assign_id(link: Link, display_id: str) -> Identity | None:
    """Give an ID to the nearest display that has none, and identify it.

    IDS is sent once, and only for a free ID. It passes through displays that have
    one, so a second would give the same ID to the next display, for good.
    """
    # A display that has the ID may have just been turned on, and be deaf.
    for pause in (0.0, _DEAF_AFTER_POWER_ON):
        await asyncio.sleep(pause)
        if await identify(link, display_id):
            raise IdInUseError(id=display_id)
    with suppress(*NO_READING):
        await link.offer_id(display_id)
    return await identify(link, display_id)


async def _sweep(
    link: Link, ids: Sequence[str], known_ids: Collection[str], tick: Callable[[], None]
) -> list[Identity]:
    """Try each ID quickly, and stop at the first chain."""
    recent: deque[str] = deque(maxlen=_LOOK_BACK)
    for display_id in ids:
        query, *_ = _recognising_queries(display_id)
        heard = link.replies_heard(query)
        recent.appendleft(display_id)
        suspects: Sequence[str] = [display_id]
        try:
            patience = GLANCE if display_id == ANY_ID else _HURRIED
            await link.query(
                display_id, query, priority=Priority.POLL, patience=patience
            )
        except ForeignDeviceError:
            raise
        except NO_READING:
            # On a port in use, the statuses of the known displays prove nothing.
            late = link.replies_heard(query) > heard and not known_ids
            suspects = list(recent) if late else []
        for suspect in suspects:
            with suppress(GarbledError):
                if chain := await find_chain(link, suspect, known_ids):
                    return chain
        tick()
    return []


def _ticker(total: int, on_progress: Progress) -> Callable[[], None]:
    done = iter(range(1, total + 1))
    return lambda: on_progress(next(done) / total)


async def search_ids(
    link: Link, known_ids: Collection[str], on_progress: Progress
) -> list[Identity]:
    """Look for more displays on a port that is in use."""
    ids = [
        each
        for each in _ALL_IDS
        if each not in known_ids and not (each == ANY_ID and known_ids)
    ]
    return await _sweep(link, ids, known_ids, _ticker(len(ids), on_progress))


async def search(port: str, baudrate: int, on_progress: Progress) -> Found | None:
    """Try the likely IDs at every speed, then all IDs, and stop at the first chain."""
    rates = dict.fromkeys((baudrate, *(BAUDRATES if sets_baudrate(port) else ())))
    passes = [(rate, ids) for ids in (_LIKELY_IDS, _ALL_IDS) for rate in rates]
    if len(rates) == 1:
        # A bridge may not take a second connection straight after the first.
        passes = [(baudrate, _LIKELY_IDS + _ALL_IDS)]
    tick = _ticker(sum(len(ids) for _, ids in passes), on_progress)
    for rate, ids in passes:
        async with Link(port, rate) as link:
            if chain := await _sweep(link, ids, (), tick):
                return Found(rate, chain)
    return None
