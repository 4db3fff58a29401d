"""Sensors for a display's readings."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import (
    PERCENTAGE,
    EntityCategory,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PioneerDescription, PioneerEntity
from .pdp import ALL_FAN_SPEEDS, FAULT_CAUSES, INPUTS, LOCK_MODES, SIGNALS, PowerState
from .port.chain import PioneerConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, SensorEntityDescription):
    """Describes a sensor. Most are diagnostic."""

    entity_category: EntityCategory | None = EntityCategory.DIAGNOSTIC


def _temperature(
    key: str,
    *,
    decimals: int = 0,
    category: EntityCategory | None = EntityCategory.DIAGNOSTIC,
    enabled: bool = True,
) -> Description:
    return Description(
        key=key,
        device_class=SensorDeviceClass.TEMPERATURE,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfTemperature.CELSIUS,
        suggested_display_precision=decimals,
        entity_category=category,
        entity_registry_enabled_default=enabled,
    )


def _not_settable(key: str, codes: Mapping[str, str]) -> Description:
    """Return the sensor that replaces a select where a setting is read-only."""
    return Description(
        key=key,
        device_class=SensorDeviceClass.ENUM,
        options=list(codes.values()),
        exists_fn=lambda family: key not in family.settings,
    )


SENSORS = (
    Description(
        key="power_state",
        device_class=SensorDeviceClass.ENUM,
        options=[state.value for state in PowerState],
        entity_category=None,
    ),
    Description(
        key="fault_cause",
        device_class=SensorDeviceClass.ENUM,
        options=list(FAULT_CAUSES),
        entity_category=None,
    ),
    Description(
        key="signal",
        device_class=SensorDeviceClass.ENUM,
        options=list(SIGNALS.values()),
        entity_category=None,
    ),
    Description(
        key="sub_signal",
        device_class=SensorDeviceClass.ENUM,
        options=list(SIGNALS.values()),
        entity_registry_enabled_default=False,
    ),
    _not_settable("sub_input", INPUTS),
    _not_settable("lock_mode", LOCK_MODES),
    # The manuals name the outside air as the one to watch.
    _temperature("temperature_outside", category=None),
    _temperature("temperature_inside"),
    _temperature("temperature_slot"),
    _temperature("temperature_panel", decimals=1),
    _temperature("temperature_panel_max", decimals=1, enabled=False),
    Description(
        key="fan",
        device_class=SensorDeviceClass.ENUM,
        options=list(dict.fromkeys(ALL_FAN_SPEEDS.values())),
    ),
    Description(
        key="room_light",
        state_class=SensorStateClass.MEASUREMENT,
        entity_registry_enabled_default=False,
    ),
    Description(
        key="operating_hours",
        device_class=SensorDeviceClass.DURATION,
        state_class=SensorStateClass.TOTAL_INCREASING,
        native_unit_of_measurement=UnitOfTime.HOURS,
        suggested_display_precision=0,
    ),
    Description(key="power_on_count", state_class=SensorStateClass.TOTAL_INCREASING),
    Description(
        key="panel_pulses",
        also_shows=("pulse_blocks",),
        state_class=SensorStateClass.TOTAL_INCREASING,
        attributes_fn=lambda snapshot: {"blocks": list(snapshot.pulse_blocks or ())},
    ),
    Description(key="volume", state_class=SensorStateClass.MEASUREMENT),
    *(
        Description(
            key=f"sub_volume_{number}",
            state_class=SensorStateClass.MEASUREMENT,
            entity_registry_enabled_default=False,
        )
        for number in range(1, 6)
    ),
    Description(
        key="clock_drift",
        device_class=SensorDeviceClass.DURATION,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfTime.SECONDS,
        suggested_display_precision=0,
    ),
    Description(
        key="clock",
        device_class=SensorDeviceClass.TIMESTAMP,
        entity_registry_enabled_default=False,
    ),
    Description(
        key="vertical_frequency",
        device_class=SensorDeviceClass.FREQUENCY,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfFrequency.HERTZ,
        suggested_display_precision=2,
        entity_registry_enabled_default=False,
    ),
    Description(
        key="picture_level",
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=PERCENTAGE,
        suggested_display_precision=0,
        entity_registry_enabled_default=False,
    ),
)
LAST_FAULT = Description(
    key="last_fault",
    field="on",
    # A higher count shows that the logs may hold a shutdown that no poll saw.
    also_shows=("power_on_count",),
    device_class=SensorDeviceClass.ENUM,
    options=list(FAULT_CAUSES),
    entity_category=None,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    PioneerSensor.async_add_all(entry, async_add_entities, SENSORS)
    PioneerLastFault.async_add_all(entry, async_add_entities, [LAST_FAULT])


class PioneerSensor(PioneerEntity, SensorEntity):
    """A sensor that shows one reading of a display."""

    @property
    @override
    def native_value(self) -> str | float | datetime | None:
        """The reading."""
        value: str | float | datetime | None = self._value
        return value


class PioneerLastFault(PioneerEntity, SensorEntity):
    """The latest shutdown's cause, also once the display is on again."""

    @property
    @override
    def native_value(self) -> str | None:
        """The cause. Unknown if the logs held several at set-up, in no known order."""
        memory = self.coordinator.shutdowns.memory
        if memory.last is None:
            return None if any(memory.logs.values()) else "none"
        return memory.last.cause

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        """The hour meter at the shutdown, and its time unless before set-up."""
        record = self.coordinator.shutdowns
        last = record.memory.last
        seen = [each.time for each in record.seen[:1] if each.shutdown == last]
        return {
            "hours": last.hours if last else None,
            "time": seen[0].isoformat() if seen else None,
        }
