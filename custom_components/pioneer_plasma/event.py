"""The event entity that fires at each shutdown on a fault."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.event import (
    EventEntity,
    EventEntityDescription,
    EventExtraStoredData,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SIGNAL_SHUTDOWN, PioneerCoordinator
from .entity import PioneerDescription, PioneerEntity
from .pdp import FAULT_CAUSES, Shutdown
from .port.chain import PioneerConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(PioneerDescription, EventEntityDescription):
    """Describes an event entity."""


SHUTDOWN = Description(
    key="shutdown",
    field="on",
    # A higher count shows that the logs may hold a shutdown that no poll saw.
    also_shows=("power_on_count",),
    event_types=[cause for cause in FAULT_CAUSES if cause != "none"],
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PioneerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the events."""
    PioneerShutdownEvent.async_add_all(entry, async_add_entities, [SHUTDOWN])


class PioneerShutdownEvent(PioneerEntity, EventEntity):
    """Fires at each shutdown, with the cause as the event type."""

    @override
    async def async_added_to_hass(self) -> None:
        """Listen for shutdowns."""
        await super().async_added_to_hass()
        self.async_on_remove(
            async_dispatcher_connect(self.hass, SIGNAL_SHUTDOWN, self._on_shutdown)
        )

    @override
    async def async_get_last_event_data(self) -> EventExtraStoredData | None:
        """Return the event from before a restart, unless it was another display's."""
        if not self.coordinator.shutdowns.seen:
            return None
        return await super().async_get_last_event_data()

    @callback
    def _on_shutdown(self, coordinator: PioneerCoordinator, shutdown: Shutdown) -> None:
        if coordinator is self.coordinator:
            names = ("detail", "hours", "temperature")
            attributes = {name: getattr(shutdown, name) for name in names}
            self._trigger_event(shutdown.cause, attributes)
            self.async_write_ha_state()
