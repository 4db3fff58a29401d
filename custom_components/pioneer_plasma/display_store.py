"""What a display cannot be asked after a reload or restart, and so must be kept."""

import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from .const import DOMAIN
from .pdp import Display

# A display that was off may have been turned on at any time since.
_FAR_AHEAD = 1e9


class DisplayStore:
    """A record for each display, by its subentry's ID."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self._store: Store[dict[str, Any]] = Store(
            hass, 1, f"{DOMAIN}.displays.{entry_id}"
        )

    async def async_restore(self, displays: Mapping[str, Display]) -> None:
        """Tell the displays. They can do without, so a damaged file is passed over."""
        with suppress(
            HomeAssistantError, AttributeError, KeyError, TypeError, ValueError
        ):
            stored = await self._store.async_load() or {}
            for key in displays.keys() & stored.keys():
                display, record = displays[key], stored[key]
                display.messages_hidden = record["messages_hidden"] is True
                display.temperatures_settle_in = record["settled_at"] - time.time()
                display.proven_fields = record["proven_fields"]

    async def async_save(self, displays: Mapping[str, Display]) -> None:
        """Note what `async_restore` is to tell them."""
        now = time.time()
        await self._store.async_save(
            {
                key: {
                    "messages_hidden": each.messages_hidden,
                    "settled_at": now + min(each.temperatures_settle_in, _FAR_AHEAD),
                    "proven_fields": sorted(each.proven_fields),
                }
                for key, each in displays.items()
            }
        )

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
