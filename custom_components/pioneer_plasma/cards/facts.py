"""What the cards need to know of a display, beyond the states of its entities.

An entity loses its attributes while it is unavailable, and only an administrator may
read a repair. So the warning after a shutdown has to come from here.
"""

from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.util import dt as dt_util

from ..coordinator import PioneerCoordinator
from ..displays.subentries import identity_of
from ..notices.shutdown_repair import kind_of_advice
from ..pdp import Shutdown, hour_meters, past_shutdowns
from ..shutdowns.record import Seen, ShutdownRecord, Stage


def display_facts(
    subentry: ConfigSubentry,
    record: ShutdownRecord,
    coordinator: PioneerCoordinator | None,
) -> dict[str, Any]:
    """Return a display's facts. It has no coordinator while its port is not loaded."""
    family = identity_of(subentry).family
    seen = list(record.seen)
    if record.latest and record.latest not in seen:
        seen.append(record.latest)
    past = past_shutdowns(
        family,
        record.memory.logs,
        hour_meters(coordinator.display) if coordinator else {},
        [each.for_report() for each in seen],
    )
    return {
        "inputs": _inputs(coordinator) if coordinator else [],
        "max_volume": max(map(int, family.settings.get("volume", [0]))),
        "starting": coordinator is not None and coordinator.display.starting,
        "notice": _notice(record, _present_cause(coordinator)),
        "shutdowns": [
            {
                "cause": each.cause,
                "detail": each.detail,
                "hours": each.hours,
                "time": each.time and each.time.isoformat(),
                "witnessed": each.witnessed,
            }
            for each in past
        ],
    }


def _inputs(coordinator: PioneerCoordinator) -> list[dict[str, Any]]:
    names = coordinator.input_names
    return [
        {
            "key": key,
            "source": source,
            "name": names.own.get(key),
            "hidden": key in names.hidden,
        }
        for key, source in names.names.items()
    ]


def _present_cause(coordinator: PioneerCoordinator | None) -> str | None:
    if coordinator and coordinator.last_update_success and coordinator.data.fault:
        return coordinator.data.cause
    return None


def _notice(record: ShutdownRecord, cause: str | None) -> dict[str, Any] | None:
    """Return the latest shutdown, while the display is down or has only just run."""
    stage = record.notice.stage if record.notice else Stage.CLOSED
    seen = record.latest if stage is not Stage.CLOSED or cause else None
    if seen is None and cause:
        seen = Seen(Shutdown(cause), dt_util.utcnow(), witnessed=False, temperatures={})
    if seen is None:
        return None
    return {
        "cause": seen.shutdown.cause,
        "advice": kind_of_advice(seen),
        "down": stage is Stage.HELD or cause is not None,
    }
