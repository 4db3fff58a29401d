"""The integration's actions. All target the media player."""

import voluptuous as vol
from homeassistant.const import ATTR_COMMAND, Platform
from homeassistant.core import HomeAssistant, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_platform_entity_service

from .const import DOMAIN


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_register_platform_entity_service(
        hass,
        DOMAIN,
        "send_command",
        entity_domain=Platform.MEDIA_PLAYER,
        func="async_send_command",
        schema={vol.Required(ATTR_COMMAND): cv.string},
        supports_response=SupportsResponse.OPTIONAL,
    )
    async_register_platform_entity_service(
        hass,
        DOMAIN,
        "get_fault_history",
        entity_domain=Platform.MEDIA_PLAYER,
        func="async_get_fault_history",
        schema=None,
        supports_response=SupportsResponse.ONLY,
    )
    async_register_platform_entity_service(
        hass,
        DOMAIN,
        "get_health_report",
        entity_domain=Platform.MEDIA_PLAYER,
        func="async_get_health_report",
        schema={vol.Optional("include_serial", default=False): cv.boolean},
        supports_response=SupportsResponse.ONLY,
    )
