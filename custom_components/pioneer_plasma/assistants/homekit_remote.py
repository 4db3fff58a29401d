"""Passes on the keys of an iPhone's remote, which HomeKit gives only as an event."""

import asyncio
from collections.abc import Mapping
from typing import Any

from homeassistant.components import automation, media_player
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_ENTITY_ID, STATE_ON
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv

from ..const import LOGGER
from ..coordinator import PioneerCoordinator
from ..pdp import key_named

_KEY_PRESSED = "homekit_tv_remote_key_pressed"
# An automation starts within a few turns of the event loop.
_AUTOMATION_WAIT = 0.05


def _stands_for(hass: HomeAssistant, entity_id: str, player_id: str) -> bool:
    """Return whether an entity is a universal player whose television is this one."""
    state = hass.states.get(entity_id)
    active = (
        hass.states.get(state.attributes.get("active_child", "")) if state else None
    )
    if active is None:
        return False
    if (
        active.attributes.get(ATTR_DEVICE_CLASS)
        == media_player.MediaPlayerDeviceClass.TV
    ):
        return active.entity_id == player_id
    # An amplifier that plays is the active child, and no attribute names the others.
    universal = hass.data[media_player.DATA_COMPONENT].get_entity(entity_id)
    return player_id in getattr(universal, "_children", ())


def _listens_for(trigger: Mapping[str, Any], event: Event) -> bool:
    """Return whether a trigger, as its user wrote it, fires for an event."""
    wanted = trigger.get("event_data", {})
    return (
        event.event_type in cv.ensure_list(trigger.get("event_type"))
        and trigger.get("enabled") is not False
        and all(event.data.get(key) == value for key, value in wanted.items())
    )


def _is_for_a_busy_automation(hass: HomeAssistant, event: Event) -> bool:
    """Return whether an automation for this key is running, and so does not start."""
    automations = hass.data.get(automation.DATA_COMPONENT)
    for each in automations.entities if automations else ():
        state, config = hass.states.get(each.entity_id), each.raw_config or {}
        if state and state.state == STATE_ON and state.attributes.get("current"):
            triggers = cv.ensure_list(config.get("triggers", config.get("trigger")))
            if any(_listens_for(trigger, event) for trigger in triggers):
                return True
    return False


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
        hass, entity_id = self._coordinator.hass, str(data.get(ATTR_ENTITY_ID))
        return entity_id == self._player_id or _stands_for(
            hass, entity_id, self._player_id
        )

    async def _async_press(self, event: Event) -> None:
        key = key_named(str(event.data.get("key_name")), self._coordinator.display.keys)
        if key is None or _is_for_a_busy_automation(self._coordinator.hass, event):
            return
        if await self._async_starts_an_automation(event):
            return
        try:
            with self._coordinator.action(event.context) as display:
                await display.press(key)
        except HomeAssistantError as error:
            LOGGER.warning("A key from HomeKit was not pressed: %s", error)

    async def _async_starts_an_automation(self, event: Event) -> bool:
        causes = []
        stop = self._bus.async_listen(
            automation.EVENT_AUTOMATION_TRIGGERED,
            callback(lambda started: causes.append(started.context.parent_id)),
        )
        try:
            async with self._turn:
                await asyncio.sleep(_AUTOMATION_WAIT)
        finally:
            stop()
        return event.context.id in causes
