"""Buttons for a display's one-off actions."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PioneerDescription, PioneerEntity
from .pdp import Display
from .port.chain import PioneerConfigEntry

# The library queues actions itself, and puts them ahead of polls.
PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, ButtonEntityDescription):
    """Describes a button."""

    press_fn: Callable[[Display], Awaitable[None]]
    changes: tuple[str, ...] = ()
    # The power is read anyway, so a button adds no polling.
    field: str | None = "on"


BUTTONS = (
    Description(
        key="swap_screens",
        exists_fn=lambda family: family.actions.swap_screens,
        press_fn=Display.swap_screens,
        changes=("input", "sub_input"),
    ),
    Description(
        key="sync_clock",
        entity_category=EntityCategory.CONFIG,
        exists_fn=lambda family: family.actions.clock,
        press_fn=Display.sync_clock,
    ),
    Description(
        key="auto_setup",
        entity_category=EntityCategory.CONFIG,
        exists_fn=lambda family: family.actions.auto_setup,
        press_fn=Display.auto_setup,
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons."""
    PioneerButton.async_add_all(entry, async_add_entities, BUTTONS)


class PioneerButton(PioneerEntity, ButtonEntity):
    """A button that runs one action on a display."""

    entity_description: Description

    @override
    async def async_press(self) -> None:
        """Run the button's action."""
        with self._action(*self.entity_description.changes) as display:
            await self.entity_description.press_fn(display)
