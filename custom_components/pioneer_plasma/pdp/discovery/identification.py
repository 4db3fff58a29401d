"""Identification of the display at one ID: its family, model and dialect."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace

from ..errors import (
    ForeignDeviceError,
    GarbledError,
    NoAnswerError,
    RefusedError,
    UnknownCommandError,
    UnsupportedModelError,
)
from ..families import (
    FAMILIES,
    Dialect,
    Family,
    Identity,
    lacks_its_id,
    name_of_unsupported,
)
from ..link import BRIEF, FIRST_CONTACT, NO_READING, Expected, Link, Patience
from ..protocol import (
    ANY_ID,
    CHECKSUMS,
    NAME_LENGTH,
    NO_CHECKSUM,
    ChecksumRule,
    Model,
    Query,
    Readings,
    TellsPower,
    TellsSerial,
    data_of,
    has_checksum,
)

# With fewer replies than this, an undocumented checksum rule could fit by chance.
_REPLIES_FOR_ANOTHER_RULE = 3
# The fields whose queries are sent, in this order, until the checksum rule is known.
_MORE_SAMPLES = ("fault_cause", "volume", "firmware", "power_on_count", "contrast")
# The timeout, in seconds, for a query that few displays support.
_RARE_QUERY_TIMEOUT = 0.08
_AGREEING_IDENTIFICATIONS = 3
_MAX_IDENTIFICATIONS = 8


def recognising_queries(display_id: str) -> list[Query]:
    """Return the queries that identify the families that could be at this ID."""
    has_id = display_id != ANY_ID
    families = (each for each in FAMILIES.values() if each.has_id == has_id)
    return list(dict.fromkeys(each.recognised_by[0] for each in families))


def _patience(link: Link) -> Patience:
    return FIRST_CONTACT if math.isinf(link.quiet_for) else BRIEF


async def identify(link: Link, display_id: str) -> Identity | None:
    """Return the identity of the display at an ID, or None if nothing answers.

    ANY_ID finds a display that has no ID. An error about unusable replies quotes them
    in its `replies` detail.
    """
    try:
        return await _identify_beyond_doubt(link, display_id)
    except (GarbledError, UnsupportedModelError) as error:
        replies = link.quote_replies(display_id)
        raise type(error)(**error.details, replies=replies) from None


async def _identify_beyond_doubt(link: Link, display_id: str) -> Identity | None:
    """Identify the display, repeating a doubtful result until several agree.

    Noise can pass for a dialect, and another's reply for ours, but not repeatedly.
    """
    agreeing: list[Identity] = []
    garbled_before = False
    for _ in range(_MAX_IDENTIFICATIONS):
        try:
            found = await _identify_once(link, display_id)
        except GarbledError:
            if garbled_before:
                raise
            garbled_before = True
            continue
        if found is None or (found.as_documented and not link.in_doubt):
            return found
        if agreeing and replace(agreeing[0], model=found.model) != found:
            agreeing.clear()
        agreeing.append(found)
        if len(agreeing) == _AGREEING_IDENTIFICATIONS:
            return max(agreeing, key=lambda each: each.model is not None)
    raise GarbledError


def _nameless_length(query: Query) -> int | None:
    families = (each for each in FAMILIES.values() if each.may_omit_echo)
    layouts = (each.layouts[query] for each in families if query in each.layouts)
    return next((each.length for each in layouts), None)


async def sample(
    link: Link, display_id: str, query: Query, patience: Patience | None = None
) -> str:
    """Return a reply with a documented checksum, or else one that has come twice."""
    expected = Expected(nameless_length=_nameless_length(query))
    try:
        return await link.query(
            display_id, query, expected, patience=patience or _patience(link)
        )
    except GarbledError:
        unchecked = replace(expected, rule=NO_CHECKSUM)
        return await link.query(display_id, query, unchecked, patience=FIRST_CONTACT)


async def _first_reply(link: Link, display_id: str) -> str | None:
    """Return the reply to the first recognising query that the display supports.

    The other queries' timeouts come out of the first one's, so silence takes no longer.
    """
    first, *others = recognising_queries(display_id)
    *early, last = _patience(link).waits
    patience = Patience((*early, last - 2 * _RARE_QUERY_TIMEOUT * len(others)))
    refusal: RefusedError | None = None
    try:
        return await sample(link, display_id, first, patience)
    except (ForeignDeviceError, GarbledError):
        raise
    except RefusedError as error:
        refusal, patience = error, BRIEF
    except NoAnswerError:
        patience = Patience((_RARE_QUERY_TIMEOUT,))
    strays, reply = link.strays, None
    for query in others:
        reply = reply or await _sample_if_any(link, display_id, query, patience)
    # The first query may have been lost, or its reply late.
    stirred = reply or link.strays > strays
    if stirred and (usual := await _sample_if_any(link, display_id, first, BRIEF)):
        return usual
    return reply if reply and _is_conclusive(reply, refusal) else None


def _is_conclusive(reply: str, refusal: RefusedError | None) -> bool:
    """Return whether a rarer query's reply counts, given the first query's outcome."""
    if isinstance(refusal, UnknownCommandError):
        return True
    if (family := family_of(reply)) is None:
        return refusal is None  # After XXX it may well be a known display.
    if not family.by_elimination:
        return True
    status = family.decode(family.recognised_by[0], data_of(reply))
    return refusal is None and isinstance(status, TellsPower) and status.on is True


async def _sample_if_any(
    link: Link, display_id: str, query: Query, patience: Patience
) -> str | None:
    try:
        return await sample(link, display_id, query, patience)
    except (ForeignDeviceError, GarbledError):
        raise
    except NO_READING:
        return None


def family_of(reply: str) -> Family | None:
    """Return the family that a reply to a recognising query identifies, if any."""
    query, data = Query(reply[:NAME_LENGTH]), data_of(reply)
    return next(
        (each for each in FAMILIES.values() if each.recognises(query, data)), None
    )


async def _identify_once(link: Link, display_id: str) -> Identity | None:
    if (reply := await _first_reply(link, display_id)) is None:
        return None
    if (family := family_of(reply)) is None:
        if lacks_its_id(reply):
            return None  # As if it were silent, so that it is offered an ID.
        raise UnsupportedModelError(model=name_of_unsupported(reply))
    return await identify_from(link, display_id, family, reply)


async def identify_from(
    link: Link, display_id: str, family: Family, reply: str
) -> Identity:
    """Return the identity of a display whose family its first reply has shown."""
    replies = {family.recognised_by[0]: reply}
    return _identity(
        display_id, family, await _samples(link, display_id, family, replies)
    )


async def _samples(
    link: Link, display_id: str, family: Family, replies: dict[Query, str]
) -> dict[Query, str]:
    """Return `replies` plus those needed for the identity, dialect and checksum."""
    needed = [family.sources.get("model"), family.serial_query]
    needed += [query for query, layout in family.layouts.items() if layout.realign]
    more = (*map(family.sources.get, _MORE_SAMPLES), *family.fault_logs.values())
    for query in dict.fromkeys((*needed, *more)):
        checked = _with_checksums(family, replies)
        settled = len(checked) > 1 and len(_documented_rules(checked)) == 1
        wanted = query not in replies and (query in needed or not settled)
        if query and has_checksum(query) and wanted:
            with suppress(*NO_READING):
                replies[query] = await sample(link, display_id, query)
    return replies


def _with_checksums(family: Family, replies: Mapping[Query, str]) -> list[str]:
    return [
        reply
        for query, reply in replies.items()
        if not family.layouts[query].lacks_checksum(data_of(reply))
    ]


def _documented_rules(replies: Collection[str]) -> list[ChecksumRule]:
    return [rule for rule in ChecksumRule if all(map(rule.fits, replies))]


def _other_rule(replies: Collection[str]) -> str:
    if len(replies) < _REPLIES_FOR_ANOTHER_RULE:
        return NO_CHECKSUM.key
    return next(key for key, rule in CHECKSUMS.items() if all(map(rule.fits, replies)))


def _identity(
    display_id: str, family: Family, replies: Mapping[Query, str]
) -> Identity:
    checked = _with_checksums(family, replies)
    documented = _documented_rules(checked)
    data = {it: family.layouts[it].padded(data_of(replies[it])) for it in replies}
    readings, lengths = {}, set()
    for query, each in data.items():
        layout = family.layouts[query]
        # A line that drops out adds NUL bytes, which change no sum.
        if len(each) != layout.length and layout.realign and each.isprintable():
            lengths.add((query, len(each)))
            each = layout.realign(each)
        if len(each) == layout.length or query is family.recognised_by[0]:
            readings[query] = family.decode(query, each)
    found, model_query = Readings(readings), family.sources.get("model")
    name = family.describe(data[family.recognised_by[0]]) if family.describe else None
    model = found.get(model_query, Model) if model_query else Model(name or family.name)
    serial = found.get(family.serial_query, TellsSerial)
    return Identity(
        display_id=display_id,
        family=family,
        model=model.model if model else None,
        serial=(serial.serial or None) if serial else None,
        checksum=documented[0] if documented else ChecksumRule.NEGATED,
        dialect=Dialect(
            None if documented else _other_rule(checked), frozenset(lengths)
        ),
    )


async def confirm(link: Link, known: Identity) -> None:
    """Check that a known display answers on this link, and raise if it does not."""

    async def check(query: Query) -> None:
        known.read(query, data_of(await sample(link, known.display_id, query)))

    try:
        await check(recognising := known.family.recognised_by[0])
    except RefusedError:
        raise NoAnswerError from None
    if known.family.serial_query is not recognising:
        with suppress(*NO_READING):
            await check(known.family.serial_query)
