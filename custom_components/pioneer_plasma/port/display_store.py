"""Stores the state that cannot be read from a display after a reload or restart."""

import time
from collections.abc import Mapping

import voluptuous as vol
from homeassistant.core import HomeAssistant

from ..pdp import Memory
from ..storage import TolerantStore, valid_fields

# A display that was off may have been turned on at any time since.
_FAR_AHEAD = 1e9
# Silent standby is carried over a reload, which takes less than this, but not over a
# restart: meanwhile the remote control may have turned the set on.
_RELOAD_SECONDS = 10
_FIELDS = {
    "messages_hidden": vol.Schema(bool),
    "settled_at": vol.Any(int, float),
    "proven_fields": vol.All([str], vol.Coerce(frozenset)),
    "asleep_until": vol.Any(int, float),
    "region": vol.Maybe(str),
    "messages_left_hidden": vol.Schema(bool),
    "answers_in_standby": vol.Schema(bool),
}


def _memory_from(stored: object) -> Memory:
    found, now = valid_fields(stored, _FIELDS), time.time()
    return Memory(
        temperatures_settle_in=found.pop("settled_at", now) - now,
        asleep=now < found.pop("asleep_until", 0),
        **found,
    )


class DisplayStore:
    """Stores each display's `Memory`, by its subentry's ID."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        self._store = TolerantStore(hass, f"displays.{entry_id}")

    async def async_load(self) -> dict[str, Memory]:
        """Return the stored memories, less any damaged field."""
        stored = await self._store.async_read()
        return {key: _memory_from(each) for key, each in stored.items()}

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
                    "messages_left_hidden": each.messages_left_hidden,
                    "answers_in_standby": each.answers_in_standby,
                }
                for key, each in memories.items()
            }
        )

    async def async_forget(self, subentry_id: str) -> None:
        """Drop one display's memory. The port must not be loaded."""
        stored = await self._store.async_read()
        if stored.pop(subentry_id, None) is not None:
            await self._store.async_save(stored)

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
