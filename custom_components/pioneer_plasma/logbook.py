"""The logbook's line for a display that was kept off."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook import (
    LOGBOOK_ENTRY_ENTITY_ID,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
    LazyEventPartialState,
)
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from .const import DOMAIN, EVENT_KEPT_OFF
from .text.wording import cause_text, phrase

type Describer = Callable[[LazyEventPartialState], dict[str, Any]]


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Describer], None]
) -> None:
    """Tell the logbook how to word the integration's event."""

    @callback
    def describe(event: LazyEventPartialState) -> dict[str, Any]:
        device = dr.async_get(hass).async_get(event.data[ATTR_DEVICE_ID])
        cause = cause_text(hass, event.data["cause"])
        return {
            LOGBOOK_ENTRY_NAME: device and (device.name_by_user or device.name),
            LOGBOOK_ENTRY_MESSAGE: phrase(hass, "kept_off", cause=cause),
            LOGBOOK_ENTRY_ENTITY_ID: event.data[ATTR_ENTITY_ID],
        }

    async_describe_event(DOMAIN, EVENT_KEPT_OFF, describe)
