"""Number entities for the levels of the current input."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.number import NumberEntity, NumberEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PioneerCoordinator
from .entity import PioneerDescription, PioneerSetting
from .port.chain import PioneerConfigEntry

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, NumberEntityDescription):
    """Describes a number on the display's own scale."""

    entity_category: EntityCategory | None = EntityCategory.CONFIG
    entity_registry_enabled_default: bool = False


NUMBERS = (
    Description(key="sub_volume"),
    Description(key="contrast"),
    Description(key="brightness"),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the numbers."""
    PioneerNumber.async_add_all(entry, async_add_entities, NUMBERS)


class PioneerNumber(PioneerSetting, NumberEntity):
    """A level of the current input, such as its contrast."""

    _attr_native_min_value = 0
    _attr_native_step = 1

    def __init__(
        self, coordinator: PioneerCoordinator, description: Description
    ) -> None:
        super().__init__(coordinator, description)
        levels = coordinator.display.family.settings[self._field]
        self._attr_native_max_value = max(map(int, levels))

    @property
    @override
    def native_value(self) -> int | None:
        """The level."""
        level: int | None = self._value
        return level

    @override
    async def async_set_native_value(self, value: float) -> None:
        """Change the level."""
        await self._async_set(round(value))
