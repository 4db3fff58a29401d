"""The fault logs QPD, QSD and QNG: eight records each, newest first."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from . import fields
from .causes import NO_CAUSE, UNIDENTIFIED, Causes
from .readings import Reading, Refusal

_RECORDS = 8


@dataclass(frozen=True, slots=True)
class FaultRecord:
    """A logged shutdown. `code` is the display's own two characters for it."""

    cause: str
    detail: str | None
    code: str
    hours: int | None
    minutes: int | None
    temperature: int | None = None


class FaultLog(tuple[FaultRecord, ...], Reading):
    """One log's records, newest first."""

    __slots__ = ()


def _log(data: str, record: Callable[[str], FaultRecord]) -> FaultLog | Refusal:
    """Return the filled slots' records. A log of dummies is withheld, not empty."""
    slots, dummies = fields.split(data, len(data) // _RECORDS), (" ", fields.DUMMY)
    if all(slot[0] in dummies for slot in slots):
        return Refusal()
    return FaultLog(record(slot) for slot in slots if slot[0] not in ("0", *dummies))


def _meter(field: str) -> tuple[int | None, int | None]:
    meter = fields.hour_meter(field)
    return (meter.hours, meter.minutes) if meter else (None, None)


def decode_power_down_log(data: str, *, causes: Causes) -> FaultLog | Refusal:
    """Decode QPD, the power-down log. The detail is the second circuit that tripped."""
    return _log(
        data,
        lambda slot: FaultRecord(
            causes.power_downs.get(slot[0], UNIDENTIFIED),
            None if (second := causes.power_downs.get(slot[1])) == NO_CAUSE else second,
            slot[:2],
            *_meter(slot[2:]),
        ),
    )


def decode_shutdown_log(data: str, *, causes: Causes) -> FaultLog | Refusal:
    """Decode QSD, the shutdown log."""
    return _log(
        data,
        lambda slot: FaultRecord(
            causes.shutdown(slot[:2]) or UNIDENTIFIED,
            causes.details.get(slot[:2]),
            slot[:2],
            *_meter(slot[2:]),
        ),
    )


def decode_main_board_log(
    data: str, *, causes: Causes, has_minutes: bool, has_temperature: bool = True
) -> FaultLog | Refusal:
    """Decode QNG, the main board's log. Details stay as codes: no table is known."""
    return _log(
        data,
        lambda slot: FaultRecord(
            causes.main_board.get(slot[0], UNIDENTIFIED),
            None if slot[1] == "0" else fields.text(slot[1]),
            slot[:2],
            *(_meter(slot[2:9]) if has_minutes else (fields.number(slot[2:7]), None)),
            temperature=fields.signed(slot[9:]) if has_temperature else None,
        ),
    )
