"""All that is known of one display at one moment."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ...families import Family
from ...protocol import NO_CAUSE, UNIDENTIFIED, PowerState, Query, Readings
from .machine import StateMachine

TEMPERATURES = (
    "temperature_inside",
    "temperature_outside",
    "temperature_slot",
    "temperature_panel",
)
# A dark panel shows nothing, whatever was read last.
_DARK = dict.fromkeys(("still_picture", "mask", "protection_active"), False) | (
    dict.fromkeys(("clock", "clock_drift", "vertical_frequency", "picture_level"))
)


@dataclass(frozen=True, slots=True)
class Snapshot:
    """A display's state. None means unknown. A family's `sources` name its fields."""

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
    # New fields go last, since programs may pass the others by position.
    picture_mute: bool | None = None
    picture_mode: str | None = None
    fan: str | None = None
    room_light: int | None = None
    # Settings that show only what was last sent.
    assumed: frozenset[str] = frozenset()
    panel_pulses: int | None = None
    pulse_blocks: tuple[int | None, ...] | None = None

    @property
    def temperatures(self) -> dict[str, float]:
        """The temperatures that are known, in °C, by field."""
        values = {name: getattr(self, name) for name in TEMPERATURES}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def is_off_tv(self) -> bool:
        """Whether the input is known to be no tuner, so that it has no channels."""
        if self.input is None or "input" in self.assumed:
            return False
        return not self.input.startswith("tv_")

    @property
    def cause(self) -> str | None:
        """Why the display shut down, as far as is known. Never None during a fault."""
        if not self.fault:
            return None if self.fault is None else NO_CAUSE
        return self.fault_cause or UNIDENTIFIED


def build_snapshot(
    family: Family,
    machine: StateMachine,
    readings: Readings,
    values: dict[str, Any],
    assumed: frozenset[str],
    failing: Collection[Query],
    cause: str | None,
) -> Snapshot:
    """Return the values as a snapshot, less what is not true in this power state."""
    sources, power = family.sources, machine.power
    values |= {"on": power.on, "power_state": power.state}
    # A reply's own fault and cause may be left over from an earlier shutdown.
    fault = machine.reported.state is PowerState.FAULT
    if fault:
        values |= {"fault": True, "fault_cause": cause or UNIDENTIFIED}
    elif machine.reported.on is False and machine.reported.state is None:
        values |= {"fault": None, "fault_cause": None}
    elif values.get("fault") is not None:
        unlisted = sources["fault_cause"] in readings and not values["fault_cause"]
        values |= {"fault": False, "fault_cause": None if unlisted else NO_CAUSE}
    # A setting that is read on demand can still be set when its last read has failed.
    failed = set(failing) - family.on_demand
    unavailable = {name for name, query in sources.items() if query in failed}
    if cause:
        unavailable -= {"fault", "fault_cause"}

    if (shown := values.get("input")) is not None:
        values["sub_volume"] = values.get(shown.replace("input", "sub_volume"))
    for name in family.per_input:
        # A reply that names another input is from before the input changed.
        query = sources[name]
        if query and readings.value(query, "input") not in (shown, None):
            values[name] = None

    if machine.reported.on is False:
        values |= _DARK
        if not fault:
            values["shutdown_warning"] = False
    if machine.asleep:
        # Power and settings stay available, so that a scene can turn it on.
        unavailable = sources.keys() - family.settings - {"on", "power_state"}
        values |= dict.fromkeys(unavailable)
    return Snapshot(
        **{name: values[name] for name in sources},
        unavailable=frozenset(unavailable),
        assumed=assumed,
    )
