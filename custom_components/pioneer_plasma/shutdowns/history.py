"""Shutdowns as the action `get_fault_history` returns them."""

from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant

from ..pdp import FaultRecord, Shutdown
from ..text.wording import cause_text, detail_text
from .record import Seen


def in_words(hass: HomeAssistant, record: FaultRecord | Shutdown) -> dict[str, Any]:
    """Return a record's fields, with its cause and detail translated."""
    return asdict(record) | {
        "cause_text": cause_text(hass, record.cause),
        "detail_text": detail_text(hass, record.detail),
    }


def seen_in_words(hass: HomeAssistant, seen: Seen) -> dict[str, Any]:
    """Return the fields of a shutdown that was seen, with its time."""
    dated = {"time": seen.time.isoformat(), "witnessed": seen.witnessed}
    return dated | in_words(hass, seen.shutdown)
