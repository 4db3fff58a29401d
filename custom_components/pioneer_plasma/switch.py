"""Switches for the settings that are on or off."""

from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PioneerDescription, PioneerSetting
from .port.chain import PioneerConfigEntry

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, SwitchEntityDescription):
    """Describes a switch."""


# The category keeps it out of a device or area target: "turn on" must give a picture.
SWITCHES = (Description(key="picture_mute", entity_category=EntityCategory.CONFIG),)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the switches."""
    PioneerSwitch.async_add_all(entry, async_add_entities, SWITCHES)


class PioneerSwitch(PioneerSetting, SwitchEntity):
    """A setting that is on or off."""

    @property
    @override
    def is_on(self) -> bool | None:
        """Whether the setting is on."""
        on: bool | None = self._value
        return on

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn the setting on."""
        await self._async_set(True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn the setting off."""
        await self._async_set(False)
