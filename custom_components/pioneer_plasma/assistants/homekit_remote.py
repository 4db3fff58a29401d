"""Passes on the keys of an iPhone's remote, which HomeKit gives only as an event."""

import asyncio
from collections.abc import Mapping
from typing import Any

from homeassistant.components.automation import EVENT_AUTOMATION_TRIGGERED
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import CALLBACK_TYPE, Event, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..coordinator import PioneerCoordinator
from ..pdp import key_named

_KEY_PRESSED = "homekit_tv_remote_key_pressed"
# An automation starts within a few turns of the event loop.
_AUTOMATION_WAIT = 0.05


class HomeKitRemote:
    """Presses each key, unless the user has an automation that runs for it."""

    def __init__(self, coordinator: PioneerCoordinator, player_id: str) -> None:
        self._coordinator = coordinator
        self._bus = coordinator.hass.bus
        self._player_id = player_id
        # Keeps quick keys in their order.
        self._turn = asyncio.Lock()

    @callback
    def async_listen(self) -> CALLBACK_TYPE:
        """Listen for the player's keys, and return a callback that stops listening."""
        return self._bus.async_listen(_KEY_PRESSED, self._async_press, self._is_ours)

    @callback
    def _is_ours(self, data: Mapping[str, Any]) -> bool:
        return data.get(ATTR_ENTITY_ID) == self._player_id

    async def _async_press(self, event: Event) -> None:
        key = key_named(str(event.data.get("key_name")), self._coordinator.display.keys)
        if key is None or await self._async_starts_an_automation(event):
            return
        try:
            with self._coordinator.action(event.context) as display:
                await display.press(key)
        except HomeAssistantError as error:
            LOGGER.warning("A key from HomeKit was not pressed: %s", error)

    async def _async_starts_an_automation(self, event: Event) -> bool:
        causes = []
        stop = self._bus.async_listen(
            EVENT_AUTOMATION_TRIGGERED,
            callback(lambda started: causes.append(started.context.parent_id)),
        )
        try:
            async with self._turn:
                await asyncio.sleep(_AUTOMATION_WAIT)
        finally:
            stop()
        return event.context.id in causes
