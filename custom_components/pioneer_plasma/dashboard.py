"""Hands the frontend the script that builds the "Plasma displays" dashboard."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.core import HomeAssistant

from .const import DOMAIN

_SCRIPT = Path(__file__).with_name("frontend") / "dashboard.js"


async def async_offer_dashboard(hass: HomeAssistant) -> None:
    """Serve the script, unless this installation has no frontend."""
    if frontend.DOMAIN not in hass.config.components:
        return
    script = await hass.async_add_executor_job(_SCRIPT.read_bytes)
    url = f"/{DOMAIN}/{_SCRIPT.name}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_SCRIPT))])
    # Browsers keep it for a month, so each version has an address of its own.
    frontend.add_extra_js_url(hass, f"{url}?v={sha256(script).hexdigest()[:12]}")
