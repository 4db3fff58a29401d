"""The WebSocket commands behind the cards in `frontend/`. Any user may call them."""

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback

from .repeats import repeat_press
from .subscription import subscribe_displays


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the cards' commands."""
    websocket_api.async_register_command(hass, subscribe_displays)
    websocket_api.async_register_command(hass, repeat_press)
