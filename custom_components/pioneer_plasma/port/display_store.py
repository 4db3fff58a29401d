"""Stores the state that cannot be read from a display after a reload or restart."""

import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from ..pdp import Memory

# A display that was off may have been turned on at any time since.
_FAR_AHEAD = 1e9
# Silent standby is carried over a reload, which takes less than this, but not over a
# restart: meanwhile the remote control may have turned the set on.
_RELOAD_SECONDS = 10


class DisplayStore:
    """Stores each display's `Memory`, by its subentry's ID."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self._store: Store[dict[str, Any]] = Store(
            hass, 1, f"{DOMAIN}.displays.{entry_id}"
        )

    async def async_load(self) -> dict[str, Memory]:
        """Return the stored memories, or none if damaged: a display can do without."""
        with suppress(
            HomeAssistantError, AttributeError, KeyError, TypeError, ValueError
        ):
            stored, now = await self._store.async_load() or {}, time.time()
            return {
                key: Memory(
                    messages_hidden=record["messages_hidden"] is True,
                    temperatures_settle_in=record["settled_at"] - now,
                    proven_fields=frozenset(record["proven_fields"]),
                    asleep=now < record.get("asleep_until", 0),
                    region=record.get("region"),
                )
                for key, record in stored.items()
            }
        return {}

    async def async_save(self, memories: Mapping[str, Memory]) -> None:
        """Store the memories."""
        now = time.time()
        await self._store.async_save(
            {
                key: {
                    "messages_hidden": each.messages_hidden,
                    "settled_at": now + min(each.temperatures_settle_in, _FAR_AHEAD),
                    "proven_fields": sorted(each.proven_fields),
                    "asleep_until": now + _RELOAD_SECONDS if each.asleep else 0,
                    "region": each.region,
                }
                for key, each in memories.items()
            }
        )

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
