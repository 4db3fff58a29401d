"""Causes and sentences in the installation's language, where no frontend words them."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)
from homeassistant.util import slugify

from .const import DOMAIN


def _translated(hass: HomeAssistant, category: str, key: str) -> str | None:
    words = async_get_cached_translations(hass, hass.config.language, category, DOMAIN)
    return words.get(f"component.{DOMAIN}.{category}.{key}")


def phrase(hass: HomeAssistant, key: str, **blanks: object) -> str:
    """One of the translations' common phrases, with its blanks filled."""
    return (_translated(hass, "common", key) or key).format(**blanks)


def sensor_name(hass: HomeAssistant, key: str) -> str:
    """Such as "Inside temperature"."""
    return _translated(hass, "entity", f"sensor.{key}.name") or key


def input_text(hass: HomeAssistant, key: str) -> str:
    """Return an input's usual name, such as "Input 2"."""
    return _translated(hass, "entity", f"select.input.state.{key}") or key


def cause_text(hass: HomeAssistant, cause: str) -> str:
    """Such as "Y sustain circuit"."""
    return _translated(hass, "entity", f"sensor.fault_cause.state.{cause}") or cause


def detail_text(hass: HomeAssistant, detail: str | None) -> str | None:
    """A detail is a second cause, a part of the panel, or the main board's own code."""
    if detail is None:
        return None
    return (
        _translated(hass, "entity", f"sensor.fault_cause.state.{detail}")
        or _translated(hass, "common", f"detail_{detail}")
        or phrase(hass, "code", code=detail)
    )


def reason_text(hass: HomeAssistant, reason: str) -> str:
    """Why a port will not open. The system's rarer reasons stay in its own words."""
    return _translated(hass, "common", f"reason_{slugify(reason)}") or reason


async def async_load_words(hass: HomeAssistant) -> None:
    """For a flow that runs before the integration has been set up."""
    await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
