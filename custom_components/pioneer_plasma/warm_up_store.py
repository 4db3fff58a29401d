"""Until when each display's thermometers are wrong, kept over a reload or restart."""

import time
from collections.abc import Mapping
from contextlib import suppress

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from .const import DOMAIN
from .pdp import Display

# A display that was off may have been turned on at any time since.
_FAR_AHEAD = 1e9


class WarmUpStore:
    """A timestamp for each display, by its subentry's ID."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self._store: Store[dict[str, float]] = Store(
            hass, 1, f"{DOMAIN}.warm_ups.{entry_id}"
        )

    async def async_restore(self, displays: Mapping[str, Display]) -> None:
        """Tell the displays. A damaged file costs minutes of doubt, and no more."""
        with suppress(
            HomeAssistantError, AttributeError, KeyError, TypeError, ValueError
        ):
            stored = await self._store.async_load() or {}
            for key in displays.keys() & stored.keys():
                displays[key].temperatures_settle_in = stored[key] - time.time()

    async def async_save(self, displays: Mapping[str, Display]) -> None:
        """Note those that are off, or were turned on just now."""
        await self._store.async_save(
            {
                key: time.time() + min(seconds, _FAR_AHEAD)
                for key, display in displays.items()
                if (seconds := display.temperatures_settle_in)
            }
        )

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
