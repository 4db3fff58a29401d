"""Tells the owner how to get a deleted television's own messages back."""

from homeassistant.components import persistent_notification
from homeassistant.core import HomeAssistant

from ..text.wording import async_load_words, phrase
from .issues import escape_markdown


async def async_tell_of_hidden_messages(hass: HomeAssistant, name: str) -> None:
    """Show a notification. A repair would lose its words with the integration."""
    await async_load_words(hass)
    persistent_notification.async_create(
        hass,
        phrase(hass, "hidden_messages", name=escape_markdown(name)),
        phrase(hass, "hidden_messages_title"),
    )
