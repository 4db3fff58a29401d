"""Translated causes and phrases, for text that the frontend does not translate."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)
from homeassistant.util import slugify

from ..const import DOMAIN


def _translated(hass: HomeAssistant, category: str, key: str) -> str | None:
    words = async_get_cached_translations(hass, hass.config.language, category, DOMAIN)
    return words.get(f"component.{DOMAIN}.{category}.{key}")


def phrase_with_blanks(hass: HomeAssistant, key: str) -> str:
    """Return a translated common phrase, with its placeholders still in it."""
    return _translated(hass, "common", key) or key


def phrase(hass: HomeAssistant, key: str, **blanks: object) -> str:
    """Return a translated common phrase, with its placeholders filled in."""
    return phrase_with_blanks(hass, key).format(**blanks)


def sensor_name(hass: HomeAssistant, key: str) -> str:
    """Return a sensor's translated name, such as "Inside temperature"."""
    return _translated(hass, "entity", f"sensor.{key}.name") or key


def input_text(hass: HomeAssistant, key: str) -> str:
    """Return an input's usual name, such as "Input 2"."""
    return _translated(hass, "entity", f"select.input.state.{key}") or key


def cause_text(hass: HomeAssistant, cause: str) -> str:
    """Return a fault's translated cause, such as "Y sustain circuit"."""
    return _translated(hass, "entity", f"sensor.fault_cause.state.{cause}") or cause


def detail_text(hass: HomeAssistant, detail: str | None) -> str | None:
    """Return a fault's translated detail.

    A detail is a second cause, a part of the panel, or the main board's own code.
    """
    if detail is None:
        return None
    return (
        _translated(hass, "entity", f"sensor.fault_cause.state.{detail}")
        or _translated(hass, "common", f"detail_{detail}")
        or phrase(hass, "code", code=detail)
    )


def reason_text(hass: HomeAssistant, reason: str) -> str:
    """Return why a port will not open, translated unless it is a rare system error."""
    return _translated(hass, "common", f"reason_{slugify(reason)}") or reason


async def async_load_words(hass: HomeAssistant) -> None:
    """Load the common phrases, for a flow that runs before the integration's set-up."""
    await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
