"""What an owner, and their repair shop, are told of a shutdown."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import DeviceEntry
from homeassistant.util import dt as dt_util

from ..issues import escape_markdown
from ..pdp import FaultRecord, Shutdown
from ..wording import cause_text, detail_text, phrase, sensor_name
from .store import Seen, ShutdownRecord

_EARLIER_SHOWN = 10


def in_words(hass: HomeAssistant, record: FaultRecord | Shutdown) -> dict[str, Any]:
    """A record for `get_fault_history`."""
    return asdict(record) | {
        "cause_text": cause_text(hass, record.cause),
        "detail_text": detail_text(hass, record.detail),
    }


def seen_in_words(hass: HomeAssistant, seen: Seen) -> dict[str, Any]:
    """The same, with its date."""
    dated = {"time": seen.time.isoformat(), "witnessed": seen.witnessed}
    return dated | in_words(hass, seen.shutdown)


def _when(hass: HomeAssistant, seen: Seen) -> str:
    time = f"{dt_util.as_local(seen.time):%Y-%m-%d %H:%M}"
    return time if seen.witnessed else phrase(hass, "before", time=time)


def _hours(hass: HomeAssistant, hours: int | None) -> str:
    return phrase(hass, "not_known") if hours is None else f"{hours} h"


def _temperatures(hass: HomeAssistant, seen: Seen) -> Iterator[str]:
    for key, degrees in seen.temperatures.items():
        yield f"{sensor_name(hass, key)} {degrees} °C"
    if (logged := seen.shutdown.temperature) is not None:
        yield phrase(hass, "logged_temperature", degrees=logged)


def _earlier(hass: HomeAssistant, record: ShutdownRecord) -> Iterator[str]:
    """Those that were seen, and then those that only the display's logs hold."""
    logged = [each for log in record.memory.logs.values() for each in log]
    for seen in record.seen:
        if same := next(filter(seen.shutdown.may_be, logged), None):
            logged.remove(same)
    for seen in record.seen[1:]:
        cause, hours = seen.shutdown.cause, seen.shutdown.hours
        yield f"{cause_text(hass, cause)}, {_hours(hass, hours)}, {_when(hass, seen)}"
    for each in sorted(logged, key=lambda each: -(each.hours or 0)):
        yield f"{cause_text(hass, each.cause)}, {_hours(hass, each.hours)}"


def repair_placeholders(
    hass: HomeAssistant, record: ShutdownRecord, device: DeviceEntry
) -> dict[str, str]:
    """The blanks of the repair for the newest shutdown."""
    seen, unknown = record.seen[0], phrase(hass, "not_known")
    earlier = list(_earlier(hass, record))[:_EARLIER_SHOWN] or [phrase(hass, "none")]
    from_outside = {
        "name": device.name_by_user or device.name,
        "detail": detail_text(hass, seen.shutdown.detail) or phrase(hass, "none"),
        "model": device.model,
        "firmware": device.sw_version,
    }
    return {
        **{key: escape_markdown(text or unknown) for key, text in from_outside.items()},
        "cause": cause_text(hass, seen.shutdown.cause),
        "when": _when(hass, seen),
        "hours": _hours(hass, seen.shutdown.hours),
        "temperatures": ", ".join(_temperatures(hass, seen)) or unknown,
        "earlier": "\n".join(f"- {line}" for line in earlier),
    }
