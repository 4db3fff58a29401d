"""Binary sensors for faults, warnings and the lock."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PioneerDescription, PioneerEntity
from .port.chain import PioneerConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, BinarySensorEntityDescription):
    """Describes a binary sensor."""

    is_on_fn: Callable[[Any], bool] = bool


BINARY_SENSORS = (
    # The cause is read with the fault itself, so it needs no polling.
    Description(
        key="fault",
        also_shows=("cause",),
        device_class=BinarySensorDeviceClass.PROBLEM,
        attributes_fn=lambda snapshot: {"cause": snapshot.cause},
    ),
    # For this device class, on means unlocked.
    Description(
        key="lock",
        field="lock_mode",
        device_class=BinarySensorDeviceClass.LOCK,
        entity_category=EntityCategory.DIAGNOSTIC,
        is_on_fn=lambda mode: mode == "off",
    ),
    Description(key="still_picture"),
    Description(
        key="shutdown_warning",
        device_class=BinarySensorDeviceClass.PROBLEM,
        entity_category=EntityCategory.DIAGNOSTIC,
    ),
    Description(key="protection_active", entity_category=EntityCategory.DIAGNOSTIC),
    Description(
        key="mask",
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the binary sensors."""
    PioneerBinarySensor.async_add_all(entry, async_add_entities, BINARY_SENSORS)


class PioneerBinarySensor(PioneerEntity, BinarySensorEntity):
    """A binary sensor of a display."""

    entity_description: Description

    @property
    @override
    def is_on(self) -> bool | None:
        """Whether the binary sensor is on."""
        value = self._value
        return None if value is None else self.entity_description.is_on_fn(value)
