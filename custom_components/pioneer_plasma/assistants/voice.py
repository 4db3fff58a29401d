"""Recognises the voice commands that are meant relative to the present state.

Assistants turn "quieter" and "next input" into an absolute value, from the state that
Home Assistant shows. A television's remote control may have changed that unseen.
"""

import asyncio
from typing import Any

from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.limited_size_dict import LimitedSizeDict

from ..const import DOMAIN

ADJUST_VOLUME = "AdjustVolume"
NEXT_INPUT = "NextInput"
PREVIOUS_INPUT = "PreviousInput"

_GOOGLE_COMMANDS = {
    "action.devices.commands.volumeRelative": ADJUST_VOLUME,
    "action.devices.commands.NextInput": NEXT_INPUT,
    "action.devices.commands.PreviousInput": PREVIOUS_INPUT,
}
# The latest commands, by the ID of their context.
_HEARD: HassKey[dict[str, set[str | None]]] = HassKey(f"{DOMAIN}_voice")


@callback
def async_listen_to_assistants(hass: HomeAssistant) -> None:
    """Record the commands that Google and Alexa announce with an event."""
    heard = hass.data[_HEARD] = LimitedSizeDict(size_limit=32)

    @callback
    def on_google(event: Event[dict[str, Any]]) -> None:
        heard.setdefault(event.context.id, set()).update(
            _GOOGLE_COMMANDS.get(each["command"]) for each in event.data["execution"]
        )

    @callback
    def on_alexa(event: Event[dict[str, Any]]) -> None:
        heard[event.context.id] = {event.data["request"]["name"]}

    hass.bus.async_listen("google_assistant_command", on_google)
    hass.bus.async_listen("alexa_smart_home", on_alexa)


def commands_behind(hass: HomeAssistant, caller: Context | None) -> set[str | None]:
    """Return the voice commands that an action's call comes from, if any."""
    return hass.data[_HEARD].get(caller.id if caller else "", set())


async def async_is_relative_volume(hass: HomeAssistant, caller: Context | None) -> bool:
    """Return whether a new volume level comes from "louder" or "quieter"."""
    if caller is None:
        return True  # Assist calls the player directly for that, and only for that.
    await asyncio.sleep(0)  # Alexa fires its event just after it has begun the call.
    return ADJUST_VOLUME in commands_behind(hass, caller)
