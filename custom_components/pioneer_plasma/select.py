"""Settings with a list of values."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .chain import PioneerConfigEntry
from .coordinator import PioneerCoordinator
from .entity import PioneerDescription, PioneerSetting

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, SelectEntityDescription):
    """A select. Its options are those of the display's family."""


SELECTS = (
    Description(key="input"),
    Description(key="screen_size"),
    Description(key="pinp"),
    Description(key="sub_input"),
    Description(key="lock_mode", entity_category=EntityCategory.CONFIG),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    PioneerSelect.async_add_all(entry, async_add_entities, SELECTS)


class PioneerSelect(PioneerSetting, SelectEntity):
    """One setting."""

    def __init__(
        self, coordinator: PioneerCoordinator, description: Description
    ) -> None:
        super().__init__(coordinator, description)
        family = coordinator.display.family
        self._attr_options = [str(option) for option in family.settings[self._field]]

    @property
    @override
    def current_option(self) -> str | None:
        """The value that the display reported, also in standby."""
        option: str | None = self._value
        return option

    @override
    async def async_select_option(self, option: str) -> None:
        """Change the setting."""
        await self._async_set(option)
