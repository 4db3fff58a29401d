"""Who answers at one ID, and in what dialect."""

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
from ..families import FAMILIES, Dialect, Family, Identity, name_of_unsupported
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

# One of the many rules could fit fewer replies than this by chance.
_REPLIES_FOR_ANOTHER_RULE = 3
# The fields whose queries are asked, in this order, while the rule is not settled.
_MORE_SAMPLES = ("fault_cause", "volume", "firmware", "power_on_count", "contrast")
# Seconds for the reply to a query that few displays know.
_MOMENT = 0.08
_AGREEING_IDENTIFICATIONS = 3
_MAX_IDENTIFICATIONS = 8


def recognising_queries(display_id: str) -> list[Query]:
    """What the families that could be at this ID are recognised by."""
    has_id = display_id != ANY_ID
    families = (each for each in FAMILIES.values() if each.has_id == has_id)
    return list(dict.fromkeys(each.recognised_by[0] for each in families))


def _patience(link: Link) -> Patience:
    return FIRST_CONTACT if math.isinf(link.quiet_for) else BRIEF


async def identify(link: Link, display_id: str) -> Identity | None:
    """The display at an ID, if one answers. ANY_ID finds one that has no ID.

    An error for replies that cannot be used quotes them, as its detail `replies`.
    """
    try:
        return await _identify_beyond_doubt(link, display_id)
    except (GarbledError, UnsupportedModelError) as error:
        replies = link.quote_replies(display_id)
        raise type(error)(**error.details, replies=replies) from None


async def _identify_beyond_doubt(link: Link, display_id: str) -> Identity | None:
    """Noise can pass for a dialect, and another's reply for ours, but not for long."""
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
    """A reply with a documented checksum, or else one that has come twice."""
    expected = Expected(nameless_length=_nameless_length(query))
    try:
        return await link.query(
            display_id, query, expected, patience=patience or _patience(link)
        )
    except GarbledError:
        unchecked = replace(expected, rule=NO_CHECKSUM)
        return await link.query(display_id, query, unchecked, patience=FIRST_CONTACT)


async def _first_reply(link: Link, display_id: str) -> str | None:
    """The reply to the first of the recognising queries that the display knows.

    The others get a moment of the first one's time, so silence takes no longer.
    """
    first, *others = recognising_queries(display_id)
    *early, last = _patience(link).waits
    patience = Patience((*early, last - 2 * _MOMENT * len(others)))
    refusal: RefusedError | None = None
    try:
        return await sample(link, display_id, first, patience)
    except (ForeignDeviceError, GarbledError):
        raise
    except RefusedError as error:
        refusal, patience = error, BRIEF
    except NoAnswerError:
        patience = Patience((_MOMENT,))
    strays, reply = link.strays, None
    for query in others:
        reply = reply or await _sample_if_any(link, display_id, query, patience)
    # The first may have been lost, or its reply late.
    stirred = reply or link.strays > strays
    if stirred and (usual := await _sample_if_any(link, display_id, first, BRIEF)):
        return usual
    return reply if reply and _settles_it(reply, refusal) else None


def _settles_it(reply: str, refusal: RefusedError | None) -> bool:
    """Whether a rarer query's reply counts, given how the first query fared."""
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
    """The family that a reply to a recognising query shows."""
    query, data = Query(reply[:NAME_LENGTH]), data_of(reply)
    return next(
        (each for each in FAMILIES.values() if each.recognises(query, data)), None
    )


async def _identify_once(link: Link, display_id: str) -> Identity | None:
    if (reply := await _first_reply(link, display_id)) is None:
        return None
    if (family := family_of(reply)) is None:
        raise UnsupportedModelError(model=name_of_unsupported(reply))
    replies = {family.recognised_by[0]: reply}
    return _identity(
        display_id, family, await _samples(link, display_id, family, replies)
    )


async def _samples(
    link: Link, display_id: str, family: Family, replies: dict[Query, str]
) -> dict[Query, str]:
    """Add what identity and dialect need, and more until the checksum is settled."""
    needed = [family.sources.get("model"), family.serial_query]
    needed += [query for query, layout in family.layouts.items() if layout.realign]
    more = (*map(family.sources.get, _MORE_SAMPLES), *family.fault_logs.values())
    for query in dict.fromkeys((*needed, *more)):
        settled = len(replies) > 1 and len(_documented_rules(replies.values())) == 1
        wanted = query not in replies and (query in needed or not settled)
        if query and has_checksum(query) and wanted:
            with suppress(*NO_READING):
                replies[query] = await sample(link, display_id, query)
    return replies


def _documented_rules(replies: Collection[str]) -> list[ChecksumRule]:
    return [rule for rule in ChecksumRule if all(map(rule.fits, replies))]


def _other_rule(replies: Collection[str]) -> str:
    if len(replies) < _REPLIES_FOR_ANOTHER_RULE:
        return NO_CHECKSUM.key
    return next(key for key, rule in CHECKSUMS.items() if all(map(rule.fits, replies)))


def _identity(
    display_id: str, family: Family, replies: Mapping[Query, str]
) -> Identity:
    documented = _documented_rules(replies.values())
    data = {query: data_of(reply) for query, reply in replies.items()}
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
            None if documented else _other_rule(replies.values()), frozenset(lengths)
        ),
    )


async def confirm(link: Link, known: Identity) -> None:
    """Raise unless a display that was identified before answers on this link."""

    async def check(query: Query) -> None:
        known.read(query, data_of(await sample(link, known.display_id, query)))

    try:
        await check(recognising := known.family.recognised_by[0])
    except RefusedError:
        raise NoAnswerError from None
    if known.family.serial_query is not recognising:
        with suppress(*NO_READING):
            await check(known.family.serial_query)
