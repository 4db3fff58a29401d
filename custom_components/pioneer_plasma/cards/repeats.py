"""One repeat of a held button, which the page withdraws when the button is let go.

A slow television keeps a press waiting for seconds. A page cannot cancel an ordinary
action, so that press would arrive after the finger has gone.
"""

from typing import Any

import voluptuous as vol
from homeassistant.components.websocket_api import ActiveConnection, websocket_command
from homeassistant.const import ATTR_COMMAND, ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN

_ACTIONS = ("media_player.volume_up", "media_player.volume_down", "remote.send_command")


@websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/repeat_press",
        vol.Required("action"): vol.In(_ACTIONS),
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
        vol.Optional("data", default={}): {vol.Optional(ATTR_COMMAND): cv.string},
    }
)
@callback
def repeat_press(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Call an action as this user, until it ends or the page unsubscribes."""
    domain, _, service = message["action"].partition(".")

    async def call() -> None:
        failure: dict[str, Any] | None = None
        try:
            await hass.services.async_call(
                domain,
                service,
                {**message["data"], ATTR_ENTITY_ID: message[ATTR_ENTITY_ID]},
                blocking=True,
                context=connection.context(message),
            )
        except vol.Invalid as error:
            failure = {"message": str(error)}
        except HomeAssistantError as error:
            failure = {
                "message": str(error),
                "translation_domain": error.translation_domain,
                "translation_key": error.translation_key,
                "translation_placeholders": error.translation_placeholders,
            }
        connection.send_event(message["id"], {"error": failure})

    connection.send_result(message["id"])
    task = hass.async_create_background_task(call(), "repeat a press")
    connection.subscriptions[message["id"]] = task.cancel
