"""Who answers at one ID."""

from __future__ import annotations

import math
from collections import Counter
from contextlib import suppress

from ..errors import (
    ForeignDeviceError,
    GarbledError,
    NoAnswerError,
    RefusedError,
    UnsupportedModelError,
)
from ..families import FAMILIES, Family, Identity
from ..link import (
    BRIEF,
    FIRST_CONTACT,
    NO_READING,
    Expected,
    Link,
    Patience,
)
from ..protocol import (
    ANY_ID,
    ChecksumRule,
    Model,
    Query,
    Readings,
    TellsSerial,
    data_of,
)


def recognising_queries(display_id: str) -> list[Query]:
    """What the families that could be at this ID are recognised by."""
    has_id = display_id != ANY_ID
    families = (each for each in FAMILIES.values() if each.has_id == has_id)
    return list(dict.fromkeys(each.recognised_by[0] for each in families))


def _patience(link: Link) -> Patience:
    return FIRST_CONTACT if math.isinf(link.quiet_for) else BRIEF


async def identify(link: Link, display_id: str) -> Identity | None:
    """The display at an ID, if one answers. ANY_ID finds one that has no ID."""
    answered = False
    for query in recognising_queries(display_id):
        try:
            first = await link.query(display_id, query, patience=_patience(link))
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
        reply = await link.query(known.display_id, query, patience=_patience(link))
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
