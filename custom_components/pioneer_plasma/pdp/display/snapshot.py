"""All that is known of one display at one moment."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ..families import Family
from ..protocol import NO_CAUSE, UNIDENTIFIED, PowerState, Query
from .power import Power

_TEMPERATURES = (
    "temperature_inside",
    "temperature_outside",
    "temperature_slot",
    "temperature_panel",
)
_PICTURE = dict.fromkeys(("contrast", "brightness"))
# A dark panel shows nothing, whatever was read last.
_DARK = dict.fromkeys(("still_picture", "mask", "protection_active"), False) | (
    dict.fromkeys(("clock", "clock_drift", "vertical_frequency", "picture_level"))
)


@dataclass(frozen=True, slots=True)
class Snapshot:
    """None is unknown. A family's `sources` say which of these it serves."""

    on: bool | None = None
    power_state: PowerState | None = None
    fault: bool | None = None
    fault_cause: str | None = None
    input: str | None = None
    sub_input: str | None = None
    signal: str | None = None
    sub_signal: str | None = None
    screen_size: str | None = None
    pinp: str | None = None
    lock_mode: str | None = None
    volume: int | None = None
    muted: bool | None = None
    sub_volume: int | None = None
    sub_volume_1: int | None = None
    sub_volume_2: int | None = None
    sub_volume_3: int | None = None
    sub_volume_4: int | None = None
    sub_volume_5: int | None = None
    contrast: int | None = None
    brightness: int | None = None
    temperature_inside: int | None = None
    temperature_outside: int | None = None
    temperature_slot: int | None = None
    temperature_panel: float | None = None
    temperature_panel_max: float | None = None
    operating_hours: int | None = None
    power_on_count: int | None = None
    clock: datetime | None = None
    clock_drift: int | None = None
    still_picture: bool | None = None
    mask: bool | None = None
    shutdown_warning: bool | None = None
    protection_active: bool | None = None
    vertical_frequency: float | None = None
    picture_level: float | None = None
    firmware: str | None = None
    model: str | None = None
    # Fields whose query the display does not answer.
    unavailable: frozenset[str] = frozenset()

    @property
    def cause(self) -> str | None:
        """Why it shut down, as far as is known. Never blank during a fault."""
        if not self.fault:
            return None if self.fault is None else NO_CAUSE
        return self.fault_cause or UNIDENTIFIED


def build_snapshot(
    family: Family,
    readings: Mapping[Query, Any],
    assumed: Mapping[str, Any],
    power: Power,
    failing: Collection[Query],
    too_early: Callable[[Query], bool],
) -> Snapshot:
    """Combine the readings, and leave out what is not true in this power state."""
    values: dict[str, Any] = {
        name: getattr(readings.get(query), name, None) if query else assumed.get(name)
        for name, query in family.sources.items()
    }
    values |= {"on": power.on, "power_state": power.state}
    values |= _fault(family, readings.get(Query.OPERATION), power)

    # Sub volume and picture settings belong to an input.
    if (shown := values["input"]) is not None:
        values["sub_volume"] = values.get(shown.replace("input", "sub_volume"))
    if (picture := readings.get(Query.PICTURE)) and picture.input not in (shown, None):
        values |= _PICTURE

    for name in _TEMPERATURES:
        query = family.sources.get(name)
        if query and (not power.temperatures_valid or too_early(query)):
            values[name] = None
    if power.reported_on is False:
        values |= _DARK
        if not values["fault"]:
            values["shutdown_warning"] = False
    return Snapshot(
        **{name: values[name] for name in family.sources},
        unavailable=frozenset(
            name for name, query in family.sources.items() if query in failing
        ),
    )


def _fault(family: Family, operation: Any, power: Power) -> dict[str, Any]:
    if not family.reports_power:
        return {"fault": operation.tripped if operation else None}
    if power.reported_state is None:
        return {"fault": None}
    fault = power.reported_state is PowerState.FAULT
    cause = operation.fault_cause if operation else NO_CAUSE
    return {
        "fault": fault,
        "fault_cause": UNIDENTIFIED if fault and cause == NO_CAUSE else cause,
    }
