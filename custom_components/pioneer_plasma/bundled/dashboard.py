"""Serves the frontend scripts that build the "Plasma displays" dashboard."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

_FOLDER = Path(__file__).parents[1] / "frontend"


def _version() -> str:
    scripts = (each.read_bytes() for each in sorted(_FOLDER.glob("*.js")))
    return sha256(b"".join(scripts)).hexdigest()[:12]


async def async_offer_dashboard(hass: HomeAssistant) -> None:
    """Serve the scripts, unless this installation has no frontend."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # Browsers keep them for a month, so each version has an address of its own.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(_version)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/dashboard.js")
