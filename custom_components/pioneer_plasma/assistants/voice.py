"""Recognises the voice commands that are meant relative to the present state.

Assistants turn "quieter" and "next input" into an absolute value, from the state that
Home Assistant shows. A television's remote control may have changed that unseen.
Whatever is not recognised here keeps its plain, absolute meaning.
"""

import asyncio
from collections.abc import Mapping
from typing import Any

from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.limited_size_dict import LimitedSizeDict

from ..const import DOMAIN

_GOOGLE = "action.devices.commands."
_INPUT_STEPS = {f"{_GOOGLE}NextInput": 1, f"{_GOOGLE}PreviousInput": -1}
_ASSISTS_HANDLER = "MediaSetVolumeRelativeHandler.async_handle"
# Alexa does not say by how much. At the end of the shown range, this is assumed.
_USUAL_STEP = 0.1
# The latest commands with their parameters, by the ID of their context.
_HEARD: HassKey[dict[str, dict[str, Any]]] = HassKey(f"{DOMAIN}_voice")


@callback
def async_listen_to_assistants(hass: HomeAssistant) -> None:
    """Record the commands that Google and Alexa announce with an event."""
    heard = hass.data[_HEARD] = LimitedSizeDict(size_limit=32)

    @callback
    def on_google(event: Event[dict[str, Any]]) -> None:
        heard.setdefault(event.context.id, {}).update(
            (each["command"], each.get("params", {}))
            for each in event.data["execution"]
        )

    @callback
    def on_alexa(event: Event[dict[str, Any]]) -> None:
        heard[event.context.id] = {event.data["request"]["name"]: {}}

    hass.bus.async_listen("google_assistant_command", on_google)
    hass.bus.async_listen("alexa_smart_home", on_alexa)


def _commands_behind(hass: HomeAssistant, caller: Context | None) -> Mapping[str, Any]:
    return hass.data[_HEARD].get(caller.id if caller else "", {})


def input_step(hass: HomeAssistant, caller: Context | None) -> int:
    """Return 1 if a new source comes from "next input", -1 for "previous", else 0."""
    return sum(_INPUT_STEPS.get(each, 0) for each in _commands_behind(hass, caller))


def _assists_volume_step() -> float | None:
    """Return the step that Assist is waiting for this task to make, if it is.

    Assist calls the player directly and fires no event, so only its own frame can tell.
    """
    graph = asyncio.capture_call_graph()
    for waiter in graph.awaited_by if graph else ():
        for call in waiter.call_stack:
            if call.frame.f_code.co_qualname == _ASSISTS_HANDLER:
                step = call.frame.f_locals.get("volume_step")
                return step if isinstance(step, float) else None
    return None


async def async_volume_step(
    hass: HomeAssistant, caller: Context | None, shown: float | None, asked: float
) -> float | None:
    """Return the change that "louder" or "quieter" asks for, or None for a plain level.

    The change and both levels are shares of the whole range.
    """
    if (step := _assists_volume_step()) is not None:
        return step
    await asyncio.sleep(0)  # Alexa fires its event just after it has begun the call.
    commands = _commands_behind(hass, caller)
    if steps := commands.get(f"{_GOOGLE}volumeRelative", {}).get("relativeSteps"):
        return float(steps) / 100
    if "AdjustVolume" not in commands or shown is None:
        return None
    if asked == shown and asked in (0, 1):
        return _USUAL_STEP if asked else -_USUAL_STEP
    return asked - shown
